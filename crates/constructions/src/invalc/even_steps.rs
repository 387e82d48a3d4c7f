//! Test 3: each w₂ᵢ₊₁ is the successor of w₂ᵢ.
//!
//! The left side is pushed with two changes: for the scanned symbol the move that M makes on it,
//! and for the state a second copy of its left neighbour x. Popping meets w₂ᵢ and w₂ᵢ₊₁ in step,
//! from right to left. They must agree except where `x q a` becomes, for a move that enters p and
//! writes b, `x b p` (right), `x p b` (stay) or `p x b` (left).

use itertools::Itertools;
use wtl_lba::{Action, Lba, Move, State, Symbol};

use super::letters::{Input, Primes, Sign};
use super::tabulate::{Reaction, Tester};

pub(super) struct EvenSteps<'a>(pub(super) &'a Lba);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    /// Left of `c`, with the state if that was the last letter.
    Push(Option<State>),
    Pop(Primes, Want),
}

/// What the next letter must be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Want {
    /// What the top of the stack says.
    Top,
    /// This, whatever the top.
    Sign(Sign),
    /// The top, and after it this state.
    TopThen(State),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Tape(Symbol),
    Border,
    /// The scanned symbol, with M's move on it. With none, nothing is a successor.
    Scanned(Option<Action>),
}

impl EvenSteps<'_> {
    fn push(&self, state: Option<State>, sign: Sign, top: Option<Cell>) -> Reaction<Phase, Cell> {
        match (state, sign, top) {
            (None, Sign::Tape(symbol), _) => Reaction::Push(Phase::Push(None), Cell::Tape(symbol)),
            (None, Sign::Border, _) => Reaction::Push(Phase::Push(None), Cell::Border),
            (None, Sign::State(q), Some(x @ (Cell::Tape(_) | Cell::Border))) => {
                Reaction::Push(Phase::Push(Some(q)), x)
            }
            (Some(q), Sign::Tape(a), _) => {
                Reaction::Push(Phase::Push(None), Cell::Scanned(self.0.action(q, a)))
            }
            _ => Reaction::Stop,
        }
    }
}

fn pop(primes: Primes, want: Want, sign: Sign, top: Option<Cell>) -> Reaction<Phase, Cell> {
    let (expected, next) = match (want, top) {
        (Want::Sign(expected), _) => (expected, Want::Top),
        (Want::TopThen(p), Some(Cell::Tape(x))) => (Sign::Tape(x), Want::Sign(Sign::State(p))),
        (Want::Top, Some(Cell::Tape(symbol))) => (Sign::Tape(symbol), Want::Top),
        (Want::Top, Some(Cell::Border)) => (Sign::Border, Want::Top),
        (Want::Top, Some(Cell::Scanned(None))) => return Reaction::Fault,
        (Want::Top, Some(Cell::Scanned(Some(Action { next: p, write: b, head })))) => match head {
            Move::Right => (Sign::State(p), Want::Sign(Sign::Tape(b))),
            Move::Stay => (Sign::Tape(b), Want::Sign(Sign::State(p))),
            Move::Left => (Sign::Tape(b), Want::TopThen(p)),
        },
        // An empty stack is for test 2 to find.
        _ => return Reaction::Stop,
    };
    if sign != expected {
        return Reaction::Fault;
    }
    Reaction::Go(Phase::Pop(if sign == Sign::Border { Primes::Two } else { primes }, next))
}

impl Tester for EvenSteps<'_> {
    type Phase = Phase;
    type Cell = Cell;

    const START: Phase = Phase::Push(None);

    fn cells(&self) -> Vec<Cell> {
        let actions = self.0.rules().map(|(_, _, action)| Some(action)).unique().chain([None]);
        self.0
            .symbols()
            .map(Cell::Tape)
            .chain([Cell::Border])
            .chain(actions.map(Cell::Scanned))
            .collect()
    }

    fn translucent(phase: Phase) -> Option<Primes> {
        matches!(phase, Phase::Pop(Primes::One, _)).then_some(Primes::Two)
    }

    fn step(&self, phase: Phase, input: Input, top: Option<Cell>) -> Reaction<Phase, Cell> {
        match (phase, input) {
            (Phase::Push(state), Input::Sign(sign, Primes::None)) => self.push(state, sign, top),
            (Phase::Push(None), Input::Middle) => Reaction::Go(Phase::Pop(Primes::One, Want::Top)),
            (Phase::Pop(expected, want), Input::Sign(sign, primes)) if primes == expected => {
                pop(primes, want, sign, top)
            }
            _ => Reaction::Stop,
        }
    }

    fn phase_name(phase: Phase, lba: &Lba) -> String {
        match phase {
            Phase::Push(None) => "even.push".into(),
            Phase::Push(Some(q)) => format!("even.push.after({})", lba.state_name(q)),
            Phase::Pop(primes, want) => {
                let want = match want {
                    Want::Top => String::new(),
                    Want::Sign(sign) => format!(".want({})", sign.name(lba)),
                    Want::TopThen(p) => format!(".top-then({})", lba.state_name(p)),
                };
                format!("even.pop{}{want}", primes.marks())
            }
        }
    }

    fn cell_name(cell: Cell, lba: &Lba) -> String {
        match cell {
            Cell::Tape(symbol) => lba.symbol_name(symbol).into(),
            Cell::Border => "#".into(),
            Cell::Scanned(None) => "(halts)".into(),
            Cell::Scanned(Some(Action { next, write, head })) => {
                let head = match head {
                    Move::Left => 'L',
                    Move::Right => 'R',
                    Move::Stay => 'S',
                };
                format!("({};{};{head})", lba.state_name(next), lba.symbol_name(write))
            }
        }
    }
}
