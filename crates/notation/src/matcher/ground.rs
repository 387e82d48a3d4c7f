//! Matches a node whose variables have values.
//!
//! [`Matcher::matches`] is asked about one piece of the tape. [`Matcher::ends`] maps the places
//! where a node may start to those where it may then end, so a chain of factors never backtracks.

use std::collections::BTreeSet;

use super::state::{Matcher, Run};
use crate::dfa::{DEAD, State};
use crate::form::{Id, Node};
use crate::stack::deeper;

/// Places on the tape, in order and each once.
pub(super) type Places = Vec<usize>;

fn ordered(mut places: Places) -> Places {
    places.sort();
    places.dedup();
    places
}

impl Matcher<'_> {
    /// Whether the tape from `from` to before `to` is a word of `node`.
    #[inline]
    pub(crate) fn matches(&mut self, node: Id, from: usize, to: usize) -> Run<bool> {
        let facts = &self.form.facts[node];
        if !facts.allows_length(to - from) {
            Ok(false)
        } else if facts.is_straight {
            Ok(self.advance(node, from, to)? == Some(to))
        } else if facts.is_regular {
            self.fits_outline(node, from, to)
        } else {
            deeper(|| self.matches_compound(node, from, to))
        }
    }

    #[inline]
    pub(super) fn fits_outline(&mut self, node: Id, from: usize, to: usize) -> Run<bool> {
        let (outline, mut read) = (&self.form.outlines[node], 1);
        let fits = outline.is_everything || {
            let step = |state, &letter| {
                read += 1;
                Some(outline.step(state, letter)).filter(|&next| next != DEAD)
            };
            self.tape[from..to]
                .iter()
                .try_fold(outline.start, step)
                .is_some_and(|state| outline.is_accepting(state))
        };
        self.meter.spend(read).map(|()| fits)
    }

    fn matches_compound(&mut self, node: Id, from: usize, to: usize) -> Run<bool> {
        let form = self.form;
        self.meter.spend(1)?;
        if self.program.grammar.has_entry(node) {
            return Ok(self.parse(node, &[from], to, true)?.last() == Some(&to));
        }
        match &form.nodes[node] {
            Node::Builder(builder) => {
                // The root's outline has been run already.
                Ok((node == form.root || self.fits_outline(node, from, to)?)
                    && self.run_plan(node, *builder, from, to, false)?)
            }
            Node::Union(items) => {
                for &item in items {
                    if self.matches(item, from, to)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            &Node::Intersection([left, right]) => {
                let first = self.truth(|matcher| matcher.matches(left, from, to))?;
                let second = if first == Ok(false) {
                    first
                } else {
                    self.truth(|matcher| matcher.matches(right, from, to))?
                };
                self.note(first.and(second).err().filter(|_| second != Ok(false)));
                Ok(first == Ok(true) && second == Ok(true))
            }
            Node::Complement(body) => {
                self.surely(false, |matcher| matcher.matches(*body, from, to))
            }
            Node::Name(name) => self.ask_knot(*name, from, to),
            &Node::Shuffle(sides) => {
                self.any_split(sides, [true; 2], from..to, &mut |matcher, [left, right]| {
                    Ok(matcher.matches(sides[0], left.start, left.end)?
                        && matcher.matches(sides[1], right.start, right.end)?)
                })
            }
            &Node::Image(morphism, body) => {
                self.any_preimage(morphism, body, from..to, &mut |matcher, span| {
                    matcher.matches(body, span.start, span.end)
                })
            }
            Node::Concatenation(items) => self.matches_factors(items, from, to),
            _ => Ok(self.ends(node, &[from], to)?.last() == Some(&to)),
        }
    }

    /// Takes the factors of fixed length off the end first, so that the one before has one end only.
    fn matches_factors(&mut self, mut factors: &[Id], from: usize, mut to: usize) -> Run<bool> {
        while let [before @ .., last] = factors
            && let facts = &self.form.facts[*last]
            && !before.is_empty()
            && facts.shortest == facts.longest
        {
            if facts.shortest > to - from || !self.matches(*last, to - facts.shortest, to)? {
                return Ok(false);
            }
            (factors, to) = (before, to - facts.shortest);
        }
        let Some((&last, before)) = factors.split_last() else { return Ok(from == to) };
        let starts =
            before.iter().try_fold(vec![from], |starts, &factor| self.ends(factor, &starts, to))?;
        match starts[..] {
            [start] => self.matches(last, start, to),
            _ => Ok(self.ends(last, &starts, to)?.last() == Some(&to)),
        }
    }

    /// Where a word of `node` ends that begins at one of `starts` and does not pass `limit`.
    pub(super) fn ends(&mut self, node: Id, starts: &[usize], limit: usize) -> Run<Places> {
        let facts = &self.form.facts[node];
        self.meter.spend(8 + starts.len())?;
        if starts.is_empty() {
            Ok(Vec::new())
        } else if facts.is_regular && (starts.len() > 1 || !facts.is_straight) {
            self.outline_ends(node, starts, limit)
        } else if facts.is_straight {
            starts
                .iter()
                .filter_map(|&start| self.advance(node, start, limit).transpose())
                .collect()
        } else if self.program.grammar.has_entry(node) {
            self.parse(node, starts, limit, false)
        } else {
            deeper(|| self.compound_ends(node, starts, limit))
        }
    }

    fn compound_ends(&mut self, node: Id, starts: &[usize], limit: usize) -> Run<Places> {
        let (form, mut ends) = (self.form, Vec::new());
        match &form.nodes[node] {
            Node::Concatenation(items) => {
                return items
                    .iter()
                    .try_fold(starts.to_vec(), |starts, &item| self.ends(item, &starts, limit));
            }
            Node::Union(items) => {
                for &item in items {
                    ends.extend(self.ends(item, starts, limit)?);
                }
            }
            &Node::Star { body, least } => {
                let mut newest =
                    if least == 0 { starts.to_vec() } else { self.ends(body, starts, limit)? };
                let mut reached = BTreeSet::from_iter(newest.iter().copied());
                while !newest.is_empty() {
                    newest = self.ends(body, &newest, limit)?;
                    newest.retain(|&end| reached.insert(end));
                }
                return Ok(reached.into_iter().collect());
            }
            Node::Power(body, exponent) => {
                let Some(copies) = self.copies(exponent) else { return Ok(ends) };
                ends = starts.to_vec();
                for _ in 0..copies {
                    let next = self.ends(*body, &ends, limit)?;
                    if next == std::mem::replace(&mut ends, next.clone()) {
                        break;
                    }
                }
            }
            Node::Product { index, from, to, downwards, body } => {
                let Some(mut indices) = self.indices(from, to, *downwards) else { return Ok(ends) };
                let outer = self.values[*index];
                ends = starts.to_vec();
                while let Some(value) = indices.next().filter(|_| !ends.is_empty()) {
                    self.values[*index] = value;
                    ends = self.ends(*body, &ends, limit)?;
                }
                self.values[*index] = outer;
            }
            _ => {
                for &start in starts {
                    ends.extend(self.ends_from(node, start, limit)?);
                    if ends.len() > 2 * (limit - starts[0]) {
                        ends = ordered(ends);
                    }
                }
            }
        }
        Ok(ordered(ends))
    }

    /// The ends of a node that must be asked about each start by itself.
    fn ends_from(&mut self, node: Id, start: usize, limit: usize) -> Run<Places> {
        if let Node::Builder(builder) = self.form.nodes[node] {
            let mark = self.reported.len();
            self.run_plan(node, builder, start, limit, true)?;
            return Ok(self.reported.split_off(mark));
        }
        let limit = limit.min(start.saturating_add(self.form.facts[node].longest));
        let candidates = self.outline_ends(node, &[start], limit)?.into_iter();
        candidates
            .filter_map(|end| {
                self.matches(node, start, end).map(|fits| fits.then_some(end)).transpose()
            })
            .collect()
    }

    /// Runs the outline from all `starts` at once. Runs that meet in a state go on as one.
    fn outline_ends(&mut self, node: Id, starts: &[usize], limit: usize) -> Run<Places> {
        let outline = &self.form.outlines[node];
        let (mut ends, mut states, mut starts) =
            (Vec::new(), Vec::<State>::new(), starts.iter().peekable());
        let mut at = 0;
        loop {
            if states.is_empty() {
                let Some(&&start) = starts.peek() else { return Ok(ends) };
                at = start;
            }
            states.extend(starts.next_if_eq(&&at).map(|_| outline.start));
            self.meter.spend(states.len())?;
            ends.extend(states.iter().any(|&state| outline.is_accepting(state)).then_some(at));
            if at == limit {
                return Ok(ends);
            }
            states.retain_mut(|state| {
                *state = outline.step(*state, self.tape[at]);
                *state != DEAD
            });
            states.sort_unstable();
            states.dedup();
            at += 1;
        }
    }
}
