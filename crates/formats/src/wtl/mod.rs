//! Automaton files (`.wtl`), of the input-driven model and with `model: pushdown`.
//!
//! ```
//! use wtl_formats::{Machine, wtl};
//!
//! let file = wtl::read_all("
//!     language: { a^n | n >= 0 }
//!     neutral: a
//!     start: q
//!     q a * -> q
//!     q ◁ * -> accept
//! ")?.value;
//! assert!(matches!(file.machine, Machine::InputDriven(_)));
//! assert_eq!(file.language.unwrap().text(), "{ a^n | n >= 0 }");
//! # Ok::<(), wtl_formats::Diagnostics>(())
//! ```

mod declarations;
mod grammar;
mod language;
mod lints;
mod names;
mod rules;
mod sides;
mod write;

use wtl_engine::Automaton;

use self::declarations::Declarations;
use self::grammar::GRAMMAR;
use self::rules::RuleReader;
pub use self::write::{write, write_language, write_pushdown};
use crate::kind::{FileKind, read_kind};
use crate::source::{Fault, Report, check_not_empty};
use crate::syntax::{Reading, Statement, read_best};
use crate::{Diagnostics, LanguageLines, Machine, MachineFile, Parsed, imported};

/// Reads an automaton of either model, with its `language:` lines. The alphabet has the order in
/// which the file declares the letters.
///
/// # Errors
/// All that is wrong with the file, each fault with its place and what to change.
pub fn read_all(file: impl AsRef<[u8]>) -> Result<Parsed<MachineFile>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Wtl, |text, report| whole(text, Advice::All, report))
}

/// Reads an input-driven automaton. Unlike [`read_all`], it does not warn where the automaton
/// accepts no word at all, or where a letter looks like a set.
///
/// # Errors
/// As for [`read_all`], and if the file has `model: pushdown`.
pub fn read(file: impl AsRef<[u8]>) -> Result<Parsed<Automaton>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Wtl, |text, report| {
        match whole(text, Advice::Less, report)?.map(|file| file.machine) {
            Some(Machine::InputDriven(automaton)) => Ok(Some(automaton)),
            Some(_) => Err(Fault::in_file(
                "this needs an input-driven automaton, and the file has `model: pushdown`",
            )),
            None => Ok(None),
        }
    })
}

/// Reads an automaton of either model as a pushdown automaton.
///
/// # Errors
/// As for [`read_all`].
pub fn read_pushdown(
    file: impl AsRef<[u8]>,
) -> Result<Parsed<wtl_pushdown::Automaton>, Diagnostics> {
    read_kind(file.as_ref(), FileKind::Wtl, |text, report| {
        Ok(whole(text, Advice::All, report)?.and_then(|file| match file.machine {
            Machine::InputDriven(automaton) => Some((&automaton).into()),
            Machine::Pushdown(automaton) => Some(automaton),
            Machine::Lba(_) => None,
        }))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Advice {
    All,
    Less,
}

fn whole(text: &str, advice: Advice, report: &mut Report) -> Result<Option<MachineFile>, Fault> {
    check_not_empty(text)?;
    let (lines, rest) = language::extract(text);
    let mut own = Report::default();
    let file = read_best(&rest, &mut own, |text_read, reading, report| {
        let Some((machine, parts)) = automaton(text_read, reading, advice, report)? else {
            return Ok(None);
        };
        // Where the other lines close with `;`, these do too.
        let closes = text_read != rest && parts.signature().letter(";").is_none();
        let end = |line: &std::ops::Range<usize>| {
            line.start..line.end - usize::from(closes && text[line.clone()].ends_with(';'))
        };
        let language = LanguageLines::within(text, &Vec::from_iter(lines.iter().map(end)));
        Ok(Some(MachineFile { machine, language }))
    });
    imported::review(text, own, report);
    Ok(file)
}

/// Declarations may follow the rules that need them, so the text is read twice.
fn automaton(
    text: &str,
    reading: Reading,
    advice: Advice,
    report: &mut Report,
) -> Result<Option<(Machine, Automaton)>, Fault> {
    let declared = Declarations::read(text, reading, report)?;
    for letter in declared.set_like.iter().filter(|_| advice == Advice::All) {
        let message =
            format!("`{letter}` is read as one letter, since a rule spells it the same way");
        let help =
            "declare several letters with blanks between them, or put this one in double quotes";
        report.advise(Fault::at(&letter.span, message).help(help));
    }
    let mut reader = RuleReader::new(text, &declared, report)?;
    for (_, statement) in GRAMMAR.statements(text) {
        if let Ok(Statement::Rule(line)) = statement {
            reader.read(&line, report)?;
            report.check_patience()?;
        }
    }
    let Some((machine, parts, places)) = reader.finish(report)? else { return Ok(None) };
    if let Some(fault) = lints::check(&parts, &places, report).filter(|_| advice == Advice::All) {
        report.advise(fault);
    }
    Ok(Some((machine, parts)))
}
