//! Lemma 13: a returning NIDPDAwtl for INVALC′(M).
//!
//! A word is in VALC′(M) if it has the form
//! w₀ # w₂ # ⋯ # w₂ₘ c (h′(w₂ₘ₊₁ᴿ #) ⧢ h″(w₂ₘ₋₁ᴿ # ⋯ # w₁ᴿ)) for a halting computation. The
//! automaton guesses one of four [`Test`]s, each deterministic, and accepts if it finds a fault.
//!
//! Where the paper's sketch guesses the wrong step, tests 3 and 4 check every step in one pass.
//! Tests 2 to 4 assume the right format: on other words it does not matter what they answer,
//! since test 1 accepts these.

mod count;
mod even_steps;
mod format;
mod letters;
mod odd_steps;
mod tabulate;

use wtl_engine::{Automaton, Builder, Mode, Read, Target, Top};
use wtl_lba::Lba;

use self::letters::Letters;
use self::tabulate::tabulate;
use crate::Error;
use crate::error::check_size;

/// The four ways in which a word can fail to be a valid computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// It has the wrong format, does not start with an initial configuration, or does not end
    /// with a halting one.
    Format,
    /// The two sides of `c` have different numbers of configurations.
    Count,
    /// Some w₂ᵢ₊₁ is not the successor of w₂ᵢ.
    EvenStep,
    /// Some w₂ᵢ₊₂ is not the successor of w₂ᵢ₊₁.
    OddStep,
}

impl Test {
    /// All four, in the paper's order.
    pub const ALL: [Self; 4] = [Self::Format, Self::Count, Self::EvenStep, Self::OddStep];
}

/// The automaton for INVALC′ of `lba`'s [normal form](Lba::normal_form), with its names
/// [apart](Lba::renamed_apart). With fewer `tests` than [`Test::ALL`] it misses some words, which
/// shows what each test is for.
///
/// With s = |Q| + |T| it has O(s·|T|) states and O(s²·|T|) rules.
///
/// # Errors
/// If the automaton would be too large.
pub fn invalc(lba: &Lba, tests: &[Test]) -> Result<Automaton, Error> {
    let (lba, _) = lba.normal_form().renamed_apart();
    // Refuse early: each test compares every sign with every other.
    let signs = lba.states().len() + lba.symbols().len();
    check_size(signs.saturating_mul(signs).saturating_mul(Test::ALL.len()))?;
    let letters = Letters::new(&lba)?;
    let mut builder = Builder::new(Mode::Returning, letters.signature().clone());
    let guess = builder.state("guess");
    builder.translucent(guess, letters.signature().letters());
    let mut rules = 0;
    for test in tests {
        let start = match test {
            Test::Format => tabulate(&format::Format(&lba), &letters, &mut builder, &mut rules),
            Test::Count => tabulate(&count::Count, &letters, &mut builder, &mut rules),
            Test::EvenStep => {
                tabulate(&even_steps::EvenSteps(&lba), &letters, &mut builder, &mut rules)
            }
            Test::OddStep => {
                tabulate(&odd_steps::OddSteps(&lba), &letters, &mut builder, &mut rules)
            }
        }?;
        builder.rule(guess, Read::Endmarker, Top::Bottom, Target::Go(start));
    }
    Ok(builder.build(guess)?)
}
