//! Which searches to run, and in which order.

use std::time::{Duration, Instant};

use wtl_language::Budget;
use wtl_language::words::words_up_to;

use super::account::Searches;
use super::coverage::{Coverage, Effort};
use super::exact::Exact;
use super::watch::Goal;
use super::{Comparison, Error, Report, Shard, Until};

/// With no bound given: the longest word that is covered, and the time for each search.
const DEFAULT_LETTERS: usize = 1_000;
const DEFAULT_TIME: Duration = Duration::from_secs(2);

/// This fraction of the default words comes before all else, for this long at most.
const FIRST_WORDS_DIVISOR: u64 = 30;
const FIRST_TIME: Duration = Duration::from_millis(500);

/// The time for finding out whether a shrunk counterexample is a shortest.
const SHORTEST_TIME: Duration = Duration::from_millis(600);

/// The exact procedure, or a list from one member to the next, has the budget of this many words:
/// in a check of a few seconds, and in one without a deadline.
const QUICK_WORDS: u64 = 10;
const PATIENT_WORDS: u64 = 200;

/// How hard to look for a counterexample. The default is a few seconds of each search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// Cover every word up to this length.
    pub max_length: Option<usize>,
    /// Try long members and near misses for this long.
    pub time: Option<Duration>,
    /// So many words are few: up to a length that has no more, all are tried one by one. With no
    /// length given, no more are.
    pub default_words: u64,
    /// The seed of the random search.
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self { max_length: None, time: None, default_words: 3_000_000, seed: 1 }
    }
}

impl Plan {
    /// A budget for each word that suits a search, which tries many.
    pub const WORD_BUDGET: Budget = Budget { steps: 1_000_000, memory: 256 << 20 };

    /// The shortest words come first, because they are cheap and show most faults. Then comes the
    /// exact procedure, where it applies, and only then the searches that take time.
    ///
    /// # Errors
    /// If a side fails.
    pub fn run(&self, comparison: &Comparison) -> Result<Searches, Error> {
        let searches = Searches::new(comparison, self.max_length, self.seed);
        let mut run = Run { plan: self, comparison, searches };
        match (self.max_length, self.time) {
            (None, None) => run.by_default()?,
            (max_length, time) => run.as_bounded(max_length, time)?,
        }
        Ok(run.finish())
    }
}

struct Run<'a> {
    plan: &'a Plan,
    comparison: &'a Comparison,
    searches: Searches,
}

