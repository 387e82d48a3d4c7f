//! Cuts the two sides of a rule into names, also where they are spelled as in a paper.
//!
//! `{q}` may be a set or the name of a state. The plain reading comes first, and it is given up only
//! where it has a name that the rest of the file does not know.

use super::grammar::GRAMMAR;
use super::names::Names;
use crate::source::Fault;
use crate::syntax::{Cursor, PUNCTUATION, Reading, RuleLine, Token};

/// A state, or `accept`, and the symbols after it.
pub(super) type Alternative<'t> = Vec<Token<'t>>;

/// The letters and the tops on the left side of `line`, which is in `text`.
pub(super) fn letters_and_tops<'t>(
    line: &RuleLine<'t>,
    text: &str,
    names: &Names<'_>,
) -> Result<[Vec<Token<'t>>; 2], Fault> {
    let plain = match &line.left[..] {
        [_, letter, top] => Some([vec![letter.clone()], vec![top.clone()]]),
        _ => None,
    };
    if let [_, letter, top] = &line.left[..]
        && names.is_read(&letter.text)
        && names.is_top(&top.text)
    {
        return Ok([vec![letter.clone()], vec![top.clone()]]);
    }
    let Some((state, rest)) = line.left.split_first() else { return Err(wrong_count(line, "")) };
    let (left, right) =
        text[line.span.clone()].split_at(rest.last().unwrap_or(state).span.end - line.span.start);
    let mut cursor = Cursor::new(rest);
    let letters = cursor.set(|name| names.is_read(name));
    let lacks_top = letters.is_some() && cursor.is_at_end();
    if let (Some(letters), Some(tops)) = (letters, cursor.set(|name| names.is_top(name)))
        && cursor.is_at_end()
    {
        return Ok([letters, tops]);
    }
    let tuple = left.trim_start_matches("δ").trim_start_matches("delta").trim();
    let tuple = tuple.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(tuple);
    if let [state, letter, top] = Vec::from_iter(tuple.split(',').map(str::trim).take(4))[..]
        && !state.contains(char::is_whitespace)
    {
        let message = "the names before the arrow have blanks between them, not commas";
        return Err(
            Fault::at(&line.span, message).help(format!("write `{state} {letter} {top}{right}`"))
        );
    }
    if lacks_top {
        let end = if names.is_pushdown() { ", and end each target's symbols in `*`" } else { "" };
        let hint = format!("; write `*` for any top: `{left} *{right}`{end}");
        return Err(match line.left.len() {
            2 => wrong_count(line, &hint),
            _ => Fault::at(&line.span, "this rule has no top").help(&hint[2..]),
        });
    }
    let hint =
        if rest.len() > 2 { "; a name with blanks needs double quotes round it" } else { "" };
    plain.ok_or_else(|| wrong_count(line, hint))
}

fn wrong_count(line: &RuleLine<'_>, hint: &str) -> Fault {
    let count = line.left.len();
    Fault::at(&line.span, format!("a rule has 3 names before its arrow, but this one has {count}"))
        .help(format!("a rule is `{}`{hint}", GRAMMAR.rule_form))
}

/// The targets on a right side. `pushes` says whether they need symbols.
pub(super) fn alternatives<'t>(
    right: &[Token<'t>],
    pushes: bool,
    names: &Names<'_>,
) -> Result<Vec<Alternative<'t>>, Fault> {
    let plain = between_bars(right, names)?;
    if names.declared.survey.reading == Reading::Literal {
        return Ok(plain);
    }
    let is_punctuated = |token: &Token<'_>| token.bare().is_some_and(|it| it.contains(PUNCTUATION));
    let has_state = |it: &Alternative<'_>| it.first().is_some_and(|it| is_target(&it.text, names));
    let has_symbols = |it: &Alternative<'_>| it.iter().skip(1).all(|it| names.is_written(&it.text));
    if matches!(right, [only] if only.is("∅") && !names.is_state("∅")) {
        return Ok(Vec::new());
    }
    if !plain.iter().flatten().any(is_punctuated)
        || plain.iter().all(|it| has_state(it) && has_symbols(it))
    {
        return Ok(plain);
    }
    let Some(paper) = as_in_a_paper(right, pushes, names) else { return Ok(plain) };
    // A state without rules, such as `(dead,0)`, is still a state.
    let has_shape =
        |it: &Alternative<'_>| (it.len() > 1) == pushes || it.iter().all(|it| it.is("accept"));
    let plain_is_valid = plain.iter().all(|it| has_symbols(it) && has_shape(it));
    let known = |targets: &[Alternative<'_>]| targets.iter().filter(|it| has_state(it)).count();
    let paper_is_known =
        paper.is_empty() || known(&paper) > known(&plain) && paper.iter().all(has_symbols);
    Ok(if plain_is_valid && !paper_is_known { plain } else { paper })
}

