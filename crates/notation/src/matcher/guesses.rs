//! The steps that search for values which the word does not show.

use wtl_language::{Letter, words};

use super::state::{Matcher, Run};
use super::steps::System;
use crate::arithmetic::{Doubt, INFINITY, Interval, Order, Search, Slot, narrow_all};

/// How many values of a word variable are tried if nothing bounds its length.
const PATIENCE: usize = 5_000;

impl Matcher<'_> {
    pub(super) fn guess_word(
        &mut self,
        word: usize,
        system: &System,
        into: [Slot; 2],
        next: usize,
    ) -> Run<bool> {
        let variable = &self.form.words[word];
        let mut bounds = self.bounds(system.known.iter().copied());
        if !narrow_all(&system.tests, &system.unknowns, &mut bounds) {
            return Ok(false);
        }
        let letters: Vec<_> = variable.letters.ones().map(|letter| letter as Letter).collect();
        let Interval { low, high } = bounds[variable.length].meet(if letters.is_empty() {
            Interval::point(0)
        } else {
            Interval::NATURALS
        });
        let (mark, mut tried) = (self.tape.len(), 0);
        for length in (low..=high).map(|length| length as usize) {
            self.reserve(length)?;
            for choice in words::all(letters.len(), length..=length) {
                tried += 1 + length / 16;
                if high == INFINITY && tried > PATIENCE {
                    self.note(Some(Doubt::Unbounded(variable.start)));
                    return Ok(false);
                }
                self.reserve(length + 16)?;
                self.tape.extend(choice.into_iter().map(|index| letters[usize::from(index)]));
                self.set_span(into, mark..mark + length);
                if self.attempt(next)? {
                    return Ok(true);
                }
                self.tape.truncate(mark);
            }
        }
        Ok(false)
    }

    pub(super) fn guess_numbers(&mut self, system: &System, next: usize) -> Run<bool> {
        let form = self.form;
        let waiting: Vec<_> = system
            .waiting
            .iter()
            .map(|(node, piece)| (*node, self.place(piece.to) - self.place(piece.from)))
            .collect();
        let needed = |bounds: &[Interval], needed: &mut Vec<Slot>| {
            needed.extend(&system.needed);
            waiting
                .iter()
                .for_each(|&(node, length)| form.add_needed(node, length, bounds, needed));
        };
        let longest = waiting.iter().map(|(_, length)| *length).max().unwrap_or(0);
        let mut search = Search::new(
            &system.tests,
            &system.unknowns,
            self.bounds(system.known.iter().copied()),
            longest,
        );
        while search.next(&mut self.values, Some(&needed), &mut Order::Rising, &mut self.meter)? {
            if self.attempt(next)? {
                return Ok(true);
            }
        }
        self.note(search.doubt);
        Ok(false)
    }
}
