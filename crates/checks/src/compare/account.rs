//! What the searches of a plan found, and how to say it truly.

use super::coverage::Coverage;
use super::exact::Exact;
use super::{Comparison, Counterexample, Relation, Report, Shard};
use crate::prose::{counted, grouped};

/// What the searches of a [`Plan`](super::Plan) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Searches {
    /// The search through every word up to a length, if it was asked for.
    pub exhaustive: Option<Report>,
    /// The search among long words, if it was asked for and no short word had settled the matter.
    pub random: Option<Report>,
    pub(super) coverage: Coverage,
    /// The same, taken further in the hunt for a shorter counterexample.
    pub(super) further: Option<Coverage>,
    pub(super) exact: Option<Exact>,
    /// A longer counterexample than this does not count.
    pub(super) length_limit: Option<usize>,
    pub(super) unused_rules: Option<Vec<String>>,
    pub(super) was_stopped: bool,
    /// The length that had to be covered.
    max_length: Option<usize>,
    relation: Relation,
    shard: Shard,
    alphabet_size: usize,
    seed: u64,
}

impl Searches {
    pub(super) fn new(comparison: &Comparison, max_length: Option<usize>, seed: u64) -> Self {
        Self {
            exhaustive: None,
            random: None,
            coverage: Coverage::default(),
            further: None,
            exact: None,
            length_limit: None,
            unused_rules: None,
            was_stopped: false,
            max_length,
            relation: comparison.relation,
            shard: comparison.shard,
            alphabet_size: comparison.alphabet.len(),
            seed,
        }
    }

