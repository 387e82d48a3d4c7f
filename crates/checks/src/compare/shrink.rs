//! Makes a counterexample short.

use itertools::Itertools;
use wtl_generators::{Random, Word};

use super::{Comparison, Counterexample, Error};

/// Shrinking stops after trying this many letters.
const MAX_LETTERS_TRIED: usize = 5_000_000;

/// Up to this length, every way of deleting two or three letters is tried.
const SHORT: usize = 24;

impl Comparison {
    /// Takes any shorter counterexample from deleting letters or from drawing afresh, since in a
    /// language like L_nsl no few deletions lead from one member to another.
    pub(super) fn shrink(
        &self,
        mut best: Counterexample,
        random: &mut Random,
    ) -> Result<Counterexample, Error> {
        let (mut judges, mut letters_tried) = (self.judges(), 0);
        'improved: while letters_tried < MAX_LETTERS_TRIED {
            let word = best.word.clone();
            let fresh = (0..512).map(|index| self.random_word(word.len() >> (index % 4), random));
            let candidates = without_a_stretch(&word)
                .chain(without_a_few(&word))
                .chain(with_an_earlier_letter(&word));
            let candidates = candidates
                .interleave(fresh)
                .filter(|other| (other.len(), other) < (word.len(), &word));
            for chunk in &candidates.chunks(32) {
                letters_tried += 32 * word.len();
                if let Some(better) = judges.first_counterexample(chunk)? {
                    best = better;
                    continue 'improved;
                }
            }
            break;
        }
        Ok(best)
    }
}

/// `word` without a half, a quarter, and so on down to a letter.
pub(crate) fn without_a_stretch<T: Clone>(word: &[T]) -> impl Iterator<Item = Vec<T>> {
    let sizes = itertools::iterate(word.len(), |size| size / 2).take_while(|&size| size > 0);
    sizes.flat_map(move |size| {
        (0..word.len())
            .step_by(size)
            .map(move |start| [&word[..start], &word[word.len().min(start + size)..]].concat())
    })
}

fn without_a_few(word: &Word) -> impl Iterator<Item = Word> {
    let places = if word.len() <= SHORT { word.len() } else { 0 };
    (2..=3).flat_map(move |count| (0..places).combinations(count)).map(|deleted| {
        (0..word.len()).filter(|place| !deleted.contains(place)).map(|place| word[place]).collect()
    })
}

fn with_an_earlier_letter(word: &Word) -> impl Iterator<Item = Word> {
    (0..word.len().min(SHORT)).flat_map(move |place| {
        (0..word[place].min(SHORT as u16))
            .map(move |letter| [&word[..place], &[letter], &word[place + 1..]].concat())
    })
}
