//! Which searches to run, and an account of what they did.

use std::time::{Duration, Instant};

use wtl_language::Budget;

use super::watch::Goal;
use super::{Comparison, Counterexample, Error, Report, Shard, Until};
use crate::prose::counted;

/// With no bound given: the longest word that is tried exhaustively, and the time for each search.
const DEFAULT_LETTERS: usize = 1_000;
const DEFAULT_TIME: Duration = Duration::from_secs(2);

/// How hard to look for a counterexample. The default is a few seconds of each search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// Cover every word up to this length.
    pub max_length: Option<usize>,
    /// Try long members and near misses for this long.
    pub time: Option<Duration>,
    /// With neither of these, how many short words are tried at most.
    pub default_words: u64,
    /// The seed of the random search.
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self { max_length: None, time: None, default_words: 3_000_000, seed: 1 }
    }
}

/// What the searches of a [`Plan`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Searches {
    /// The search through every word up to a length, if it ran.
    pub exhaustive: Option<Report>,
    /// The search among long words, if it ran.
    pub random: Option<Report>,
    /// The length that the exhaustive search was to reach.
    max_length: Option<usize>,
    shard: Shard,
    seed: u64,
}

impl Plan {
    /// A budget for each word that suits a search, which tries many.
    pub const WORD_BUDGET: Budget = Budget { steps: 1_000_000, memory: 256 << 20 };

    /// Short words come first, because their first counterexample is a shortest.
    ///
    /// # Errors
    /// If a side fails.
    pub fn run(&self, comparison: &Comparison) -> Result<Searches, Error> {
        let (max_length, time, deadline) = match (self.max_length, self.time) {
            (None, None) => {
                let max_length = comparison.affordable_length(self.default_words, DEFAULT_LETTERS);
                (Some(max_length), Some(DEFAULT_TIME), Some(Instant::now() + DEFAULT_TIME))
            }
            (max_length, time) => (max_length, time, None),
        };
        let (shard, seed) = (comparison.shard, self.seed);
        let exhaustive =
            max_length.map(|length| comparison.exhaustive(length, deadline)).transpose()?;
        let mut searches = Searches { exhaustive, random: None, max_length, shard, seed };
        if let Some(time) = time
            && searches.counterexample().is_none()
            && !comparison.watch.is_stopped()
        {
            let start = Instant::now();
            comparison.watch.aim_at(Goal::Time(start, time));
            searches.random = Some(comparison.random(seed, Until::Deadline(start + time))?);
        }
        Ok(searches)
    }
}

impl Searches {
    /// The word on which the sides differ, if one was found.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.exhaustive.iter().chain(&self.random).find_map(|report| report.counterexample.as_ref())
    }

    /// How many words a side left undecided.
    pub fn undecided(&self) -> u64 {
        self.exhaustive.iter().chain(&self.random).map(|report| report.undecided).sum()
    }

    /// A key and a text for each search, and for the words that stayed undecided.
    pub fn in_words(&self) -> impl Iterator<Item = (&'static str, String)> {
        let scope = if self.shard == Shard::WHOLE { "" } else { " of this shard" };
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
            let (words, seed) = (counted(report.words, "word"), self.seed);
            let shrunk =
                if report.counterexample.is_some() { ", and then shrank the last" } else { "" };
            format!(
                "{words} among members and near misses, up to length {}, with seed {seed}{shrunk}",
                report.length
            )
        });
        let undecided = (self.undecided() > 0).then(|| counted(self.undecided(), "word"));
        let lines = [("tried", exhaustive), ("tried", random), ("undecided", undecided)];
        lines.into_iter().filter_map(|(key, text)| Some((key, text?)))
    }
}
