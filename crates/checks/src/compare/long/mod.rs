//! The search among long words.
//!
//! It goes in rounds, each of which takes its words from one of the [`sources`]. The members that a round
//! finds join a pool, from which later rounds grow new words. The rounds of one *generation* see
//! the same pool and run side by side, so the words depend on the seed and not on the threads.

mod growth;
mod guesses;
mod patterns;
mod pool;
mod sources;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use wtl_language::{Batch, Random};

use self::pool::{Member, Pool};
use super::{Comparison, Error, Report, Until};

/// Generations start small, so that the first members are soon grown.
const FIRST_GENERATION: usize = 8;
const LARGEST_GENERATION: usize = 1024;

/// How many accepted words of a round are run again, to see which rules they use.
const TRACED_PER_ROUND: usize = 8;

/// So many more words are tried for a shorter counterexample, and a round counts as at least so many.
const WORDS_AFTER_SHRINKING: u64 = 4_000;
const LEAST_WORDS_PER_ROUND: u64 = 16;

/// Shrinking has the time that is left, and at least this much.
const SHRINKING_TIME: Duration = Duration::from_secs(5);

impl Comparison {
    /// Tries long words, and shrinks the first counterexample. Besides those of [`Self::random`],
    /// they are aimed at each rule of an automaton on either side, at rules that it might lack, or
    /// grown from the members found so far. Each shard draws other words.
    ///
    /// # Errors
    /// If a side fails.
    pub fn aimed(&self, seed: u64, until: Until) -> Result<Report, Error> {
        let (words, deadline) = match until {
            Until::Words(words) => (words, None),
            Until::Deadline(deadline) => (u64::MAX, Some(deadline)),
        };
        let mut search = Search {
            comparison: self,
            seed,
            pool: Pool::default(),
            next_round: 0,
            shorter_than: None,
        };
        let mut report = search.go_on(words, deadline)?;
        let (mut found, deadline) = (
            report.counterexample.take(),
            deadline.map(|end| end.max(Instant::now() + SHRINKING_TIME)),
        );
        // No cut may lead to a shorter counterexample where growing a shorter member does.
        while let Some(long) = found {
            let short = report.counterexample.insert(self.shrink(long, seed, deadline)?);
            search.shorter_than = Some(short.word.len());
            found = search.go_on(WORDS_AFTER_SHRINKING, deadline)?.counterexample;
        }
        Ok(report)
    }
}

struct Search<'a> {
    comparison: &'a Comparison,
    seed: u64,
    pool: Pool,
    next_round: usize,
    /// The length of the counterexample that is known already.
    shorter_than: Option<usize>,
}

impl Search<'_> {
    /// Plays generations until one has a counterexample. The first round is played in any case.
    fn go_on(&mut self, words: u64, deadline: Option<Instant>) -> Result<Report, Error> {
        let is_over = |round| round > 0 && self.comparison.watch.is_over(deadline);
        let (mut report, mut made) = (Report::default(), 0);
        while report.counterexample.is_none() && made < words && !is_over(self.next_round) {
            let start = self.next_round;
            let size = if self.shorter_than.is_some() { 0 } else { start / 4 };
            self.next_round += size.clamp(FIRST_GENERATION, LARGEST_GENERATION);
            let last = AtomicUsize::new(self.next_round);
            let rounds = (start..self.next_round).into_par_iter().with_max_len(1).map(|number| {
                if number > last.load(Relaxed) || is_over(number) {
                    return Ok(Default::default());
                }
                let played = self.play(number);
                if !played.as_ref().is_ok_and(|(report, _)| report.counterexample.is_none()) {
                    last.fetch_min(number, Relaxed);
                }
                played
            });
            let random = &mut Random::stream(!self.seed, start as u64);
            for played in rounds.collect::<Vec<_>>() {
                let (part, members) = played?;
                // A round whose words are all too long must count too, or this might never end.
                made += part.words.max(LEAST_WORDS_PER_ROUND);
                report.add(part);
                members.into_iter().for_each(|member| self.pool.add(member, random));
                if report.counterexample.is_some() {
                    break;
                }
            }
        }
        Ok(report)
    }

    /// Judges the words of a round, and gives the members among them.
    fn play(&self, number: usize) -> Result<(Report, Vec<Member>), Error> {
        let Comparison { sides, shard, watch, .. } = self.comparison;
        let random = &mut shard.stream(self.seed, number as u64);
        let mut round = self.comparison.round(number, &self.pool, self.shorter_than, random);
        round
            .words
            .retain(|member| self.shorter_than.is_none_or(|length| member.word.len() < length));
        round.words.sort_by_key(|member| member.word.len());
        let (mut judges, mut batch) = (self.comparison.judges(), Batch::default());
        round.words.iter().for_each(|member| batch.push(&member.word));
        let Some(report) = judges.judge(&batch)? else { return Ok(Default::default()) };
        watch.add_words(report.words);
        let is_accepted = |side: usize, index: usize| judges.verdicts[side][index] == Some(true);
        if let Some(guide) = sides[0].judging_guide() {
            guide.note_used(round.rules);
            let accepted = batch.words().enumerate().filter(|&(index, _)| is_accepted(0, index));
            let accepted = accepted.filter_map(|(_, word)| sides[0].own(word));
            guide.note_runs(accepted.take(TRACED_PER_ROUND));
        }
        let words = round.words.into_iter().enumerate();
        let members = words.filter(|&(index, _)| is_accepted(0, index) || is_accepted(1, index));
        Ok((report, members.map(|(_, member)| member).collect()))
    }
}
