//! The run of an input-driven automaton in the engine's own terms.

use std::fmt::Display;
use std::sync::Arc;

use wtl_engine::{Automaton, Letter, Outcome, Runner, Situation, StackSymbol, Step};
use wtl_engine::{Stop, Target, Verdict};

use super::rows::{Detail, Excerpt, Frame};
use super::transcript::{RunError, Transcript};
use crate::{DrawError, Format};

/// An accepting run of an input-driven automaton or, for a rejected word, a run that reads as many
/// letters as any. As a [`Transcript`] it also has JSON, and a trace that fits a given width.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    transcript: Transcript<'a>,
    steps: Arc<Vec<Step>>,
    stop: Option<Stop>,
}

/// A configuration (u q x a y◁, γ⊥) and what the automaton does in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The number of the step, counted from 1.
    pub step: usize,
    /// The number of its sweep, counted from 1.
    pub sweep: usize,
    /// The state q, the letter a and the top of the stack.
    pub situation: Situation,
    /// u, the letters left of the head. It is cut on the left, and the others on the right.
    pub behind: Excerpt<Letter>,
    /// x, the translucent letters that the head looks through.
    pub through: Excerpt<Letter>,
    /// y, the letters right of the one that it sees.
    pub ahead: Excerpt<Letter>,
    /// γ, top first.
    pub stack: Excerpt<StackSymbol>,
    /// The length of γ.
    pub height: usize,
    /// The rule's number in the [δ table](crate::latex_table), and the target taken. It is `None`
    /// in the last row of a run that stops for want of a rule.
    pub rule: Option<(usize, Target)>,
}

impl<'a> From<Run<'a>> for Transcript<'a> {
    fn from(run: Run<'a>) -> Self {
        run.transcript
    }
}

impl<'a> Run<'a> {
    /// Runs `runner` on `word`.
    ///
    /// # Errors
    /// If the word is not over the alphabet, or the runner's budget runs out.
    pub fn find(runner: &mut Runner, word: &'a [Letter]) -> Result<Self, RunError> {
        let (steps, stop) = match runner.run(word)? {
            Outcome::Accept(steps) => (Arc::new(steps), None),
            Outcome::Reject(steps, stop) => (Arc::new(steps), Some(stop)),
            Outcome::Undecided(exhausted) => return Err(exhausted.into()),
        };
        let transcript = Transcript::of_input_driven(runner.automaton(), word, steps.clone(), stop);
        Ok(Self { transcript, steps, stop })
    }

    /// Says whether the automaton is for the complement of the language in question. If so the
    /// verdict is turned round, and traces and pictures explain that.
    #[must_use]
    pub fn negated(mut self, negated: bool) -> Self {
        self.transcript.negated = negated;
        self
    }

    /// The automaton that was run.
    pub fn automaton(&self) -> &Automaton {
        self.transcript.machine.parts()
    }

    /// The steps.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Why the run ends, unless it accepts.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// A row for each step, and one more if the run stops for want of a rule.
    pub fn rows(&self, detail: Detail) -> impl Iterator<Item = Row> {
        self.transcript.frames(detail).map(|frame| {
            let Frame { step, sweep, look, behind, through, ahead, stack, height, rule } = frame;
            let rule = rule.map(|(number, _)| (number, self.steps[step - 1].target));
            Row { step, sweep, situation: look.at, behind, through, ahead, stack, height, rule }
        })
    }

    /// See [`Transcript::verdict`].
    pub fn verdict(&self) -> Verdict {
        self.transcript.verdict()
    }

    /// See [`Transcript::letters_read`].
    pub fn letters_read(&self) -> usize {
        self.transcript.letters_read()
    }

    /// See [`Transcript::sweeps`].
    pub fn sweeps(&self) -> usize {
        self.transcript.sweeps()
    }

    /// See [`Transcript::is_long`].
    pub fn is_long(&self) -> bool {
        self.transcript.is_long()
    }

    /// See [`Transcript::trace`].
    pub fn trace(&self, detail: Detail, colour: bool) -> impl Display {
        self.transcript.trace(detail, colour)
    }

    /// See [`Transcript::picture`].
    ///
    /// # Errors
    /// If the picture would exceed the [`limits`](crate::limits).
    pub fn picture(&self, format: Format) -> Result<String, DrawError> {
        self.transcript.picture(format)
    }
}
