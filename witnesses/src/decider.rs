//! A runner for a witness.

use wtl_engine::{Budget, Letter, Runner, Verdict, WordError};

/// A [`Runner`] whose verdicts are negated where the automaton is for the complement.
#[derive(Clone, Debug)]
pub struct Decider {
    runner: Runner,
    negated: bool,
}

impl From<Runner> for Decider {
    fn from(runner: Runner) -> Self {
        Self::new(runner, false)
    }
}

impl Decider {
    pub(crate) fn new(runner: Runner, negated: bool) -> Self {
        Self { runner, negated }
    }

    /// Sets the budget for each word.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { runner: self.runner.with_budget(budget), ..self }
    }

    /// Decides whether `word` is in the language.
    ///
    /// # Errors
    /// If `word` is not over the alphabet.
    pub fn decide(&mut self, word: &[Letter]) -> Result<Verdict, WordError> {
        self.runner.decide(word).map(|verdict| if self.negated { !verdict } else { verdict })
    }
}
