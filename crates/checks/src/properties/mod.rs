//! What must hold for arbitrary cases.

mod beyond_table_1;
mod case;
mod constructions;
mod decisions;
mod definitions;
mod engine;
mod invalc;
mod members;
mod npda;
mod pushdown;
mod readers;
mod tally;
mod tape;
mod valc;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use arbitrary::Unstructured;
use wtl_engine::Automaton;
use wtl_generators::{Random, Word};
use wtl_lba::Lba;

pub(crate) use self::case::{Case, Subject};
pub(crate) use self::engine::replay;
pub use self::tally::Tally;
use crate::Finding;

/// Enough bytes to make the largest case.
const SEEDED_BYTES: usize = 1024;

/// What is wrong with a case. Any error will do, because none should occur.
pub(crate) struct Problem(pub(crate) String);

impl<E: std::fmt::Display> From<E> for Problem {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

/// Fails a check with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::properties::Problem(format!($($message)+)));
        }
    };
}
pub(crate) use require;

/// A way to make a case from bytes, and what must hold for it.
#[derive(Clone, Copy, Debug)]
pub struct Property {
    name: &'static str,
    generate: fn(&mut Unstructured<'_>) -> arbitrary::Result<Case>,
    check: fn(&Case, &mut Tally) -> Result<(), Problem>,
}

impl Property {
    /// The engine, running a witness's automaton, agrees with the witness's oracle.
    pub const WITNESSES: Self =
        Self { name: "witnesses", generate: case::of_witness, check: engine::agrees_with_oracle };
    /// Each fast runner agrees with the reference semantics, which replays its runs.
    pub const RUNNERS: Self = Self {
        name: "runners",
        generate: case::of_any_automaton,
        check: engine::agrees_with_reference,
    };
    /// The same on words of up to 9,000 letters, with a quicker stand-in for the reference.
    pub const LONG_WORDS: Self = Self {
        name: "long_words",
        generate: case::of_long_word,
        check: engine::agrees_on_long_words,
    };
    /// A returning automaton and its non-returning simulation accept the same words.
    pub const SIMULATION: Self =
        Self { name: "simulation", generate: case::of_returning, check: constructions::simulation };
    /// The complement of a deterministic automaton accepts just the other words, in the same family.
    pub const COMPLEMENT: Self = Self {
        name: "complement",
        generate: case::of_deterministic,
        check: constructions::complement,
    };
    /// The union accepts what either part does.
    pub const UNION: Self =
        Self { name: "union", generate: case::of_compatible_pair, check: constructions::union };
    /// The NPDA accepts a sublanguage with the same Parikh image, up to a length.
    pub const NPDA: Self = Self {
        name: "npda",
        generate: case::of_small_returning,
        check: npda::is_letter_equivalent,
    };
    /// The decision procedures agree with brute force, and the engine confirms their evidence.
    pub const DECISIONS: Self = Self {
        name: "decisions",
        generate: case::of_small_returning,
        check: decisions::agree_with_brute_force,
    };
    /// Words built along runs are accepted, and have just the lengths that the language has.
    pub const ACCEPTED_WORDS: Self = Self {
        name: "accepted_words",
        generate: case::of_small_automaton,
        check: decisions::accepted_words,
    };
    /// An LBA keeps its language in normal form, and the automaton for INVALC′ agrees with the oracle.
    pub const INVALC: Self =
        Self { name: "invalc", generate: invalc::case, check: invalc::agrees_with_oracle };
    /// VALC′ has one computation for each input that an LBA accepts as written, and none for others.
    pub const VALC: Self =
        Self { name: "valc", generate: valc::case, check: valc::has_just_the_accepted_inputs };
    /// Automata, LBAs and words with awkward names read back as they were written.
    pub const ROUND_TRIP: Self =
        Self { name: "round_trip", generate: readers::awkward_case, check: readers::round_trip };
    /// No bytes make a reader panic, and what it reads can be written and read again.
    pub const READERS: Self =
        Self { name: "readers", generate: readers::bytes_case, check: readers::survive };

