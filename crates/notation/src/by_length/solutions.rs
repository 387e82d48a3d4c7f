//! The numbers, lengths and counts with which a builder can give a word of one length.

use crate::arithmetic::{Interval, Order, Search, Slot, Term, Test};
use crate::form::{Builder, Form, Id};
use crate::matcher::{Matcher, Run};

pub(crate) struct System<'a> {
    form: &'a Form,
    node: Id,
    builder: &'a Builder,
    length: usize,
    tests: Vec<Test>,
    /// The slots that the tests on words read.
    in_word_tests: Vec<Slot>,
}

impl<'a> System<'a> {
    pub(crate) fn new(form: &'a Form, node: Id, builder: &'a Builder, length: usize) -> Self {
        let (numeric, others): (Vec<_>, Vec<_>) =
            builder.tests.iter().partition(|test| test.is_numeric());
        let mut tests: Vec<_> = numeric.into_iter().chain(&builder.implied).cloned().collect();
        let wanted = Term::constant(i64::try_from(length).unwrap_or(i64::MAX));
        tests.extend(Form::fitting(form.kept_extent(builder.pattern), &wanted));
        let in_word_tests = others.into_iter().flat_map(|test| form.slots_of(test)).collect();
        Self { form, node, builder, length, tests, in_word_tests }
    }

    pub(crate) fn search(&self, matcher: &Matcher<'_>) -> Search<'_> {
        Search::new(
            &self.tests,
            &self.builder.unknowns,
            matcher.bounds(self.form.slots_read(self.node)),
            self.length,
        )
    }

    /// Puts the next solution into the matcher's slots.
    pub(crate) fn next(
        &self,
        search: &mut Search<'_>,
        matcher: &mut Matcher<'_>,
        order: &mut Order<'_>,
    ) -> Run<bool> {
        let needed = |bounds: &[Interval], needed: &mut Vec<Slot>| {
            needed.extend(&self.in_word_tests);
            self.form.add_needed(self.builder.pattern, self.length, bounds, needed);
        };
        search.next(&mut matcher.values, Some(&needed), order, &mut matcher.meter)
    }
}

impl Matcher<'_> {
    /// The word variables of the builder at `node` on which the words of `factors` up to `length`
    /// depend, for the solution in hand.
    pub(crate) fn needed_words(
        &self,
        node: Id,
        builder: &Builder,
        factors: &[Id],
        length: usize,
    ) -> Vec<usize> {
        if builder.words.is_empty() {
            return Vec::new();
        }
        let bounds =
            self.bounds(self.form.slots_read(node).chain(builder.unknowns.iter().copied()));
        let mut needed = Vec::new();
        factors
            .iter()
            .for_each(|&factor| self.form.add_needed(factor, length, &bounds, &mut needed));
        builder
            .words
            .iter()
            .copied()
            .filter(|&word| needed.contains(&self.form.words[word].start))
            .collect()
    }
}
