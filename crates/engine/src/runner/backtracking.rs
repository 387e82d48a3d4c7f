//! Depth-first search over the runs of a nondeterministic automaton.
//!
//! It remembers nothing but the current run, so a step costs little more than a deterministic
//! one, and branches that meet again are searched again. That is linear when wrong guesses die
//! soon or are few, and exponential at worst.

use std::cmp::Ordering;

use super::input::{Input, Seen};
use super::table::Table;
use crate::{Budget, Exhausted, Step};

/// One step of the current run. The moves double as the stack: a stack is the index of the move
/// that pushed its top, so going back to an earlier move brings its stack back for free.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    seen: Seen,
    cell: u32,
    pushed: u32,
    /// The stack before this move.
    stack: u32,
}

/// Tells whether some run accepts. If so, `moves` is left holding that run.
#[inline(never)]
pub(super) fn search(
    table: &Table,
    input: &mut impl Input,
    moves: &mut Vec<Move>,
    budget: Budget,
) -> Result<bool, Exhausted> {
    let (rows, cells, stack_moves) = (&*table.rows, &*table.cells, &*table.stack_moves);
    let endmarker = table.endmarker();
    // Move 0 enters the initial state and stands for ⊥, below which is ⊥ again.
    moves.clear();
    moves.push(Move { seen: Seen::default(), cell: Table::START, pushed: 0, stack: 0 });
    let budget = Budget { memory: budget.memory.min(u32::MAX as usize), ..budget };
    let (mut steps, mut open_choices, mut stack) = (0, 0_usize, 0);
    let mut current = cells[Table::START as usize];
    loop {
        let mut seen = input.look_near(current.view);
        let top = moves[stack as usize].pushed;
        let mut cell = rows[current.state as usize + seen.column as usize].cell(top) as u32;
        loop {
            current = cells[cell as usize];
            if current.accepts() {
                moves.push(Move { seen, cell, pushed: 0, stack });
                return Ok(true);
            }
            if !current.halts() {
                if seen.column != endmarker || !loops(table, moves, current.state, &mut steps) {
                    break;
                }
                cell = current.alternative;
                continue;
            }
            if open_choices == 0 {
                return Ok(false);
            }
            open_choices -= 1;
            Move { seen, cell, stack, .. } = undo_to_last_choice(table, input, moves);
        }

        steps += 1;
        budget.allows(steps, size_of_val(&**moves))?;
        open_choices += usize::from(current.alternative != Table::NO_RULE);
        let below = moves[stack as usize].stack;
        moves.push(Move { seen, cell, pushed: current.pushed, stack });
        stack = match stack_moves[seen.column as usize].cmp(&0) {
            Ordering::Greater => moves.len() as u32 - 1,
            Ordering::Less => below,
            Ordering::Equal => stack,
        };
        if seen.column == endmarker {
            input.rewind(seen);
        } else {
            input.consume(seen);
        }
    }
}

/// Whether the run has entered `state` on the endmarker since it last read a letter.
fn loops(table: &Table, moves: &[Move], state: u32, steps: &mut u64) -> bool {
    (moves[1..].iter().rev())
        .take_while(|earlier| earlier.seen.column == table.endmarker())
        .inspect(|_| *steps += 1)
        .any(|earlier| table.cells[earlier.cell as usize].state == state)
}

/// Takes back moves up to one that had another choice, and gives the move with that choice.
#[inline]
fn undo_to_last_choice(table: &Table, input: &mut impl Input, moves: &mut Vec<Move>) -> Move {
    loop {
        let last = moves.pop().expect("an open choice is among the moves");
        if last.seen.column != table.endmarker() {
            input.restore(last.seen);
        }
        let cell = table.cells[last.cell as usize].alternative;
        if cell != Table::NO_RULE {
            return Move { cell, ..last };
        }
    }
}

/// The accepting run that [`search`] left in `moves`.
pub(super) fn accepting_run(table: &Table, input: &mut impl Input, moves: &[Move]) -> Vec<Step> {
    let mut steps = Vec::with_capacity(moves.len());
    for [before, this] in moves.array_windows().rev() {
        let cell = table.cells[this.cell as usize];
        // The input can tell where a letter stood only once it has it back.
        if this.seen.column != table.endmarker() && !cell.accepts() {
            input.restore(this.seen);
        }
        let state = table.cells[before.cell as usize].state;
        let top = moves[this.stack as usize].pushed;
        let from = table.situation(state, this.seen, input.position(this.seen), top);
        steps.push(Step { from, target: table.target(cell) });
    }
    steps.reverse();
    steps
}
