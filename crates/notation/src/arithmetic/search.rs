//! Finds the values of some variables that pass some tests.
//!
//! The search narrows the variables' ranges, splits one, and narrows again. A range without an end
//! is split into a window and a rest, which waits until everything else has been tried. If the
//! rests do not die out, the search gives up and names the variable.

use std::collections::VecDeque;

use wtl_language::{Exhausted, Meter, Random};

use super::interval::{INFINITY, Interval};
use super::narrow::narrow_all;
use super::term::{Slot, Test};

/// How many ranges are looked at in windows, beyond a few for each letter of the word.
const PATIENCE: usize = 3_000;

/// Why a search that found nothing may have missed something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    Unbounded(Slot),
    /// A morphism erases letters, so a word has endlessly many preimages.
    Erased,
    TooLarge,
}

/// In which order solutions come.
pub(crate) enum Order<'a> {
    Rising,
    Random(&'a mut Random),
    /// At random, with the ends of ranges unusually often.
    Odd(&'a mut Random),
}

/// Appends the slots whose values matter, given these bounds. For the others one value is enough.
pub(crate) type Needed<'a> = &'a dyn Fn(&[Interval], &mut Vec<Slot>);

/// A range for each unknown.
struct Region {
    ranges: Vec<Interval>,
    /// The width of the window that it lies in or behind, or 0.
    window: i64,
}

pub(crate) struct Search<'a> {
    tests: &'a [Test],
    unknowns: &'a [Slot],
    bounds: Vec<Interval>,
    /// The next is at the back.
    waiting: VecDeque<Region>,
    patience: usize,
    last_unbounded: Option<Slot>,
    pub(crate) doubt: Option<Doubt>,
}

impl<'a> Search<'a> {
    /// `length` is that of the word in question.
    pub(crate) fn new(
        tests: &'a [Test],
        unknowns: &'a [Slot],
        bounds: Vec<Interval>,
        length: usize,
    ) -> Self {
        let whole =
            Region { ranges: unknowns.iter().map(|&slot| bounds[slot]).collect(), window: 0 };
        let patience = PATIENCE.saturating_add(length.saturating_mul(4));
        Self {
            tests,
            unknowns,
            bounds,
            waiting: [whole].into(),
            patience,
            last_unbounded: None,
            doubt: None,
        }
    }

    /// Writes the next solution into `values`, where the other slots of the tests have theirs.
    pub(crate) fn next(
        &mut self,
        values: &mut [i64],
        needed: Option<Needed<'_>>,
        order: &mut Order<'_>,
        meter: &mut Meter,
    ) -> Result<bool, Exhausted> {
        let mut open = Vec::new();
        while let Some(Region { ranges, window }) = self.waiting.pop_back() {
            meter.spend(16 * (self.tests.len() + self.unknowns.len()))?;
            self.unknowns.iter().zip(ranges).for_each(|(&slot, range)| self.bounds[slot] = range);
            if !narrow_all(self.tests, self.unknowns, &mut self.bounds) {
                continue;
            }
            if window > 0 && self.patience == 0 {
                self.doubt = self.last_unbounded.map(Doubt::Unbounded);
                continue;
            }
            self.patience -= usize::from(window > 0);
            open.clear();
            match needed {
                Some(needed) => needed(&self.bounds, &mut open),
                None => open.extend(self.unknowns),
            }
            open.retain(|slot| !self.bounds[*slot].is_point() && self.unknowns.contains(slot));
            if !open.is_empty() {
                self.split(&open, window, order);
            } else if self.complete(values, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Finds one value for each unknown that is still open, and confirms the tests exactly.
    fn complete(&mut self, values: &mut [i64], meter: &mut Meter) -> Result<bool, Exhausted> {
        if self.unknowns.iter().any(|&slot| !self.bounds[slot].is_point()) {
            let mut rest = Search::new(self.tests, self.unknowns, self.bounds.clone(), 0);
            rest.patience = self.patience.max(16);
            let is_found = rest.next(values, None, &mut Order::Rising, meter)?;
            if !is_found {
                (self.doubt, self.patience) =
                    (self.doubt.or(rest.doubt), rest.patience.min(self.patience));
            }
            return Ok(is_found);
        }
        self.unknowns.iter().for_each(|&slot| values[slot] = self.bounds[slot].low);
        let mut is_sure = true;
        // Narrowing has said all that can be said of a term that is not definite.
        let is_definite =
            |test: &&Test| !matches!(test, Test::Compare(term, _) if !term.is_definite());
        for test in self.tests.iter().filter(is_definite) {
            match test.truth(values) {
                Some(false) => return Ok(false),
                None => is_sure &= !test.is_numeric(),
                Some(true) => {}
            }
        }
        self.doubt = self.doubt.or((!is_sure).then_some(Doubt::TooLarge));
        Ok(is_sure)
    }

    fn split(&mut self, open: &[Slot], window: i64, order: &mut Order<'_>) {
        let bounded: Vec<_> = open.iter().filter(|&&slot| self.bounds[slot].is_bounded()).collect();
        let chosen = match order {
            Order::Rising => {
                bounded.iter().min_by_key(|&&&slot| self.bounds[slot].high - self.bounds[slot].low)
            }
            Order::Random(random) | Order::Odd(random) => random.pick(&bounded),
        };
        let slot = chosen.map_or_else(|| self.least_advanced(open), |&&slot| slot);
        let Interval { low, high } = self.bounds[slot];
        let part = |low, high, window| {
            let range = |&other: &Slot| {
                if other == slot { Interval { low, high } } else { self.bounds[other] }
            };
            (low <= high)
                .then(|| Region { ranges: self.unknowns.iter().map(range).collect(), window })
        };
        if chosen.is_none() {
            self.last_unbounded = Some(slot);
            let window = (2 * window).clamp(4, 1 << 40);
            if low <= -INFINITY || low > INFINITY / 2 {
                self.doubt = Some(Doubt::TooLarge);
                return;
            }
            self.waiting.extend(part(low, low + window, window));
            part(low + window + 1, high, window)
                .into_iter()
                .for_each(|rest| self.waiting.push_front(rest));
            return;
        }
        let width = usize::try_from(high - low).unwrap_or(usize::MAX);
        let (offset, low_first) = match order {
            Order::Rising => {
                let middle = low + (high - low) / 2;
                return self.waiting.extend(
                    part(middle + 1, high, window).into_iter().chain(part(low, middle, window)),
                );
            }
            Order::Random(random) => (random.below(width.saturating_add(1)), random.one_in(2)),
            Order::Odd(random) => (random.between_favouring_ends(0, width), random.one_in(2)),
        };
        let value = low + offset as i64;
        let mut parts = [
            part(low, value - 1, window),
            part(value + 1, high, window),
            part(value, value, window),
        ];
        parts.swap(0, usize::from(low_first));
        self.waiting.extend(parts.into_iter().flatten());
    }

    /// So that one unbounded variable does not run ahead while another has not moved.
    fn least_advanced(&self, open: &[Slot]) -> Slot {
        open.iter().copied().min_by_key(|&slot| self.bounds[slot].low).unwrap_or_default()
    }
}
