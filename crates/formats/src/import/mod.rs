//! Machines and grammars from other tools: JFLAP (`.jff`) and Ultimate's automata scripts (`.ats`).
//!
//! ```
//! use wtl_formats::import::{self, Model, Options};
//!
//! let file = "FiniteAutomaton even = (
//!     alphabet = {a}, states = {p q}, initialStates = {p}, finalStates = {p},
//!     transitions = {(p a q) (q a p)}
//! );";
//! let import = import::read_any(file, &Options::default())?.value;
//! let Model::Automaton(automaton) = import.model else { panic!("it is input-driven") };
//! assert_eq!(automaton.family().to_string(), "DIDPDAwtl");
//! # Ok::<(), wtl_formats::Diagnostics>(())
//! ```

mod jflap;
mod names;
mod nested;
mod options;
mod pushdown;
mod result;
mod size;
mod turing;
mod ultimate;

use self::jflap::Scope;
pub use self::options::{Acceptance, Options};
pub use self::result::{Import, Imported, Machine, Model, Note};
pub use self::ultimate::Outline;
use crate::lines::is_blank;
use crate::source::{Report, check_not_empty, read_file};
use crate::{Diagnostics, ImportOption, Parsed};

/// Imports a JFLAP or an Ultimate file, which are told apart by their content.
///
/// A message that concerns one of the `options` carries it, so that a program can call it by its
/// own name: see [`Diagnostics::with_flags`] and [`Note::with_flags`].
///
/// # Errors
/// If the file is malformed, passes a [limit](crate::limits), or holds something that lies outside
/// every [`Model`].
pub fn read_any(file: impl AsRef<[u8]>, options: &Options) -> Result<Parsed<Import>, Diagnostics> {
    read_in(Scope::Everything, file.as_ref(), options)
}

/// Like [`read_any`], but it refuses pushdown automata and grammars, and its messages call the
/// options as `wtl import` does. New programs should use [`read_any`].
///
/// # Errors
/// If the file is malformed, passes a [limit](crate::limits), or holds something that is no
/// [`Machine`].
pub fn read(file: impl AsRef<[u8]>, options: &Options) -> Result<Parsed<Imported>, Diagnostics> {
    let flag = |option: ImportOption| format!("--{option}");
    let Parsed { value: Import { model, origin, notes, caveat }, warnings } =
        read_in(Scope::Machines, file.as_ref(), options).map_err(|it| it.with_flags(flag))?;
    let machine = match model {
        Model::Automaton(automaton) => Machine::Automaton(automaton),
        Model::Lba(lba) => Machine::Lba(lba),
        Model::Pushdown(_) | Model::Definition(_) => unreachable!("the scope leaves these out"),
    };
    let notes = notes.iter().map(|note| note.with_flags(flag)).collect();
    let value = Imported { machine, origin, notes, caveat };
    Ok(Parsed { value, warnings: warnings.with_flags(flag) })
}

/// The outline of an Ultimate file. It is empty for any other file, and [`read_any`] says why.
pub fn outline(file: impl AsRef<[u8]>) -> Outline {
    let outline = |text: &str, _: &mut Report| {
        Ok(Some(if is_xml(text) { Outline::default() } else { ultimate::outline(text)? }))
    };
    read_file(file.as_ref(), outline).map(|parsed| parsed.value).unwrap_or_default()
}

fn read_in(scope: Scope, file: &[u8], options: &Options) -> Result<Parsed<Import>, Diagnostics> {
    read_file(&jflap::from_declared_encoding(file), |text, report| {
        check_not_empty(text)?;
        if is_xml(text) {
            return jflap::import(text, scope, options, report);
        }
        options.warn_of_all_but(&[ImportOption::Name], report);
        ultimate::import(text, options.name.as_deref(), report)
    })
}

fn is_xml(text: &str) -> bool {
    text.trim_start_matches(is_blank).starts_with('<')
}
