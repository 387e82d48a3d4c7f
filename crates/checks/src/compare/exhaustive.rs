//! Every word up to a length, one by one in length-then-alphabet order.

use std::time::Instant;

use wtl_language::words::{advance, words_up_to};

use super::watch::Goal;
use super::{Comparison, Error, Report, Side};

/// A batch has about this many letters.
const BATCH_LETTERS: usize = 1 << 15;

/// A command may be slow, and a deadline is noticed only between batches.
const COMMAND_BATCH_WORDS: usize = 256;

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
        self.watch.aim_at(Goal::Words(self.watch.words().saturating_add(self.share(max_length))));
        self.exhaustive_from(0, max_length, deadline)
    }

    /// The same without the first `start` words of the shard.
    pub(super) fn exhaustive_from(
        &self,
        start: u64,
        max_length: usize,
        deadline: Option<Instant>,
    ) -> Result<Report, Error> {
        let (size, total) = (self.alphabet.len(), self.share(max_length).saturating_sub(start));
        let batch_size = self.batch_size(max_length) as u64;
        let mut report =
            self.judge_batches(total.div_ceil(batch_size), deadline, |number, batch| {
                let first = number * batch_size;
                let (mut word, mut places) =
                    (Vec::new(), self.shard.index + (start + first) * self.shard.count);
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

    /// How many words of at most `max_length` letters the shard has. No search gets to the end of
    /// 2⁶⁴ words, but it may well find a counterexample.
    pub(super) fn share(&self, max_length: usize) -> u64 {
        self.shard.share_of(words_up_to(self.alphabet.len(), max_length).unwrap_or(u64::MAX))
    }

    /// How many words of `length` letters are judged at a time.
    pub(super) fn batch_size(&self, length: usize) -> usize {
        let size = BATCH_LETTERS.div_ceil(length.saturating_add(1));
        if self.sides.iter().any(Side::is_command) { size.min(COMMAND_BATCH_WORDS) } else { size }
    }

    /// The greatest length up to which there are at most `words` words and `letters` in the longest.
    pub fn affordable_length(&self, words: u64, letters: usize) -> usize {
        let affordable = |&length: &usize| {
            words_up_to(self.alphabet.len(), length).is_some_and(|count| count <= words)
        };
        (0..=letters).take_while(affordable).last().unwrap_or(0)
    }
}
