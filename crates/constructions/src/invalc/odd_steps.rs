//! Test 4: each w₂ᵢ₊₂ is the successor of w₂ᵢ₊₁.
//!
//! The left side is pushed as it is, and the primed letters are looked through. Then w₂ᵢ₊₁ in the
//! input and w₂ᵢ₊₂ on the stack pass in step, from right to left. The scanned symbol comes before
//! its state, so the test remembers one pair until it knows whether M's move explains it.

use wtl_lba::{Action, Lba, Move, State, Symbol};

use super::letters::{Input, Primes, Sign, signs};
use super::tabulate::{Reaction, Tester};

pub(super) struct OddSteps<'a>(pub(super) &'a Lba);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    Push,
    /// Both sides must be equal up to the next `#`.
    Rest,
    /// At the right end of a configuration.
    Start,
    /// Right of the state: the last letter, and what the successor has in its place.
    Pair(Symbol, Sign),
    /// After the state of a move to the left: the letter to come, and the state that replaces it.
    Left(Symbol, State),
}

/// For a move, what the successor has in the place of the scanned symbol.
fn replacement(action: Action) -> Sign {
    if action.head == Move::Right { Sign::State(action.next) } else { Sign::Tape(action.write) }
}

impl OddSteps<'_> {
    /// The phase after `old` in w₂ᵢ₊₁ and `new` in w₂ᵢ₊₂, unless they show a fault.
    fn compare(&self, phase: Phase, old: Sign, new: Sign) -> Option<Phase> {
        match (phase, old) {
            (Phase::Rest, Sign::Border) => (old == new).then_some(Phase::Start),
            (Phase::Rest, _) => (old == new).then_some(Phase::Rest),
            (Phase::Start, Sign::Tape(a)) => self.pair(a, new),
            (Phase::Pair(last, became), Sign::Tape(a)) if became == Sign::Tape(last) => {
                self.pair(a, new)
            }
            (Phase::Pair(a, became), Sign::State(q)) => {
                let action = self.0.action(q, a).filter(|&action| replacement(action) == became)?;
                match (action.head, new) {
                    (Move::Right, _) => (new == Sign::Tape(action.write)).then_some(Phase::Rest),
                    (Move::Stay, _) => (new == Sign::State(action.next)).then_some(Phase::Rest),
                    (Move::Left, Sign::Tape(x)) => Some(Phase::Left(x, action.next)),
                    (Move::Left, _) => None,
                }
            }
            (Phase::Left(x, p), _) => {
                (old == Sign::Tape(x) && new == Sign::State(p)).then_some(Phase::Rest)
            }
            _ => None,
        }
    }

    /// A change that no move on `a` makes is a fault at once, which saves most of the states.
    fn pair(&self, a: Symbol, new: Sign) -> Option<Phase> {
        let mut moves = self.0.states().filter_map(|q| self.0.action(q, a));
        (new == Sign::Tape(a) || moves.any(|action| replacement(action) == new))
            .then_some(Phase::Pair(a, new))
    }
}

impl Tester for OddSteps<'_> {
    type Phase = Phase;
    type Cell = Sign;

    const START: Phase = Phase::Push;

    fn cells(&self) -> Vec<Sign> {
        signs(self.0).collect()
    }

    fn translucent(phase: Phase) -> Option<Primes> {
        (phase != Phase::Push).then_some(Primes::One)
    }

    fn step(&self, phase: Phase, input: Input, top: Option<Sign>) -> Reaction<Phase, Sign> {
        match (phase, input) {
            (Phase::Push, Input::Sign(sign, Primes::None)) => Reaction::Push(Phase::Push, sign),
            (Phase::Push, Input::Middle) => Reaction::Go(Phase::Start),
            (Phase::Push, _) => Reaction::Stop,
            // If the stack is empty the word is invalid anyway, and accepting saves rules.
            (_, Input::Sign(old, Primes::Two)) => top
                .and_then(|new| self.compare(phase, old, new))
                .map_or(Reaction::Fault, Reaction::Go),
            _ => Reaction::Stop,
        }
    }

    fn phase_name(phase: Phase, lba: &Lba) -> String {
        match phase {
            Phase::Push => "odd.push".into(),
            Phase::Rest => "odd.rest".into(),
            Phase::Start => "odd.start".into(),
            Phase::Pair(a, new) => format!("odd.pair({};{})", lba.symbol_name(a), new.name(lba)),
            Phase::Left(x, p) => format!("odd.want({};{})", lba.symbol_name(x), lba.state_name(p)),
        }
    }

    fn cell_name(sign: Sign, lba: &Lba) -> String {
        sign.name(lba).into()
    }
}
