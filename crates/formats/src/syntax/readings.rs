//! Chooses among the ways to read a file whose marks may be punctuation or parts of names.
//!
//! `stack: A;` may declare `A` or `A;`, and `-> p, A` may enter `p` or `p,`. One line cannot tell.
//! So the file is first read to the letter, and that reading stands if nothing is wrong with it.
//! Otherwise it is read with targets as papers spell them, and then also with long arrows and
//! closing semicolons tidied away. The reading with the fewest faults is kept.

use std::borrow::Cow;

use super::tokens::{Token, lines, tokens};
use crate::limits;
use crate::source::{Fault, Report, Span};

/// A longer one comes before those that it ends in.
const LONG_ARROWS: [&str; 5] = ["--->", "-->", "—>", "–>", "⟶"];

/// What brackets and commas after an arrow are.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reading {
    /// Parts of names.
    #[default]
    Literal,
    /// Punctuation, where that makes more sense.
    Lenient,
}

/// Reads `text` in the best way. In a tidied text, everything else is at the same place.
pub(crate) fn read_best<T>(
    text: &str,
    report: &mut Report,
    read: impl Fn(&str, Reading, &mut Report) -> Result<Option<T>, Fault>,
) -> Option<T> {
    let attempt = |text: &str, reading| {
        let mut report = Report::default();
        let value = read(text, reading, &mut report).map_err(|fault| report.stop(fault));
        (value, report)
    };
    let mut best = attempt(text, Reading::Literal);
    for tidy in [false, true] {
        let passes_limit = best.0.is_err() && !best.1.is_full();
        if passes_limit || best.1.badness() == (0, 0) {
            break;
        }
        let text = match tidy {
            false => text.contains([',', '{', '(', '∅']).then_some(Cow::Borrowed(text)),
            true => tidied(text).map(Cow::Owned),
        };
        let Some(other) = text.map(|text| attempt(&text, Reading::Lenient)) else { continue };
        // Of equally many errors, those about what was meant are of more help.
        let is_as_good = other.1.badness() == best.1.badness() && best.1.has_errors();
        if other.1.badness() < best.1.badness() || is_as_good {
            best = other;
        }
    }
    report.append(best.1);
    best.0.ok().flatten()
}

/// `None` if there is nothing to tidy.
fn tidied(text: &str) -> Option<String> {
    let is_untidy = |line: &str| line.contains(';') || find_arrow(line).is_some();
    let rows = || {
        let lines = lines(text).filter(|(_, it)| it.len() <= limits::LINE_BYTES && is_untidy(it));
        lines.filter_map(|(start, line)| Some((line, tokens(line, start).ok()?)))
    };
    let is_rule = |line: &str| line.contains("->") || line.contains('→');
    let is_letter =
        rows().any(|(line, row)| is_rule(line) && row.get(1).is_some_and(|it| it.is(";")));
    let mut result = String::new();
    let mut replace = |span: Span, by: &str| {
        result.push_str(&text[result.len()..span.start]);
        result.extend(std::iter::repeat_n(' ', span.len() - by.len()));
        result.push_str(by);
    };
    for (line, row) in rows() {
        let arrow_in = |token: &Token<'_>| Some(token.part(find_arrow(token.bare()?)?)?.span);
        row.iter().find_map(arrow_in).into_iter().for_each(|arrow| replace(arrow, "->"));
        if let Some(last) = row.last()
            && last.bare().is_some_and(|text| text.ends_with(';'))
            && !(is_letter && last.is(";") && !is_rule(line))
        {
            replace(last.span.end - 1..last.span.end, "");
        }
    }
    (!result.is_empty()).then(|| [&result, &text[result.len()..]].concat())
}

fn find_arrow(text: &str) -> Option<Span> {
    LONG_ARROWS.iter().find_map(|arrow| text.find(arrow).map(|at| at..at + arrow.len()))
}
