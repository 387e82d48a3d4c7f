//! What running an automaton on a word gives.

use rustc_hash::FxHashMap;

use crate::{Exhausted, Read, State, Target, Top, Verdict};

/// A verdict with the run behind it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// An accepting run. Its last step has the target [`Target::Accept`].
    Accept(Vec<Step>),
    /// No run accepts. This one reads as many letters as any, and stops for the reason given.
    Reject(Vec<Step>, Stop),
    /// The budget ran out before every run was tried.
    Undecided(Exhausted),
}

impl Outcome {
    /// The verdict alone.
    pub fn verdict(&self) -> Verdict {
        match *self {
            Self::Accept(_) => Verdict::Accept,
            Self::Reject(..) => Verdict::Reject,
            Self::Undecided(exhausted) => Verdict::Undecided(exhausted),
        }
    }
}

/// What an automaton has before it when it looks for a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Situation {
    /// The state that it is in.
    pub state: State,
    /// What the head sees.
    pub read: Read,
    /// Where that stands in the whole word, counted from 0. For ◁ it is the word's length.
    pub position: usize,
    /// The top of the stack.
    pub top: Top,
}

/// One step ⊢ of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// What the automaton saw.
    pub from: Situation,
    /// What it chose to do.
    pub target: Target,
}

/// Why a run ends without accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// No rule applies after the last step.
    NoRule(Situation),
    /// The run's last steps are on the endmarker and lead back to where they began.
    EndmarkerLoop {
        /// How many steps one round of the loop takes.
        period: usize,
    },
}

/// The rejection of a run whose last steps, all on the endmarker, go round a loop and start it
/// again. The run is cut after the first round.
pub(crate) fn reject_looping(mut steps: Vec<Step>) -> Outcome {
    let idle = steps.iter().rev().take_while(|step| step.from.read == Read::Endmarker).count();
    let mut first_visit = FxHashMap::default();
    let (round_start, round_end) = (steps.len() - idle..steps.len())
        .find_map(|index| Some((first_visit.insert(steps[index].from.state, index)?, index)))
        .expect("the run has more endmarker steps in a row than there are states");
    steps.truncate(round_end);
    Outcome::Reject(steps, Stop::EndmarkerLoop { period: round_end - round_start })
}
