//! A deterministic machine's moves by state and symbol, with `~` and `!x` spelled out.

use indexmap::IndexSet;
use itertools::Itertools;
use wtl_lba::Move;

use super::{BLANK, Pattern, Transition, Turing};
use crate::graph::reachable;
use crate::import::size::Meter;
use crate::limits;
use crate::source::{Fault, Report};

/// A place in [`Table::symbols`].
pub(super) type Symbol = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) next: usize,
    pub(super) write: Symbol,
    pub(super) head: Move,
}

pub(super) struct Table {
    /// The blank, the input letters, and the other symbols that the machine writes.
    pub(super) symbols: IndexSet<char>,
    pub(super) letter_count: usize,
    pub(super) start: usize,
    pub(super) is_final: Vec<bool>,
    /// By state, whether any path leads on to a final one.
    pub(super) may_accept: Vec<bool>,
    /// The symbols that can come to stand where the input was.
    pub(super) inner_symbols: Vec<Symbol>,
    steps: Vec<Option<Step>>,
}

impl Table {
    pub(super) const BLANK: Symbol = 0;

    /// Reports each state that has a choice of moves.
    pub(super) fn new(
        machine: &Turing,
        letters: &[char],
        report: &mut Report,
    ) -> Result<Self, Fault> {
        let written = machine.transitions.iter().filter_map(|transition| transition.write).sorted();
        let symbols: IndexSet<_> = [BLANK].iter().chain(letters).copied().chain(written).collect();
        limits::check("tape symbols", symbols.len() + 2, limits::LETTERS)?;
        let pairs = machine.states.len().saturating_mul(symbols.len());
        limits::check("pairs of a state and a tape symbol", pairs, limits::LBA_PAIRS)?;
        let mut table = Self {
            symbols,
            letter_count: letters.len(),
            start: machine.start,
            is_final: machine.states.iter().map(|&(_, is_final)| is_final).collect(),
            may_accept: may_accept(machine),
            inner_symbols: Vec::new(),
            steps: vec![None; pairs],
        };
        let mut meter = Meter::default();
        // A final state has accepted before any of its transitions can fire.
        for transition in machine.transitions.iter().filter(|it| !machine.states[it.from].1) {
            if let Some(read) = table.add(transition, &mut meter)? {
                let state = &machine.states[transition.from].0;
                let message = format!(
                    "this Turing machine is nondeterministic: `{state}` has another move on `{read}`"
                );
                let help = "an LBA is deterministic here, so give a state one move for each symbol";
                report.error(Fault::at(&transition.span, message).help(help));
            }
        }
        let changes = table.steps.iter().enumerate();
        let count = table.symbols.len();
        let changes = changes.filter_map(|(index, step)| Some((index % count, (*step)?.write)));
        let is_inner = reachable(count, 1..=letters.len(), changes);
        table.inner_symbols = is_inner.into_iter().positions(|is_inner| is_inner).collect();
        Ok(table)
    }

    /// Gives a symbol for which there was a different move already.
    fn add(&mut self, transition: &Transition, meter: &mut Meter) -> Result<Option<char>, Fault> {
        let index_of = |symbol| self.symbols.get_index_of(&symbol);
        let candidates = match transition.read {
            Pattern::Only(symbol) => index_of(symbol).map_or(0..0, |index| index..index + 1),
            _ => 0..self.symbols.len(),
        };
        meter.steps(candidates.len())?;
        let write = transition.write.and_then(index_of);
        for read in candidates.filter(|&read| transition.read.matches(self.symbols[read])) {
            let step =
                Step { next: transition.to, write: write.unwrap_or(read), head: transition.head };
            if *self.steps[transition.from * self.symbols.len() + read].get_or_insert(step) != step
            {
                return Ok(Some(self.symbols[read]));
            }
        }
        Ok(None)
    }

    pub(super) fn step(&self, state: usize, read: Symbol) -> Option<Step> {
        self.steps[state * self.symbols.len() + read]
    }
}

fn may_accept(machine: &Turing) -> Vec<bool> {
    let finals = machine.states.iter().positions(|&(_, is_final)| is_final);
    reachable(machine.states.len(), finals, machine.transitions.iter().map(|it| (it.to, it.from)))
}
