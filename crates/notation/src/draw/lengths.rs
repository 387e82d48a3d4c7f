//! Whether a part may have a word of some length. "No" is certain; "yes" is nearly always right.

use super::drawer::Drawer;
use crate::arithmetic::Order;
use crate::by_length::{Part, Recurrence, System, Table};
use crate::form::{Builder, Id, Node};
use crate::matcher::{Matcher, Run};

/// After this many solutions without a word, a builder gets the benefit of the doubt.
const MAX_SOLUTIONS: usize = 200;

impl Drawer<'_> {
    pub(super) fn may_have(&mut self, node: Id, length: usize) -> Run<bool> {
        self.of(Part::Node(node), length)
    }

    fn outline_has(&mut self, node: Id, length: usize) -> Run<bool> {
        let form = self.matcher.form;
        self.tables.paths.leads_on(
            form,
            node,
            form.outlines[node].start,
            length,
            &mut self.matcher.meter,
        )
    }

    fn builder_may_have(&mut self, node: Id, builder: &Builder, length: usize) -> Run<bool> {
        let system = System::new(self.matcher.form, node, builder, length);
        let mut search = system.search(&self.matcher);
        for _ in 0..MAX_SOLUTIONS {
            if !system.next(&mut search, &mut self.matcher, &mut Order::Rising)? {
                return Ok(search.doubt.is_some());
            }
            if self.solution_may_have(node, builder, length)? {
                break;
            }
        }
        Ok(true)
    }

    /// For the numbers, lengths and counts in hand.
    pub(super) fn solution_may_have(
        &mut self,
        node: Id,
        builder: &Builder,
        length: usize,
    ) -> Run<bool> {
        let form = self.matcher.form;
        for word in self.matcher.needed_words(node, builder, &[builder.pattern], length) {
            // The recurrence must not wait for a longer word, or for itself through a variable.
            for &domain in
                form.words[word].domains.iter().filter(|&&domain| !form.is_tangled(domain))
            {
                if !self.may_have(domain, self.matcher.place(form.words[word].length))? {
                    return Ok(false);
                }
            }
        }
        self.may_have(builder.pattern, length)
    }

    /// Runs `work`, and then gives the builder's variables their values back.
    pub(super) fn inside<T>(&mut self, builder: &Builder, work: impl FnOnce(&mut Self) -> T) -> T {
        let starts = builder.words.iter().map(|&word| self.matcher.form.words[word].start);
        let outer: Vec<_> = builder
            .unknowns
            .iter()
            .copied()
            .chain(starts)
            .map(|slot| (slot, self.matcher.values[slot]))
            .collect();
        let result = work(self);
        outer.into_iter().for_each(|(slot, value)| self.matcher.values[slot] = value);
        result
    }
}

impl<'a> Recurrence<'a> for Drawer<'a> {
    type Value = bool;
    const NOTHING: bool = false;
    const LAMBDA: bool = true;
    const IS_BOOLEAN: bool = true;

    fn matcher(&mut self) -> &mut Matcher<'a> {
        &mut self.matcher
    }

    fn table(&mut self) -> &mut Table<bool> {
        &mut self.tables.may_have
    }

    fn mode(&self) -> bool {
        true
    }

    fn shortcut(&mut self, node: Id, length: usize) -> Run<Option<bool>> {
        let facts = &self.matcher.form.facts[node];
        // The length of a word has been checked against its extent.
        if facts.is_word {
            Ok(Some(true))
        } else {
            facts.is_regular.then(|| self.outline_has(node, length)).transpose()
        }
    }

    fn leaf(&mut self, node: Id, length: usize) -> Run<bool> {
        let form = self.matcher.form;
        match &form.nodes[node] {
            &Node::Intersection([left, right]) => Ok(self.may_have(left, length)?
                && self.may_have(right, length)?
                && self.outline_has(node, length)?),
            Node::Builder(builder) => {
                let builder = &form.builders[*builder];
                self.inside(builder, |drawer| drawer.builder_may_have(node, builder, length))
            }
            _ => self.outline_has(node, length),
        }
    }

    fn join(&mut self, _: bool, _: bool, _: Option<[Id; 2]>) -> bool {
        true
    }

    fn union(&mut self, values: Vec<bool>) -> bool {
        !values.is_empty()
    }
}
