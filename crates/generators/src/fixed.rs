//! One of the paper's own languages, behind the trait.

use wtl_language::{
    Answer, BigUint, Budget, Language, Lengths, Letter, Members, Nearest, Random, Sampler, Word,
    nearest,
};

use crate::lengths::{tries, within_edits};

/// A [witness language](crate::Language) by its definition: the oracle gives the verdicts, counts
/// come from formulas, and members of one length are drawn exactly uniformly.
#[derive(Clone, Debug)]
pub struct FixedLanguage {
    generators: crate::Language,
    alphabet: Vec<String>,
}

impl From<crate::Language> for FixedLanguage {
    fn from(generators: crate::Language) -> Self {
        let alphabet = generators.oracle().alphabet().iter().map(|&name| name.into()).collect();
        Self { generators, alphabet }
    }
}

impl Language for FixedLanguage {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        Ok(self.generators.oracle().contains(word))
    }

    fn list(&self, lengths: Lengths, _: Budget) -> Option<Members<'_>> {
        Some(Box::new(lengths.flat_map(|length| self.generators.members(length)).map(Ok)))
    }

    fn count(&self, length: usize, _: Budget) -> Answer<BigUint> {
        Ok(self.generators.count(length))
    }

    fn draw_members(&self, lengths: Lengths, _: Budget) -> Answer<Option<Sampler<'_>>> {
        let generators = self.generators;
        Ok(sampler(
            lengths,
            move |length| generators.has_member(length),
            move |length, random| generators.uniform(length, random),
        ))
    }

    fn draw_near_misses(&self, lengths: Lengths, _: Budget) -> Answer<Option<Sampler<'_>>> {
        let generators = self.generators;
        Ok(sampler(
            lengths,
            move |length| within_edits(&(length..=length)).any(|near| generators.has_member(near)),
            move |length, random| generators.near_miss(length, random),
        ))
    }

    fn nearest_lengths(&self, length: usize) -> Nearest {
        nearest(length, usize::MAX, |length| self.generators.has_member(length))
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        self.generators.test_word(random.one_in(2), max_length, random)
    }
}

/// Draws a length uniformly among the possible ones, if there are any, and then a word.
fn sampler<'a>(
    lengths: Lengths,
    is_possible: impl Fn(usize) -> bool + 'a,
    word: impl Fn(usize, &mut Random) -> Option<Word> + 'a,
) -> Option<Sampler<'a>> {
    lengths.clone().find(|&length| is_possible(length))?;
    let span = (lengths.end() - lengths.start()).saturating_add(1);
    Some(Box::new(move |random| {
        Ok((0..tries(&lengths)).find_map(|_| {
            let mut drawn = std::iter::repeat_with(|| lengths.start() + random.below(span));
            let length = drawn.find(|&length| is_possible(length))?;
            word(length, random)
        }))
    }))
}
