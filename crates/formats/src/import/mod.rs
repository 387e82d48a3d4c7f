//! Machines from other tools: JFLAP (`.jff`) and Ultimate's automata scripts (`.ats`).
//!
//! ```
//! use wtl_formats::import::{self, Machine, Options};
//!
//! let file = "FiniteAutomaton even = (
//!     alphabet = {a}, states = {p q}, initialStates = {p}, finalStates = {p},
//!     transitions = {(p a q) (q a p)}
//! );";
//! let imported = import::read(file, &Options::default())?.value;
//! let Machine::Automaton(automaton) = imported.machine else { panic!("it is no LBA") };
//! assert_eq!(automaton.family().to_string(), "DIDPDAwtl");
//! # Ok::<(), wtl_formats::Diagnostics>(())
//! ```

mod jflap;
mod names;
mod nested;
mod size;
mod turing;
mod ultimate;

use wtl_engine::Automaton;
use wtl_lba::Lba;

use crate::lines::is_blank;
use crate::source::{Fault, Report, check_not_empty, read_file};
use crate::{Diagnostics, Parsed};

/// What a file leaves open. An option that does not apply to the file gets a warning.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which of an Ultimate file's automata to import.
    pub name: Option<String>,
    /// The input alphabet of a JFLAP Turing machine, or more letters for a JFLAP finite automaton.
    pub alphabet: Option<Vec<char>>,
    /// A symbol that a JFLAP Turing machine's author has used for the blank.
    pub blank: Option<char>,
}

/// A machine in one of `wtl`'s two models.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Machine {
    /// What a finite or a nested word automaton becomes.
    Automaton(Automaton),
    /// What a Turing machine becomes.
    Lba(Lba),
}

/// The result of an import.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// The machine.
    pub machine: Machine,
    /// What it was, such as `a JFLAP Turing machine`.
    pub origin: String,
    /// What was inferred or left out, in sentences for the user.
    pub notes: Vec<String>,
    /// `None` if the language is the original's by construction. Otherwise the machine may accept
    /// fewer words, and this says why; it is among the warnings too.
    pub caveat: Option<String>,
}

/// What an Ultimate file names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The automata that it declares, whether they can be imported or not.
    pub automata: Vec<String>,
    /// The files from which it takes more with `parseAutomata`, relative to its own folder.
    pub includes: Vec<String>,
}

/// Imports a JFLAP or an Ultimate file, which are told apart by their content.
///
/// # Errors
/// If the file is malformed, passes a [limit](crate::limits), or holds a machine that lies outside
/// both models.
pub fn read(file: impl AsRef<[u8]>, options: &Options) -> Result<Parsed<Imported>, Diagnostics> {
    read_file(&jflap::from_declared_encoding(file.as_ref()), |text, report| {
        check_not_empty(text)?;
        if is_xml(text) {
            ignore(options.name.is_some(), "--name", "Ultimate files", report);
            return jflap::import(text, options, report);
        }
        ignore(options.alphabet.is_some(), "--alphabet", "JFLAP files", report);
        ignore(options.blank.is_some(), "--blank", "Turing machines", report);
        ultimate::import(text, options.name.as_deref(), report)
    })
}

/// The outline of an Ultimate file. It is empty for any other file, and [`read`] says why.
pub fn outline(file: impl AsRef<[u8]>) -> Outline {
    let outline = |text: &str, _: &mut Report| {
        Ok(Some(if is_xml(text) { Outline::default() } else { ultimate::outline(text)? }))
    };
    read_file(file.as_ref(), outline).map(|parsed| parsed.value).unwrap_or_default()
}

fn is_xml(text: &str) -> bool {
    text.trim_start_matches(is_blank).starts_with('<')
}

fn ignore(given: bool, option: &str, purpose: &str, report: &mut Report) {
    if given {
        report.warn(Fault::in_file(format!("`{option}` is for {purpose}, and has no effect here")));
    }
}
