//! What a file leaves open.

use crate::ImportOption;
use crate::source::{Fault, Report};

/// What a file leaves open. An option that does not apply to the file gets a warning.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which of an Ultimate file's automata to import.
    pub name: Option<String>,
    /// The input alphabet of a JFLAP Turing machine, or more letters for another JFLAP file.
    pub alphabet: Option<Vec<char>>,
    /// A symbol that a JFLAP Turing machine's author has used for the blank.
    pub blank: Option<char>,
    /// How a JFLAP pushdown automaton accepts. Without it that is by final state, with a note where
    /// the choice may matter.
    pub accept: Option<Acceptance>,
}

/// The two ways that JFLAP offers when it runs a pushdown automaton. Both need all input read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Acceptance {
    /// In a final state, with any stack.
    FinalState,
    /// In any state, once even the initial `Z` is popped.
    EmptyStack,
}

impl Options {
    pub(super) fn warn_of_all_but(&self, used: &[ImportOption], report: &mut Report) {
        for (option, is_given, purpose) in [
            (ImportOption::Name, self.name.is_some(), "Ultimate files"),
            (ImportOption::Alphabet, self.alphabet.is_some(), "JFLAP files"),
            (ImportOption::Blank, self.blank.is_some(), "Turing machines"),
            (ImportOption::Accept, self.accept.is_some(), "JFLAP's pushdown automata"),
        ] {
            if is_given && !used.contains(&option) {
                let message =
                    format!("the option `{option}` is for {purpose}, and has no effect here");
                report.warn(Fault::in_file(message).about(option));
            }
        }
    }
}