impl Run<'_> {
    fn by_default(&mut self) -> Result<(), Error> {
        let first = self.affordable(self.plan.default_words / FIRST_WORDS_DIVISOR);
        let deadline = self.deadline(FIRST_TIME);
        self.searches.coverage.one_by_one(self.comparison, first, Some(deadline))?;
        self.exact(QUICK_WORDS)?;
        self.long_words(DEFAULT_TIME)?;
        let mut coverage = self.searches.coverage.clone();
        if let Some(found) = self.shrunk_length() {
            self.cover_briefly(&mut coverage, found, SHORTEST_TIME)?;
        } else if self.is_open() {
            self.cover_briefly(&mut coverage, DEFAULT_LETTERS, DEFAULT_TIME)?;
        }
        if coverage.is_first {
            self.searches.random = None;
        }
        self.searches.exhaustive = Some(coverage.report.clone());
        self.searches.coverage = coverage;
        Ok(())
    }

    fn as_bounded(
        &mut self,
        max_length: Option<usize>,
        time: Option<Duration>,
    ) -> Result<(), Error> {
        let for_time = time.map_or(0, |time| time.as_secs().saturating_mul(2));
        let mut exact_words = for_time.clamp(QUICK_WORDS, PATIENT_WORDS);
        if let Some(max_length) = max_length {
            let Self { plan, comparison, .. } = *self;
            let words = words_up_to(comparison.alphabet.len(), max_length);
            let mut first = max_length;
            if words.is_none_or(|words| words > plan.default_words) {
                first = self.affordable(plan.default_words / FIRST_WORDS_DIVISOR);
                exact_words = PATIENT_WORDS;
            }
            comparison.watch.aim_at(Goal::Words(comparison.share(first)));
            self.searches.coverage.one_by_one(comparison, first, None)?;
        }
        self.exact(exact_words)?;
        if let Some(max_length) = max_length {
            if self.is_open() {
                let effort = Effort {
                    one_by_one: max_length,
                    words_per_member: PATIENT_WORDS,
                    deadline: None,
                };
                self.searches.coverage.extend(self.comparison, max_length, effort)?;
            }
            self.searches.exhaustive = Some(self.searches.coverage.report.clone());
            self.keep_exact_within(max_length)?;
        }
        if let Some(time) = time {
            self.long_words(time)?;
            self.look_for_shorter()?;
        }
        Ok(())
    }

    fn is_open(&self) -> bool {
        let has_found =
            self.searches.coverage.report.counterexample.is_some() || self.searches.differs();
        !self.searches.is_exact() && !has_found && !self.comparison.watch.is_stopped()
    }

    fn exact(&mut self, words: u64) -> Result<(), Error> {
        if self.is_open() {
            self.searches.exact = self.comparison.exact(words)?;
        }
        Ok(())
    }

    /// A bound on the length asks for the first counterexample, and for none that is longer.
    fn keep_exact_within(&mut self, max_length: usize) -> Result<(), Error> {
        let is_all_asked = self.plan.time.is_none();
        let length = match self.searches.exact.clone() {
            None | Some(Exact::OutOfBudget) => return Ok(()),
            Some(Exact::Fails(found, is_first)) if found.word.len() <= max_length => {
                let length = found.word.len();
                if !is_first {
                    let mut coverage = Coverage::from_length(self.comparison, length);
                    self.cover_briefly(&mut coverage, length, DEFAULT_TIME)?;
                    let is_first = coverage.is_first && self.comparison.shard == Shard::WHOLE;
                    if let Some(first) = coverage.report.counterexample.filter(|_| is_first) {
                        self.searches.exact = Some(Exact::Fails(first, true));
                    }
                }
                length
            }
            Some(Exact::Fails(found, _)) if is_all_asked => {
                self.searches.exact = Some(Exact::FailsAt(found.word.len().into()));
                max_length
            }
            Some(_) => max_length,
        };
        self.searches.length_limit = is_all_asked.then_some(max_length);
        self.searches.exhaustive.iter_mut().for_each(|report| report.length = length);
        Ok(())
    }

    fn long_words(&mut self, time: Duration) -> Result<(), Error> {
        if self.is_open() {
            let until = Until::Deadline(self.deadline(time));
            self.searches.random = Some(self.comparison.aimed(self.plan.seed, until)?);
        } else if self.searches.is_exact() {
            self.searches.random = Some(Report::default());
        }
        Ok(())
    }

    fn shrunk_length(&self) -> Option<usize> {
        Some(self.searches.random.as_ref()?.counterexample.as_ref()?.word.len())
    }

    /// Covers the words up to a shrunk counterexample, as the last step of shrinking it.
    fn look_for_shorter(&mut self) -> Result<(), Error> {
        let Some(length) = self.shrunk_length() else { return Ok(()) };
        let mut coverage = self.searches.coverage.clone();
        self.cover_briefly(&mut coverage, length, SHORTEST_TIME)?;
        if let (Some(found), Some(random)) =
            (&coverage.report.counterexample, &mut self.searches.random)
        {
            random.counterexample = Some(found.clone());
        }
        self.searches.further = Some(coverage);
        Ok(())
    }

    fn cover_briefly(
        &self,
        coverage: &mut Coverage,
        length: usize,
        time: Duration,
    ) -> Result<(), Error> {
        let (one_by_one, deadline) =
            (self.affordable(self.plan.default_words), Some(self.deadline(time)));
        coverage.extend(
            self.comparison,
            length,
            Effort { one_by_one, words_per_member: QUICK_WORDS, deadline },
        )
    }

    fn affordable(&self, words: u64) -> usize {
        self.comparison.affordable_length(words, DEFAULT_LETTERS)
    }

    /// Also tells the watch.
    fn deadline(&self, time: Duration) -> Instant {
        // A century is as good as for ever, and can be added to the clock.
        let (start, time) = (Instant::now(), time.min(Duration::from_hours(876_600)));
        self.comparison.watch.aim_at(Goal::Time(start, time));
        start + time
    }

    fn finish(self) -> Searches {
        let Self { comparison, mut searches, .. } = self;
        searches.was_stopped = comparison.watch.is_stopped();
        // A shard does not know what the others have used.
        if !searches.is_exact()
            && !searches.differs()
            && !searches.was_stopped
            && comparison.shard == Shard::WHOLE
        {
            let guide = comparison.sides[0].judging_guide();
            searches.unused_rules =
                guide.and_then(|guide| guide.unused_rules(searches.coverage.next_length));
        }
        searches
    }
}
