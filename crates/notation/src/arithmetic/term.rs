//! Terms and tests.

use std::ops::{Add, Mul, Sub};

use super::interval::Interval;
use crate::syntax::tree::Relation;

/// Where the value of a variable is kept, or a length, a count of letters or a place in a word.
pub(crate) type Slot = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Slot(Slot),
    /// A constant, and parts with their factors.
    Sum(i64, Vec<(i64, Term)>),
    Binary(Operation, Box<[Term; 2]>),
    Factorial(Box<Term>),
    /// Of an even number.
    Half(Box<Term>),
    /// Some number of which no more is known.
    Within(Interval),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Times,
    Power,
    Mod,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    All(Vec<Test>),
    Any(Vec<Test>),
    Not(Box<Test>),
    /// The term has a value, which stands in this relation to 0.
    Compare(Term, Relation),
    Prime(Term),
    /// The word of the first node is in the language of the second.
    In(usize, usize),
}

impl Term {
    pub(crate) fn constant(value: i64) -> Self {
        Self::Sum(value, Vec::new())
    }

    pub(crate) fn as_constant(&self) -> Option<i64> {
        match self {
            Self::Sum(value, parts) if parts.is_empty() => Some(*value),
            _ => None,
        }
    }

    /// Sums in it are multiplied out, unless a number would overflow.
    pub(crate) fn sum(parts: impl IntoIterator<Item = (i64, Self)>) -> Self {
        let (mut constant, mut flat) = (0_i64, Vec::new());
        for (factor, part) in parts {
            match part {
                Self::Sum(inner, parts)
                    if parts.iter().all(|(inner, _)| inner.checked_mul(factor).is_some())
                        && let Some(total) =
                            inner.checked_mul(factor).and_then(|c| c.checked_add(constant)) =>
                {
                    constant = total;
                    parts
                        .into_iter()
                        .for_each(|(inner, part)| add_part(&mut flat, inner * factor, part));
                }
                part => add_part(&mut flat, factor, part),
            }
        }
        // Other parts stay, because they may have no value.
        flat.retain(|part| !matches!(part, (0, Self::Slot(_))));
        match flat[..] {
            [(1, _)] if constant == 0 => flat.remove(0).1,
            _ => Self::Sum(constant, flat),
        }
    }

    pub(crate) fn binary(operation: Operation, left: Self, right: Self) -> Self {
        match (operation, left.as_constant(), right.as_constant()) {
            (Operation::Times, Some(factor), _) => Self::sum([(factor, right)]),
            (Operation::Times, _, Some(factor)) => Self::sum([(factor, left)]),
            (Operation::Min | Operation::Max, ..) if left == right => left,
            (_, first, second) => {
                let term = Self::Binary(operation, [left, right].into());
                first.and(second).and_then(|_| term.small_value(&[])).map_or(term, Self::constant)
            }
        }
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        let (weighted, plain): (&[_], &[_]) = match self {
            Self::Slot(_) | Self::Within(_) => (&[], &[]),
            Self::Sum(_, parts) => (parts, &[]),
            Self::Binary(_, sides) => (&[], &sides[..]),
            Self::Factorial(inner) | Self::Half(inner) => (&[], std::slice::from_ref(inner)),
        };
        weighted.iter().map(|(_, part)| part).chain(plain)
    }

    pub(crate) fn size(&self) -> usize {
        1 + self.parts().map(Self::size).sum::<usize>()
    }

    pub(crate) fn add_slots(&self, slots: &mut Vec<Slot>) {
        match self {
            Self::Slot(slot) => slots.push(*slot),
            _ => self.parts().for_each(|part| part.add_slots(slots)),
        }
    }

    pub(crate) fn mentions(&self, slot: Slot) -> bool {
        *self == Self::Slot(slot) || self.parts().any(|part| part.mentions(slot))
    }

    /// Whether its slots tell its value.
    pub(crate) fn is_definite(&self) -> bool {
        !matches!(self, Self::Within(_)) && self.parts().all(Self::is_definite)
    }

    /// Whether it surely has a value: no `mod 0`, and no negative exponent.
    pub(crate) fn is_total(&self, bounds: &[Interval]) -> bool {
        self.parts().all(|part| part.is_total(bounds))
            && match self {
                Self::Binary(Operation::Mod, sides) => !sides[1].range(bounds).contains(0),
                Self::Binary(Operation::Power, sides) => sides[1].range(bounds).low >= 0,
                Self::Factorial(inner) => inner.range(bounds).low >= 0,
                _ => true,
            }
    }

