//! The one run of a deterministic automaton.

use super::answer::Answer;
use super::input::Input;
use super::scratch::scratch;
use super::table::{CellId, Table, TopIndex};
use crate::outcome::reject_looping;
use crate::{Outcome, Step, Stop};

/// Room for the stack. It holds each [`TopIndex`] as a plain number, for the sake of [`scratch`].
#[derive(Debug, Default)]
pub(super) struct StackCache(Vec<u32>);

/// Follows the run to its end, in time linear in its length.
///
/// Moves on the endmarker change nothing but the state once the head is at the left end, so a run
/// that makes |Q| + 1 of them in a row is in a loop.
#[inline(never)]
pub(super) fn run<A: Answer>(
    table: &Table,
    mut input: impl Input,
    word_length: usize,
    stack: &mut StackCache,
) -> A {
    let (lookup, endmarker) = (table.lookup(), table.endmarker());
    // Place 0 is ⊥ and is never written.
    let stack = scratch(&mut stack.0, word_length + 2);
    let (mut height, mut top) = (0, TopIndex::default());
    let mut current = lookup.cell(CellId::START);
    let mut idle_moves = 0;
    let mut steps = Vec::new();
    loop {
        let seen = input.look(current.view);
        let next = lookup.first(current.state, seen.column, top);
        let from = || table.situation(current.state, seen.column, input.position(seen), top);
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
            stack[height + 1] = next.pushed.0;
            height = height.saturating_add_signed(lookup.stack_move(seen.column).into());
            top = TopIndex(stack[height]);
            debug_assert_eq!(height == 0, top == TopIndex::default(), "⊥ is at the bottom only");
        }
        current = next;
    }
}
