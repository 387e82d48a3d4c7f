//! Declared sets, which people write as `a b`, `a, b` or `{a, b}`.

use super::grammar::Declaration;
use super::remarks;
use super::tokens::Token;
use crate::source::Fault;

/// The names in a declared set.
///
/// Braces and commas can be names, or parts of names. They are, wherever `is_known` says that the
/// rest of the file uses the name so spelled; elsewhere they are punctuation.
pub(crate) fn members<'a>(
    mut tokens: Vec<Token<'a>>,
    is_known: impl Fn(&str) -> bool,
) -> Vec<Token<'a>> {
    let unknown = |token: &Token<'a>| token.bare().filter(|text| !is_known(text));
    if matches!(&tokens[..], [only] if unknown(only) == Some("∅")) {
        return Vec::new();
    }
    if tokens.first().and_then(unknown).is_some_and(|text| text.starts_with('{'))
        && tokens.last().and_then(unknown).is_some_and(|text| text.ends_with('}'))
    {
        let first = tokens.remove(0);
        tokens.splice(..0, first.part(1..first.text.len()));
        let last = tokens.pop();
        tokens.extend(last.and_then(|last| last.part(0..last.text.len() - 1)));
    }

    // A comma on its own separates only in a list that has commas throughout.
    let has_comma = |[before, after]: &[Token<'a>; 2]| {
        before.bare().is_some_and(|text| text.ends_with(','))
            || after.bare().is_some_and(|text| text.starts_with(','))
    };
    let commas_separate = tokens.array_windows().all(has_comma)
        && ![tokens.first(), tokens.last()].into_iter().flatten().any(|token| token.is(","));
    let mut names = Vec::new();
    for token in tokens {
        match unknown(&token) {
            Some(text) if text.strip_suffix(',').is_some_and(&is_known) => {
                names.extend(token.part(0..text.len() - 1));
            }
            Some(text) if text != "," || commas_separate => names.extend(between_commas(&token)),
            _ => names.push(token),
        }
    }
    names
}

/// `start: {q}` as `start: q`, if `is_known` says that this is what the rules call the state.
pub(crate) fn without_braces<'a>(
    mut line: Declaration<'a>,
    is_known: impl Fn(&str) -> bool,
) -> Declaration<'a> {
    let names = members(line.values.clone(), &is_known);
    if !names.is_empty() && names.iter().all(|name| is_known(&name.text)) {
        line.values = names;
    }
    line
}

/// Cuts at the commas that are outside brackets, so that `(q,a)` stays one name.
fn between_commas<'a>(token: &Token<'a>) -> Vec<Token<'a>> {
    let text = &*token.text;
    let has_pair = |open: char, close: char| {
        text.find(open).zip(text.rfind(close)).is_some_and(|(a, b)| b > a + 2)
    };
    let nests = has_pair('(', ')') || has_pair('[', ']') || has_pair('⟨', '⟩');
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '⟨' if nests => depth += 1,
            ')' | ']' | '⟩' => depth = depth.saturating_sub(1),
            ',' if depth == 0 => {
                parts.extend(token.part(start..at));
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.extend(token.part(start..text.len()));
    parts
}

/// Stores the value of a declaration that may stand only once, or be repeated to the letter.
pub(crate) fn set_once<'a>(
    slot: &mut Option<Token<'a>>,
    declaration: Declaration<'a>,
    what: &str,
) -> Result<(), Fault> {
    let Declaration { keyword, values, span, .. } = declaration;
    let count = values.len();
    if let Some(remark) = remarks::in_faulty_line(&values, 1, |_| false) {
        return Err(remark);
    }
    let Ok([value]) = <[Token<'a>; 1]>::try_from(values) else {
        let message = format!("`{keyword}:` takes one {what}, but has {count}");
        return Err(Fault::at(&span, message).help(format!("name exactly one {what}")));
    };
    match slot {
        Some(earlier) if earlier.text != value.text => {
            let message = format!("`{keyword}:` was already declared as `{earlier}`");
            Err(Fault::at(&value.span, message).help("keep only one of the two lines"))
        }
        _ => {
            *slot = Some(value);
            Ok(())
        }
    }
}
