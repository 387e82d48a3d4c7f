//! Depth-first search over the runs of a nondeterministic automaton.
//!
//! It takes the first target of every rule. When the run is stuck, it takes back moves up to the
//! last one that had another target, and goes on with that. It remembers nothing but the current
//! run, so a step costs little more than a deterministic one. Branches that meet again are searched
//! again: that is linear when wrong guesses die soon or are few, and exponential at worst.
//!
//! Taking back a pop must bring the popped symbol back, and copying the stack at each choice would
//! be slow. So nothing is ever popped. The list of moves is also the stack: a stack is named by the
//! move that pushed its top, and every move notes the stack that it found.
//!
//! ```text
//! move   does     stack found   stack left
//! 0      start    0             0   ⊥
//! 1      push X   0             1   X ⊥
//! 2      push Y   1             2   Y X ⊥
//! 3      pop      2             1   X ⊥, which is the stack that move 2 found
//! ```
//!
//! To take back move 3, drop it and use the stack 2 again.

use std::cmp::Ordering;

use super::input::{Input, Seen};
use super::table::{CellId, Rows, Table, TopIndex};
use crate::{Budget, Exhausted, Step};

/// With fewer open choices than this, their number says nothing about the work that is left.
const MANY_CHOICES: usize = 64;

/// A stack, as the place of the move that pushed its top.
#[derive(Clone, Copy, Debug)]
struct Stack(u32);

impl Stack {
    /// Move 0 enters the initial state and stands for ⊥, below which is ⊥ again.
    const EMPTY: Self = Self(0);

    fn pushed_by(self, moves: &[Move]) -> &Move {
        &moves[self.0 as usize]
    }
}

/// One step of the current run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    seen: Seen,
    /// The target that was taken.
    cell: CellId,
    pushed: TopIndex,
    /// The stack before this move.
    stack: Stack,
}

/// Decides when the search stops.
pub(super) struct Allowance {
    budget: Budget,
    /// The steps from one look at the progress to the next.
    stride: u64,
    /// The open choices at the last look.
    open_before: usize,
    /// The steps spent when the search gave up.
    pub(super) spent: u64,
}

impl Allowance {
    /// All of `budget`.
    pub(super) fn whole(budget: Budget) -> Self {
        Self::while_promising(budget, u64::MAX)
    }

    /// As much of `budget` as seems to be of use, judged after every `stride` steps.
    pub(super) fn while_promising(budget: Budget, stride: u64) -> Self {
        // A stack must be able to name every move.
        let budget = Budget { memory: budget.memory.min(u32::MAX as usize), ..budget };
        Self { budget, stride, open_before: 0, spent: 0 }
    }

    /// What the search may spend until it must ask again.
    fn first(&self) -> Budget {
        Budget { steps: self.budget.steps.min(self.stride), ..self.budget }
    }

    /// The next such limit. There is none if the budget is spent, or if many choices are open and
    /// stay so: then the search is trying all ways to make the last few, which takes for ever.
    #[cold]
    fn renew(&mut self, steps: u64, bytes: usize, open: usize) -> Result<Budget, Exhausted> {
        self.spent = steps.min(self.budget.steps);
        self.budget.allows(steps, bytes)?;
        let change = std::mem::replace(&mut self.open_before, open).abs_diff(open);
        if open >= MANY_CHOICES && change < open / MANY_CHOICES {
            return Err(Exhausted::Steps(steps));
        }
        Ok(Budget {
            steps: self.budget.steps.min(steps.saturating_add(self.stride)),
            ..self.budget
        })
    }
}

/// Tells whether some run accepts. If so, `moves` is left holding that run.
#[inline(never)]
pub(super) fn search(
    table: &Table,
    input: &mut impl Input,
    moves: &mut Vec<Move>,
    allowance: &mut Allowance,
) -> Result<bool, Exhausted> {
    let (lookup, endmarker, mut limit) = (table.lookup(), table.endmarker(), allowance.first());
    let (mut steps, mut open_choices, mut stack) = (0, 0_usize, Stack::EMPTY);
    moves.clear();
    moves.push(Move {
        seen: Seen::default(),
        cell: CellId::START,
        pushed: TopIndex::default(),
        stack,
    });
    let mut current = lookup.cell(CellId::START);
    loop {
        let mut seen = input.look_near(current.view);
        let mut cell = lookup.find(current.state, seen.column, stack.pushed_by(moves).pushed);
        // Find a target that can be taken: here, or else at an earlier choice.
        loop {
            current = lookup.cell(cell);
            if current.accepts() {
                moves.push(Move { seen, cell, pushed: current.pushed, stack });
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
        if limit.allows(steps, size_of_val(&**moves)).is_err() {
            limit = allowance.renew(steps, size_of_val(&**moves), open_choices)?;
        }
        open_choices += usize::from(current.alternative != CellId::NO_RULE);
        debug_assert!(open_choices <= moves.len(), "each open choice is one of the moves");
        let below = stack.pushed_by(moves).stack;
        moves.push(Move { seen, cell, pushed: current.pushed, stack });
        stack = match lookup.stack_move(seen.column).cmp(&0) {
            Ordering::Greater => Stack(moves.len() as u32 - 1),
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

/// Whether the run has entered `state` on the endmarker since it last read a letter. If so, it
/// would be in a configuration that it has been in, and nothing new can come of that.
fn loops(table: &Table, moves: &[Move], state: Rows, steps: &mut u64) -> bool {
    (moves[1..].iter().rev())
        .take_while(|earlier| earlier.seen.column == table.endmarker())
        .inspect(|_| *steps += 1)
        .any(|earlier| table.lookup().cell(earlier.cell).state == state)
}

/// Takes back moves up to one that had another choice, and gives the move with that choice.
#[inline]
fn undo_to_last_choice(table: &Table, input: &mut impl Input, moves: &mut Vec<Move>) -> Move {
    loop {
        let last = moves.pop().expect("an open choice is among the moves");
        debug_assert!((last.stack.0 as usize) < moves.len(), "a move finds an earlier one's stack");
        if last.seen.column != table.endmarker() {
            input.restore(last.seen);
        }
        let cell = table.lookup().cell(last.cell).alternative;
        if cell != CellId::NO_RULE {
            return Move { cell, ..last };
        }
    }
}

/// The accepting run that [`search`] left in `moves`.
pub(super) fn accepting_run(table: &Table, input: &mut impl Input, moves: &[Move]) -> Vec<Step> {
    let mut steps = Vec::with_capacity(moves.len());
    for [before, this] in moves.array_windows().rev() {
        let cell = table.lookup().cell(this.cell);
        // The input can tell where a letter stood only once it has it back.
        if this.seen.column != table.endmarker() && !cell.accepts() {
            input.restore(this.seen);
        }
        let (state, top) =
            (table.lookup().cell(before.cell).state, this.stack.pushed_by(moves).pushed);
        let from = table.situation(state, this.seen.column, input.position(this.seen), top);
        steps.push(Step { from, target: table.target(cell) });
    }
    steps.reverse();
    steps
}
