//! From a Turing machine on an endless tape to an LBA.
//!
//! Each marker stands for the whole tape on its side of the input. What the machine has written
//! there, its margin, is kept in the LBA's state, and all that it does there until it comes back,
//! an excursion, is one move of the LBA. If no state can be reached whose margin is too wide, the
//! two machines accept the same words.

mod alphabet;
mod construction;
mod excursion;
mod probe;
mod table;
mod to_lba;

use itertools::Itertools;
use wtl_lba::Move;

use self::construction::{Construction, Overflow};
use self::table::Table;
use super::names::listed;
use super::result::{Import, Model, Note};
use crate::ImportOption;
use crate::source::{Fault, Report, Span};

/// JFLAP's own sign for the blank.
pub(super) const BLANK: char = '□';

/// The widest margin that is tried for an exact import.
const EXACT_MARGIN: usize = 16;

/// The widest where no bound can be shown. A machine that needs more probably needs ever more.
const DOUBTFUL_MARGIN: usize = 3;

pub(super) struct Turing {
    /// Each state's name, and whether entering it accepts.
    pub(super) states: Vec<(String, bool)>,
    pub(super) start: usize,
    pub(super) transitions: Vec<Transition>,
}

pub(super) struct Transition {
    pub(super) from: usize,
    pub(super) read: Pattern,
    pub(super) to: usize,
    /// `None` keeps the symbol.
    pub(super) write: Option<char>,
    pub(super) head: Move,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pattern {
    Only(char),
    AllBut(char),
    Any,
}

impl Pattern {
    pub(super) fn matches(self, symbol: char) -> bool {
        self == Self::Only(symbol) || !matches!(self, Self::Only(_)) && self != Self::AllBut(symbol)
    }

    fn named_symbol(self) -> Option<char> {
        match self {
            Self::Only(symbol) | Self::AllBut(symbol) => Some(symbol),
            Self::Any => None,
        }
    }
}

/// `alphabet` must not hold the blank.
pub(super) fn import(
    machine: &Turing,
    alphabet: Option<&[char]>,
    report: &mut Report,
) -> Result<Option<Import>, Fault> {
    let letters = match alphabet {
        Some(letters) => letters.iter().copied().unique().collect(),
        None => alphabet::infer(machine),
    };
    let table = Table::new(machine, &letters, report)?;
    if report.has_errors() {
        return Ok(None);
    }
    let (construction, caveat) = match Construction::new(&table, EXACT_MARGIN, Overflow::Fails) {
        Ok(exact) => (exact, None),
        Err(_) => doubtful(&table, report)?,
    };
    let lba = to_lba::build(machine, &table, &construction, report)?;

    let inferred = match listed(letters.iter().map(char::to_string)) {
        _ if alphabet.is_some() => None,
        none if none.is_empty() => Some("no input letter is inferred".to_owned()),
        letters => Some(format!("the input letters are inferred to be {letters}")),
    };
    let note =
        |text| Note::new(&format!("{text}; set them with")).naming(ImportOption::Alphabet, "");
    let notes = Vec::from_iter(inferred.map(note));
    let origin = "a JFLAP Turing machine".into();
    Ok(Some(Import { model: Model::Lba(lba), origin, notes, caveat }))
}

/// Tries inputs to choose a margin, and says what that leaves open.
fn doubtful(table: &Table, report: &mut Report) -> Result<(Construction, Option<String>), Fault> {
    let found = probe::probe(table, DOUBTFUL_MARGIN).map_err(|(input, cells)| {
        let input: String = input.iter().map(|&symbol| table.symbols[symbol]).collect();
        let input = if input.is_empty() { "the empty word".into() } else { format!("`{input}`") };
        Fault::in_file(format!(
            "this Turing machine needs more tape than an LBA has: to accept {input} it uses \
             {cells} cells on one side of the input, and no bound for all inputs was found"
        ))
        .help("make it work in place, with marked copies of the letters for its notes")
    })?;
    let margin = found.margin.max(1);
    let construction = Construction::new(table, margin, Overflow::Rejects)?;
    if !construction.overflows {
        return Ok((construction, None));
    }
    let cells = if margin == 1 { "1 cell".into() } else { format!("{margin} cells") };
    let caveat = format!(
        "the Turing machine may need more tape than its input and {cells} on either side; where \
         it does, the LBA rejects, so it may accept fewer words"
    );
    let help = format!("no such word was found among the {} shortest inputs", found.inputs);
    report.warn(Fault::in_file(&caveat).help(help));
    Ok((construction, Some(caveat)))
}
