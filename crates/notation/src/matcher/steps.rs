//! What a plan is made of.
//!
//! A plan's places on the tape are slots like its variables, and each slot is written by one step.
//! So going back to an earlier choice undoes nothing, and an equation can be solved for a place.

use crate::arithmetic::{Interval, Slot, Term, Test};
use crate::form::Id;

/// The piece of tape that a step reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) from: Slot,
    pub(super) to: Slot,
    /// The end of the word that it lies in.
    pub(super) limit: Slot,
    /// Whether `to` has its value already. Otherwise the step tries each that fits.
    pub(super) is_fixed: bool,
}

/// A step either fails or goes on with the next, perhaps in several ways.
#[derive(Debug)]
pub(super) enum Step {
    Succeed,
    /// Notes the place in this slot as an end if the rest succeeds, and looks for more.
    Report(Slot),
    /// Goes on at each of these steps.
    Fork(Vec<usize>),
    Test(Test),
    /// Solves `factor · slot + rest = 0`.
    Solve {
        slot: Slot,
        factor: Term,
        rest: Term,
        is_hint: bool,
    },
    Match(Id, Piece),
    /// Matches the node's outline only.
    Cut(Id, Piece),
    /// Matches `body` any number of times, which goes into `count`. If `body` has λ, then from some
    /// count on all are alike: that count goes into the slot of `endless`, and its step is next.
    Repeat {
        body: Id,
        count: Slot,
        piece: Piece,
        endless: Option<(Slot, usize)>,
    },
    /// Gives a word variable the piece as its value. Its `known` length or counts must agree.
    Bind {
        word: usize,
        reversed: bool,
        piece: Piece,
        known: Vec<Slot>,
    },
    /// Each of these three writes words behind the tape, and their starts and ends into slots.
    Split {
        sides: [Id; 2],
        ground: [bool; 2],
        piece: Piece,
        into: [[Slot; 2]; 2],
    },
    Undo {
        morphism: usize,
        body: Id,
        piece: Piece,
        into: [Slot; 2],
    },
    Spell {
        node: Id,
        into: [Slot; 2],
    },
    GuessWord {
        word: usize,
        system: Box<System>,
        into: [Slot; 2],
    },
    GuessNumbers(Box<System>),
}

/// What is known of the numbers that the pattern did not give.
#[derive(Debug)]
pub(super) struct System {
    pub(super) tests: Vec<Test>,
    pub(super) known: Vec<Slot>,
    pub(super) unknowns: Vec<Slot>,
    /// The nodes that wait for them.
    pub(super) waiting: Vec<(Id, Piece)>,
    /// The slots that tests on words wait for.
    pub(super) needed: Vec<Slot>,
}

/// How to start on a builder.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) from: Slot,
    pub(super) limit: Slot,
    /// The plan that must end at `limit`, and the one that reports where it can end.
    pub(super) first_steps: [usize; 2],
}

#[derive(Debug, Default)]
pub(super) struct Plans {
    pub(super) steps: Vec<Step>,
    /// One for each builder.
    pub(super) entries: Vec<Entry>,
    /// The ranges of the form's slots, and then of the plans' own.
    pub(super) ranges: Vec<Interval>,
}

impl Piece {
    /// All of a word that was written behind the tape.
    pub(super) fn whole([from, to]: [Slot; 2]) -> Self {
        Self { from, to, limit: to, is_fixed: true }
    }
}
