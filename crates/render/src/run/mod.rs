//! One run on one word, to be shown as a trace or a picture.

mod dot;
mod picture;
mod rows;
mod sheet;
#[cfg(test)]
mod tests;
mod trace;

use wtl_engine::{Automaton, Exhausted, Letter, Mode, Outcome, Read, Runner, Situation, Step};
use wtl_engine::{Stop, Target, Verdict, WordError};

pub use self::rows::{Detail, Excerpt, Row};
use crate::names::Names;

/// An accepting run or, for a rejected word, a run that reads as many letters as any.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    automaton: Automaton,
    names: Names,
    word: &'a [Letter],
    steps: Vec<Step>,
    stop: Option<Stop>,
    negated: bool,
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
}

impl<'a> Run<'a> {
    /// Runs `runner` on `word`.
    ///
    /// # Errors
    /// If the word is not over the alphabet, or the runner's budget runs out.
    pub fn find(runner: &mut Runner, word: &'a [Letter]) -> Result<Self, RunError> {
        let (steps, stop) = match runner.run(word)? {
            Outcome::Accept(steps) => (steps, None),
            Outcome::Reject(steps, stop) => (steps, Some(stop)),
            Outcome::Undecided(exhausted) => return Err(exhausted.into()),
        };
        let automaton = runner.automaton().clone();
        Ok(Self { names: Names::of(&automaton), automaton, word, steps, stop, negated: false })
    }

    /// Says whether the automaton is for the complement of the language in question. If so the
    /// verdict is turned round, and traces and pictures explain that.
    #[must_use]
    pub fn negated(self, negated: bool) -> Self {
        Self { negated, ..self }
    }

    /// Whether the word is in the language.
    pub fn verdict(&self) -> Verdict {
        Verdict::from(self.stop.is_none() != self.negated)
    }

    /// The automaton that was run.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The steps.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Why the run ends, unless it accepts.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// How many letters it reads.
    pub fn letters_read(&self) -> usize {
        self.steps.iter().filter(|step| step.from.read != Read::Endmarker).count()
    }

    /// How many sweeps it begins. A sweep ends when the head goes back to the left end, which is
    /// after the endmarker or, in returning mode, after every step.
    pub fn sweeps(&self) -> usize {
        let before_last = self.looks().take(self.look_count().saturating_sub(1));
        1 + before_last.filter(|&(situation, _)| self.head_returns(situation)).count()
    }

    fn head_returns(&self, after: Situation) -> bool {
        after.read == Read::Endmarker || self.automaton.mode() == Mode::Returning
    }

    /// Every look for a rule, with the target taken. Only the last can have none.
    fn looks(&self) -> impl Iterator<Item = (Situation, Option<Target>)> {
        let steps = self.steps.iter().map(|step| (step.from, Some(step.target)));
        steps.chain(self.stuck().map(|situation| (situation, None)))
    }

    fn look_count(&self) -> usize {
        self.steps.len() + usize::from(self.stuck().is_some())
    }

    fn stuck(&self) -> Option<Situation> {
        if let Some(Stop::NoRule(situation)) = self.stop { Some(situation) } else { None }
    }
}
