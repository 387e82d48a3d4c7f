//! Lowers builders, with their conditions and numbers.

use super::lower::{Lowering, Meaning, View};
use super::nodes::{Builder, Id, Node};
use super::shortcuts::{Demand, Shortcuts};
use crate::arithmetic::{Interval, Operation, Term, Test, narrow_all};
use crate::diagnostic::{Diagnostic, Read};
use crate::limits;
use crate::stack::deeper;
use crate::syntax::tree::{self, Arithmetic, Condition, Expr, Number, Relation, Shape};

impl<'t> Lowering<'t> {
    pub(super) fn builder(&mut self, written: &'t tree::Builder, view: View) -> Read<Id> {
        let (outside, shortcuts) = (self.scope.len(), Shortcuts::of(self.tree, written));
        let mut builder = self.declare(written, &shortcuts);
        for demand in &shortcuts.demands {
            let test = match *demand {
                Demand::In(word, language) | Demand::Equal(word, language) => {
                    self.membership(word, language)?
                }
                Demand::Other(condition) => self.condition(condition)?,
            };
            add_conjuncts(test, &mut builder.tests);
            // Lists and chains multiply the conditions that were written.
            if builder.tests.len() > 10 * limits::PER_BUILDER {
                let (span, what) =
                    (written.pattern.span.clone(), "too many comparisons in one builder");
                return Err(Diagnostic::past_limit(span, what, 10 * limits::PER_BUILDER));
            }
        }
        builder.tests.iter().for_each(|test| self.form.note_domain(test, &builder.words));
        self.narrow_ranges(&builder);
        builder.pattern = self.expr(&written.pattern, view)?;
        self.scope.truncate(outside);
        builder
            .unknowns
            .extend(builder.words.iter().flat_map(|&word| self.form.words[word].slots().skip(1)));
        if builder.tests.is_empty() && builder.unknowns.is_empty() {
            return Ok(builder.pattern);
        }
        self.form.builders.push(builder);
        Ok(self.form.add(Node::Builder(self.form.builders.len() - 1)))
    }

    /// Brings the builder's variables into scope.
    fn declare(&mut self, written: &'t tree::Builder, shortcuts: &Shortcuts<'t>) -> Builder {
        let mut builder = Builder::default();
        let scope = self.scope.len() + written.numbers.len() + written.words.len();
        for name in &written.numbers {
            let slot = self.form.slot(name, Interval::NATURALS);
            builder.unknowns.push(slot);
            self.scope.push((name, Meaning::Number(slot)));
        }
        for name in &written.words {
            let meaning =
                if let Some((_, by)) = shortcuts.replaced.iter().find(|(word, _)| word == name) {
                    Meaning::Replaced { by: by.clone(), scope }
                } else if let Some((_, letters)) =
                    shortcuts.palindromes.iter().find(|(word, _)| word == name)
                {
                    self.palindrome(name, *letters, &mut builder)
                } else {
                    let word = self.form.word_variable(name);
                    builder.words.push(word);
                    Meaning::Word(word)
                };
            self.scope.push((name, meaning));
        }
        builder
    }

