//! Members and near misses of any language.

use std::collections::HashSet;
use std::iter;

use wtl_language::{Budget, Language, Lengths, Nearest, NoAnswer, Random, Sampler, Word};

use crate::Loaded;

/// After this many repeats in a row, drawing has stopped finding new words.
const MAX_REPEATS: usize = 1_000;

/// Which words to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// Random members, without end.
    Members,
    /// Random words that are close to a member and are none, without end.
    NearMisses,
    /// Every member, in length-then-alphabet order.
    All,
}

/// What to [sample](Loaded::sample).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sampling {
    /// Which words.
    pub wanted: Wanted,
    /// Their lengths.
    pub lengths: Lengths,
    /// One seed gives the same words on every platform.
    pub seed: u64,
    /// Give no word twice.
    pub distinct: bool,
    /// For each word.
    pub budget: Budget,
}

impl Sampling {
    /// With the seed 1 and the default budget. Random words may repeat.
    pub fn new(wanted: Wanted, lengths: Lengths) -> Self {
        Self { wanted, lengths, seed: 1, distinct: false, budget: Budget::default() }
    }
}

/// Why there is no further word.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Lack {
    /// There is none with these lengths. The nearest lengths with a member are given.
    #[error("there is no such word")]
    NoWord(Nearest),
    /// A search for one failed.
    #[error("there is no such word that a search could find")]
    NotFound,
    /// All distinct members have been given, and there were this many.
    #[error("there are only {0} such words")]
    OnlySoMany(usize),
    /// This many distinct words have been given, and drawing finds no other.
    #[error("only {0} such words were found")]
    NoMoreFound(usize),
    /// The language gave no answer.
    #[error(transparent)]
    NoAnswer(#[from] NoAnswer),
}

type Words<'a> = Box<dyn Iterator<Item = Result<Word, Lack>> + 'a>;

impl Loaded {
    /// The words that `sampling` asks for, each made when it is needed. A [`Lack`] is the last item.
    pub fn sample<'a>(
        &'a self,
        sampling: &Sampling,
    ) -> impl Iterator<Item = Result<Word, Lack>> + use<'a> {
        let mut words =
            words(&**self, sampling).unwrap_or_else(|lack| Box::new(iter::once(Err(lack))));
        let mut has_ended = false;
        iter::from_fn(move || {
            let word = if has_ended { None } else { words.next() };
            has_ended = !matches!(word, Some(Ok(_)));
            word
        })
    }
}

fn words<'a>(language: &'a dyn Language, sampling: &Sampling) -> Result<Words<'a>, Lack> {
    let Sampling { wanted, lengths, seed, distinct, budget } = sampling.clone();
    let no_word = || Lack::NoWord(language.nearest_lengths(*sampling.lengths.end()));
    let sampler = match wanted {
        Wanted::All => {
            let mut members = language.members(lengths, budget).peekable();
            members.peek().ok_or_else(no_word)?;
            return Ok(Box::new(members.map(|member| Ok(member?))));
        }
        Wanted::Members => language.draw_members(lengths, budget)?,
        Wanted::NearMisses => language.draw_near_misses(lengths, budget)?,
    };
    let drawn = drawn(sampler.ok_or_else(no_word)?, Random::new(seed));
    Ok(if distinct { without_repeats(drawn, language, sampling.clone()) } else { drawn })
}

fn drawn(mut sampler: Sampler<'_>, mut random: Random) -> Words<'_> {
    Box::new(iter::repeat_with(move || sampler(&mut random)?.ok_or(Lack::NotFound)))
}

/// Draws while that finds new words. The members that it missed then come from a list, which also
/// shows how many there are.
fn without_repeats<'a>(
    mut drawn: Words<'a>,
    language: &'a dyn Language,
    sampling: Sampling,
) -> Words<'a> {
    let (mut seen, mut listed) = (HashSet::new(), None);
    Box::new(iter::repeat_with(move || {
        if listed.is_none() {
            for word in drawn.by_ref().take(MAX_REPEATS) {
                let word = word?;
                if seen.insert(word.clone()) {
                    return Ok(word);
                }
            }
        }
        if sampling.wanted != Wanted::Members {
            return Err(Lack::NoMoreFound(seen.len()));
        }
        let list = || language.members(sampling.lengths.clone(), sampling.budget);
        for member in listed.get_or_insert_with(list) {
            let member = member.map_err(|_| Lack::NoMoreFound(seen.len()))?;
            if seen.insert(member.clone()) {
                return Ok(member);
            }
        }
        Err(Lack::OnlySoMany(seen.len()))
    }))
}