    /// The word on which the sides differ, if one was found.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        let exact = if let Some(Exact::Fails(found, _)) = &self.exact { Some(found) } else { None };
        let found = self.reports().filter_map(|report| report.counterexample.as_ref());
        exact.or_else(|| found.min_by_key(|found| found.word.len()))
    }

    /// Whether the sides were found to differ. The exact procedure may find that the shortest
    /// counterexample is too long to write, and then there is [none](Self::counterexample) to show.
    pub fn differs(&self) -> bool {
        match &self.exact {
            Some(Exact::FailsAt(length)) => {
                self.length_limit.is_none_or(|limit| *length <= limit.into())
            }
            _ => self.counterexample().is_some(),
        }
    }

    /// Whether the exact procedure has shown that there is no counterexample of any length.
    pub fn is_proof(&self) -> bool {
        matches!(self.exact, Some(Exact::Holds))
    }

    /// Whether there is a counterexample, and it is known that none is shorter.
    pub fn is_shortest(&self) -> bool {
        self.counterexample()
            .is_some_and(|found| self.is_exact() || self.none_below() >= found.word.len())
    }

    /// How many words a side left undecided, unless the exact procedure has decided them all.
    pub fn undecided(&self) -> u64 {
        if self.is_exact() { 0 } else { self.reports().map(|report| report.undecided).sum() }
    }

    /// Whether it found no difference, but did not do all that was asked: a word stayed undecided,
    /// the length was not reached, or it was stopped.
    pub fn is_undecided(&self) -> bool {
        let is_unfinished = self.was_stopped || self.falls_short();
        !self.differs() && !self.is_exact() && (is_unfinished || self.undecided() > 0)
    }

    /// The rules of the left side's automaton that no accepted word among those covered or tried is
    /// known to use, as they are written in a file. `None` if that was not looked into, as when the
    /// matter is settled, or for a shard.
    pub fn unused_rules(&self) -> Option<&[String]> {
        self.unused_rules.as_deref()
    }

    /// A key and a text for each search, and for what stayed undecided.
    pub fn in_words(&self) -> impl Iterator<Item = (&'static str, String)> {
        let undecided = (self.undecided() > 0).then(|| counted(self.undecided(), "word"));
        let lines = [
            ("tried", self.covered()),
            ("listed", self.listed()),
            ("tried", self.long_words()),
            (if self.is_proof() { "proof" } else { "exact" }, self.exact_answer()),
            ("shortest", self.shortest()),
            ("undecided", undecided),
            ("undecided", self.unlisted()),
            ("stopped", self.was_stopped.then(|| "before the search was over".into())),
        ];
        lines.into_iter().filter_map(|(key, text)| Some((key, text?)))
    }

    fn reports(&self) -> impl Iterator<Item = &Report> {
        self.exhaustive.iter().chain(&self.random)
    }

    pub(super) fn is_exact(&self) -> bool {
        !matches!(self.exact, None | Some(Exact::OutOfBudget))
    }

    fn falls_short(&self) -> bool {
        self.max_length.is_some_and(|length| !self.coverage.reaches(length))
    }

    /// There is no counterexample with fewer letters.
    fn none_below(&self) -> usize {
        let coverage = self.further.as_ref().unwrap_or(&self.coverage);
        let is_whole = self.shard == Shard::WHOLE && coverage.report.undecided == 0;
        if is_whole { coverage.next_length } else { 0 }
    }

    fn covered(&self) -> Option<String> {
        self.exhaustive.as_ref()?;
        let Coverage { report, next_length, is_first, .. } = &self.coverage;
        let scope = if self.shard == Shard::WHOLE { "" } else { " of this shard" };
        let words = counted(report.words, "word");
        let order = "in length-then-alphabet order";
        if *is_first {
            return Some(match report.listed {
                Some(_) => format!("every word{scope} up to this one {order}"),
                None if report.words == 1 => format!("the first word{scope}"),
                None => format!("the first {words}{scope} {order}"),
            });
        }
        let Some(length) = next_length.checked_sub(1) else { return Some(words) };
        let every = format!("every word{scope} up to length {length}");
        let all =
            super::words_up_to(self.alphabet_size, length).map(|all| self.shard.share_of(all));
        Some(match report.listed {
            Some(_) => every,
            None if all == Some(report.words) => format!("{every} ({words})"),
            None => format!("{words}, among them {every}"),
        })
    }

    fn listed(&self) -> Option<String> {
        self.exhaustive.as_ref()?;
        let report = &self.coverage.report;
        let listed = report.listed.as_ref()?;
        let lengths = match listed.lengths.clone().into_inner() {
            (first, last) if first == last => format!("length {first}"),
            (first, last) => format!("lengths {first} to {last}"),
        };
        let whose = match self.relation {
            Relation::Equal => "both sides",
            Relation::Subset => "the first side",
            Relation::Superset => "the second side",
        };
        let count = if self.coverage.is_first {
            String::new()
        } else {
            format!(" ({})", grouped(listed.members))
        };
        let others = counted(report.words - listed.members, "word");
        Some(format!("{lengths} by the members of {whose}{count}, and {others} one by one"))
    }

    fn long_words(&self) -> Option<String> {
        let report = self.random.as_ref().filter(|report| report.words > 0)?;
        let (words, seed) = (counted(report.words, "word"), self.seed);
        let shrunk =
            if report.counterexample.is_some() { ", and then shrank the last" } else { "" };
        Some(format!(
            "{words} among members and near misses, up to length {}, with seed {seed}{shrunk}",
            report.length
        ))
    }

    fn exact_answer(&self) -> Option<String> {
        let why = "neither automaton has translucent letters, so all words were compared at once";
        Some(match self.exact.as_ref()? {
            Exact::Holds | Exact::Fails(..) => why.into(),
            Exact::FailsAt(length) if self.differs() => {
                format!("the shortest counterexample has {length} letters, too many to write")
            }
            Exact::FailsAt(length) => format!(
                "there is none up to length {}, but there is one of {length} letters",
                self.length_limit?
            ),
            Exact::OutOfBudget => "the exact procedure ran out of budget".into(),
        })
    }

    /// Where the words were gone through in order, that says it already.
    fn shortest(&self) -> Option<String> {
        let length = self.counterexample().filter(|_| !self.coverage.is_first)?.word.len();
        let letters = counted(length as u64, "letter");
        let is_first_asked = self.max_length.is_some_and(|max_length| length <= max_length);
        Some(match (&self.exact, self.none_below().checked_sub(1)) {
            (Some(Exact::Fails(_, false)), _) if is_first_asked => {
                format!("yes, at {letters}, but perhaps not the first in the alphabet's order")
            }
            _ if self.is_shortest() => format!("yes, at {letters}"),
            (_, Some(covered)) => {
                format!("not known; it has {letters}, and there is none up to length {covered}")
            }
            (_, None) => format!("not known; it has {letters}"),
        })
    }

    fn unlisted(&self) -> Option<String> {
        let why = self.coverage.list_failure.as_ref()?;
        (self.falls_short() && !self.was_stopped && !self.differs()).then(|| {
            let length = self.coverage.next_length;
            format!(
                "from length {length} on there are too many words to try, and listing failed: {why}"
            )
        })
    }
}
