//! What the machine does on the tape beside its input, from stepping out until it comes back.

use wtl_lba::Move;

use super::table::{Symbol, Table};

/// An excursion is followed for this many moves.
const MAX_MOVES: usize = 10_000;

/// The cells on one side, from the input outwards, up to the last that is not blank.
pub(super) type Margin = Vec<Symbol>;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    /// The move that leads from this side to the input.
    pub(super) fn inwards(self) -> Move {
        match self {
            Self::Left => Move::Right,
            Self::Right => Move::Left,
        }
    }
}

pub(super) enum Outcome {
    /// The head leaves the margin's first cell for the input, in this state.
    Returns(usize, Margin),
    /// It enters this final state.
    Accepts(usize),
    /// It halts, loops, runs away, or is in a state from which no final one can be reached.
    NeverAccepts,
    /// The moves ran out.
    Unknown,
}

#[derive(Clone, PartialEq, Eq)]
struct Configuration {
    state: usize,
    head: usize,
    cells: Vec<Symbol>,
}

/// Follows the machine from the margin's first cell, and also gives the number of moves made.
pub(super) fn follow(table: &Table, side: Side, state: usize, margin: &Margin) -> (Outcome, usize) {
    let mut now = Configuration { state, head: 0, cells: margin.clone() };
    // Brent's method finds loops.
    let mut earlier = now.clone();
    // After more moves in a row onto fresh blanks than there are states, they go on for ever.
    let mut fresh_cells = 0;
    for moves in 1..=MAX_MOVES {
        let is_fresh = now.head == now.cells.len();
        if is_fresh {
            now.cells.push(Table::BLANK);
        }
        fresh_cells = if is_fresh { fresh_cells + 1 } else { 0 };
        let Some(step) = table.step(now.state, now.cells[now.head]) else {
            return (Outcome::NeverAccepts, moves);
        };
        (now.state, now.cells[now.head]) = (step.next, step.write);
        if table.is_final[now.state] {
            return (Outcome::Accepts(now.state), moves);
        }
        if !table.may_accept[now.state] || fresh_cells > table.is_final.len() {
            return (Outcome::NeverAccepts, moves);
        }
        match step.head {
            Move::Stay => {}
            way if way != side.inwards() => now.head += 1,
            _ if now.head > 0 => now.head -= 1,
            _ => {
                while now.cells.pop_if(|cell| *cell == Table::BLANK).is_some() {}
                return (Outcome::Returns(now.state, now.cells), moves);
            }
        }
        if now == earlier {
            return (Outcome::NeverAccepts, moves);
        }
        if moves.is_power_of_two() {
            earlier.clone_from(&now);
        }
    }
    (Outcome::Unknown, MAX_MOVES)
}
