//! Pushdown automata that are not input-driven.

mod cases;
mod decisions;
mod files;
mod runs;

use super::{Property, case};

pub(super) const PROPERTIES: &[Property] = &[
    Property::PUSHDOWN_RUNNERS,
    Property::PUSHDOWN_EMBEDDING,
    Property::PUSHDOWN_SIMULATION,
    Property::PUSHDOWN_NPDA,
    Property::PUSHDOWN_DECISIONS,
    Property::PUSHDOWN_MEMBERS,
    Property::PUSHDOWN_ROUND_TRIP,
];

impl Property {
    /// The runner of pushdown automata agrees with their reference semantics, which replays its
    /// runs and the loops that it claims.
    pub const PUSHDOWN_RUNNERS: Self = Self {
        name: "pushdown_runners",
        generate: cases::with_words,
        check: runs::agree_with_reference,
    };
    /// An input-driven automaton and its embedding have the same verdicts and determinism.
    pub const PUSHDOWN_EMBEDDING: Self = Self {
        name: "pushdown_embedding",
        generate: case::of_any_automaton,
        check: runs::embedding,
    };
    /// A returning pushdown automaton and its non-returning simulation accept the same words.
    pub const PUSHDOWN_SIMULATION: Self = Self {
        name: "pushdown_simulation",
        generate: cases::returning_with_words,
        check: runs::simulation,
    };
    /// The NPDA of a returning pushdown automaton accepts a sublanguage with the same Parikh image,
    /// up to a length, and has no endless λ-run.
    pub const PUSHDOWN_NPDA: Self = Self {
        name: "pushdown_npda",
        generate: cases::returning,
        check: decisions::npda_is_letter_equivalent,
    };
    /// Theorem 12's procedures for pushdown automata agree with brute force, and the runner confirms
    /// their evidence.
    pub const PUSHDOWN_DECISIONS: Self = Self {
        name: "pushdown_decisions",
        generate: cases::returning,
        check: decisions::agree_with_brute_force,
    };
    /// A pushdown automaton's words are listed, counted and drawn as brute force finds them.
    pub const PUSHDOWN_MEMBERS: Self =
        Self { name: "pushdown_members", generate: cases::any, check: decisions::members };
    /// Pushdown automata with awkward names read back as they were written, as text and as JSON.
    pub const PUSHDOWN_ROUND_TRIP: Self =
        Self { name: "pushdown_round_trip", generate: cases::awkward, check: files::round_trip };
}
