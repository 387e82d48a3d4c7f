//! The two searches for a counterexample, with their progress bars and their account.

use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::ProgressBar;
use wtl_checks::compare::{Comparison, Counterexample, Report, Shard, Until, words_up_to};
use wtl_engine::Budget;

use crate::output::{self, counted};
use crate::progress;

/// Many words are tried, so each gets less than in `wtl run`.
pub(crate) const WORD_BUDGET: Budget = Budget { steps: 1_000_000, memory: 256 << 20 };

/// With no bound given: the most words that are tried exhaustively, the longest of them, and the
/// time that each search may take.
pub(crate) const DEFAULT_WORDS: u64 = 3_000_000;
const DEFAULT_LETTERS: usize = 1_000;
const DEFAULT_TIME: Duration = Duration::from_secs(2);

pub(crate) struct Plan {
    pub(crate) max_length: Option<usize>,
    pub(crate) time: Option<Duration>,
    pub(crate) default_words: u64,
    pub(crate) shard: Shard,
    pub(crate) seed: u64,
}

/// What the searches found; each is there if it ran.
pub(crate) struct Searches {
    pub(crate) exhaustive: Option<Report>,
    pub(crate) random: Option<Report>,
    /// The length that the exhaustive search was to reach.
    max_length: Option<usize>,
}

impl Plan {
    /// Short words come first, because their first counterexample is a shortest.
    pub(crate) fn run(&self, comparison: &Comparison) -> Result<Searches> {
        let (max_length, time, deadline) = match (self.max_length, self.time) {
            (None, None) => {
                let max_length = comparison.affordable_length(self.default_words, DEFAULT_LETTERS);
                (Some(max_length), Some(DEFAULT_TIME), Some(Instant::now() + DEFAULT_TIME))
            }
            (max_length, time) => (max_length, time, None),
        };
        let mut searches = Searches { exhaustive: None, random: None, max_length };
        let show_words =
            |bar: &ProgressBar| bar.set_message(counted(comparison.progress(), "word"));
        if let Some(max_length) = max_length {
            let words = words_up_to(comparison.alphabet().len(), max_length);
            if words.is_none() {
                output::note("there are over 2^64 such words, so only a counterexample ends this");
            }
            let total = self.shard.share_of(words.unwrap_or(u64::MAX));
            let update = |bar: &ProgressBar| {
                bar.set_position(comparison.progress());
                show_words(bar);
            };
            searches.exhaustive = Some(progress::during(total, update, || {
                comparison.exhaustive(max_length, deadline)
            })?);
        }
        if let Some(time) = time.filter(|_| searches.counterexample().is_none()) {
            let update = |bar: &ProgressBar| {
                bar.set_position(bar.elapsed().as_millis() as u64);
                show_words(bar);
            };
            let search = || comparison.random(self.seed, Until::Deadline(Instant::now() + time));
            searches.random = Some(progress::during(time.as_millis() as u64, update, search)?);
        }
        Ok(searches)
    }
}

impl Searches {
    pub(crate) fn counterexample(&self) -> Option<&Counterexample> {
        self.exhaustive.iter().chain(&self.random).find_map(|report| report.counterexample.as_ref())
    }

    pub(crate) fn undecided(&self) -> u64 {
        self.exhaustive.iter().chain(&self.random).map(|report| report.undecided).sum()
    }

    /// A key and a text for each search, and for the words that stayed undecided.
    pub(crate) fn in_words(&self, plan: &Plan) -> impl Iterator<Item = (&'static str, String)> {
        let scope = if plan.shard == Shard::WHOLE { "" } else { " of this shard" };
        let exhaustive = self.exhaustive.as_ref().map(|report| {
            let words = counted(report.words, "word");
            let every = format!("every word{scope} up to length {}", report.length);
            match report.counterexample {
                Some(_) if report.words == 1 => format!("the first word{scope}"),
                Some(_) => format!("the first {words}{scope} in length-then-alphabet order"),
                None if Some(report.length) == self.max_length => format!("{every} ({words})"),
                None => format!("{words}, among them {every}"),
            }
        });
        let random = self.random.as_ref().map(|report| {
            let (words, seed) = (counted(report.words, "word"), plan.seed);
            let shrunk =
                if report.counterexample.is_some() { ", and then shrank the last" } else { "" };
            format!(
                "{words} among members and near misses, up to length {}, with seed {seed}{shrunk}",
                report.length
            )
        });
        let undecided = (self.undecided() > 0).then(|| {
            format!(
                "{}; raise the budget with --max-steps or --max-memory",
                counted(self.undecided(), "word")
            )
        });
        let lines = [("tried", exhaustive), ("tried", random), ("undecided", undecided)];
        lines.into_iter().filter_map(|(key, text)| Some((key, text?)))
    }
}
