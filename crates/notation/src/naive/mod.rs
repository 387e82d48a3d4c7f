//! The notation's meaning, as plainly as it can be put: the judge of everything fast in this crate.
//!
//! It builds the set of all members up to a length from the tree as it was written, and shares
//! nothing with the checked form. It is exact only if no member needs a longer word or a greater
//! number than it tries.

mod conditions;

use std::collections::{BTreeSet, HashMap};

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use wtl_language::{Letter, Word, words};

use crate::syntax::tree::{Builder, Expr, Operator, Product, Shape, Tree};

type Set = BTreeSet<Word>;

/// The words and pairs of words that it handles before it gives up.
const MAX_WORK: usize = 1_000_000;

#[derive(Clone)]
enum Value {
    Number(BigInt),
    Word(Word),
}

/// It is `None` where the evaluator gives up.
type Sure<T> = Option<T>;

struct Naive<'t> {
    tree: &'t Tree,
    max_length: usize,
    max_number: usize,
    names: Vec<Set>,
    variables: Vec<(&'t str, Value)>,
    /// The sets of the expressions without a variable, in this round.
    closed: HashMap<*const Expr, Set>,
    /// The outermost variable that was read.
    outermost: usize,
    work: usize,
}

/// The members of at most `max_length` letters, with numbers up to `max_number` and words up to
/// `max_length` for the variables.
pub(crate) fn members(tree: &Tree, max_length: usize, max_number: usize) -> Sure<Vec<Word>> {
    let (names, closed) = (vec![Set::new(); tree.names.len()], HashMap::new());
    let mut naive = Naive {
        tree,
        max_length,
        max_number,
        names,
        variables: Vec::new(),
        closed,
        outermost: 0,
        work: 0,
    };
    for group in tree.names.iter().map(|named| named.group).sorted().dedup() {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (name, named) in
                tree.names.iter().enumerate().filter(|(_, named)| named.group == group)
            {
                naive.closed.clear();
                let set = naive.set(&named.body)?;
                has_grown |= named.is_recursive && set != naive.names[name];
                naive.names[name] = set;
            }
        }
    }
    Some(naive.set(&tree.language)?.into_iter().sorted_by_key(Vec::len).collect())
}

fn shuffles(left: &[Letter], right: &[Letter]) -> Vec<Word> {
    if left.is_empty() || right.is_empty() {
        return vec![[left, right].concat()];
    }
    let starting = |first: &[Letter], other| {
        shuffles(&first[1..], other).into_iter().map(|rest| [&first[..1], &rest].concat()).collect()
    };
    let ways: [Vec<_>; 2] = [starting(left, right), starting(right, left)];
    ways.concat()
}

impl<'t> Naive<'t> {
    fn spend(&mut self, work: usize) -> Sure<()> {
        self.work = self.work.saturating_add(work);
        (self.work <= MAX_WORK).then_some(())
    }

    fn letter(&self, name: &str) -> Sure<Letter> {
        self.tree.alphabet.iter().position(|letter| letter == name).map(|letter| letter as Letter)
    }

    fn variable(&mut self, name: &str) -> Sure<Value> {
        let at = self.variables.iter().rposition(|(known, _)| *known == name)?;
        self.outermost = self.outermost.min(at);
        Some(self.variables[at].1.clone())
    }

    fn everything(&mut self) -> Sure<Set> {
        self.spend(
            words::words_up_to(self.tree.alphabet.len(), self.max_length)?.try_into().ok()?,
        )?;
        Some(words::all(self.tree.alphabet.len(), 0..=self.max_length).collect())
    }

    fn combined(
        &mut self,
        left: &Set,
        right: &Set,
        join: fn(&[Letter], &[Letter]) -> Vec<Word>,
    ) -> Sure<Set> {
        self.spend(1 + left.len() * right.len() / 8)?;
        let (mut set, room) = (Set::new(), self.max_length);
        for (u, v) in iproduct!(left, right).filter(|(u, v)| u.len() + v.len() <= room) {
            let words = join(u, v);
            self.spend(words.len())?;
            set.extend(words);
        }
        Some(set)
    }

    fn concatenation(&mut self, left: &Set, right: &Set) -> Sure<Set> {
        self.combined(left, right, |u, v| vec![[u, v].concat()])
    }

    fn star(&mut self, body: &Set) -> Sure<Set> {
        let mut set = Set::from([Vec::new()]);
        for _ in 0..self.max_length {
            set.extend(self.concatenation(&set, body)?);
        }
        Some(set)
    }

    fn image(&self, morphism: usize, word: &[Letter]) -> Sure<Word> {
        let mut image = Vec::new();
        for &letter in word {
            let name = &self.tree.alphabet[usize::from(letter)];
            match self.tree.morphisms[morphism].images.iter().find(|(from, _)| from == name) {
                Some((_, to)) => {
                    image.extend(to.iter().map(|name| self.letter(name)).collect::<Sure<Word>>()?);
                }
                None => image.push(letter),
            }
        }
        Some(image)
    }

    /// The words of `expr`. They are kept if they depend on no variable.
    fn set(&mut self, expr: &'t Expr) -> Sure<Set> {
        let set = match self.closed.get(&std::ptr::from_ref(expr)) {
            Some(set) => set.clone(),
            None => {
                let outer = std::mem::replace(&mut self.outermost, usize::MAX);
                let mut set = crate::stack::deeper(|| self.evaluate(expr))?;
                set.retain(|word| word.len() <= self.max_length);
                if self.outermost >= self.variables.len() {
                    self.closed.insert(expr, set.clone());
                }
                self.outermost = self.outermost.min(outer);
                set
            }
        };
        self.spend(1 + set.len()).map(|()| set)
    }

