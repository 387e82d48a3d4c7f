//! Every word up to a length, by the cheaper way: one by one, or by listing members.

use std::time::Instant;

use wtl_language::NoAnswer;
use wtl_language::words::words_up_to;

use super::listing::{Gap, Limits};
use super::watch::Goal;
use super::{Comparison, Error, Listed, Report};

/// Listing a member costs about as much as trying this many words.
const WORDS_PER_MEMBER: u64 = 8;

/// Words are tried in stages that grow by this factor. After each, listing may have become cheaper.
const STAGE_GROWTH: u64 = 4;

/// Where a list has failed, more words than this are not tried instead: they would take days.
const HOPELESS_WORDS: u64 = 1 << 42;

/// What one part of a [`Coverage`] may spend.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Longer words are not tried one by one.
    pub(super) one_by_one: usize,
    /// From one member to the next, a list has the budget of so many words.
    pub(super) words_per_member: u64,
    pub(super) deadline: Option<Instant>,
}

/// A search through the words in order, which can be taken up again.
#[derive(Clone, Debug, Default)]
pub(super) struct Coverage {
    pub(super) report: Report,
    /// The shard has no shorter counterexample, unless a word stayed undecided.
    pub(super) next_length: usize,
    /// Whether the report's counterexample is known to be the first.
    pub(super) is_first: bool,
    /// Why the members of some length could not be listed.
    pub(super) list_failure: Option<NoAnswer>,
    /// How many of the shard's words are behind it.
    position: u64,
}

impl Coverage {
    /// One that knows of no counterexample with fewer than `length` letters.
    pub(super) fn from_length(comparison: &Comparison, length: usize) -> Self {
        let position = length.checked_sub(1).map_or(0, |shorter| comparison.share(shorter));
        Self { next_length: length, position, ..Self::default() }
    }

    pub(super) fn reaches(&self, length: usize) -> bool {
        self.next_length > length
    }

    /// Goes on up to `max_length`, or as far as `effort` allows.
    pub(super) fn extend(
        &mut self,
        comparison: &Comparison,
        max_length: usize,
        effort: Effort,
    ) -> Result<(), Error> {
        let can_list = comparison.can_list();
        while !self.is_first
            && !self.reaches(max_length)
            && !comparison.watch.is_over(effort.deadline)
        {
            let may_list = can_list && self.list_failure.is_none();
            let limit = max_length.min(effort.one_by_one);
            let is_hopeless = self.list_failure.is_some()
                && words_up_to(comparison.alphabet.len(), self.next_length)
                    .is_none_or(|words| comparison.shard.share_of(words) > HOPELESS_WORDS);
            if may_list && (self.is_sparse(comparison) || self.reaches(limit)) {
                self.by_listing(comparison, max_length, effort)?;
            } else if self.reaches(limit) || is_hopeless {
                break;
            } else {
                if effort.deadline.is_none() {
                    let left = comparison.share(limit).saturating_sub(self.position);
                    comparison
                        .watch
                        .aim_at(Goal::Words(comparison.watch.words().saturating_add(left)));
                }
                let words = words_up_to(comparison.alphabet.len(), self.next_length);
                let stage = words.and_then(|words| words.checked_mul(STAGE_GROWTH));
                let end = stage.map_or(limit, |words| comparison.affordable_length(words, limit));
                self.one_by_one(comparison, end, effort.deadline)?;
            }
        }
        Ok(())
    }

    /// Goes on up to `max_length` without listing.
    pub(super) fn one_by_one(
        &mut self,
        comparison: &Comparison,
        max_length: usize,
        deadline: Option<Instant>,
    ) -> Result<(), Error> {
        let part = comparison.exhaustive_from(self.position, max_length, deadline)?;
        self.position += part.words;
        self.is_first = part.counterexample.is_some();
        if self.is_first {
            self.next_length = part.length;
            self.report.counterexample = None;
        } else if self.position >= comparison.share(part.length) {
            self.next_length = self.next_length.max(part.length.saturating_add(1));
        }
        self.report.add(part);
        self.report.length = self.next_length.saturating_sub((!self.is_first).into());
        Ok(())
    }

    fn is_sparse(&self, comparison: &Comparison) -> bool {
        // A shard tries only its own words, but has to list the members of all.
        let cost = self.report.members.saturating_mul(WORDS_PER_MEMBER * comparison.shard.count);
        self.report.listed.is_some() || cost < self.report.words
    }

    fn by_listing(
        &mut self,
        comparison: &Comparison,
        max_length: usize,
        effort: Effort,
    ) -> Result<(), Error> {
        let budgets =
            comparison.sides.each_ref().map(|side| side.budget_for(effort.words_per_member));
        let limits =
            Limits { budgets, members: u64::MAX, deadline: effort.deadline, judges_all: false };
        let listing = comparison.list(self.next_length..=max_length, limits)?;
        let found = listing.report.counterexample.as_ref().map(|found| found.word.len());
        self.is_first = found.is_some() && listing.gap.is_none();
        let lengths = self.next_length..listing.next_length + usize::from(self.is_first);
        if !lengths.is_empty() {
            let earlier = self.report.listed.take();
            self.report.listed = Some(Listed {
                lengths: earlier.as_ref().map_or(lengths.start, |listed| *listed.lengths.start())
                    ..=lengths.end - 1,
                members: earlier.map_or(0, |listed| listed.members) + listing.report.words,
            });
            self.position = comparison.share(lengths.end - 1);
        }
        self.next_length = listing.next_length;
        self.report.add(listing.report);
        self.report.length = found.unwrap_or(self.next_length.saturating_sub(1));
        if let Some(Gap::Failed(why)) = listing.gap {
            self.list_failure = Some(why);
        }
        Ok(())
    }
}
