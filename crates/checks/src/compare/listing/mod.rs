//! Every word of some lengths, by listing members.
//!
//! There are 3³⁰⁰ words of 300 letters over a, b, c, and one of them is in aⁿbⁿcⁿ. A word that
//! neither side accepts is no counterexample. So each side lists its members in order, the two
//! lists are merged, and only a word that is not in both has to be judged.

mod ahead;

use std::iter::Peekable;
use std::time::Instant;

use itertools::{EitherOrBoth, Itertools};
use rayon::prelude::*;
use wtl_language::words::words_up_to;
use wtl_language::{Answer, Batch, Budget, Lengths, Letter, Members, NoAnswer, Word};

use super::watch::Goal;
use super::{Comparison, Error, Listed, Report};

/// For [`Comparison::by_listing`], from one member to the next: about a tenth of a second.
const FIXED_BUDGET: Budget = Budget { steps: 10_000_000, memory: 256 << 20 };

/// This many batches are judged side by side. It does not follow the threads, or the results would.
const BATCHES_AT_A_TIME: usize = 16;

/// How far the lists may go.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// By side, from one member to the next.
    pub(super) budgets: [Budget; 2],
    pub(super) members: u64,
    pub(super) deadline: Option<Instant>,
    /// Whether a word that is in both lists is judged all the same, which tests the lists.
    pub(super) judges_all: bool,
}

/// Why the members of a length were not gone through.
pub(super) enum Gap {
    /// By the deadline, a stop or the limit on members.
    Interrupted,
    Failed(NoAnswer),
}

/// What the lists showed.
#[derive(Default)]
pub(super) struct Listing {
    pub(super) report: Report,
    /// The first length that was not gone through without a counterexample.
    pub(super) next_length: usize,
    /// Without a gap, the counterexample is the first of all.
    pub(super) gap: Option<Gap>,
}

/// The members of both sides by length, each with whether both have listed it.
type Merged<'a> = Peekable<Box<dyn Iterator<Item = Answer<(Word, bool)>> + 'a>>;

impl Comparison {
    /// Whether the sides can list their members, as far as the relation needs them.
    pub fn can_list(&self) -> bool {
        let mut sides = self.relation.included_sides().iter();
        sides.all(|&side| self.sides[side].language().list(0..=0, FIXED_BUDGET).is_some())
    }

    /// Covers every word of at most `max_length` letters by listing members, if the sides can. Both
    /// sides also judge each member.
    ///
    /// It stops after `max_members`, or where a side cannot find the next within a fixed budget,
    /// and reports the length that it has covered. No clock is involved.
    ///
    /// # Errors
    /// If a side fails.
    pub fn by_listing(&self, max_length: usize, max_members: u64) -> Result<Option<Report>, Error> {
        let budgets = [FIXED_BUDGET; 2];
        let limits = Limits { budgets, members: max_members, deadline: None, judges_all: true };
        let Listing { report, next_length, .. } = self.list(0..=max_length, limits)?;
        let found = report.counterexample.as_ref().map(|found| found.word.len());
        Ok(found.or(next_length.checked_sub(1)).map(|length| {
            let listed = Some(Listed { lengths: 0..=length, members: report.words });
            Report { length, listed, ..report }
        }))
    }

    /// A list that fails tells nothing about the lengths behind its last member. So the lengths are
    /// asked for in stages, which double, and are halved again where a list fails.
    pub(super) fn list(&self, lengths: Lengths, limits: Limits) -> Result<Listing, Error> {
        let (first, last) = lengths.into_inner();
        let (mut listing, mut width) =
            (Listing { next_length: first, ..Listing::default() }, first + 1);
        while listing.next_length <= last {
            let start = listing.next_length;
            let (is_own, end) = self.turn_at(start);
            let end = end.min(last).min(start.saturating_add(width - 1));
            let mut members = is_own.then(|| self.merged(start..=end, limits));
            while listing.next_length <= end && listing.gap.is_none() {
                if limits.deadline.is_none() {
                    self.watch.aim_at(Goal::Lengths(listing.next_length, last));
                }
                if let Some(members) = &mut members {
                    self.go_through_length(members, limits, &mut listing)?;
                }
                if listing.report.counterexample.is_some() {
                    return Ok(listing);
                }
                listing.next_length += usize::from(listing.gap.is_none());
            }
            match listing.gap {
                None => width = width.saturating_mul(2),
                Some(Gap::Failed(_)) if listing.next_length < end => {
                    (width, listing.gap) = ((end - listing.next_length).div_ceil(4), None);
                }
                Some(_) => break,
            }
        }
        Ok(listing)
    }

