//! What an import gives.

use std::fmt;

use wtl_engine::Automaton;
use wtl_lba::Lba;

use crate::ImportOption;
use crate::source::printable;

/// The result of [`read_any`](super::read_any).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Import {
    /// What the file has become.
    pub model: Model,
    /// What it was, such as `a JFLAP Turing machine`.
    pub origin: String,
    /// What was inferred, renamed or left out.
    pub notes: Vec<Note>,
    /// `None` if the language is the original's by construction. Otherwise the machine may accept
    /// fewer words, and this says why; it is among the warnings too.
    pub caveat: Option<String>,
}

/// A language in one of `wtl`'s own forms.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Model {
    /// What a finite, a nested word or an input-driven pushdown automaton becomes.
    Automaton(Automaton),
    /// What any other pushdown automaton becomes.
    Pushdown(wtl_pushdown::Automaton),
    /// What a Turing machine becomes.
    Lba(Lba),
    /// What a context-free grammar becomes: the text of a `.lang` file.
    Definition(String),
}

/// A sentence for the user, which may end by naming an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    /// With the value to give it, if any, after a blank.
    option: Option<(ImportOption, &'static str)>,
}

impl Note {
    pub(super) fn new(text: &str) -> Self {
        Self { text: printable(text), option: None }
    }

    pub(super) fn naming(self, option: ImportOption, value: &'static str) -> Self {
        Self { option: Some((option, value)), ..self }
    }

    /// The option that would change what it tells of.
    pub fn option(&self) -> Option<ImportOption> {
        self.option.map(|(option, _)| option)
    }

    /// The sentence with its option called as a program's users know it.
    pub fn with_flags(&self, flag: impl Fn(ImportOption) -> String) -> String {
        match self.option {
            Some((option, value)) => format!("{} {}{value}", self.text, flag(option)),
            None => self.text.clone(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        self.option.map_or(Ok(()), |(option, value)| write!(f, " the option `{option}{value}`"))
    }
}

/// The result of [`read`](super::read), with the fields of an [`Import`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The machine.
    pub machine: Machine,
    /// What it was.
    pub origin: String,
    /// What was inferred, renamed or left out, in sentences for the user.
    pub notes: Vec<String>,
    /// Why the machine may accept fewer words than the original, if it may.
    pub caveat: Option<String>,
}

/// The two [`Model`]s that [`read`](super::read) gives.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Machine {
    /// What a finite or a nested word automaton becomes.
    Automaton(Automaton),
    /// What a Turing machine becomes.
    Lba(Lba),
}
