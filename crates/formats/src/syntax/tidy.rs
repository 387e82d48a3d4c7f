//! Long arrows and closing semicolons.
//!
//! `stack: A;` may declare `A` or `A;`, and `q a --> p` may have the top `-`. One line cannot tell.
//! So the file is first read to the letter, and that reading stands if nothing is wrong with it.
//! Otherwise it is read again with these marks tidied away, and the better reading is kept.

use super::tokens::{Token, lines, tokens};
use crate::limits;
use crate::source::{Fault, Report, Span};

/// A longer one comes before those that it ends in.
const LONG_ARROWS: [&str; 5] = ["--->", "-->", "—>", "–>", "⟶"];

/// Reads `text` as it stands or tidied. In both, everything else is at the same place.
pub(crate) fn read_best<T>(
    text: &str,
    report: &mut Report,
    read: impl Fn(&str, &mut Report) -> Result<Option<T>, Fault>,
) -> Option<T> {
    let attempt = |text: &str| {
        let mut report = Report::default();
        let value = read(text, &mut report).unwrap_or_else(|fault| {
            report.stop(fault);
            None
        });
        (value, report)
    };
    let mut best = attempt(text);
    if best.1.badness() != (0, 0)
        && let Some(tidied) = tidied(text)
    {
        let other = attempt(&tidied);
        if other.1.badness() < best.1.badness() {
            best = other;
        }
    }
    report.append(best.1);
    best.0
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
