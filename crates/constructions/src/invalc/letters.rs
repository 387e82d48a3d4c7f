//! The alphabet of computations.

use wtl_engine::{Letter, LetterKind, Signature};
use wtl_lba::{Lba, State, Symbol};

use crate::Error;

/// A member of T ∪ Q ∪ {#}.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sign {
    Tape(Symbol),
    State(State),
    Border,
}

/// Which copy of a sign a letter is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Primes {
    /// Left of `c`. These push.
    None,
    /// The last configuration. These pop.
    One,
    /// The other odd configurations. These pop.
    Two,
}

impl Primes {
    pub(super) fn marks(self) -> &'static str {
        match self {
            Self::None => "",
            Self::One => "'",
            Self::Two => "''",
        }
    }
}

/// What the head sees, in the construction's terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Sign(Sign, Primes),
    Middle,
    End,
}

pub(super) struct Letters<'a> {
    pub(super) lba: &'a Lba,
    /// By letter.
    inputs: Vec<Input>,
    signature: Signature,
}

impl<'a> Letters<'a> {
    /// Σ_D = T ∪ Q ∪ {#}, Σ_N = {c}, and Σ_R the two primed copies of Σ_D.
    pub(super) fn new(lba: &'a Lba) -> Result<Self, Error> {
        let (mut inputs, mut named) = (Vec::new(), Vec::new());
        for primes in [Primes::None, Primes::One, Primes::Two] {
            let kind = if primes == Primes::None { LetterKind::Push } else { LetterKind::Pop };
            for sign in signs(lba) {
                inputs.push(Input::Sign(sign, primes));
                named.push((format!("{}{}", sign.name(lba), primes.marks()), kind));
            }
            if primes == Primes::None {
                inputs.push(Input::Middle);
                named.push(("c".to_owned(), LetterKind::Neutral));
            }
        }
        Ok(Self { lba, inputs, signature: Signature::new(named)? })
    }

    pub(super) fn signature(&self) -> &Signature {
        &self.signature
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Letter, Input)> + Clone {
        self.signature.letters().zip(self.inputs.iter().copied())
    }
}

pub(super) fn signs(lba: &Lba) -> impl Iterator<Item = Sign> + use<> {
    lba.symbols().map(Sign::Tape).chain(lba.states().map(Sign::State)).chain([Sign::Border])
}

impl Sign {
    pub(super) fn name(self, lba: &Lba) -> &str {
        match self {
            Self::Tape(symbol) => lba.symbol_name(symbol),
            Self::State(state) => lba.state_name(state),
            Self::Border => "#",
        }
    }
}
