//! What running an automaton on a word gives.

use wtl_engine::Situation;
use wtl_language::{Exhausted, Verdict};

/// A verdict with the run behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// An accepting run. The rule of its last step accepts.
    Accept(Vec<Step>),
    /// No run accepts. This one reads as many letters as any, and stops for the reason given.
    Reject(Vec<Step>, Stop),
    /// The word is decided, but the run has more steps than the budget can hold. With λ-moves,
    /// 40 stack symbols are enough for 2⁴⁰ steps.
    TooLong {
        /// The verdict.
        accepted: bool,
    },
    /// The budget ran out before every run was tried.
    Undecided(Exhausted),
}

impl Outcome {
    /// The verdict alone.
    pub fn verdict(&self) -> Verdict {
        match *self {
            Self::Accept(_) => true.into(),
            Self::Reject(..) => false.into(),
            Self::TooLong { accepted } => accepted.into(),
            Self::Undecided(exhausted) => Verdict::Undecided(exhausted),
        }
    }
}

/// One step ⊢ of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What the automaton had before it. On a λ-move this names what the head saw and left alone.
    pub from: Situation,
    /// The rule that it took, as an index into [`Automaton::rules`](crate::Automaton::rules).
    pub rule: usize,
}

/// Why a run ends without accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// No rule applies after the last step.
    NoRule(Situation),
    /// The run's last steps consume nothing, and can be repeated for ever.
    Loop {
        /// How many steps one round takes.
        period: usize,
        /// How many symbols each round adds to the stack.
        growth: usize,
    },
}
