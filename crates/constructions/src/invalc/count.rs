//! Test 2: the number of configurations. Every `#` on the right must pop a `#` from the left, and
//! the stack must be empty just when the input is.

use wtl_lba::Lba;

use super::letters::{Input, Primes, Sign};
use super::tabulate::{Reaction, Tester};

pub(super) struct Count;

impl Tester for Count {
    /// The copy of the alphabet that is being read.
    type Phase = Primes;
    /// Whether it stands for `#`.
    type Cell = bool;

    const START: Primes = Primes::None;

    fn cells(&self) -> Vec<bool> {
        vec![false, true]
    }

    fn translucent(phase: Primes) -> Option<Primes> {
        (phase == Primes::One).then_some(Primes::Two)
    }

    fn step(&self, phase: Primes, input: Input, top: Option<bool>) -> Reaction<Primes, bool> {
        match (phase, input) {
            (_, Input::Sign(_, primes)) if primes != phase => Reaction::Stop,
            (Primes::None, Input::Sign(sign, _)) => Reaction::Push(phase, sign == Sign::Border),
            (Primes::None, Input::Middle) => Reaction::Go(Primes::One),
            (_, Input::Sign(sign, _)) if top != Some(sign == Sign::Border) => Reaction::Fault,
            (_, Input::Sign(Sign::Border, _)) => Reaction::Go(Primes::Two),
            (_, Input::Sign(..)) => Reaction::Go(phase),
            (Primes::Two, Input::End) if top.is_some() => Reaction::Fault,
            _ => Reaction::Stop,
        }
    }

    fn phase_name(phase: Primes, _: &Lba) -> String {
        match phase {
            Primes::None => "count.push".into(),
            primes => format!("count.pop{}", primes.marks()),
        }
    }

    fn cell_name(is_border: bool, _: &Lba) -> String {
        if is_border { "#" } else { "•" }.into()
    }
}
