//! Post's problem, and automata without translucent letters.

mod ordinary;
mod post;

use super::Property;

impl Property {
    /// For arbitrary tiles, both automata of the reduction from Post's problem agree with the
    /// oracle, and the generators with trying every sequence of tiles.
    pub const POST: Self = Self { name: "post", generate: post::case, check: post::check };
    /// Without translucent letters, universality, inclusion and equivalence agree with brute force
    /// and with the constructions, and the engine confirms each witness.
    pub const ORDINARY_ANSWERS: Self =
        Self { name: "ordinary_answers", generate: ordinary::case, check: ordinary::answers };
    /// Without translucent letters, the deterministic automaton, the complement, the intersection
    /// and the union have their languages.
    pub const ORDINARY_CONSTRUCTIONS: Self = Self {
        name: "ordinary_constructions",
        generate: ordinary::case,
        check: ordinary::constructions,
    };
}

pub(super) const PROPERTIES: &[Property] =
    &[Property::POST, Property::ORDINARY_ANSWERS, Property::ORDINARY_CONSTRUCTIONS];
