//! Makes a counterexample short.
//!
//! Cutting one place of a nested word unbalances it, and both sides then reject it. So most cuts
//! here take several places at once. In a language like L_nsl no cut leads from one member to
//! another, so shorter words are also drawn afresh.

mod cuts;

use std::time::Instant;

use itertools::Itertools;
use wtl_language::{Letter, Random, Word};

pub(crate) use self::cuts::without_a_stretch;
use super::judges::Judges;
use super::nesting::{self, Nesting, Pair};
use super::{Comparison, Counterexample, Error};

/// Shrinking stops after trying this many letters.
const MAX_LETTERS_TRIED: usize = 40_000_000;

const WORDS_AT_A_TIME: usize = 32;

/// So many words are drawn afresh, or fewer if they would have more than so many letters.
const FRESH_WORDS: usize = 512;
const FRESH_LETTERS: usize = 1 << 15;

/// With up to this many letters in a word, any two are tried as brackets.
const FEW_LETTERS: usize = 6;

#[derive(Clone, Copy)]
enum Way {
    Nests,
    Pairs,
    Stretches,
    Blocks,
    Twins,
    Brackets,
    Fresh,
    Few,
    Earlier,
}

/// A later group is tried only when the earlier ones get no further.
const WAYS: [&[Way]; 3] = [
    &[Way::Nests, Way::Pairs, Way::Blocks, Way::Stretches, Way::Twins],
    &[Way::Brackets, Way::Few],
    &[Way::Fresh, Way::Earlier],
];

struct Shrinker<'a> {
    comparison: &'a Comparison,
    judges: Judges<'a>,
    nesting: Nesting<'a>,
    random: Random,
    best: Counterexample,
    letters_tried: usize,
    deadline: Option<Instant>,
}

impl Comparison {
    pub(super) fn shrink(
        &self,
        best: Counterexample,
        seed: u64,
        deadline: Option<Instant>,
    ) -> Result<Counterexample, Error> {
        let (judges, nesting) = (self.judges(), Nesting::new(self));
        let random = Random::stream(seed, u64::MAX);
        let mut shrinker = Shrinker {
            comparison: self,
            judges,
            nesting,
            random,
            best,
            letters_tried: 0,
            deadline,
        };
        let mut group = 0;
        while let Some(&ways) = WAYS.get(group) {
            let before = shrinker.best.word.clone();
            ways.iter().try_for_each(|&way| shrinker.go_through(way))?;
            group = if shrinker.best.word == before { group + 1 } else { 0 };
        }
        Ok(shrinker.best)
    }
}

impl<'a> Shrinker<'a> {
    fn is_spent(&self) -> bool {
        self.letters_tried > MAX_LETTERS_TRIED || self.comparison.watch.is_over(self.deadline)
    }

    /// After a success it goes on with the new word from the same place, since the cuts before that
    /// have just failed.
    fn go_through(&mut self, way: Way) -> Result<(), Error> {
        let mut failed = 0;
        'improved: while !self.is_spent() {
            let word = self.best.word.clone();
            let mut random = Random::new(self.random.below(usize::MAX) as u64);
            let others = self.others(way, &word, &mut random);
            let earlier = others.filter(|other| (other.len(), other) < (word.len(), &word));
            for chunk in &earlier.skip(failed).chunks(WORDS_AT_A_TIME) {
                self.letters_tried += WORDS_AT_A_TIME * word.len();
                if let Some((before, better)) = self.judges.first_counterexample(chunk)? {
                    self.best = better;
                    failed = if matches!(way, Way::Fresh) { 0 } else { failed + before };
                    continue 'improved;
                } else if self.is_spent() {
                    break;
                }
                failed += WORDS_AT_A_TIME;
            }
            break;
        }
        Ok(())
    }

    fn others<'b>(
        &mut self,
        way: Way,
        word: &'b [Letter],
        random: &'b mut Random,
    ) -> Box<dyn Iterator<Item = Word> + 'b>
    where
        'a: 'b,
    {
        let comparison = self.comparison;
        match way {
            Way::Nests => Box::new(cuts::without_a_nest(word, self.nesting.by_run(word))),
            Way::Pairs => Box::new(cuts::without_pairs(word, self.nesting.by_run(word))),
            Way::Stretches => Box::new(without_a_stretch(word)),
            Way::Blocks => Box::new(cuts::with_shorter_blocks(word)),
            Way::Twins => Box::new(cuts::without_twins(word)),
            Way::Brackets => Box::new(brackets(word).flat_map(|pairs| {
                cuts::without_pairs(word, pairs.clone()).chain(cuts::without_a_nest(word, pairs))
            })),
            Way::Fresh => Box::new(
                (0..FRESH_WORDS.min(FRESH_LETTERS.div_ceil(word.len() + 1)).max(WORDS_AT_A_TIME))
                    .map(|index| comparison.random_word(word.len() >> (index % 4), random)),
            ),
            Way::Few => Box::new(cuts::without_a_few(word)),
            Way::Earlier => Box::new(
                cuts::with_earlier_pairs(word, self.nesting.by_run(word))
                    .chain(cuts::with_an_earlier_letter(word)),
            ),
        }
    }
}

fn brackets(word: &[Letter]) -> impl Iterator<Item = Vec<Pair>> {
    let letters = word.iter().copied().unique().take(FEW_LETTERS);
    letters.permutations(2).map(|letters| nesting::by_letters(word, letters[0], letters[1]))
}
