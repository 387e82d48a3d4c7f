//! Long words, drawn from the members of both sides and their near misses.

use std::time::Instant;

use wtl_generators::{Random, Word, edit};

use super::{Comparison, Error, Report};

const WORDS_PER_ROUND: usize = 16;

/// The longest word of each round, in turn. Most faults show on short words, which are cheap.
const MAX_LENGTHS: [usize; 32] = [
    8, 16, 16, 32, 64, 16, 32, 64, 8, 16, 32, 64, 16, 32, 64, 256, //
    8, 16, 32, 64, 16, 32, 64, 128, 16, 32, 64, 256, 16, 64, 1024, 4096,
];

/// When a random search that finds nothing ends.
#[derive(Clone, Copy, Debug)]
pub enum Until {
    /// After about this many words, so that the seed decides which.
    Words(u64),
    /// At this time.
    Deadline(Instant),
}

impl Comparison {
    /// Tries words of up to 4,096 letters, and shrinks the first counterexample.
    ///
    /// A word is a member or a near miss of a witness on either side, or is built along an
    /// accepting run of an automaton on either side, and a third of these get one or two more edits.
    /// Where neither side offers one, it is random. Each shard draws other words.
    ///
    /// # Errors
    /// If an oracle command misbehaves.
    pub fn random(&self, seed: u64, until: Until) -> Result<Report, Error> {
        let (rounds, deadline) = match until {
            Until::Words(words) => (words.div_ceil(WORDS_PER_ROUND as u64), None),
            Until::Deadline(deadline) => (u64::MAX, Some(deadline)),
        };
        let mut report = self.judge_batches(rounds, deadline, |round, batch| {
            let random = &mut self.shard.stream(seed, round);
            self.random_round(round, random).for_each(|word| batch.push(&word));
        })?;
        if let Some(found) = report.counterexample.take() {
            report.counterexample = Some(self.shrink(found, seed, None)?);
        }
        Ok(report)
    }

    pub(super) fn random_round(
        &self,
        round: u64,
        random: &mut Random,
    ) -> impl Iterator<Item = Word> {
        let max_length = MAX_LENGTHS[round as usize % MAX_LENGTHS.len()];
        (0..WORDS_PER_ROUND).map(move |_| self.random_word(max_length, random))
    }

    pub(super) fn random_word(&self, max_length: usize, random: &mut Random) -> Word {
        let first = random.below(2);
        let telling = (random.below(16) > 0).then(|| {
            [first, 1 - first]
                .into_iter()
                .find_map(|side| self.sides[side].telling_word(max_length, random))
        });
        let Some(mut word) = telling.flatten() else {
            let length = random.below(max_length + 1);
            return random.word(self.alphabet.len(), length);
        };
        let edits = random.below(6).saturating_sub(3);
        (0..edits).for_each(|_| edit(&mut word, self.alphabet.len(), random));
        word
    }
}
