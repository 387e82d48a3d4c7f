//! Every word up to a length, in length-then-alphabet order.

use std::time::Instant;

use wtl_engine::Letter;
use wtl_generators::Word;

use super::{Comparison, Error, Report};

/// A batch has about this many letters.
const BATCH_LETTERS: u64 = 1 << 15;

/// How many words of at most `max_length` letters an alphabet has, if that fits.
pub fn words_up_to(alphabet_size: usize, max_length: usize) -> Option<u64> {
    match alphabet_size as u64 {
        0 => Some(1),
        1 => (max_length as u64).checked_add(1),
        size => (0..max_length).try_fold(1_u64, |words, _| words.checked_mul(size)?.checked_add(1)),
    }
}

/// Moves `word` on by `places` in the order. Words are numerals in bijective base `size`.
fn advance(word: &mut Word, size: u64, places: u64) {
    let mut carry = places;
    for letter in word.iter_mut().rev() {
        let sum = u64::from(*letter) + carry;
        if sum < size {
            *letter = sum as Letter;
            return;
        }
        (*letter, carry) = ((sum % size) as Letter, sum / size);
    }
    // What is left over makes the word longer. It is built backwards, which matters for one letter.
    word.reverse();
    while carry > 0 {
        word.push(((carry - 1) % size) as Letter);
        carry = (carry - 1) / size;
    }
    word.reverse();
}

impl Comparison {
    /// Tries the shard's words of at most `max_length` letters, and reports the first counterexample
    /// in length-then-alphabet order. With n shards, each has every n-th word. At the `deadline` it
    /// stops and reports how far it got.
    ///
    /// # Errors
    /// If an oracle command misbehaves.
    pub fn exhaustive(
        &self,
        max_length: usize,
        deadline: Option<Instant>,
    ) -> Result<Report, Error> {
        let size = self.alphabet.len();
        // No search gets to the end of 2⁶⁴ words, but it may well find a counterexample.
        let total = self.shard.share_of(words_up_to(size, max_length).unwrap_or(u64::MAX));
        let batch_size = BATCH_LETTERS.div_ceil((max_length as u64).saturating_add(1));
        let mut report =
            self.judge_batches(total.div_ceil(batch_size), deadline, |number, batch| {
                let first = number * batch_size;
                let (mut word, mut places) =
                    (Vec::new(), self.shard.index + first * self.shard.count);
                for _ in 0..batch_size.min(total - first) {
                    advance(&mut word, size as u64, places);
                    batch.push(&word);
                    places = self.shard.count;
                }
            })?;
        if report.counterexample.is_none() {
            report.length =
                if report.words == total { max_length } else { report.length.saturating_sub(1) };
        }
        Ok(report)
    }

    /// The greatest length up to which there are at most `words` words and `letters` in the longest.
    pub fn affordable_length(&self, words: u64, letters: usize) -> usize {
        let affordable = |&length: &usize| {
            words_up_to(self.alphabet.len(), length).is_some_and(|count| count <= words)
        };
        (0..=letters).take_while(affordable).last().unwrap_or(0)
    }
}