    pub(crate) fn replaced(&self, by: &impl Fn(Slot) -> Option<Self>) -> Self {
        match self {
            Self::Slot(slot) => by(*slot).unwrap_or(Self::Slot(*slot)),
            Self::Within(_) => self.clone(),
            Self::Sum(constant, parts) => {
                let parts = parts.iter().map(|(factor, part)| (*factor, part.replaced(by)));
                Self::sum(parts.chain([(1, Self::constant(*constant))]))
            }
            Self::Binary(operation, sides) => {
                Self::binary(*operation, sides[0].replaced(by), sides[1].replaced(by))
            }
            Self::Factorial(inner) => Self::Factorial(inner.replaced(by).into()),
            Self::Half(inner) => Self::Half(inner.replaced(by).into()),
        }
    }

    /// The `f` for which it is `f · slot + r`, with `slot` in neither `f` nor `r`.
    pub(crate) fn factor_of(&self, slot: Slot) -> Option<Self> {
        match self {
            _ if !self.mentions(slot) => Some(Self::constant(0)),
            Self::Slot(_) => Some(Self::constant(1)),
            Self::Sum(_, parts) => {
                let factors =
                    parts.iter().map(|(factor, part)| Some((*factor, part.factor_of(slot)?)));
                Some(Self::sum(factors.collect::<Option<Vec<_>>>()?))
            }
            Self::Binary(Operation::Times, sides) => {
                let other = sides.iter().position(|side| !side.mentions(slot))?;
                Some(sides[1 - other].factor_of(slot)? * sides[other].clone())
            }
            _ => None,
        }
    }

    pub(crate) fn range(&self, bounds: &[Interval]) -> Interval {
        self.range_by(&|slot| bounds[slot])
    }

    pub(crate) fn range_by(&self, bound: &impl Fn(Slot) -> Interval) -> Interval {
        match self {
            Self::Slot(slot) => bound(*slot),
            Self::Within(interval) => *interval,
            Self::Sum(constant, parts) => {
                parts.iter().fold(Interval::point(*constant), |sum, (factor, part)| {
                    sum.plus(part.range_by(bound).times(Interval::point(*factor)))
                })
            }
            Self::Binary(operation, sides) => {
                let (left, right) = (sides[0].range_by(bound), sides[1].range_by(bound));
                match operation {
                    Operation::Times => left.times(right),
                    Operation::Power => left.power(right),
                    Operation::Mod => left.remainder(right),
                    Operation::Min => {
                        Interval::new(left.low.min(right.low), left.high.min(right.high))
                    }
                    Operation::Max => {
                        Interval::new(left.low.max(right.low), left.high.max(right.high))
                    }
                }
            }
            Self::Factorial(inner) => inner.range_by(bound).factorial(),
            Self::Half(inner) => inner.range_by(bound).divided(Interval::point(2)),
        }
    }

    pub(crate) fn compared(self, relation: Relation, other: Self) -> Test {
        Test::Compare(self - other, relation)
    }
}

fn add_part(parts: &mut Vec<(i64, Term)>, factor: i64, part: Term) {
    // A long sum of products is not worth a search for each of them.
    let same = parts
        .iter_mut()
        .take(256)
        .find(|(_, earlier)| matches!(part, Term::Slot(_)) && *earlier == part);
    match same {
        Some((earlier, _)) if earlier.checked_add(factor).is_some() => *earlier += factor,
        _ => parts.push((factor, part)),
    }
}

impl Add for Term {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::sum([(1, self), (1, other)])
    }
}

impl Sub for Term {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::sum([(1, self), (-1, other)])
    }
}

impl Mul for Term {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::binary(Operation::Times, self, other)
    }
}

impl Test {
    /// Calls `visit` on each part that is no `and`, `or` or `not`.
    pub(crate) fn for_each_atom(&self, visit: &mut impl FnMut(&Self)) {
        match self {
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().for_each(|part| part.for_each_atom(visit));
            }
            Self::Not(inner) => inner.for_each_atom(visit),
            atom => visit(atom),
        }
    }

    /// Whether it speaks of words only through their lengths and counts.
    pub(crate) fn is_numeric(&self) -> bool {
        let mut is_numeric = true;
        self.for_each_atom(&mut |atom| is_numeric &= !matches!(atom, Self::In(..)));
        is_numeric
    }

    /// Its opposite, with the `not` as far inside as it can go, where it bounds variables.
    pub(crate) fn negated(self, bounds: &[Interval]) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(|part| part.negated(bounds)).collect();
        match self {
            Self::All(parts) => Self::Any(each(parts)),
            Self::Any(parts) => Self::All(each(parts)),
            Self::Not(inner) => *inner,
            Self::Compare(term, relation) if term.is_total(bounds) => {
                Self::Compare(term, relation.negated())
            }
            atom => Self::Not(atom.into()),
        }
    }
}
