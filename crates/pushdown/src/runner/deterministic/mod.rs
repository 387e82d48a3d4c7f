//! The one run of a deterministic automaton, in time linear in the word.
//!
//! The hard part is a stretch of moves that consume nothing. It may never end, and it may end only
//! after very long: with `q λ Aₖ -> q Aₖ₋₁ Aₖ₋₁` and `q λ A₀ -> q λ`, popping A₄₀ takes 2⁴¹ − 1
//! steps. So no bound on the steps tells the two apart. The run is followed blindly while it reads
//! or its stack sinks, and any other long stretch is left to [`skip_idle_moves`].

mod table;

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use wtl_engine::{Letter, State};

use self::table::Kind;
pub(super) use self::table::Table;
use super::loops::OpenPairs;
use super::tape::Tape;

/// How many moves in a row may consume nothing before the run must show that it gets anywhere.
const PATIENCE: usize = 32;

/// Whether the run from `state` accepts `word`.
#[inline(never)]
pub(super) fn accepts(
    table: &Table,
    mut state: State,
    word: &[Letter],
    mut tape: impl Tape,
    stack: &mut Vec<u32>,
) -> bool {
    if stack.is_empty() {
        stack.push(0);
    }
    let (mut height, mut idle_moves, mut earlier_height) = (0, 0, 0);
    loop {
        let position = tape.look(state);
        let letter = word.get(position).copied();
        let action = table.action(state, letter, stack[height]);
        (state, height) = (action.next, action.apply(stack, height));
        match (action.kind, letter) {
            (Kind::Consume, Some(letter)) => {
                tape.consume(position, letter);
                idle_moves = 0;
                continue;
            }
            (Kind::Stay, _) => {}
            (Kind::Rewind, _) => tape.rewind(),
            (kind, _) => return kind == Kind::Accept,
        }
        idle_moves += 1;
        if idle_moves % PATIENCE == 0 {
            if idle_moves > PATIENCE && height >= earlier_height {
                match skip_idle_moves(table, word, &mut tape, stack, (state, height)) {
                    ControlFlow::Continue(reading) => (state, height) = reading,
                    ControlFlow::Break(accepted) => return accepted,
                }
            }
            earlier_height = height;
        }
    }
}

/// Gives the state and the height with which the run next consumes a letter, or else the verdict.
///
/// It remembers in which state each pair of a state and a top got that top popped. So it follows
/// each pair once before the head returns to the left end, and once after.
#[cold]
#[inline(never)]
fn skip_idle_moves(
    table: &Table,
    word: &[Letter],
    tape: &mut impl Tape,
    stack: &mut Vec<u32>,
    (mut state, mut height): (State, usize),
) -> ControlFlow<bool, (State, usize)> {
    let (mut open, mut after_pop) = (OpenPairs::new(), FxHashMap::default());
    let mut has_rewound = false;
    loop {
        let pair = (state, stack[height]);
        if let Some(&known) = after_pop.get(&pair) {
            (state, height) = (known, height - 1);
        } else if open.meet(pair, height, 0).is_some() {
            return ControlFlow::Break(false);
        } else {
            let action = table.action(state, word.get(tape.look(state)).copied(), pair.1);
            match action.kind {
                Kind::Consume => return ControlFlow::Continue((state, height)),
                Kind::Accept | Kind::Reject => {
                    return ControlFlow::Break(action.kind == Kind::Accept);
                }
                Kind::Rewind if !has_rewound => {
                    tape.rewind();
                    has_rewound = true;
                    open.clear();
                    after_pop.clear();
                }
                Kind::Rewind | Kind::Stay => {}
            }
            (state, height) = (action.next, action.apply(stack, height));
        }
        while let Some(closed) = open.close_above(height) {
            after_pop.insert(closed, state);
        }
    }
}
