//! The naive value of conditions and numbers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Naive, Sure, Value};
use crate::syntax::tree::{Arithmetic, Condition, Number, Relation};

/// Greater exponents and factorials are not worked out.
const MAX_EXPONENT: u32 = 500;

impl<'t> Naive<'t> {
    pub(super) fn all(&mut self, conditions: &'t [Condition]) -> Sure<bool> {
        conditions.iter().try_fold(true, |so_far, condition| Some(so_far && self.holds(condition)?))
    }

    fn holds(&mut self, condition: &'t Condition) -> Sure<bool> {
        Some(match condition {
            Condition::All(parts) => self.all(parts)?,
            Condition::Any(parts) => {
                parts.iter().try_fold(false, |so_far, part| Some(so_far || self.holds(part)?))?
            }
            Condition::Not(inner) => !self.holds(inner)?,
            Condition::Numbers(firsts, chain) => {
                self.chain(firsts, chain, Self::number, |left, relation, right| {
                    left.as_ref()
                        .zip(right.as_ref())
                        .is_some_and(|(left, right)| relation.holds(left.cmp(right)))
                })?
            }
            Condition::Words(firsts, chain) => {
                self.chain(firsts, chain, Self::word, |left, relation, right| {
                    (left.is_some() && left == right) == (relation == Relation::Equal)
                })?
            }
            Condition::In { words, negated, language } => {
                let language = self.set(language)?;
                let words = words.iter().map(|word| self.word(word)).collect::<Sure<Vec<_>>>()?;
                words.iter().flatten().all(|word| word.len() <= self.max_length).then_some(())?;
                words.iter().all(|word| {
                    word.as_ref().is_some_and(|word| language.contains(word)) != *negated
                })
            }
            Condition::Prime(number) => match self.number(number)? {
                Some(number) => number.to_i16().map(|number| {
                    number >= 2 && (2..number).all(|divisor| number % divisor != 0)
                })?,
                None => false,
            },
        })
    }

    fn chain<T, V>(
        &mut self,
        firsts: &'t [T],
        chain: &'t [(Relation, T)],
        value: fn(&mut Self, &'t T) -> Sure<V>,
        compare: fn(&V, Relation, &V) -> bool,
    ) -> Sure<bool> {
        let (mut lefts, mut holds) =
            (firsts.iter().map(|first| value(self, first)).collect::<Sure<Vec<_>>>()?, true);
        for (relation, next) in chain {
            let right = value(self, next)?;
            holds &= lefts.iter().all(|left| compare(left, *relation, &right));
            lefts = vec![right];
        }
        Some(holds)
    }

    /// The value of `number`, if it has one.
    pub(super) fn number(&mut self, number: &'t Number) -> Sure<Option<BigInt>> {
        let small = |number: &BigInt| number.to_u32().filter(|&small| small <= MAX_EXPONENT);
        let value: Option<BigInt> = match number {
            Number::Numeral(value) => Some((*value).into()),
            Number::Variable(variable) => match self.variable(&variable.name)? {
                Value::Number(value) => Some(value),
                Value::Word(_) => return None,
            },
            Number::Sum(parts) => {
                let signed = parts.iter().map(|(subtracted, part)| {
                    Some(self.number(part)?.map(|value| if *subtracted { -value } else { value }))
                });
                signed.collect::<Sure<Vec<_>>>()?.into_iter().sum()
            }
            Number::Binary(operation, left, right) => {
                match (operation, self.number(left)?.zip(self.number(right)?)) {
                    (Arithmetic::Times, Some((left, right))) => Some(left * right),
                    (Arithmetic::Mod, Some((left, right))) if !right.is_zero() => {
                        Some(left.mod_floor(&right.abs()))
                    }
                    (Arithmetic::Power, Some((left, right))) if !right.is_negative() => {
                        Some(left.pow(small(&right)?))
                    }
                    _ => None,
                }
            }
            Number::Factorial(inner) => match self.number(inner)? {
                Some(last) if !last.is_negative() => {
                    Some((1..=small(&last)?).map(BigInt::from).product())
                }
                _ => None,
            },
            Number::Length(word, letter) => {
                let letter = letter.as_ref().and_then(|name| self.letter(name));
                self.word(word)?.map(|word| {
                    word.iter()
                        .filter(|&&each| letter.is_none_or(|letter| each == letter))
                        .count()
                        .into()
                })
            }
        };
        value.as_ref().is_none_or(|value| value.bits() <= 4_096).then_some(value)
    }
}