    fn merged(&self, lengths: Lengths, limits: Limits) -> Merged<'_> {
        let list = |side: usize| -> Members<'_> {
            let (language, budget) = (self.sides[side].language(), limits.budgets[side]);
            let members = if !self.relation.included_sides().contains(&side) {
                Box::new(std::iter::empty())
            } else if rayon::current_num_threads() == 1 {
                ahead::members(&**language, lengths.clone(), budget)
            } else {
                ahead::members_ahead(
                    language.clone(),
                    lengths.clone(),
                    budget,
                    &self.watch,
                    limits.deadline,
                )
            };
            Box::new(members.filter_map_ok(move |word| self.sides[side].shared(word)))
        };
        let is_in_order = self.lists_in_order();
        let merged = list(0).merge_join_by(list(1), move |left, right| match (left, right) {
            (Ok(left), Ok(right)) if is_in_order => (left.len(), left).cmp(&(right.len(), right)),
            (Ok(left), Ok(right)) => left.len().cmp(&right.len()).then(std::cmp::Ordering::Less),
            // An error comes at once, since nothing is known behind it.
            _ => left.is_ok().cmp(&right.is_ok()),
        });
        let merged = merged.map(|member| {
            let is_in_both = member.is_both();
            EitherOrBoth::into_left(member).map(|word| (word, is_in_both))
        });
        Iterator::peekable(Box::new(merged))
    }

    /// The right side may order its letters in another way, and then its members.
    fn lists_in_order(&self) -> bool {
        self.relation.included_sides().iter().all(|&side| self.sides[side].is_in_order())
    }

    /// Adds the members of the listing's next length to it, or notes a gap.
    fn go_through_length(
        &self,
        members: &mut Merged<'_>,
        limits: Limits,
        listing: &mut Listing,
    ) -> Result<(), Error> {
        let (length, mut report) = (listing.next_length, Report::default());
        let (size, mut is_done) = (self.batch_size(length), false);
        while !is_done {
            let (mut words, mut count) = (Vec::new(), 0);
            while count < size * BATCHES_AT_A_TIME && !is_done {
                let next = members.next_if(|it| !it.as_ref().is_ok_and(|it| it.0.len() > length));
                let is_over = (count % 16 == 0 || !matches!(next, Some(Ok(_))))
                    && self.watch.is_over(limits.deadline);
                count += 1;
                match next {
                    None => is_done = true,
                    Some(Err(why @ NoAnswer::Failed(_))) => return Err(why.into()),
                    _ if is_over || listing.report.words + report.words >= limits.members => {
                        listing.gap = Some(Gap::Interrupted);
                    }
                    Some(Err(why)) => listing.gap = Some(Gap::Failed(why)),
                    Some(Ok((word, _))) if !self.is_in_shard(&word) => {}
                    Some(Ok((word, is_in_both))) => {
                        report.words += 1;
                        words.extend((limits.judges_all || !is_in_both).then_some(word));
                    }
                }
                is_done |= listing.gap.is_some();
            }
            self.watch.add_words(count as u64 - u64::from(is_done));
            if !self.judge_members(words, size, &mut report)? {
                (listing.gap, is_done) = (Some(Gap::Interrupted), true);
            }
            if report.counterexample.is_some() && self.lists_in_order() && !self.watch.is_stopped()
            {
                (listing.gap, is_done) = (None, true);
            }
        }
        // How many were listed behind a counterexample or before a gap is of no interest.
        if listing.gap.is_some() || report.counterexample.is_some() {
            report = Report { counterexample: report.counterexample, ..Report::default() };
        }
        listing.report.add(report);
        Ok(())
    }

    /// Notes the first counterexample, and the undecided words. False if a stop came between.
    fn judge_members(
        &self,
        mut words: Vec<Word>,
        size: usize,
        report: &mut Report,
    ) -> Result<bool, Error> {
        words.retain(|word| report.counterexample.as_ref().is_none_or(|found| *word < found.word));
        words.sort_unstable();
        let judge = |words: &[Word]| {
            let mut batch = Batch::default();
            words.iter().for_each(|word| batch.push(word));
            if self.watch.is_stopped() { Ok(None) } else { self.judges().judge(&batch) }
        };
        for part in words.par_chunks(size).map(judge).collect::<Vec<_>>() {
            let Some(part) = part? else { return Ok(false) };
            report.undecided += part.undecided;
            if part.counterexample.is_some() {
                report.counterexample = part.counterexample;
                break;
            }
        }
        Ok(true)
    }

    /// As in the search of all words, a shard has every n-th word, while they can be numbered.
    fn is_in_shard(&self, word: &[Letter]) -> bool {
        let size = self.alphabet.len();
        let append = |place: u64, &letter: &Letter| place * size as u64 + u64::from(letter) + 1;
        self.shard.count == 1
            || words_up_to(size, word.len()).is_none()
            || word.iter().fold(0, append) % self.shard.count == self.shard.index
    }

    /// Whether the shard has words of `length` letters, and the length up to which that stays so.
    /// Beyond 2⁶⁴ words, the lengths from each power of two to the next are cut into n slices.
    fn turn_at(&self, length: usize) -> (bool, usize) {
        if self.shard.count == 1 || self.alphabet.len() < 2 {
            return (true, usize::MAX);
        }
        let numbered = self.affordable_length(u64::MAX, 64);
        if length <= numbered {
            return (true, numbered);
        }
        let power = 1 << length.ilog2();
        let width = usize::div_ceil(power, self.shard.count as usize);
        let slice = (length - power) / width;
        (slice as u64 == self.shard.index, power - 1 + power.min((slice + 1) * width))
    }
}
