//! Diagrams of automata, and their runs.

use wtl_engine::Runner;
use wtl_language::{Budget, Letter};
use wtl_render::{Diagram, Format, Run, Transcript};

use crate::{Error, Form, Loaded};

impl Loaded {
    /// The state diagram of its automaton.
    ///
    /// # Errors
    /// If it has no automaton, or the picture would be too large for `format`.
    pub fn diagram(&self, format: Format) -> Result<Diagram, Error> {
        Ok(match self.form() {
            Form::Pushdown(automaton) => wtl_render::pushdown::diagram(automaton, format)?,
            _ => wtl_render::diagram(self.automaton()?, format)?,
        })
    }

    /// A picture of an accepting run on `word`, or of a rejecting one that gets furthest.
    ///
    /// # Errors
    /// If it has no automaton, the default budget runs out, or the picture would be too large.
    pub fn picture_of_run(&self, word: &[Letter], format: Format) -> Result<String, Error> {
        wtl_render::limits::check_word(word.len())?;
        Ok(self.transcript(word, Budget::default())?.picture(format)?)
    }

    /// An accepting run on `word`, or a rejecting one that gets furthest, to be shown as a trace,
    /// as JSON or as a picture.
    ///
    /// # Errors
    /// If it has no automaton, or `budget` is too small to record the run. It may still be enough
    /// to decide the word.
    pub fn transcript<'a>(
        &self,
        word: &'a [Letter],
        budget: Budget,
    ) -> Result<Transcript<'a>, Error> {
        if let Form::Pushdown(automaton) = self.form() {
            let mut runner = wtl_pushdown::Runner::new(automaton).with_budget(budget);
            return Ok(Transcript::of_pushdown(&mut runner, word)?);
        }
        let (automaton, negated) = self.runs()?;
        let run = Run::find(&mut Runner::new(automaton).with_budget(budget), word)?;
        Ok(run.negated(negated).into())
    }
}
