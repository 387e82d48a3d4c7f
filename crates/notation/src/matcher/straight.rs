//! Nodes that leave no choice: they are compared letter by letter, or written out.

use std::ops::Range;

use itertools::Either;
use wtl_language::Letter;

use super::state::{Matcher, Run};
use crate::arithmetic::{Doubt, INFINITY, Term};
use crate::form::{Id, Node};
use crate::stack::deeper;

/// Up to this many nodes, recursion needs no look at the stack.
const SHALLOW: usize = 32;

impl Matcher<'_> {
    /// Where the straight `node` ends if it starts at `from`.
    #[inline]
    pub(super) fn advance(&mut self, node: Id, from: usize, limit: usize) -> Run<Option<usize>> {
        match &self.form.nodes[node] {
            Node::Word(word) => {
                self.meter.charge(1 + word.len() / 8, 0);
                let text = &self.tape[from..limit];
                let fits = word.len() <= text.len()
                    && word.iter().zip(text).all(|(left, right)| left == right);
                Ok(fits.then_some(from + word.len()))
            }
            _ if self.form.facts[node].size <= SHALLOW => self.advance_compound(node, from, limit),
            _ => deeper(|| self.advance_compound(node, from, limit)),
        }
    }

    fn advance_compound(&mut self, node: Id, from: usize, limit: usize) -> Run<Option<usize>> {
        let form = self.form;
        self.meter.spend(1)?;
        let mut at = from;
        match &form.nodes[node] {
            Node::Class(letters) => {
                return Ok((from < limit && letters.binary_search(&self.tape[from]).is_ok())
                    .then_some(from + 1));
            }
            &Node::Variable { word, reversed } => {
                let (value, text) = (&self.tape[self.span_of(word)], &self.tape[from..limit]);
                let Some(text) = text.get(..value.len()) else { return Ok(None) };
                let differs = |(left, right): (&Letter, &Letter)| left != right;
                let mismatch = if reversed {
                    value.iter().rev().zip(text).position(differs)
                } else {
                    value.iter().zip(text).position(differs)
                };
                self.meter.charge(mismatch.unwrap_or(value.len()), 0);
                return Ok(mismatch.is_none().then_some(from + value.len()));
            }
            Node::Concatenation(items) => {
                for &item in items {
                    let Some(next) = self.advance(item, at, limit)? else { return Ok(None) };
                    at = next;
                }
            }
            Node::Power(body, exponent) => return self.advance_power(*body, exponent, from, limit),
            Node::Product { index, from, to, downwards, body } => {
                let Some(indices) = self.indices(from, to, *downwards) else { return Ok(None) };
                let (outer, mut end) = (self.values[*index], Some(at));
                for value in indices {
                    let Some(at) = end else { break };
                    self.meter.spend(1)?;
                    self.values[*index] = value;
                    end = self.advance(*body, at, limit)?;
                }
                self.values[*index] = outer;
                return Ok(end);
            }
            Node::Image(morphism, body) => {
                return self.advance_image(*morphism, *body, from, limit);
            }
            _ => unreachable!("the node is straight, and no word"),
        }
        Ok(Some(at))
    }

    fn advance_power(
        &mut self,
        body: Id,
        exponent: &Term,
        from: usize,
        limit: usize,
    ) -> Run<Option<usize>> {
        let Some(copies) = self.copies(exponent) else { return Ok(None) };
        if let Node::Word(word) = &self.form.nodes[body]
            && let [letter] = word[..]
        {
            let Some(text) = self.tape[from..limit].get(..copies) else { return Ok(None) };
            let run = text.iter().take_while(|&&other| other == letter).count();
            self.meter.charge(run, 0);
            return Ok((run == copies).then_some(from + copies));
        }
        let mut at = from;
        for _ in 0..copies {
            match self.advance(body, at, limit)? {
                None => return Ok(None),
                Some(next) if next == at => break,
                Some(next) => at = next,
            }
        }
        Ok(Some(at))
    }

    fn advance_image(
        &mut self,
        morphism: usize,
        body: Id,
        from: usize,
        limit: usize,
    ) -> Run<Option<usize>> {
        let (mark, images) = (self.tape.len(), &self.form.morphisms[morphism]);
        let (span, reversed) = match self.form.nodes[body] {
            Node::Variable { word, reversed } => (Some(self.span_of(word)), reversed),
            _ => (self.spelled(body)?, false),
        };
        let Some(span) = span else { return Ok(None) };
        let letters = if reversed {
            Either::Left(self.tape[span].iter().rev())
        } else {
            Either::Right(self.tape[span].iter())
        };
        let end = letters.into_iter().try_fold(from, |at, &letter| {
            let image = &images[usize::from(letter)];
            self.meter.charge(1 + image.len(), 0);
            self.tape[at..limit].starts_with(image).then_some(at + image.len())
        });
        self.tape.truncate(mark);
        Ok(end)
    }

    /// The values that a product's index takes, in order, unless an end has no value.
    pub(crate) fn indices(
        &mut self,
        from: &Term,
        to: &Term,
        downwards: bool,
    ) -> Option<impl DoubleEndedIterator<Item = i64> + use<>> {
        let (from, to) = (self.value(from)?, self.value(to)?);
        if from <= to && (if downwards { to } else { from }).abs() == INFINITY {
            self.note(Some(Doubt::TooLarge));
            return None;
        }
        Some(if downwards { Either::Left((from..=to).rev()) } else { Either::Right(from..=to) })
    }

    /// Where the word `node` is on the tape, after writing it there if need be.
    pub(crate) fn spelled(&mut self, node: Id) -> Run<Option<Range<usize>>> {
        if let Node::Variable { word, reversed: false } = self.form.nodes[node] {
            return Ok(Some(self.span_of(word)));
        }
        let mark = self.tape.len();
        if self.write(node)? {
            return Ok(Some(mark..self.tape.len()));
        }
        self.tape.truncate(mark);
        Ok(None)
    }

    /// Confirms that the budget has room for `letters` more on the tape.
    pub(crate) fn reserve(&mut self, letters: usize) -> Run<()> {
        let bytes = self.tape.len().saturating_add(letters).saturating_mul(size_of::<Letter>());
        self.meter.budget().allows(0, bytes.saturating_add(self.meter.bytes()))?;
        self.meter.spend(letters.saturating_add(1))
    }

    /// Appends the word `node` to the tape. It has none if an exponent is negative.
    pub(crate) fn write(&mut self, node: Id) -> Run<bool> {
        let (form, mark) = (self.form, self.tape.len());
        self.meter.spend(1)?;
        match &form.nodes[node] {
            Node::Word(word) => {
                self.reserve(word.len())?;
                self.tape.extend(word);
            }
            &Node::Variable { word, reversed } => {
                self.reserve(self.span_of(word).len())?;
                self.tape.extend_from_within(self.span_of(word));
                if reversed {
                    self.tape[mark..].reverse();
                }
            }
            Node::Concatenation(items) => {
                for &item in items {
                    if !deeper(|| self.write(item))? {
                        return Ok(false);
                    }
                }
            }
            Node::Power(body, exponent) => {
                let Some(copies) = self.copies(exponent) else { return Ok(false) };
                if copies > 0 && !deeper(|| self.write(*body))? {
                    return Ok(false);
                }
                let length = (self.tape.len() - mark).saturating_mul(copies);
                self.reserve(length)?;
                while let written = self.tape.len() - mark
                    && written < length
                {
                    self.tape.extend_from_within(mark..mark + written.min(length - written));
                }
            }
            Node::Product { index, from, to, downwards, body } => {
                let Some(indices) = self.indices(from, to, *downwards) else { return Ok(false) };
                let (outer, mut is_word) = (self.values[*index], true);
                for value in indices {
                    self.values[*index] = value;
                    is_word = deeper(|| self.write(*body))?;
                    if !is_word {
                        break;
                    }
                }
                self.values[*index] = outer;
                return Ok(is_word);
            }
            Node::Image(morphism, body) => {
                if !deeper(|| self.write(*body))? {
                    return Ok(false);
                }
                self.apply(*morphism, mark)?;
            }
            _ => unreachable!("the node is a word"),
        }
        Ok(true)
    }

    /// Replaces the tape from `mark` on by its image.
    pub(crate) fn apply(&mut self, morphism: usize, mark: usize) -> Run<()> {
        for letter in self.tape.split_off(mark) {
            let image = &self.form.morphisms[morphism][usize::from(letter)];
            self.reserve(image.len())?;
            self.tape.extend(image);
        }
        Ok(())
    }
}
