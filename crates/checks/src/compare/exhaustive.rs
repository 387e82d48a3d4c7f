//! Every word up to a length, in length-then-alphabet order.

use std::time::Instant;

use wtl_language::words::{advance, words_up_to};

use super::watch::Goal;
use super::{Comparison, Error, Report};

/// A batch has about this many letters.
const BATCH_LETTERS: u64 = 1 << 15;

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
        self.watch.aim_at(Goal::Words(self.watch.words().saturating_add(total)));
        let batch_size = BATCH_LETTERS.div_ceil((max_length as u64).saturating_add(1));
        let mut report =
            self.judge_batches(total.div_ceil(batch_size), deadline, |number, batch| {
                let first = number * batch_size;
                let (mut word, mut places) =
                    (Vec::new(), self.shard.index + first * self.shard.count);
                for _ in 0..batch_size.min(total - first) {
                    advance(&mut word, size, places);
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