    fn palindrome(
        &mut self,
        name: &str,
        letters: Option<&Expr>,
        builder: &mut Builder,
    ) -> Meaning<'t> {
        let letter = |item: &Expr| match &item.shape {
            Shape::Letter(letter) => Some(self.letters[letter.as_str()]),
            _ => None,
        };
        let listed = letters.and_then(|letters| match &letters.shape {
            Shape::Set(items) => items.iter().map(letter).collect(),
            _ => None,
        });
        let form = &mut self.form;
        let class = form.class(listed.unwrap_or_else(|| (0..).take(form.alphabet_size).collect()));
        let empty = form.add(Node::Word(Vec::new()));
        let domains =
            [form.add(Node::Star { body: class, least: 0 }), form.union(vec![class, empty])];
        let [half, middle] = domains.map(|domain| {
            let word = form.word_variable(name);
            builder.words.push(word);
            builder
                .tests
                .push(Test::In(form.add(Node::Variable { word, reversed: false }), domain));
            word
        });
        Meaning::Palindrome { half, middle }
    }

    /// Keeps what the conditions say of each variable alone, such as `n >= 1`.
    fn narrow_ranges(&mut self, builder: &Builder) {
        let lengths = builder.words.iter().map(|&word| self.form.words[word].length);
        let slots: Vec<_> = builder.unknowns.iter().copied().chain(lengths).collect();
        let before: Vec<_> = slots.iter().map(|&slot| self.form.ranges[slot]).collect();
        if !narrow_all(&builder.tests, &slots, &mut self.form.ranges) {
            slots.into_iter().zip(before).for_each(|(slot, range)| self.form.ranges[slot] = range);
        }
    }

    fn membership(&mut self, word: &'t Expr, language: &'t Expr) -> Read<Test> {
        Ok(Test::In(self.expr(word, View::default())?, self.expr(language, View::default())?))
    }

    fn condition(&mut self, condition: &'t Condition) -> Read<Test> {
        let mut tests = Vec::new();
        match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                tests =
                    deeper(|| parts.iter().map(|part| self.condition(part)).collect::<Read<_>>())?;
                if matches!(condition, Condition::Any(_)) {
                    return Ok(Test::Any(tests));
                }
            }
            Condition::Not(inner) => {
                return Ok(deeper(|| self.condition(inner))?.negated(&self.form.ranges));
            }
            Condition::Prime(number) => return Ok(Test::Prime(self.number(number)?)),
            Condition::Numbers(firsts, chain) => {
                for (left, relation, right) in links(firsts, chain) {
                    tests.push(self.number(left)?.compared(relation, self.number(right)?));
                }
            }
            Condition::Words(firsts, chain) => {
                for (left, relation, right) in links(firsts, chain) {
                    let equal = self.membership(left, right)?;
                    tests.push(if relation == Relation::Equal {
                        equal
                    } else {
                        Test::Not(equal.into())
                    });
                }
            }
            Condition::In { words, negated, language } => {
                for word in words {
                    let member = self.membership(word, language)?;
                    tests.push(if *negated { Test::Not(member.into()) } else { member });
                }
            }
        }
        Ok(if tests.len() == 1 { tests.remove(0) } else { Test::All(tests) })
    }

    pub(super) fn number(&mut self, number: &'t Number) -> Read<Term> {
        self.spend(1, &self.tree.language)?;
        deeper(|| {
            Ok(match number {
                Number::Numeral(value) => Term::constant(*value),
                Number::Variable(variable) => match self.meaning(&variable.name) {
                    Meaning::Number(slot) => Term::Slot(slot),
                    _ => unreachable!("the parser tells words from numbers"),
                },
                Number::Sum(parts) => {
                    let signed = parts.iter().map(|(subtracted, part)| {
                        Ok((if *subtracted { -1 } else { 1 }, self.number(part)?))
                    });
                    Term::sum(signed.collect::<Read<Vec<_>>>()?)
                }
                Number::Binary(arithmetic, left, right) => {
                    let operation = match arithmetic {
                        Arithmetic::Times => Operation::Times,
                        Arithmetic::Power => Operation::Power,
                        Arithmetic::Mod => Operation::Mod,
                    };
                    Term::binary(operation, self.number(left)?, self.number(right)?)
                }
                Number::Factorial(inner) => Term::Factorial(self.number(inner)?.into()),
                Number::Length(word, letter) => {
                    let first = self.form.nodes.len();
                    let node = self.expr(word, View::default())?;
                    // Under each morphism, a count becomes a sum of counts.
                    let is_nested = |node: &&Node| matches!(node, Node::Image(_, body) if !matches!(self.form.nodes[*body], Node::Variable { .. }));
                    let nested = self.form.nodes[first..].iter().filter(is_nested).count();
                    self.spend(
                        (self.form.alphabet_size + 1)
                            .saturating_pow(nested as u32)
                            .min(usize::MAX / 2),
                        word,
                    )?;
                    self.form
                        .count(node, letter.as_ref().map(|letter| self.letters[letter.as_str()]))
                }
            })
        })
    }
}

fn add_conjuncts(test: Test, tests: &mut Vec<Test>) {
    match test {
        Test::All(parts) => parts.into_iter().for_each(|part| add_conjuncts(part, tests)),
        test => tests.push(test),
    }
}

/// The single comparisons in `m, n < i <= k`.
fn links<'a, T>(
    firsts: &'a [T],
    chain: &'a [(Relation, T)],
) -> impl Iterator<Item = (&'a T, Relation, &'a T)> {
    let starts = firsts.iter().map(|first| (first, &chain[0]));
    let later = chain.iter().map(|(_, left)| left).zip(&chain[1..]);
    starts.chain(later).map(|(left, (relation, right))| (left, *relation, right))
}
