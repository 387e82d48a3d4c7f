//! Lets one runner give either a bare verdict or the run behind it, at no cost to the former.

use crate::{Exhausted, Outcome, Step, Verdict};

pub(super) trait Answer {
    /// Whether the runner must record its steps.
    const HAS_STEPS: bool;

    fn accept(steps: impl FnOnce() -> Vec<Step>) -> Self;

    fn reject(outcome: impl FnOnce() -> Outcome) -> Self;

    fn undecided(exhausted: Exhausted) -> Self;
}

impl Answer for Verdict {
    const HAS_STEPS: bool = false;

    fn accept(_: impl FnOnce() -> Vec<Step>) -> Self {
        Self::Accept
    }

    fn reject(_: impl FnOnce() -> Outcome) -> Self {
        Self::Reject
    }

    fn undecided(exhausted: Exhausted) -> Self {
        Self::Undecided(exhausted)
    }
}

impl Answer for Outcome {
    const HAS_STEPS: bool = true;

    fn accept(steps: impl FnOnce() -> Vec<Step>) -> Self {
        Self::Accept(steps())
    }

    fn reject(outcome: impl FnOnce() -> Outcome) -> Self {
        outcome()
    }

    fn undecided(exhausted: Exhausted) -> Self {
        Self::Undecided(exhausted)
    }
}
