//! Test 1: the format. This is a finite automaton, and what it pushes plays no part.
//!
//! It reads the left side, then the primed letters, then the doubly primed ones.

use wtl_lba::{Lba, Symbol};

use super::letters::{Input, Primes, Sign};
use super::tabulate::{Reaction, Tester};

pub(super) struct Format<'a>(pub(super) &'a Lba);

const LEFT: Sign = Sign::Tape(Symbol::LEFT_MARKER);
const RIGHT: Sign = Sign::Tape(Symbol::RIGHT_MARKER);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Phase {
    /// In w₀ = `[ q₀ Σ* ]`.
    Initial(Initial),
    /// In a later configuration on the left: `[ T* q T* ]` or `q [ T* ]`.
    Left(Part),
    /// In a reversed configuration: `] T* q T* [` or `] T* [ q`.
    Right(Primes, Part),
    /// In the last configuration before its state, which would scan the symbol just read.
    Scanned(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Initial {
    Marker,
    State,
    Input,
    Done,
}

/// How far a configuration has been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Start,
    /// After the first marker and before the state.
    BeforeState,
    /// Between a state on the left marker and that marker, in either order.
    OnMarker,
    AfterState,
    Done,
}

impl Format<'_> {
    fn initial(&self, part: Initial, sign: Sign) -> Option<Phase> {
        Some(Phase::Initial(match (part, sign) {
            (Initial::Marker, LEFT) => Initial::State,
            (Initial::State, Sign::State(state)) if state == self.0.start() => Initial::Input,
            (Initial::Input, Sign::Tape(a)) if self.0.input_letters().contains(&a) => {
                Initial::Input
            }
            (Initial::Input, RIGHT) => Initial::Done,
            (Initial::Done, Sign::Border) => return Some(Phase::Left(Part::Start)),
            _ => return None,
        }))
    }

    /// The last configuration is the only one in which it matters what the state scans.
    fn last(&self, scanned: Symbol, sign: Sign) -> Option<Phase> {
        let on_marker = scanned == Symbol::LEFT_MARKER;
        match sign {
            Sign::State(state) if self.0.action(state, scanned).is_none() => Some(Phase::Right(
                Primes::One,
                if on_marker { Part::Done } else { Part::AfterState },
            )),
            Sign::Tape(symbol) if sign != RIGHT && !on_marker => Some(Phase::Scanned(symbol)),
            _ => None,
        }
    }
}

fn left(part: Part, sign: Sign) -> Option<Part> {
    Some(match (part, sign) {
        (Part::Start, LEFT) => Part::BeforeState,
        (Part::Start, Sign::State(_)) => Part::OnMarker,
        (Part::OnMarker, LEFT) | (Part::BeforeState, Sign::State(_)) => Part::AfterState,
        (Part::BeforeState | Part::AfterState, Sign::Tape(symbol)) if !symbol.is_marker() => part,
        (Part::AfterState, RIGHT) => Part::Done,
        (Part::Done, Sign::Border) => Part::Start,
        _ => return None,
    })
}

fn right(primes: Primes, part: Part, sign: Sign) -> Option<Phase> {
    let next = match (part, sign) {
        (Part::Start, RIGHT) if primes == Primes::One => {
            return Some(Phase::Scanned(Symbol::RIGHT_MARKER));
        }
        (Part::Start, RIGHT) => Part::BeforeState,
        (Part::BeforeState, Sign::State(_)) => Part::AfterState,
        (Part::BeforeState, LEFT) => Part::OnMarker,
        (Part::BeforeState | Part::AfterState, Sign::Tape(symbol)) if !symbol.is_marker() => part,
        (Part::OnMarker, Sign::State(_)) | (Part::AfterState, LEFT) => Part::Done,
        // From here on nothing is translucent, so a primed letter that is left is a fault.
        (Part::Done, Sign::Border) => return Some(Phase::Right(Primes::Two, Part::Start)),
        _ => return None,
    };
    Some(Phase::Right(primes, next))
}

impl Tester for Format<'_> {
    type Phase = Phase;
    type Cell = ();

    const START: Phase = Phase::Initial(Initial::Marker);

    fn cells(&self) -> Vec<()> {
        vec![()]
    }

    fn translucent(phase: Phase) -> Option<Primes> {
        matches!(phase, Phase::Right(Primes::One, _) | Phase::Scanned(_)).then_some(Primes::Two)
    }

    fn step(&self, phase: Phase, input: Input, _: Option<()>) -> Reaction<Phase, ()> {
        let push = |next| Reaction::Push(next, ());
        match (phase, input) {
            (Phase::Initial(part), Input::Sign(sign, Primes::None)) => {
                self.initial(part, sign).map(push)
            }
            (Phase::Left(part), Input::Sign(sign, Primes::None)) => {
                left(part, sign).map(Phase::Left).map(push)
            }
            (Phase::Left(Part::Done), Input::Middle) => {
                Some(Reaction::Go(Phase::Right(Primes::One, Part::Start)))
            }
            (Phase::Scanned(symbol), Input::Sign(sign, Primes::One)) => {
                self.last(symbol, sign).map(Reaction::Go)
            }
            (Phase::Right(expected, part), Input::Sign(sign, primes)) if primes == expected => {
                right(primes, part, sign).map(Reaction::Go)
            }
            (Phase::Right(Primes::Two, Part::Done), Input::End) => Some(Reaction::Stop),
            _ => None,
        }
        .unwrap_or(Reaction::Fault)
    }

    fn phase_name(phase: Phase, lba: &Lba) -> String {
        let part_name = |part| match part {
            Part::Start => "start",
            Part::BeforeState => "before-state",
            Part::OnMarker => "on-marker",
            Part::AfterState => "after-state",
            Part::Done => "done",
        };
        match phase {
            Phase::Initial(Initial::Marker) => "format.w0.start".into(),
            Phase::Initial(Initial::State) => "format.w0.state".into(),
            Phase::Initial(Initial::Input) => "format.w0.input".into(),
            Phase::Initial(Initial::Done) => "format.w0.done".into(),
            Phase::Left(part) => format!("format.left.{}", part_name(part)),
            Phase::Right(primes, part) => {
                format!("format.right{}.{}", primes.marks(), part_name(part))
            }
            Phase::Scanned(symbol) => format!("format.right'.read({})", lba.symbol_name(symbol)),
        }
    }

    fn cell_name((): (), _: &Lba) -> String {
        "•".into()
    }
}
