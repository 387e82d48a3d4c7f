//! Finds the LBA's states and rules.
//!
//! The search knows the state, the margins, whether the input is empty and whether the head is on
//! a marker. It takes a cell of the input to hold any symbol that can stand there, so it
//! covers every real run.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::FxHashSet;
use wtl_lba::Move;

use super::excursion::{Margin, Outcome, Side, follow};
use super::table::{Symbol, Table};
use crate::graph::reachable;
use crate::import::size::Meter;
use crate::limits;
use crate::source::Fault;

/// A state of the LBA.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Control {
    pub(super) state: usize,
    /// The left and the right one.
    pub(super) margins: [Margin; 2],
}

/// What a cell of the LBA's tape holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cell {
    Symbol(Symbol),
    Marker(Side),
}

/// The right side of a rule, with a place in [`Construction::controls`].
pub(super) type Action = (usize, Cell, Move);

/// What to do about an excursion that does not fit the margin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overflow {
    Fails,
    Rejects,
}

pub(super) struct Construction {
    /// The start comes first.
    pub(super) controls: IndexSet<Control>,
    pub(super) rules: BTreeMap<(usize, Cell), Action>,
    /// Whether the LBA may reject for want of tape.
    pub(super) overflows: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Situation {
    control: usize,
    /// `None` is any cell between the markers.
    marker: Option<Side>,
    input_is_empty: bool,
}

impl Situation {
    /// Where the head may be after a move.
    fn markers_after(self, head: Move) -> Vec<Option<Side>> {
        let ahead = Some(if head == Move::Left { Side::Left } else { Side::Right });
        match self.marker {
            _ if head == Move::Stay => vec![self.marker],
            None => vec![None, ahead],
            Some(_) if self.input_is_empty => vec![ahead],
            Some(_) => vec![None],
        }
    }
}

impl Construction {
    pub(super) fn new(table: &Table, width: usize, overflow: Overflow) -> Result<Self, Fault> {
        let start = Control { state: table.start, margins: Default::default() };
        let mut this = Self { controls: [start].into(), rules: BTreeMap::new(), overflows: false };
        let on_input = Situation { control: 0, marker: None, input_is_empty: false };
        let on_empty = Situation { marker: Some(Side::Right), input_is_empty: true, ..on_input };
        // Depth first, so that a margin without a bound soon overflows.
        let mut pending = vec![on_empty, on_input];
        let (mut seen, mut meter) = (FxHashSet::from_iter(pending.clone()), Meter::default());
        while let Some(situation) = pending.pop() {
            let rules = match situation.marker {
                _ if table.is_final[this.controls[situation.control].state] => continue,
                None => this.on_input(table, situation.control),
                Some(side) => Vec::from_iter(this.on_marker(
                    table,
                    situation.control,
                    side,
                    width,
                    &mut meter,
                )?),
            };
            for (read, action @ (control, _, head)) in rules {
                this.rules.insert((situation.control, read), action);
                let markers = situation.markers_after(head).into_iter();
                let next = markers.map(|marker| Situation { control, marker, ..situation });
                pending.extend(next.filter(|&next| seen.insert(next)));
            }
            if this.overflows && overflow == Overflow::Fails {
                return Err(Fault::in_file("the margin is too narrow"));
            }
            let pairs = this.controls.len().saturating_mul(table.symbols.len() + 2);
            limits::check("pairs of a state and a tape symbol", pairs, limits::LBA_PAIRS)?;
        }
        Ok(this)
    }

    /// By control, whether a run may go on from it to accept. The others need no place in the LBA.
    pub(super) fn useful(&self, table: &Table) -> Vec<bool> {
        let finals = self.controls.iter().positions(|control| table.is_final[control.state]);
        let backwards = self.rules.iter().map(|(&(from, _), &(to, ..))| (to, from));
        reachable(self.controls.len(), finals, backwards)
    }

    fn on_input(&mut self, table: &Table, control: usize) -> Vec<(Cell, Action)> {
        let Control { state, margins } = self.controls[control].clone();
        let rule = |read| {
            let step = table.step(state, read)?;
            let next = self.control(table, step.next, margins.clone());
            Some((Cell::Symbol(read), (next, Cell::Symbol(step.write), step.head)))
        };
        table.inner_symbols.iter().copied().filter_map(rule).collect()
    }

    fn on_marker(
        &mut self,
        table: &Table,
        control: usize,
        side: Side,
        width: usize,
        meter: &mut Meter,
    ) -> Result<Option<(Cell, Action)>, Fault> {
        let Control { state, mut margins } = self.controls[control].clone();
        let (outcome, moves) = follow(table, side, state, &margins[side as usize]);
        meter.steps(moves)?;
        let (next, head) = match outcome {
            Outcome::Accepts(next) => (next, Move::Stay),
            Outcome::Returns(next, margin) if margin.len() <= width => {
                margins[side as usize] = margin;
                (next, side.inwards())
            }
            Outcome::NeverAccepts => return Ok(None),
            Outcome::Returns(..) | Outcome::Unknown => {
                self.overflows = true;
                return Ok(None);
            }
        };
        let marker = Cell::Marker(side);
        Ok(Some((marker, (self.control(table, next, margins), marker, head))))
    }

    fn control(&mut self, table: &Table, state: usize, margins: [Margin; 2]) -> usize {
        let margins = if table.is_final[state] { Default::default() } else { margins };
        self.controls.insert_full(Control { state, margins }).0
    }
}
