//! The labels of JFLAP's Turing machines.

use itertools::Itertools;
use wtl_lba::Move;

use super::diagram::{Arrow, Diagram};
use crate::ImportOption;
use crate::import::turing::{BLANK, Pattern, Transition, Turing};
use crate::source::{Fault, Report};

/// What people write for the blank, as their textbook or another simulator does.
const OTHER_BLANKS: [char; 6] = ['#', '_', ' ', '⊔', '␣', 'Δ'];

/// The machine, in which `blank` is the blank too, unless an error has been reported.
pub(super) fn read(
    diagram: &Diagram<'_>,
    blank: Option<char>,
    report: &mut Report,
) -> Option<Turing> {
    let symbol = |text: &str| match text.chars().at_most_one().ok()? {
        Some(symbol) if Some(symbol) != blank => Some(symbol),
        _ => Some(BLANK),
    };
    let transitions = diagram.arrows.iter().filter_map(|arrow| {
        let (read, write) = (report.ok(pattern(arrow, symbol)), report.ok(written(arrow, symbol)));
        let head = report.ok(head(arrow));
        let (from, to, span) = (arrow.from, arrow.to, arrow.element.span());
        Some(Transition { from, read: read?, to, write: write?, head: head?, span })
    });
    let transitions = transitions.collect_vec();
    let start = diagram.initial.filter(|_| !report.has_errors())?;
    doubt_the_blank(&transitions, report);
    Some(Turing { states: diagram.states.clone(), start, transitions })
}

fn pattern(arrow: &Arrow<'_>, symbol: impl Fn(&str) -> Option<char>) -> Result<Pattern, Fault> {
    let (text, element) = arrow.element.label("read")?;
    let pattern = match text.strip_prefix('!') {
        _ if text == "~" => Some(Pattern::Any),
        Some(excluded) => symbol(excluded).map(Pattern::AllBut),
        None => symbol(&text).map(Pattern::Only),
    };
    pattern.ok_or_else(|| {
        let (cause, help) = if text.contains('}') {
            (
                "stores a symbol in a variable, which cannot be imported",
                "draw a path for each symbol",
            )
        } else {
            (
                "is not one symbol",
                "a transition reads one character, `~` for any, or `!x` for any but x",
            )
        };
        Fault::at(&element.span(), format!("`{text}` {cause}")).help(help)
    })
}

fn written(
    arrow: &Arrow<'_>,
    symbol: impl Fn(&str) -> Option<char>,
) -> Result<Option<char>, Fault> {
    let (text, element) = arrow.element.label("write")?;
    if text == "~" || only_reads(arrow) {
        return Ok(None);
    }
    symbol(&text).map(Some).ok_or_else(|| {
        Fault::at(&element.span(), format!("`{text}` is not one symbol"))
            .help("a transition writes one character, or `~` for the one that it read")
    })
}

fn head(arrow: &Arrow<'_>) -> Result<Move, Fault> {
    let (text, element) = arrow.element.label("move")?;
    match text.trim() {
        _ if only_reads(arrow) => Ok(Move::Stay),
        "L" | "l" => Ok(Move::Left),
        "R" | "r" => Ok(Move::Right),
        "S" | "s" => Ok(Move::Stay),
        "" => Err("this transition has no move".to_owned()),
        other => Err(format!("there is no move `{other}`")),
    }
    .map_err(|message| Fault::at(&element.span(), message).help("write `L`, `R` or `S`"))
}

/// JFLAP's transitions between blocks neither write nor move.
fn only_reads(arrow: &Arrow<'_>) -> bool {
    arrow.element.attribute("block") == Some("true") && arrow.element.child("move").is_none()
}

fn doubt_the_blank(transitions: &[Transition], report: &mut Report) {
    if transitions.iter().any(|transition| transition.read.matches(BLANK)) {
        return;
    }
    let stand_in = OTHER_BLANKS.into_iter().find_map(|symbol| {
        Some((symbol, transitions.iter().find(|it| it.read == Pattern::Only(symbol))?))
    });
    if let Some((symbol, transition)) = stand_in {
        let message =
            format!("no transition reads the blank, and `{symbol}` is an ordinary symbol");
        let help = format!("if `{symbol}` stands for the blank, add the option `blank '{symbol}'`");
        report.warn(Fault::at(&transition.span, message).help(help).about(ImportOption::Blank));
    }
}
