//! Tightens the bounds of variables without losing a solution.
//!
//! From `2n + m = 7` and `m >= 1` follows `n <= 3`: a term's range is worked out from the leaves up,
//! cut to what the test allows, and handed back down. Each function gives `false` if nothing is left.

use num_integer::Integer;

use super::interval::{INFINITY, Interval};
use super::term::{Operation, Slot, Term, Test};
use crate::syntax::tree::Relation;

/// `m < n, n < m` would raise the bounds for ever.
const MAX_ROUNDS: usize = 6;

/// Narrows `bounds` by all `tests`, for as long as that helps one of the `unknowns`.
pub(crate) fn narrow_all(tests: &[Test], unknowns: &[Slot], bounds: &mut [Interval]) -> bool {
    let mut before = Vec::with_capacity(unknowns.len());
    for _ in 0..MAX_ROUNDS {
        before.clear();
        before.extend(unknowns.iter().map(|&slot| bounds[slot]));
        if !tests.iter().all(|test| narrow_test(test, unknowns, bounds)) {
            return false;
        }
        if unknowns.iter().zip(&before).all(|(&slot, before)| bounds[slot] == *before) {
            break;
        }
    }
    true
}

fn narrow_test(test: &Test, unknowns: &[Slot], bounds: &mut [Interval]) -> bool {
    let (term, allowed) = match test {
        Test::All(parts) => return parts.iter().all(|part| narrow_test(part, unknowns, bounds)),
        Test::Any(parts) => return narrow_any(parts, unknowns, bounds),
        Test::Not(_) | Test::In(..) => return true,
        Test::Prime(term) => (term, Interval::at_least(2)),
        Test::Compare(term, relation) => match relation {
            Relation::Equal => (term, Interval::point(0)),
            Relation::Less => (term, Interval::at_most(-1)),
            Relation::AtMost => (term, Interval::at_most(0)),
            Relation::Greater => (term, Interval::at_least(1)),
            Relation::AtLeast => (term, Interval::at_least(0)),
            Relation::Unequal => match term.range(bounds) {
                Interval { low: 0, .. } => (term, Interval::at_least(1)),
                Interval { high: 0, .. } => (term, Interval::at_most(-1)),
                _ => return true,
            },
        },
    };
    Narrower { unknowns, bounds }.narrow(term, allowed)
}

fn narrow_any(parts: &[Test], unknowns: &[Slot], bounds: &mut [Interval]) -> bool {
    let before: Vec<_> = unknowns.iter().map(|&slot| bounds[slot]).collect();
    let mut hull: Option<Vec<Interval>> = None;
    for part in parts {
        if narrow_test(part, unknowns, bounds) {
            let old =
                |index: usize, slot: Slot| hull.as_ref().map_or(bounds[slot], |hull| hull[index]);
            hull = Some(
                unknowns
                    .iter()
                    .enumerate()
                    .map(|(index, &slot)| old(index, slot).hull(bounds[slot]))
                    .collect(),
            );
        }
        unknowns.iter().zip(&before).for_each(|(&slot, &before)| bounds[slot] = before);
    }
    unknowns.iter().zip(hull.iter().flatten()).for_each(|(&slot, &hull)| bounds[slot] = hull);
    hull.is_some()
}

struct Narrower<'a> {
    unknowns: &'a [Slot],
    bounds: &'a mut [Interval],
}

impl Narrower<'_> {
    fn narrow(&mut self, term: &Term, allowed: Interval) -> bool {
        let range = term.range(self.bounds);
        let left = range.meet(allowed);
        if left.is_empty() || left == range {
            return !left.is_empty();
        }
        match term {
            Term::Slot(slot) if self.unknowns.contains(slot) => self.bounds[*slot] = left,
            Term::Slot(_) | Term::Within(_) => {}
            Term::Sum(constant, parts) => {
                return self.narrow_sum(parts, left.minus(Interval::point(*constant)));
            }
            Term::Binary(operation, sides) => return self.narrow_binary(*operation, sides, left),
            Term::Factorial(inner) if left.high < INFINITY => {
                return self.narrow(inner, Interval::new(0, 20));
            }
            Term::Factorial(_) => {}
            Term::Half(inner) => return self.narrow(inner, left.times(Interval::point(2))),
        }
        true
    }

    fn narrow_sum(&mut self, parts: &[(i64, Term)], allowed: Interval) -> bool {
        let range = |(factor, part): &(i64, Term), bounds: &[Interval]| {
            part.range(bounds).times(Interval::point(*factor))
        };
        // For each part, the sum of those after it.
        let (mut later, mut sum) = (Vec::with_capacity(parts.len()), Interval::point(0));
        let (mut fixed, mut divisor) = (allowed, 0_u64);
        for part in parts.iter().rev() {
            let range = range(part, self.bounds);
            later.push(sum);
            sum = sum.plus(range);
            if range.is_point() {
                fixed = fixed.minus(range);
            } else {
                divisor = divisor.gcd(&part.0.unsigned_abs());
            }
        }
        // No bounds would show that `2m + 2n` is never odd.
        if fixed.is_point() && divisor > 1 && !fixed.low.unsigned_abs().is_multiple_of(divisor) {
            return false;
        }
        let mut earlier = Interval::point(0);
        parts.iter().zip(later.into_iter().rev()).all(|(part, later)| {
            let share = allowed.minus(earlier.plus(later)).divided(Interval::point(part.0));
            let is_possible = self.narrow(&part.1, share);
            earlier = earlier.plus(range(part, self.bounds));
            is_possible
        })
    }

    fn narrow_binary(
        &mut self,
        operation: Operation,
        [left, right]: &[Term; 2],
        allowed: Interval,
    ) -> bool {
        let (first, second) = (left.range(self.bounds), right.range(self.bounds));
        let is_capped = (0..INFINITY).contains(&allowed.high);
        let (for_left, for_right) = match operation {
            Operation::Times => (allowed.divided(second), allowed.divided(first)),
            Operation::Power => {
                let is_rising = is_capped && first.low >= 0 && second.low >= 1;
                let most = if is_capped && first.low >= 2 {
                    allowed.high.max(1).ilog(first.low).into()
                } else {
                    INFINITY
                };
                let greatest_base =
                    if second.low >= 2 { allowed.high.max(0).isqrt() } else { allowed.high };
                (
                    Interval::at_most(if is_rising { greatest_base } else { INFINITY }),
                    Interval::new(0, most),
                )
            }
            Operation::Mod => return true,
            Operation::Min | Operation::Max => {
                let each = match operation {
                    Operation::Min => Interval::at_least(allowed.low),
                    _ => Interval::at_most(allowed.high),
                };
                // If one side cannot be the result, the other is.
                let beside =
                    |other: Interval| if other.meet(allowed).is_empty() { allowed } else { each };
                (beside(second), beside(first))
            }
        };
        self.narrow(left, for_left) && self.narrow(right, for_right)
    }
}
