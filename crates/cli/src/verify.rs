//! What an automaton claims of itself.

use crate::{Claim, Error, Form, Loaded, Plan};

impl Loaded {
    /// The claim that it accepts its language: a witness's, or that of a file's `language:` lines.
    ///
    /// # Errors
    /// If nothing says what it is meant to accept.
    pub fn claim(&self) -> Result<Claim, Error> {
        if let Form::Witness(witness) | Form::Oracle(witness) = self.form() {
            return Ok(Claim::about((**witness).clone()));
        }
        let sides = [self.clone(), self.meant()?];
        let sides = move || sides.each_ref().map(|side| side.side(Plan::WORD_BUDGET));
        Ok(Claim::as_stated(self.name(), sides))
    }

    /// What it is meant to accept: a witness's definition, or a file's `language:` lines.
    ///
    /// # Errors
    /// If nothing says so.
    pub fn meant(&self) -> Result<Self, Error> {
        match (self.stated(), self.form()) {
            (Some(stated), _) => Ok(stated.clone()),
            (_, Form::Witness(witness)) => {
                Ok(Self::of_parts(self.name(), Form::Oracle(witness.clone()), witness.as_defined()))
            }
            _ => Err(Error::Unsuitable(format!(
                "`{}` does not say what it is meant to accept; a .wtl file can, in a line such as `language: {{ a^n b^n | n >= 1 }}`",
                self.name()
            ))),
        }
    }
}
