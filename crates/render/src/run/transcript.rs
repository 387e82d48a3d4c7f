//! What a runner has found, in the same terms for both kinds of automaton.

use std::sync::Arc;

use itertools::Either;
use wtl_engine::{Automaton, Exhausted, Letter, Mode, Situation, Step, Stop, Verdict, WordError};
use wtl_pushdown::{self as pushdown, Read};

use crate::machine::{Action, Machine, Rule};
use crate::names::Names;

/// An accepting run or, for a rejected word, a run that reads as many letters as any.
///
/// It is made from the [`Run`](crate::Run) of an input-driven automaton, or by
/// [`Transcript::of_pushdown`].
#[derive(Clone, Debug)]
pub struct Transcript<'a> {
    pub(super) machine: Machine,
    pub(super) names: Names,
    pub(super) word: &'a [Letter],
    steps: Steps,
    /// `None` if the run accepts.
    pub(super) end: Option<End>,
    pub(super) negated: bool,
}

/// As the runners give them, because a run may have many millions.
#[derive(Clone, Debug)]
enum Steps {
    InputDriven(Arc<Vec<Step>>),
    Pushdown(pushdown::Automaton, Vec<pushdown::Step>),
}

/// Why a run does not accept.
#[derive(Clone, Copy, Debug)]
pub(super) enum End {
    NoRule(Situation),
    /// The last `period` steps are on ◁ and repeat for ever.
    EndmarkerLoop {
        period: usize,
    },
    /// The last `period` steps read no letter and repeat for ever, leaving `growth` more symbols
    /// each time.
    Loop {
        period: usize,
        growth: usize,
    },
}

/// A look for a rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Look<'a> {
    pub(super) at: Situation,
    /// What the rule reads and does, if there is one. On a λ-move that is not what the head sees.
    pub(super) taken: Option<(Read, Action<'a>)>,
}

impl Look<'_> {
    pub(super) fn is_lambda_move(self) -> bool {
        matches!(self.taken, Some((Read::Lambda, _)))
    }

    pub(super) fn reads_letter(self) -> bool {
        matches!(self.taken, Some((Read::Letter(_), _)))
    }
}

/// Why no run was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The word is not over the automaton's alphabet.
    #[error(transparent)]
    Word(#[from] WordError),
    /// The budget ran out.
    #[error(transparent)]
    Undecided(#[from] Exhausted),
    /// The word is decided, but λ-moves make its run too long to be written out.
    #[error("the run has too many steps to be written out")]
    TooLong {
        /// The verdict.
        accepted: bool,
    },
}

impl<'a> Transcript<'a> {
    /// Runs the `runner` of an automaton that is not input-driven on `word`.
    ///
    /// # Errors
    /// If the word is not over the alphabet, or the runner's budget does not hold the run.
    pub fn of_pushdown(
        runner: &mut pushdown::Runner,
        word: &'a [Letter],
    ) -> Result<Self, RunError> {
        use pushdown::{Outcome, Stop};
        let (steps, end) = match runner.run(word)? {
            Outcome::Accept(steps) => (steps, None),
            Outcome::Reject(steps, Stop::NoRule(at)) => (steps, Some(End::NoRule(at))),
            Outcome::Reject(steps, Stop::Loop { period, growth }) => {
                (steps, Some(End::Loop { period, growth }))
            }
            Outcome::Undecided(exhausted) => return Err(exhausted.into()),
            other => {
                return Err(RunError::TooLong { accepted: other.verdict() == Verdict::Accept });
            }
        };
        let automaton = runner.automaton();
        let machine = Machine::Pushdown(automaton.clone());
        Ok(Self::new(machine, word, Steps::Pushdown(automaton.clone(), steps), end))
    }

    pub(super) fn of_input_driven(
        automaton: &Automaton,
        word: &'a [Letter],
        steps: Arc<Vec<Step>>,
        stop: Option<Stop>,
    ) -> Self {
        let end = stop.map(|stop| match stop {
            Stop::NoRule(at) => End::NoRule(at),
            Stop::EndmarkerLoop { period } => End::EndmarkerLoop { period },
        });
        Self::new(Machine::InputDriven(automaton.clone()), word, Steps::InputDriven(steps), end)
    }

    fn new(machine: Machine, word: &'a [Letter], steps: Steps, end: Option<End>) -> Self {
        Self { names: Names::of(&machine), machine, word, steps, end, negated: false }
    }

    /// Whether the word is in the language.
    pub fn verdict(&self) -> Verdict {
        Verdict::from(self.end.is_none() != self.negated)
    }

    /// How many steps it makes.
    pub fn step_count(&self) -> usize {
        match &self.steps {
            Steps::InputDriven(steps) => steps.len(),
            Steps::Pushdown(_, steps) => steps.len(),
        }
    }

    /// How many letters it reads.
    pub fn letters_read(&self) -> usize {
        self.looks().filter(|look| look.reads_letter()).count()
    }

    /// How many sweeps it begins. A sweep ends when the head goes back to the left end, which is
    /// after the endmarker or, in returning mode, after every letter too.
    pub fn sweeps(&self) -> usize {
        let before_last = self.looks().take(self.look_count().saturating_sub(1));
        1 + before_last.filter(|&look| self.head_returns(look)).count()
    }

    pub(super) fn is_returning(&self) -> bool {
        self.machine.parts().mode() == Mode::Returning
    }

    pub(super) fn head_returns(&self, after: Look<'_>) -> bool {
        !after.is_lambda_move() && (self.is_returning() || !after.reads_letter())
    }

    /// Only the last look can find no rule.
    pub(super) fn looks(&self) -> impl Iterator<Item = Look<'_>> {
        let steps = match &self.steps {
            Steps::InputDriven(steps) => Either::Left(steps.iter().map(|Step { from, target }| {
                let action = Action::input_driven(self.machine.parts(), from.read, target);
                Look { at: *from, taken: Some((from.read.into(), action)) }
            })),
            Steps::Pushdown(automaton, steps) => Either::Right(steps.iter().map(|step| {
                let Rule { read, action, .. } = Rule::from(&automaton.rules()[step.rule]);
                Look { at: step.from, taken: Some((read, action)) }
            })),
        };
        steps.chain(self.stuck().map(|at| Look { at, taken: None }))
    }

    pub(super) fn look_count(&self) -> usize {
        self.step_count() + usize::from(self.stuck().is_some())
    }

    fn stuck(&self) -> Option<Situation> {
        if let Some(End::NoRule(situation)) = self.end { Some(situation) } else { None }
    }
}
