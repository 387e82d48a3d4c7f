//! Names: when they need quotes, and which one a typo was meant to be.

use std::borrow::Cow;

use crate::lines::is_blank;

const RESERVED: [&str; 10] =
    ["accept", "end", "bottom", "◁", "⊥", "*", "∅", "λ", "ε", "translucent"];

/// Looking for what a state's name was meant to be is slow, and pays only for the first few.
pub(crate) const MAX_SUGGESTIONS: usize = 100;

/// `name` as a file must have it: in quotes if it could be taken for anything else.
pub(crate) fn quote(name: &str) -> Cow<'_, str> {
    let special = RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name))
        || name.contains(|c| is_blank(c) || "\"|,:{}→".contains(c))
        || name.contains("->")
        || name.contains("//")
        || name.len() > 1 && name.ends_with(';');
    if special { quoted(name).into() } else { name.into() }
}

/// `name` in quotes, with a backslash before each quote and backslash.
pub(crate) fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
}

/// The quoted name at the start of `text`, and its length there. The closing quote is the first
/// one without a backslash such that `ends_name` holds for the text after it.
pub(crate) fn unquote(text: &str, ends_name: fn(&str) -> bool) -> Option<(Cow<'_, str>, usize)> {
    let inside = text.strip_prefix('"')?;
    let mut name = String::new();
    let mut characters = inside.chars();
    loop {
        match characters.next()? {
            '"' if ends_name(characters.as_str()) => {
                return Some((name.into(), text.len() - characters.as_str().len()));
            }
            '\\' if characters.as_str().starts_with(['"', '\\']) => name.extend(characters.next()),
            character => name.push(character),
        }
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    // Both bounds keep the search quick on a huge file.
    const MAX_BYTES: usize = 40;
    const MAX_CANDIDATES: usize = 2_000;
    if name.len() > MAX_BYTES {
        return None;
    }
    let (lower, slips_allowed) = (name.to_lowercase(), name.chars().count() / 3);
    (candidates.take(MAX_CANDIDATES))
        .filter(|candidate| *candidate != name && candidate.len() <= MAX_BYTES)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(slips, _)| slips <= slips_allowed.min(2))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, candidate)| candidate)
}

/// The advice for a state that looks like a typo, perhaps for a `similar` one.
pub(crate) fn typo_help(similar: Option<&str>) -> String {
    match similar {
        Some(other) => format!("is it a typo? `{other}` is spelled much the same"),
        None => "check its name for a typo".to_owned(),
    }
}

/// The line `keyword: names`, or nothing if there are no names.
pub(crate) fn declaration<'a>(keyword: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().map(quote).collect();
    if names.is_empty() { String::new() } else { format!("{keyword}: {}\n", names.join(" ")) }
}
