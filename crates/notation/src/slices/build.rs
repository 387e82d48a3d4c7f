//! From a node and a length to a slice.

use super::terms::{LAMBDA, NOTHING, Slice, Slices, Term};
use crate::by_length::{Part, Recurrence, Table};
use crate::dfa::State;
use crate::form::{Id, Node};
use crate::matcher::{Matcher, Run};

impl Slices<'_> {
    /// The members of `length` letters, and perhaps more if that leaves the slices inexact.
    pub(super) fn members(&mut self, length: usize) -> Run<Slice> {
        self.of(Part::Node(self.matcher.form.root), length)
    }

    pub(super) fn outline(&mut self, node: Id, state: State, length: usize) -> Run<Slice> {
        let form = self.matcher.form;
        if form.outlines[node].is_everything {
            return Ok(self.everything(length));
        }
        Ok(match self.paths.leads_on(form, node, state, length, &mut self.matcher.meter)? {
            false => NOTHING,
            true if length == 0 => LAMBDA,
            true => self.intern(Term::Outline(node, state), length),
        })
    }

    pub(super) fn whole_outline(&mut self, node: Id, length: usize) -> Run<Slice> {
        self.outline(node, self.matcher.form.outlines[node].start, length)
    }

    /// What stands for a node that cannot be built exactly.
    pub(super) fn estimate(&mut self, node: Id, length: usize) -> Run<Slice> {
        self.is_inexact = true;
        if self.errs_high { self.whole_outline(node, length) } else { Ok(NOTHING) }
    }

    /// Whether the word variables that `node` reads have their letters.
    fn is_spelled(&self, node: Id) -> bool {
        let form = self.matcher.form;
        form.facts[node]
            .free
            .iter()
            .all(|&slot| self.matcher.values[slot] >= 0 || form.word_starting_at(slot).is_none())
    }
}

impl<'a> Recurrence<'a> for Slices<'a> {
    type Value = Slice;
    const NOTHING: Slice = NOTHING;
    const LAMBDA: Slice = LAMBDA;
    const IS_BOOLEAN: bool = false;

    fn matcher(&mut self) -> &mut Matcher<'a> {
        &mut self.matcher
    }

    fn table(&mut self) -> &mut Table<Slice> {
        &mut self.table
    }

    fn mode(&self) -> bool {
        self.errs_high
    }

    fn shortcut(&mut self, node: Id, length: usize) -> Run<Option<Slice>> {
        let form = self.matcher.form;
        if !form.facts[node].is_word {
            return form.facts[node]
                .is_regular
                .then(|| self.whole_outline(node, length))
                .transpose();
        }
        if let Node::Power(body, exponent) = &form.nodes[node]
            && let Node::Word(word) = &form.nodes[*body]
            && let [letter] = word[..]
        {
            return Ok(Some(if self.matcher.copies(exponent) == Some(length) {
                self.run(letter, length)
            } else {
                NOTHING
            }));
        }
        // Its factors may be runs, which need not be written out.
        if matches!(form.nodes[node], Node::Concatenation(_)) || !self.is_spelled(node) {
            return Ok(None);
        }
        let mark = self.matcher.tape.len();
        let is_word = self.matcher.write(node)?;
        let word = self.matcher.tape.split_off(mark);
        Ok(Some(if is_word && word.len() == length { self.word(word) } else { NOTHING }))
    }

    fn leaf(&mut self, node: Id, length: usize) -> Run<Slice> {
        match &self.matcher.form.nodes[node] {
            Node::Class(letters) => {
                let letters: Vec<_> = letters.iter().map(|&letter| self.run(letter, 1)).collect();
                Ok(self.any(letters))
            }
            &Node::Intersection([left, right]) => match self.of(Part::Node(left), length)? {
                NOTHING => Ok(NOTHING),
                left => {
                    self.of(Part::Node(right), length).map(|right| self.intersection(left, right))
                }
            },
            Node::Complement(body) => {
                self.errs_high = !self.errs_high;
                let inside = self.of(Part::Node(*body), length)?;
                self.errs_high = !self.errs_high;
                Ok(self.complement(inside, length))
            }
            Node::Builder(builder) => self.builder(node, *builder, length),
            _ => self.estimate(node, length),
        }
    }

    fn of_name(&mut self, body: Slice) -> Run<Slice> {
        self.branches(body)
    }

    fn join(&mut self, first: Slice, second: Slice, shuffled: Option<[Id; 2]>) -> Slice {
        match shuffled {
            Some(sides) => self.shuffle(first, second, self.matcher.form.are_disjoint(sides)),
            None => self.concatenation(first, second),
        }
    }

    fn union(&mut self, values: Vec<Slice>) -> Slice {
        self.any(values)
    }
}
