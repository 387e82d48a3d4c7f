//! Pictures of automata and of their runs.

use wtl_engine::Runner;
use wtl_language::Letter;
use wtl_render::{Diagram, Format, Run};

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
        let (automaton, negated) = self.runs()?;
        wtl_render::limits::check_word(word.len())?;
        Ok(Run::find(&mut Runner::new(automaton), word)?.negated(negated).picture(format)?)
    }
}
