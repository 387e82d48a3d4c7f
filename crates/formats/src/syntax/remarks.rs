//! Remarks that start as comments do elsewhere: with `#`, `%` or `;`. Here these can be letters.

use super::tokens::Token;
use crate::printable::is_bidi;
use crate::source::{Fault, Report, Span};

pub(crate) const MARKS: [char; 3] = ['#', '%', ';'];

/// Where a remark would start in `tokens`, if they hold one: after a mark, or at it.
fn starts<'t>(tokens: &'t [Token<'_>]) -> impl Iterator<Item = (usize, Span)> + 't {
    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.iter().enumerate().filter_map(move |(index, token)| {
        let text = token.bare()?;
        if text.starts_with(MARKS) {
            return Some((index, token.span.start..end));
        }
        let is_glued = text.ends_with(MARKS) && index + 1 < tokens.len();
        is_glued.then(|| (index, token.span.end - 1..end))
    })
}

/// The remark among a declaration's `names`: a mark, and then words that no rule `uses`.
///
/// `neutral: a # b` has none. Nor has `neutral: # spare`, if the file `needs` this `#` as a name.
pub(crate) fn in_declaration(
    names: &[Token<'_>],
    uses: impl Fn(&str) -> bool,
    needs: impl Fn(&str) -> bool,
) -> Option<Span> {
    let is_word = |name: &Token<'_>| {
        name.bare().is_some_and(|text| text.chars().filter(|c| c.is_alphabetic()).count() >= 2)
    };
    let last_word = |used| names.iter().rposition(|it| is_word(it) && uses(&it.text) == used);
    let (last_unused, last_used) = (last_word(false), last_word(true));
    let is_remark = |&(index, _): &(usize, Span)| {
        let mark = &names[index];
        let mark_is_used = uses(&mark.text);
        // People set a remark off with blanks, however short it is.
        let is_set_off = index > 0
            && index + 1 < names.len()
            && mark.span.start - names[index - 1].span.end
                > names[index + 1].span.start - mark.span.end;
        let has_prose = last_unused >= Some(index) && !(mark_is_used && last_used > Some(index));
        let is_doubled =
            mark_is_used && names.get(index + 1).is_some_and(|it| it.text == mark.text);
        has_prose && !is_doubled && !needs(&mark.text)
            || !mark_is_used && is_set_off && mark.text.len() == 1
    };
    starts(names).find(is_remark).map(|(_, span)| span)
}

/// The error for a faulty line, if a remark after its first `fixed` tokens would explain it.
pub(crate) fn in_faulty_line(
    tokens: &[Token<'_>],
    fixed: usize,
    is_known: impl Fn(&str) -> bool,
) -> Option<Fault> {
    let last_unknown = tokens.iter().rposition(|token| !is_known(&token.text))?;
    let is_remark = |(index, span): &(usize, Span)| {
        let is_glued = span.start > tokens[*index].span.start;
        // After a mark that is a name, one stray name is more likely a typo than a remark.
        let words = if is_known(&tokens[*index].text) { 2 } else { 0 };
        index + usize::from(is_glued) >= fixed && index + words <= last_unknown
    };
    starts(tokens).find(is_remark).map(|(_, span)| error(&span))
}

pub(crate) fn error(remark: &Span) -> Fault {
    Fault::at(remark, "this looks like a remark, but it is read as more names")
        .help("a comment starts with `//`")
}

/// Warns of declared names that are probably not what they seem.
pub(crate) fn advise(
    names: &[Token<'_>],
    remark: Option<&Span>,
    uses: impl Fn(&str) -> bool,
    report: &mut Report,
) {
    if let Some(remark) = remark {
        let help = "a comment starts with `//`; if these are names, put the first in double quotes";
        report.advise(error(remark).help(help));
    } else if let Some(last) = names.last()
        && last.bare().is_some_and(|text| text.len() > 1 && text.ends_with(';') && !uses(text))
    {
        let fault = Fault::at(&last.span, format!("the `;` is read as part of the name `{last}`"));
        report.advise(fault.help("remove it, or put the name in double quotes"));
    }
    for name in names.iter().filter(|name| name.text.contains(is_bidi)) {
        let message = format!("the name `{name}` holds an invisible mark of writing direction");
        report.advise(Fault::at(&name.span, message).help("type the name again without it"));
    }
}
