//! Sees every concatenation, power and product as two parts, one after the other.

use std::ops::RangeInclusive;

use crate::arithmetic::{INFINITY, Interval};
use crate::form::{Id, Node, as_lengths};
use crate::matcher::Matcher;

/// A node, or some of its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Node(Id),
    /// The node's factors from this one on.
    Tail(Id, usize),
    Copies(Id, usize),
    Star(Id),
    /// The factors of a product whose indices go from the first to the second, up or down.
    Factors(Id, i64, i64),
}

pub(crate) enum Structure<'a> {
    Nothing,
    Lambda,
    Same(Part),
    /// The part, with this value in this slot.
    With(usize, i64, Part),
    /// The first part has at least this many letters.
    Pair(Part, Part, usize),
    Shuffle([Id; 2]),
    Union(&'a [Id]),
    /// No more can be said from outside.
    Leaf(Id),
}

impl Part {
    /// The node whose variables it depends on.
    pub(crate) fn node(self) -> Id {
        let (Self::Node(node)
        | Self::Tail(node, _)
        | Self::Copies(node, _)
        | Self::Star(node)
        | Self::Factors(node, ..)) = self;
        node
    }
}

impl<'a> Matcher<'a> {
    /// What the words of `part` with `length` letters are made of.
    pub(crate) fn structure(&mut self, part: Part, length: usize) -> Structure<'a> {
        let form = self.form;
        match part {
            Part::Node(node) => self.structure_of_node(node),
            Part::Tail(node, first) => match form.factors(&node)[first..] {
                [] => Structure::Lambda,
                [only] => Structure::Same(Part::Node(only)),
                [head, ..] => Structure::Pair(Part::Node(head), Part::Tail(node, first + 1), 0),
            },
            Part::Copies(_, 0) => Structure::Lambda,
            Part::Copies(body, 1) => Structure::Same(Part::Node(body)),
            // Beyond the length, further copies are all λ or all too many.
            Part::Copies(body, copies) if copies - 1 > length => {
                Structure::Same(Part::Copies(body, length + 1))
            }
            Part::Copies(body, copies) => Structure::Pair(
                Part::Copies(body, copies / 2),
                Part::Copies(body, copies - copies / 2),
                0,
            ),
            Part::Star(_) if length == 0 => Structure::Lambda,
            Part::Star(body) => Structure::Pair(Part::Node(body), part, 1),
            Part::Factors(node, first, last) => match form.nodes[node] {
                Node::Product { index, body, .. } if first == last => {
                    Structure::With(index, first, Part::Node(body))
                }
                _ => Structure::Pair(
                    Part::Factors(node, first, first),
                    Part::Factors(node, first + (last - first).signum(), last),
                    0,
                ),
            },
        }
    }

    fn structure_of_node(&mut self, node: Id) -> Structure<'a> {
        let form = self.form;
        match &form.nodes[node] {
            _ if form.facts[node].is_regular => Structure::Leaf(node),
            Node::Concatenation(_) => Structure::Same(Part::Tail(node, 0)),
            Node::Union(items) => Structure::Union(items),
            Node::Shuffle(sides) => Structure::Shuffle(*sides),
            Node::Star { body, least: 0 } => Structure::Same(Part::Star(*body)),
            Node::Star { body, .. } => Structure::Pair(Part::Node(*body), Part::Star(*body), 0),
            Node::Power(body, exponent) => self
                .copies(exponent)
                .map_or(Structure::Nothing, |copies| Structure::Same(Part::Copies(*body, copies))),
            Node::Product { from, to, downwards, .. } => match self.indices(from, to, *downwards) {
                None => Structure::Nothing,
                Some(mut indices) => match indices.next() {
                    None => Structure::Lambda,
                    Some(first) => Structure::Same(Part::Factors(
                        node,
                        first,
                        indices.next_back().unwrap_or(first),
                    )),
                },
            },
            _ => Structure::Leaf(node),
        }
    }

    /// Bounds on the lengths of `part`, for the numbers, lengths and counts in hand.
    pub(crate) fn lengths(&mut self, part: Part) -> (usize, usize) {
        let form = self.form;
        let times = |(least, most): (usize, usize), copies: usize| {
            (least.saturating_mul(copies), most.saturating_mul(copies))
        };
        match part {
            Part::Node(node) if form.facts[node].free.is_empty() => {
                (form.facts[node].shortest, form.facts[node].longest)
            }
            Part::Node(node) => {
                let [least, most] = form
                    .kept_extent(node)
                    .each_ref()
                    .map(|bound| bound.range_by(&|slot| Interval::point(self.values[slot])));
                as_lengths(Interval { low: least.low, high: most.high.min(INFINITY) })
            }
            // Summing a long tail for each of its factors would take quadratic time.
            Part::Tail(node, first) if form.factors(&node).len() - first > 64 => (0, usize::MAX),
            Part::Tail(node, first) => form.factors(&node)[first..].iter().fold(
                (0, 0),
                |(least, most): (usize, usize), &factor| {
                    let own = self.lengths(Part::Node(factor));
                    (least.saturating_add(own.0), most.saturating_add(own.1))
                },
            ),
            Part::Copies(body, copies) => times(self.lengths(Part::Node(body)), copies),
            Part::Star(body) => (0, times(self.lengths(Part::Node(body)), usize::MAX).1),
            Part::Factors(node, first, last) => match form.nodes[node] {
                Node::Product { index, body, .. } if first == last => {
                    self.with(index, first, |matcher| matcher.lengths(Part::Node(body)))
                }
                Node::Product { body, .. } => {
                    let factors = usize::try_from(first.abs_diff(last))
                        .unwrap_or(usize::MAX)
                        .saturating_add(1);
                    times((form.facts[body].shortest, form.facts[body].longest), factors)
                }
                _ => (0, usize::MAX),
            },
        }
    }

    fn with<T>(&mut self, slot: usize, value: i64, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.values[slot], value);
        let result = work(self);
        self.values[slot] = outer;
        result
    }

    /// The lengths that `first` can have, if it and `second` have `length` together.
    pub(crate) fn shares(
        &mut self,
        first: Part,
        second: Part,
        length: usize,
    ) -> RangeInclusive<usize> {
        let (first, second) = (self.lengths(first), self.lengths(second));
        match length.checked_sub(second.0) {
            Some(room) => first.0.max(length.saturating_sub(second.1))..=first.1.min(room),
            None => RangeInclusive::new(1, 0),
        }
    }
}