    fn evaluate(&mut self, expr: &'t Expr) -> Sure<Set> {
        Some(match &expr.shape {
            _ if expr.first_non_word().is_none() => self.word(expr)?.into_iter().collect(),
            Shape::Letter(_) | Shape::Lambda | Shape::Variable(_) => return None,
            Shape::Sigma => words::all(self.tree.alphabet.len(), 1..=1).collect(),
            Shape::Name(name) => self.names[*name].clone(),
            Shape::Set(items) => items
                .iter()
                .map(|item| self.set(item))
                .collect::<Sure<Vec<_>>>()?
                .into_iter()
                .flatten()
                .collect(),
            Shape::Chain(operator, items) => {
                let mut set = self.set(&items[0])?;
                for item in &items[1..] {
                    let next = self.set(item)?;
                    set = match operator {
                        Operator::Union => &set | &next,
                        Operator::Difference => &set - &next,
                        Operator::Intersection => &set & &next,
                        Operator::Shuffle => self.combined(&set, &next, shuffles)?,
                        Operator::Concatenation => self.concatenation(&set, &next)?,
                    };
                }
                set
            }
            Shape::Complement(body) => &self.everything()? - &self.set(body)?,
            Shape::Star(body) | Shape::Plus(body) => {
                let body = self.set(body)?;
                let star = self.star(&body)?;
                if matches!(expr.shape, Shape::Star(_)) {
                    star
                } else {
                    self.concatenation(&body, &star)?
                }
            }
            Shape::Reversal(body) => {
                self.set(body)?.into_iter().map(|word| word.into_iter().rev().collect()).collect()
            }
            Shape::Image(morphism, body) => self
                .set(body)?
                .iter()
                .map(|word| self.image(*morphism, word))
                .collect::<Sure<_>>()?,
            Shape::Power(body, exponent) => {
                let Some(copies) = self.number(exponent)?.filter(|copies| !copies.is_negative())
                else {
                    return Some(Set::new());
                };
                // Beyond the length, further copies are all λ or all too many.
                let (body, copies) =
                    (self.set(body)?, copies.min((self.max_length + 1).into()).to_usize()?);
                (0..copies)
                    .try_fold(Set::from([Vec::new()]), |set, _| self.concatenation(&set, &body))?
            }
            Shape::Product(product) => {
                let Some(factors) = self.factors(product, Self::set)? else {
                    return Some(Set::new());
                };
                factors.iter().try_fold(Set::from([Vec::new()]), |set, factor| {
                    self.concatenation(&set, factor)
                })?
            }
            Shape::Builder(builder) => self.builder(builder, 0)?,
        })
    }

    fn factors<T>(
        &mut self,
        product: &'t Product,
        factor: fn(&mut Self, &'t Expr) -> Sure<T>,
    ) -> Sure<Option<Vec<T>>> {
        let Some((from, to)) = self.number(&product.from)?.zip(self.number(&product.to)?) else {
            return Some(None);
        };
        let factors = (from.to_i64()?..=to.to_i64()?).map(|index| {
            self.spend(1)?;
            self.variables.push((&product.index.name, Value::Number(index.into())));
            let factor = factor(self, &product.body);
            self.variables.pop();
            factor
        });
        factors.collect::<Sure<_>>().map(Some)
    }

    /// The one word of `expr`, however long, if it has one.
    fn word(&mut self, expr: &'t Expr) -> Sure<Option<Word>> {
        let joined = |parts: Vec<Option<Word>>| {
            parts.into_iter().collect::<Option<Vec<_>>>().map(|parts| parts.concat())
        };
        let word = match &expr.shape {
            Shape::Letter(name) => Some(vec![self.letter(name)?]),
            Shape::Lambda => Some(Vec::new()),
            Shape::Variable(name) => match self.variable(name)? {
                Value::Word(word) => Some(word),
                Value::Number(_) => return None,
            },
            Shape::Set(items) | Shape::Chain(_, items) => {
                joined(items.iter().map(|item| self.word(item)).collect::<Sure<_>>()?)
            }
            Shape::Reversal(body) => self.word(body)?.map(|word| word.into_iter().rev().collect()),
            Shape::Image(morphism, body) => {
                self.word(body)?.and_then(|word| self.image(*morphism, &word))
            }
            Shape::Power(body, exponent) => match (self.number(exponent)?, self.word(body)?) {
                (Some(copies), _) if copies.is_zero() => Some(Vec::new()),
                (Some(copies), Some(word)) if copies.is_positive() => {
                    self.spend(copies.to_usize()?.checked_mul(word.len())? / 16)?;
                    Some(word.repeat(copies.to_usize()?))
                }
                _ => None,
            },
            Shape::Product(product) => self.factors(product, Self::word)?.and_then(joined),
            _ => return None,
        };
        self.spend(1 + word.as_ref().map_or(0, Vec::len) / 16).map(|()| word)
    }

    /// The union over all values of the builder's variables from number `next` on.
    fn builder(&mut self, builder: &'t Builder, next: usize) -> Sure<Set> {
        let Some(name) = builder.numbers.iter().chain(&builder.words).nth(next) else {
            return if self.all(&builder.conditions)? {
                self.set(&builder.pattern)
            } else {
                Some(Set::new())
            };
        };
        let values: Vec<_> = if next < builder.numbers.len() {
            (0..=self.max_number).map(|number| Value::Number(number.into())).collect()
        } else {
            self.everything()?.into_iter().map(Value::Word).collect()
        };
        let mut set = Set::new();
        for value in values {
            self.spend(1)?;
            self.variables.push((name, value));
            set.extend(self.builder(builder, next + 1)?);
            self.variables.pop();
        }
        Some(set)
    }
}
