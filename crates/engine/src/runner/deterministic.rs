//! The one run of a deterministic automaton.

use super::input::Input;
use super::table::Table;
use super::{Answer, scratch};
use crate::outcome::reject_looping;
use crate::{Outcome, Step, Stop};

/// Follows the run to its end, in time linear in its length.
///
/// Moves on the endmarker change nothing but the state once the head is at the left end, so a run
/// that makes |Q| + 1 of them in a row is in a loop.
#[inline(never)]
pub(super) fn run<A: Answer>(
    table: &Table,
    mut input: impl Input,
    word_length: usize,
    stack: &mut Vec<u32>,
) -> A {
    let (rows, cells, stack_moves) = (&*table.rows, &*table.cells, &*table.stack_moves);
    let endmarker = table.endmarker();
    // Place 0 is ⊥ and is never written.
    let stack = scratch(stack, word_length + 2);
    let (mut height, mut top) = (0, 0);
    let mut current = cells[Table::START as usize];
    let mut idle_moves = 0;
    let mut steps = Vec::new();
    loop {
        let seen = input.look(current.view);
        let next = cells[rows[current.state as usize + seen.column as usize].cell(top)];
        let from = || table.situation(current.state, seen, input.position(seen), top);
        let step = || Step { from: from(), target: table.target(next) };
        if next.halts() {
            return if next.accepts() {
                A::accept(|| steps.into_iter().chain([step()]).collect())
            } else {
                A::reject(|| Outcome::Reject(steps, Stop::NoRule(from())))
            };
        }
        if A::HAS_STEPS {
            steps.push(step());
        }
        if seen.column == endmarker {
            idle_moves += 1;
            if idle_moves > table.state_count {
                return A::reject(|| reject_looping(steps));
            }
            input.rewind(seen);
        } else {
            idle_moves = 0;
            input.consume(seen);
            // Writing above the top whatever the letter's kind saves an unpredictable branch.
            stack[height + 1] = next.pushed;
            height = height.saturating_add_signed(stack_moves[seen.column as usize].into());
            top = stack[height];
        }
        current = next;
    }
}
