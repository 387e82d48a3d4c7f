//! All runs at once, a letter at a time, with their [`stacks`] shared.
//!
//! `q λ * -> q A *` alone gives infinitely many configurations, so visiting them cannot end. But a
//! branch is only a state, a [rest](rests) of the input, a top and a node of the shared graph, and
//! of those there are finitely many. In returning mode the rests, and so the branches, are
//! polynomially many; without translucent letters the time is at most cubic in the word.

mod history;
pub(super) mod rests;
mod stacks;

use wtl_language::{Budget, Exhausted, Meter};

use self::history::Piece;
use self::rests::{Rest, Rests};
use self::stacks::{Branch, Stacks};
use crate::automaton::Automaton;
use crate::rule::Read;

/// Nodes and pieces are numbered in 32 bits, and each takes at least 12 bytes.
const MAX_BYTES: u64 = 1 << 34;

/// A step that consumes a letter, and so belongs to the next level.
#[derive(Clone, Copy, Debug)]
struct Reading {
    from: Branch,
    rule: usize,
    rest: Rest,
    run: Piece,
}

/// The search, with memory that is kept from word to word.
#[derive(Debug, Default)]
pub(super) struct Search {
    stacks: Stacks,
    readings: Vec<Reading>,
    /// An accepting run, or one that has read as many letters as any.
    best: Piece,
}

impl Search {
    /// Whether some run accepts. With `keeps_history` it prepares for [`Self::plan`].
    pub(super) fn accepts(
        &mut self,
        automaton: &Automaton,
        mut rests: impl Rests,
        budget: Budget,
        keeps_history: bool,
    ) -> Result<bool, Exhausted> {
        let memory = (budget.memory as u64).min(MAX_BYTES) as usize;
        let mut meter = Meter::new(Budget { memory, ..budget });
        self.readings.clear();
        self.stacks.restart(automaton.start(), rests.whole(), keeps_history);
        loop {
            if let Some(&(branch, run)) = self.stacks.branches.first() {
                self.best = self.stacks.run_to(branch, run);
            }
            if self.close_level(automaton, &mut rests, &mut meter)? {
                return Ok(true);
            }
            if self.readings.is_empty() {
                return Ok(false);
            }
            rests.advance(&mut meter);
            self.stacks.next_level();
            for index in 0..self.readings.len() {
                let Reading { from, rule, rest, run } = self.readings[index];
                self.take(automaton, from, rule, rest, run);
                self.check(&mut meter)?;
            }
            self.readings.clear();
        }
    }

    /// The rules of the run behind the last answer, unless there are more than `limit`.
    pub(super) fn plan(&self, limit: usize) -> Option<Vec<usize>> {
        self.stacks.history.rules(self.best, limit)
    }

    /// Takes all steps that consume nothing and notes the others. Tells whether one accepts.
    fn close_level(
        &mut self,
        automaton: &Automaton,
        rests: &mut impl Rests,
        meter: &mut Meter,
    ) -> Result<bool, Exhausted> {
        let mut done = 0;
        while let Some(&(from, before)) = self.stacks.branches.get(done) {
            done += 1;
            let seen = rests.look(from.rest, from.state, meter);
            let mut moved = None;
            for index in automaton.choices(from.state, from.top).seeing(seen) {
                let (rule, run) =
                    (&automaton.rules()[index], self.stacks.history.step(before, index));
                if rule.target.state().is_none() {
                    self.best = self.stacks.run_to(from, run);
                    return Ok(true);
                }
                let rest = match rule.read {
                    Read::Lambda => from.rest,
                    _ => *moved.get_or_insert_with(|| rests.after(from.rest, from.state, meter)),
                };
                match rule.read {
                    Read::Letter(_) => self.readings.push(Reading { from, rule: index, rest, run }),
                    _ => self.take(automaton, from, index, rest, run),
                }
            }
            self.check(meter)?;
        }
        Ok(false)
    }

    fn take(&mut self, automaton: &Automaton, from: Branch, rule: usize, rest: Rest, run: Piece) {
        let rule = &automaton.rules()[rule];
        if let Some(state) = rule.target.state() {
            self.stacks.replace_top(from, (state, rest), rule.replacement(from.top), run);
        }
    }

    fn check(&mut self, meter: &mut Meter) -> Result<(), Exhausted> {
        meter.charge(std::mem::take(&mut self.stacks.work), 0);
        let bytes = meter.bytes() + self.stacks.bytes() + size_of_val(&*self.readings);
        meter.budget().allows(meter.steps(), bytes)
    }
}