fn is_target(name: &str, names: &Names<'_>) -> bool {
    names.is_state(name) || name.eq_ignore_ascii_case("accept")
}

/// Cuts at each `|`, unless that is part of a name known from elsewhere.
fn between_bars<'t>(right: &[Token<'t>], names: &Names<'_>) -> Result<Vec<Alternative<'t>>, Fault> {
    let is_known = |name: &str| names.is_state(name) || names.declared.stack_symbols.contains(name);
    let (mut alternatives, mut current) = (Vec::new(), Vec::new());
    for token in right {
        let Some(text) = token.bare().filter(|text| text.contains('|')) else {
            current.push(token.clone());
            continue;
        };
        if text != "|" && is_known(text) {
            if text.split('|').all(is_known) {
                let message = format!("`{text}` could be one name or several targets");
                let help = format!("write `\"{text}\"`, or put blanks round `|`");
                return Err(Fault::at(&token.span, message).help(help));
            }
            current.push(token.clone());
            continue;
        }
        let mut start = 0;
        for (bar, _) in text.match_indices('|') {
            current.extend(token.part(start..bar));
            alternatives.push(std::mem::take(&mut current));
            start = bar + 1;
        }
        current.extend(token.part(start..text.len()));
    }
    alternatives.push(current);
    Ok(alternatives)
}

/// Reads `{(p, A), (q, B)}`, with or without its braces, brackets and inner commas.
fn as_in_a_paper<'t>(
    right: &[Token<'t>],
    pushes: bool,
    names: &Names<'_>,
) -> Option<Vec<Alternative<'t>>> {
    let is_state = |name: &str| is_target(name, names);
    let is_symbol = |name: &str| names.is_written(name);
    let opens = |cursor: &mut Cursor<'_, 't>, mark| {
        { *cursor }.known_name(is_state).is_none() && cursor.skip(&[mark])
    };
    let (mut cursor, mut alternatives, mut braced) = (Cursor::new(right), Vec::new(), false);
    loop {
        braced = braced || opens(&mut cursor, '{');
        if braced && alternatives.is_empty() && cursor.skip(&['}']) {
            return cursor.is_at_end().then_some(alternatives);
        }
        let bracketed = opens(&mut cursor, '(');
        let mut target = vec![cursor.name(is_state)?];
        // In `p, A` the comma leads to a symbol, and in `p, q` to the next target.
        let mut ahead = cursor;
        if ahead.skip(&[',']) {
            let sees_symbol = { ahead }.known_name(is_symbol).is_some();
            let sees_state = { ahead }.known_name(is_state).is_some() || ahead.sees(&['(']);
            let is_pair =
                if pushes { sees_symbol || !sees_state } else { sees_symbol && !sees_state };
            if bracketed || is_pair && !target[0].is("accept") {
                cursor = ahead;
                target.push(cursor.name(is_symbol)?);
            }
        }
        while !cursor.is_at_end() && !cursor.sees(&[')', '}', ',', '|']) {
            target.push(cursor.name(is_symbol)?);
        }
        if bracketed && !cursor.skip(&[')']) {
            return None;
        }
        alternatives.push(target);
        braced = braced && !cursor.skip(&['}']);
        if cursor.is_at_end() {
            return (!braced).then_some(alternatives);
        }
        if !cursor.skip(&[',', '|']) && !bracketed {
            return None;
        }
    }
}
