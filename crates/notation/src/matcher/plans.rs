//! Follows a builder's plan.

use std::ops::Range;

use super::state::{Matcher, Run};
use super::steps::{Piece, Step};
use crate::arithmetic::{Doubt, INFINITY, Slot, Term};
use crate::dfa::DEAD;
use crate::form::Id;
use crate::stack::deeper;

impl Matcher<'_> {
    /// Matches the `builder` of `node` up to `limit`, or if `is_open` reports where it can end.
    #[inline]
    pub(super) fn run_plan(
        &mut self,
        node: Id,
        builder: usize,
        from: usize,
        limit: usize,
        is_open: bool,
    ) -> Run<bool> {
        let entry = self.program.plans.entries[builder];
        (self.values[entry.from], self.values[entry.limit]) = (from as i64, limit as i64);
        let first = entry.first_steps[usize::from(is_open)];
        if self.form.facts[node].free.is_empty() {
            return self.attempt(first);
        }
        // An outer plan may have taken over this builder's variables, for its first copy.
        let builder = &self.form.builders[builder];
        let starts = builder.words.iter().map(|&word| self.form.words[word].start);
        let saved: Vec<_> = builder
            .unknowns
            .iter()
            .copied()
            .chain(starts)
            .map(|slot| (slot, self.values[slot]))
            .collect();
        let found = self.attempt(first);
        saved.into_iter().for_each(|(slot, value)| self.values[slot] = value);
        found
    }

    /// Follows the plan from `step` on, and leaves the tape as it was.
    #[inline]
    pub(super) fn attempt(&mut self, step: usize) -> Run<bool> {
        let mark = self.tape.len();
        self.meter.spend(4)?;
        let found = deeper(|| self.follow(step));
        self.tape.truncate(mark);
        found
    }

    fn follow(&mut self, first: usize) -> Run<bool> {
        for (step, next) in self.program.plans.steps[first..].iter().zip(first + 1..) {
            let goes_on = match step {
                Step::Succeed => return Ok(true),
                Step::Test(test) => self.holds(test)?,
                Step::Solve { slot, factor, rest, is_hint } => {
                    self.solve(*slot, factor, rest, *is_hint)
                }
                Step::Match(node, piece) if piece.is_fixed => match self.reach(*piece) {
                    Some(span) => self.matches(*node, span.start, span.end)?,
                    None => false,
                },
                Step::Match(node, piece) if self.form.facts[*node].is_straight => {
                    let end =
                        self.advance(*node, self.place(piece.from), self.place(piece.limit))?;
                    end.map(|end| self.values[piece.to] = end as i64).is_some()
                }
                Step::Cut(node, piece) if piece.is_fixed => match self.reach(*piece) {
                    Some(span) => self.fits_outline(*node, span.start, span.end)?,
                    None => false,
                },
                Step::Bind { word, reversed, piece, known } => {
                    self.bind(*word, *reversed, *piece, known)?
                }
                Step::Spell { node, into } => {
                    self.spelled(*node)?.map(|span| self.set_span(*into, span)).is_some()
                }
                _ => return self.choose(step, next),
            };
            if !goes_on {
                break;
            }
        }
        Ok(false)
    }

    /// A step that can go on in several ways.
    fn choose(&mut self, step: &Step, next: usize) -> Run<bool> {
        match step {
            Step::Report(end) => {
                let end = self.place(*end);
                if self.surely(true, |matcher| matcher.attempt(next))? {
                    self.meter.charge(1, 0);
                    self.reported.push(end);
                }
                Ok(false)
            }
            Step::Fork(ways) => self.any(ways.iter().copied(), Self::attempt),
            Step::Match(node, piece) if !self.form.facts[*node].is_regular => {
                let ends = self.ends(*node, &[self.place(piece.from)], self.place(piece.limit))?;
                self.any(ends, |matcher, end| matcher.arrive(*piece, end, next))
            }
            Step::Match(node, piece) | Step::Cut(node, piece) => self.scan(*node, *piece, next),
            &Step::Repeat { body, count, piece, endless } => {
                self.repeat(body, count, piece, endless, next)
            }
            &Step::Split { sides, ground, piece, into } => {
                let span = self.place(piece.from)..self.place(piece.to);
                self.any_split(sides, ground, span, &mut |matcher, [left, right]| {
                    matcher.set_span(into[0], left);
                    matcher.set_span(into[1], right);
                    matcher.attempt(next)
                })
            }
            &Step::Undo { morphism, body, piece, into } => {
                let span = self.place(piece.from)..self.place(piece.to);
                self.any_preimage(morphism, body, span, &mut |matcher, span| {
                    matcher.set_span(into, span);
                    matcher.attempt(next)
                })
            }
            Step::GuessWord { word, system, into } => self.guess_word(*word, system, *into, next),
            Step::GuessNumbers(system) => self.guess_numbers(system, next),
            _ => unreachable!("the other steps leave no choice"),
        }
    }

    fn any<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut test: impl FnMut(&mut Self, T) -> Run<bool>,
    ) -> Run<bool> {
        for item in items {
            if test(self, item)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    pub(super) fn set_span(&mut self, [from, to]: [Slot; 2], span: Range<usize>) {
        (self.values[from], self.values[to]) = (span.start as i64, span.end as i64);
    }

    /// How far a step may read. An end that an equation gave may be anywhere.
    #[inline]
    fn reach(&self, piece: Piece) -> Option<Range<usize>> {
        let (from, limit) = (self.place(piece.from), self.place(piece.limit));
        let to = if piece.is_fixed { self.place(piece.to) } else { limit };
        (from <= to && to <= limit).then_some(from..to)
    }

    /// Goes on with `next`, if `piece` can end at `end`.
    #[inline]
    fn arrive(&mut self, piece: Piece, end: usize, next: usize) -> Run<bool> {
        if piece.is_fixed && self.place(piece.to) != end {
            return Ok(false);
        }
        self.values[piece.to] = end as i64;
        self.attempt(next)
    }

    #[inline]
    fn solve(&mut self, slot: Slot, factor: &Term, rest: &Term, is_hint: bool) -> bool {
        let (Some(factor), Some(rest)) = (self.value(factor), self.value(rest)) else {
            return false;
        };
        if rest.abs() == INFINITY {
            self.note((!is_hint).then_some(Doubt::TooLarge));
            return false;
        }
        self.values[slot] = match factor {
            1 | -1 => -rest * factor,
            _ if rest.checked_rem(factor) == Some(0) => -rest / factor,
            _ => return false,
        };
        self.program.plans.ranges[slot].contains(self.values[slot])
    }

    fn bind(&mut self, word: usize, reversed: bool, piece: Piece, known: &[Slot]) -> Run<bool> {
        let (variable, mut span) =
            (&self.form.words[word], self.place(piece.from)..self.place(piece.to));
        self.meter.spend(span.len() * variable.counts.len() / 4)?;
        let counts = variable.counts.iter().map(|&(letter, slot)| {
            (slot, self.tape[span.clone()].iter().filter(|&&other| other == letter).count())
        });
        for (slot, value) in [(variable.length, span.len())].into_iter().chain(counts) {
            let value = value as i64;
            if !self.form.ranges[slot].contains(value)
                || known.contains(&slot) && self.values[slot] != value
            {
                return Ok(false);
            }
            self.values[slot] = value;
        }
        if reversed {
            self.reserve(span.len())?;
            let mark = self.tape.len();
            self.tape.extend_from_within(span);
            self.tape[mark..].reverse();
            span = mark..self.tape.len();
        }
        self.values[variable.start] = span.start as i64;
        Ok(true)
    }

    /// Goes on from each place where the outline of `node` accepts.
    fn scan(&mut self, node: Id, piece: Piece, next: usize) -> Run<bool> {
        let (outline, from) = (&self.form.outlines[node], self.place(piece.from));
        let limit = self.place(piece.limit).min(from.saturating_add(self.form.facts[node].longest));
        let mut state = outline.start;
        for at in from..=limit {
            if outline.is_accepting(state) && self.arrive(piece, at, next)? {
                return Ok(true);
            }
            state = if at < limit { outline.step(state, self.tape[at]) } else { DEAD };
            self.meter.charge(1, 0);
            if state == DEAD {
                break;
            }
        }
        Ok(false)
    }

    fn repeat(
        &mut self,
        body: Id,
        count: Slot,
        piece: Piece,
        endless: Option<(Slot, usize)>,
        next: usize,
    ) -> Run<bool> {
        let Some(Range { start, end: limit }) = self.reach(piece) else { return Ok(false) };
        let range = self.program.plans.ranges[count];
        if self.form.facts[body].is_straight && endless.is_none() {
            let mut end = Some(start);
            for copies in 0..=range.high {
                let Some(at) = end else { break };
                self.values[count] = copies;
                if copies >= range.low && self.arrive(piece, at, next)? {
                    return Ok(true);
                }
                end = self.advance(body, at, limit)?.filter(|&end| end > at);
            }
            return Ok(false);
        }
        let mut ends = vec![start];
        for copies in 0..=range.high {
            let further = self.ends(body, &ends, limit)?;
            if further == ends {
                let Some((least, next)) = endless else { break };
                self.values[least] = copies;
                return self.any(ends, |matcher, end| matcher.arrive(piece, end, next));
            }
            self.values[count] = copies;
            if copies >= range.low
                && self.any(ends, |matcher, end| matcher.arrive(piece, end, next))?
            {
                return Ok(true);
            }
            ends = further;
        }
        Ok(false)
    }
}
