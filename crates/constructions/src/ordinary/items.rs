//! What the [search](super::search) keeps. Items and levels are known by their numbers.

use num_bigint::BigUint;

use super::rows::{State, Symbol};

/// Where the run of the first automaton is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    Inside {
        level: usize,
        top: Symbol,
        state: State,
    },
    /// It has just pushed, and so entered the level `inner`. The relation is a link.
    Push {
        level: usize,
        top: Symbol,
        inner: usize,
    },
    /// It has just popped the symbol of its level. The relation is an exit.
    Pop {
        level: usize,
        state: State,
    },
}

impl Place {
    pub(super) fn level(self) -> usize {
        let (Self::Inside { level, .. } | Self::Push { level, .. } | Self::Pop { level, .. }) =
            self;
        level
    }
}

#[derive(Default)]
pub(super) struct Level {
    /// The length of the shortest prefix that enters it, and one for each pop that is then due.
    pub(super) outside: BigUint,
    /// The kept items that leave it, shortest first.
    pub(super) pops: Vec<usize>,
    /// The kept items that enter it and have been joined to all of those.
    pub(super) idle: Vec<usize>,
}

/// What is due at one turn. Joins come first, as they make items of the same turn.
#[derive(Default)]
pub(super) struct Batch {
    /// A push, and the place in its inner level's list of the next pop to join it to.
    pub(super) joins: Vec<(usize, usize)>,
    pub(super) items: Vec<usize>,
}

pub(super) struct Item {
    pub(super) length: BigUint,
    /// Whether it is neither kept nor dropped yet.
    pub(super) is_waiting: bool,
    /// With how many of the kept items at its place it has been compared.
    pub(super) compared: usize,
}