    /// Every property. Each has a fuzz target of its name.
    pub fn all() -> &'static [Self] {
        static ALL: LazyLock<Vec<Property>> = LazyLock::new(|| {
            [
                Property::OF_THE_PAPER,
                members::PROPERTIES,
                definitions::PROPERTIES,
                pushdown::PROPERTIES,
                beyond_table_1::PROPERTIES,
            ]
            .concat()
        });
        &ALL
    }

    const OF_THE_PAPER: &[Self] = &[
        Self::WITNESSES,
        Self::RUNNERS,
        Self::LONG_WORDS,
        Self::SIMULATION,
        Self::COMPLEMENT,
        Self::UNION,
        Self::NPDA,
        Self::DECISIONS,
        Self::ACCEPTED_WORDS,
        Self::INVALC,
        Self::VALC,
        Self::ROUND_TRIP,
        Self::READERS,
    ];

    /// Its name, in findings and as a fuzz target.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Checks the case that `bytes` describe, and adds what was run to `tally`.
    ///
    /// # Errors
    /// The case, shrunk, if the property fails on it or something panics.
    pub fn check(self, bytes: &[u8], tally: &mut Tally) -> Result<(), Box<Finding>> {
        let Ok(case) = (self.generate)(&mut Unstructured::new(bytes)) else { return Ok(()) };
        self.check_case(&case, tally)
            .map_err(|problem| Box::new(Finding::shrunk(self, case, problem)))
    }

    /// Checks `cases` cases from random bytes, the same ones for the same `seed`.
    ///
    /// # Errors
    /// The first case on which the property fails, shrunk.
    pub fn check_seeded(
        self,
        cases: u64,
        seed: u64,
        mut tally: Tally,
    ) -> Result<Tally, Box<Finding>> {
        for case in 0..cases {
            let bytes = Random::stream(seed, case).word(256, SEEDED_BYTES);
            self.check(&bytes.into_iter().map(|byte| byte as u8).collect::<Vec<_>>(), &mut tally)?;
        }
        Ok(tally)
    }

    /// Checks a case that was made elsewhere, for a property about automata. The words are over the
    /// alphabet of the first.
    ///
    /// # Errors
    /// The case as it is, since whoever made it knows best how to shrink it.
    pub fn check_automata(
        self,
        automata: Vec<Automaton>,
        words: Vec<Word>,
        tally: &mut Tally,
    ) -> Result<(), Box<Finding>> {
        self.check_as_given(Case { subject: Subject::Automata(automata), words }, tally)
    }

    /// The same for a property about an LBA, with words over the alphabet of its computations.
    ///
    /// # Errors
    /// The case as it is.
    pub fn check_lba(
        self,
        lba: Lba,
        words: Vec<Word>,
        tally: &mut Tally,
    ) -> Result<(), Box<Finding>> {
        self.check_as_given(Case { subject: Subject::Lba(lba.into()), words }, tally)
    }

    fn check_as_given(self, case: Case, tally: &mut Tally) -> Result<(), Box<Finding>> {
        self.check_case(&case, tally).map_err(|problem| Box::new(Finding::new(self, case, problem)))
    }

    pub(crate) fn check_case(self, case: &Case, tally: &mut Tally) -> Result<(), Problem> {
        tally.cases += 1;
        catch_unwind(AssertUnwindSafe(|| (self.check)(case, tally))).unwrap_or_else(|panic| {
            let message = panic
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(panic.downcast_ref().copied());
            Err(Problem(format!("panic: {}", message.unwrap_or("no message"))))
        })
    }
}

#[cfg(test)]
impl Property {
    /// The same cases with another check, to see that a fault is found, shrunk and saved.
    pub(crate) fn with_check(self, check: fn(&Case, &mut Tally) -> Result<(), Problem>) -> Self {
        Self { check, ..self }
    }
}
