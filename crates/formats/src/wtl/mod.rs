//! Automaton files (`.wtl`).

mod declarations;
mod lints;
mod rules;
mod write;

use wtl_engine::Automaton;

use self::declarations::Declarations;
use self::rules::RuleReader;
pub use self::write::write;
use crate::kind::{FileKind, read_kind};
use crate::source::{Fault, Report, check_not_empty};
use crate::syntax::{Grammar, Statement};
use crate::{Diagnostics, Parsed};

const GRAMMAR: Grammar = Grammar {
    keywords: &["mode", "push", "pop", "neutral", "stack", "start", "translucent"],
    with_subject: Some("translucent"),
    rule_form: "STATE LETTER TOP -> TARGET",
};

/// Reads an automaton. Its alphabet has the order in which the file declares the letters.
///
/// # Errors
/// All that is wrong with the file, each fault with its place and what to change.
pub fn read(file: impl AsRef<[u8]>) -> Result<Parsed<Automaton>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Wtl, automaton)
}

/// Declarations may follow the rules that need them, so the text is read twice.
fn automaton(text: &str, report: &mut Report) -> Result<Option<Automaton>, Fault> {
    check_not_empty(text)?;
    let declarations = Declarations::read(text, report)?;
    let mut reader = RuleReader::new(&declarations, report);
    for statement in GRAMMAR.statements(text) {
        if let Ok(Statement::Rule(line)) = statement {
            reader.read(&line, report)?;
            report.check_patience()?;
        }
    }
    let Some((automaton, places)) = reader.finish(report)? else { return Ok(None) };
    lints::check(&automaton, &places, report);
    Ok(Some(automaton))
}
