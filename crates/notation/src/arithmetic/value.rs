//! The exact value of a term. It is worked out in 64 bits, and again in more if those overflow.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::interval::{INFINITY, Interval};
use super::term::{Operation, Term, Test};

/// Greater numbers take too long to work out.
const MAX_BITS: u64 = 1 << 15;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoValue {
    /// It has `mod 0`, or a negative number where none may be.
    Undefined,
    /// Not even its sign could be worked out.
    TooLarge,
}

impl Term {
    /// Its value, cut off at ±[`INFINITY`].
    #[inline]
    pub(crate) fn value(&self, values: &[i64]) -> Result<i64, NoValue> {
        match self.small_value(values) {
            Some(value) => Ok(value.clamp(-INFINITY, INFINITY)),
            None => self.rare_value(values),
        }
    }

    #[inline]
    pub(super) fn small_value(&self, values: &[i64]) -> Option<i64> {
        match self {
            Self::Slot(slot) => Some(values[*slot]),
            _ => self.compound_value(values),
        }
    }

    fn compound_value(&self, values: &[i64]) -> Option<i64> {
        match self {
            Self::Sum(constant, parts) => {
                parts.iter().try_fold(*constant, |sum, (factor, part)| {
                    sum.checked_add(factor.checked_mul(part.small_value(values)?)?)
                })
            }
            Self::Binary(operation, sides) => {
                let (left, right) = (sides[0].small_value(values)?, sides[1].small_value(values)?);
                match operation {
                    Operation::Times => left.checked_mul(right),
                    Operation::Power => left.checked_pow(right.try_into().ok()?),
                    Operation::Mod => left.checked_rem_euclid(right),
                    Operation::Min => Some(left.min(right)),
                    Operation::Max => Some(left.max(right)),
                }
            }
            Self::Factorial(inner) => {
                (1..=inner.small_value(values).filter(|&n| n >= 0)?).try_fold(1, i64::checked_mul)
            }
            Self::Half(inner) => Some(inner.small_value(values)? / 2),
            Self::Slot(_) | Self::Within(_) => None,
        }
    }

    #[cold]
    fn rare_value(&self, values: &[i64]) -> Result<i64, NoValue> {
        match self.big_value(values) {
            Ok(value) => {
                let far = if value.is_negative() { -INFINITY } else { INFINITY };
                Ok(value.to_i64().unwrap_or(far).clamp(-INFINITY, INFINITY))
            }
            Err(NoValue::TooLarge) => {
                let points: Vec<_> = values.iter().map(|&value| Interval::point(value)).collect();
                match self.range(&points) {
                    _ if !self.is_total(&points) => Err(NoValue::TooLarge),
                    range if range.is_point() => Ok(range.low),
                    range if range.low > INFINITY / 2 => Ok(INFINITY),
                    range if range.high < -INFINITY / 2 => Ok(-INFINITY),
                    _ => Err(NoValue::TooLarge),
                }
            }
            Err(NoValue::Undefined) => Err(NoValue::Undefined),
        }
    }

    fn big_value(&self, values: &[i64]) -> Result<BigInt, NoValue> {
        let value = match self {
            Self::Slot(slot) => values[*slot].into(),
            Self::Within(_) => return Err(NoValue::TooLarge),
            Self::Sum(constant, parts) => {
                let parts =
                    parts.iter().map(|(factor, part)| Ok(part.big_value(values)? * *factor));
                parts.sum::<Result<BigInt, _>>()? + *constant
            }
            Self::Binary(operation, sides) => big_binary(*operation, sides, values)?,
            Self::Factorial(inner) => {
                let last = natural(inner, values)?.to_u64().filter(|&last| last < MAX_BITS / 12);
                (1..=last.ok_or(NoValue::TooLarge)?).map(BigInt::from).product()
            }
            Self::Half(inner) => inner.big_value(values)? / 2,
        };
        if value.bits() > MAX_BITS { Err(NoValue::TooLarge) } else { Ok(value) }
    }
}

fn natural(term: &Term, values: &[i64]) -> Result<BigInt, NoValue> {
    Some(term.big_value(values)?)
        .filter(|value| value.sign() != Sign::Minus)
        .ok_or(NoValue::Undefined)
}

fn big_binary(
    operation: Operation,
    [left, right]: &[Term; 2],
    values: &[i64],
) -> Result<BigInt, NoValue> {
    Ok(match operation {
        Operation::Times => left.big_value(values)? * right.big_value(values)?,
        Operation::Min => left.big_value(values)?.min(right.big_value(values)?),
        Operation::Max => left.big_value(values)?.max(right.big_value(values)?),
        Operation::Mod => {
            let modulus = right.big_value(values)?.abs();
            match left {
                _ if modulus.is_zero() => return Err(NoValue::Undefined),
                Term::Binary(Operation::Power, sides) if modulus.bits() <= 64 => {
                    sides[0].big_value(values)?.modpow(&natural(&sides[1], values)?, &modulus)
                }
                _ => left.big_value(values)?.mod_floor(&modulus),
            }
        }
        Operation::Power => {
            let (base, exponent) = (left.big_value(values)?, natural(right, values)?);
            if exponent.is_zero() {
                BigInt::one()
            } else if base.bits() <= 1 {
                if exponent.is_even() { base.abs() } else { base }
            } else {
                let fits = |&times: &u32| u64::from(times) * (base.bits() - 1) <= MAX_BITS;
                base.pow(exponent.to_u32().filter(fits).ok_or(NoValue::TooLarge)?)
            }
        }
    })
}

/// `None` if trial division would take too long.
fn is_prime(number: i64) -> Option<bool> {
    const MAX_DIVISOR: i64 = 100_000;
    let root = number.max(0).isqrt();
    if number < 2
        || number < INFINITY && (2..=root.min(MAX_DIVISOR)).any(|divisor| number % divisor == 0)
    {
        return Some(false);
    }
    (root <= MAX_DIVISOR).then_some(true)
}

impl Test {
    /// Whether it holds, unless that depends on a word or on a number that is too large.
    #[inline]
    pub(crate) fn truth(&self, values: &[i64]) -> Option<bool> {
        match self {
            Self::Compare(term, relation) => match term.value(values) {
                Ok(value) => Some(relation.holds(value.cmp(&0))),
                Err(why) => (why == NoValue::Undefined).then_some(false),
            },
            _ => self.compound_truth(values),
        }
    }

    fn compound_truth(&self, values: &[i64]) -> Option<bool> {
        let any = |parts: &[Self], sought: bool| {
            let mut otherwise = Some(!sought);
            for part in parts {
                match part.truth(values) {
                    Some(truth) if truth == sought => return Some(sought),
                    Some(_) => {}
                    None => otherwise = None,
                }
            }
            otherwise
        };
        match self {
            Self::All(parts) => any(parts, false),
            Self::Any(parts) => any(parts, true),
            Self::Not(inner) => inner.truth(values).map(|truth| !truth),
            Self::Prime(term) => match term.value(values) {
                Ok(value) => is_prime(value),
                Err(why) => (why == NoValue::Undefined).then_some(false),
            },
            Self::Compare(..) | Self::In(..) => None,
        }
    }
}
