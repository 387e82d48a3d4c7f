//! Prints conditions and numbers.

use itertools::Itertools;

use super::Printer;
use crate::stack::deeper;
use crate::syntax::tree::{Arithmetic, Condition, Number, Relation};

/// How tightly a number's outermost operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Sum,
    Mod,
    Times,
    Power,
    Factor,
}

impl Printer<'_> {
    pub(super) fn exponent(&self, exponent: &Number) -> String {
        match self.number(exponent, Level::Sum) {
            text if text.starts_with('R') => format!("^{{({text})}}"),
            text if text.len() == 1 => format!("^{text}"),
            text => format!("^{{{text}}}"),
        }
    }

    /// `outer` is 0 under a comma, 1 under `or`, 2 under `and` and 3 under `not`.
    pub(super) fn condition(&self, condition: &Condition, outer: u8) -> String {
        let connected = |parts: &[Condition], sign, level| {
            let text = parts.iter().map(|part| self.condition(part, level)).join(sign);
            if outer >= level { format!("({text})") } else { text }
        };
        let word = |word| self.expr(word, None);
        deeper(|| match condition {
            Condition::Any(parts) => connected(parts, self.either(" or ", " \\lor "), 1),
            Condition::All(parts) => connected(parts, self.either(" and ", " \\land "), 2),
            Condition::Not(inner) => {
                format!("{}({})", self.either("not ", "\\neg "), self.condition(inner, 0))
            }
            Condition::Numbers(firsts, chain) => {
                // `n = 1 mod 3` would be taken for a congruence.
                let level = |number: &Number| match number {
                    Number::Binary(Arithmetic::Mod, left, _)
                        if matches!(**left, Number::Numeral(_)) =>
                    {
                        Level::Times
                    }
                    _ => Level::Sum,
                };
                self.comparison(firsts, chain, |number| self.number(number, level(number)))
            }
            Condition::Words(firsts, chain) => {
                self.comparison(firsts, chain, |word| self.expr(word, None))
            }
            Condition::In { words, negated, language } => {
                let sign = self.sign(if *negated { '∉' } else { '∈' });
                format!("{} {sign} {}", words.iter().map(word).join(", "), word(language))
            }
            Condition::Prime(number) => {
                self.number(number, Level::Sum) + self.either(" is prime", " \\text{ is prime}")
            }
        })
    }

    fn comparison<T>(
        &self,
        firsts: &[T],
        chain: &[(Relation, T)],
        show: impl Fn(&T) -> String,
    ) -> String {
        let links = chain.iter().map(|(relation, next)| {
            let sign = match relation {
                Relation::Equal => "=".into(),
                Relation::Less => "<".into(),
                Relation::Greater => ">".into(),
                Relation::Unequal => self.sign('≠'),
                Relation::AtMost => self.sign('≤'),
                Relation::AtLeast => self.sign('≥'),
            };
            format!(" {sign} {}", show(next))
        });
        firsts.iter().map(&show).join(", ") + &links.collect::<String>()
    }

    /// `number`, in parentheses unless it binds at least as tightly as `least`.
    pub(super) fn number(&self, number: &Number, least: Level) -> String {
        let (text, level) = deeper(|| match number {
            Number::Numeral(value) => (value.to_string(), Level::Factor),
            Number::Variable(variable) => (self.name(&variable.name), Level::Factor),
            Number::Sum(parts) => {
                let signed = parts.iter().map(|(subtracted, part)| {
                    format!(
                        "{}{}",
                        if *subtracted { "-" } else { "+" },
                        self.number(part, Level::Times)
                    )
                });
                (signed.collect::<String>().trim_start_matches('+').into(), Level::Sum)
            }
            Number::Binary(Arithmetic::Times, left, right) => {
                let is_tight = matches!(
                    (&**left, &**right),
                    (Number::Numeral(_), Number::Variable(_) | Number::Length(..))
                );
                let sign = if is_tight { "" } else { self.either("·", " \\cdot ") };
                (
                    self.number(left, Level::Times) + sign + &self.number(right, Level::Power),
                    Level::Times,
                )
            }
            Number::Binary(Arithmetic::Mod, left, right) => {
                let sign = self.either(" mod ", " \\bmod ");
                (
                    self.number(left, Level::Times) + sign + &self.number(right, Level::Power),
                    Level::Mod,
                )
            }
            Number::Binary(Arithmetic::Power, base, exponent) => {
                (self.number(base, Level::Factor) + &self.exponent(exponent), Level::Power)
            }
            Number::Factorial(inner) => (self.number(inner, Level::Factor) + "!", Level::Power),
            Number::Length(word, letter) => {
                let index =
                    letter.as_ref().map_or(String::new(), |letter| match self.letter(letter) {
                        letter if letter.len() == 1 => format!("_{letter}"),
                        letter => format!("_{{{letter}}}"),
                    });
                (format!("|{}|{index}", self.expr(word, None)), Level::Factor)
            }
        });
        if level < least { format!("({text})") } else { text }
    }
}
