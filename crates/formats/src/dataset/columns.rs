//! A column of labels in a list that has no header.
//!
//! Over the letters a and b, the line `ab,1` can only be a word and its label. Over 0 and 1, the
//! line `0 1⇥1`, with a tab, is also the word 011. There the tab shows the column, since it is
//! unlike what stands between the letters. Only `0⇥1` shows nothing, and goes by the other lines.

use super::cells::cells;
use super::stream::Entry;
use crate::Alphabet;
use crate::lines::is_blank;
use crate::printable::printable;

/// What `text` says as a label. `undecided` is a label that says nothing.
pub(super) fn label(text: &str) -> Option<Option<bool>> {
    let text = text.trim_matches(is_blank);
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_one_of(&["1", "1.0", "+", "true", "yes", "accept", "accepted"]) {
        Some(Some(true))
    } else if is_one_of(&["0", "0.0", "-", "false", "no", "reject", "rejected"]) {
        Some(Some(false))
    } else {
        is_one_of(&["undecided"]).then_some(None)
    }
}

/// Like [`label`], where there must be one or nothing.
pub(super) fn required_label(text: &str) -> Result<Option<bool>, String> {
    let empty = text.chars().all(is_blank).then_some(None);
    // A spreadsheet may have given the number a format, as in `1.00`.
    let number = text.trim().parse::<f64>().ok().filter(|it| [0.0, 1.0].contains(it));
    label(text)
        .or(empty)
        .or(number.map(|it| Some(it == 1.0)))
        .ok_or_else(|| format!("`{}` is no label; write 1 or 0", printable(text)))
}

/// How a list uses tabs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tabs {
    /// As blanks, if at all.
    Blanks,
    LabelLast,
    LabelFirst,
}

impl Tabs {
    /// What `line` shows, if anything.
    pub(super) fn shown_by(line: &str, alphabet: &Alphabet) -> Option<Self> {
        let Some((first, last)) = two_columns(line) else {
            return (!line.chars().all(is_blank)).then_some(Self::Blanks);
        };
        let is_letter = |text: &str| alphabet.letter(text).is_some();
        match (label(first).is_some(), label(last).is_some()) {
            (_, true) if !is_letter(last) && (is_letter(first) || label(first).is_none()) => {
                Some(Self::LabelLast)
            }
            (true, _) if !is_letter(first) && !first.is_empty() => Some(Self::LabelFirst),
            (_, true) if is_letter(first) || first.is_empty() => None,
            (_, true) => Some(Self::LabelLast),
            (true, false) if is_letter(last) => None,
            (true, false) => Some(Self::LabelFirst),
            (false, false) => Some(Self::Blanks),
        }
    }

    /// The word's text and the label, if `line` has them in this way.
    pub(super) fn split(self, line: &str) -> Option<(&str, Option<bool>)> {
        let (first, last) = two_columns(line)?;
        match self {
            Self::Blanks => None,
            Self::LabelLast => Some((first, label(last)?)),
            Self::LabelFirst => Some((last, label(first)?)),
        }
    }
}

/// Several tabs in a row are one, since people align columns with them.
fn two_columns(line: &str) -> Option<(&str, &str)> {
    let (first, last) = line.trim_end_matches(is_blank).rsplit_once('\t')?;
    let (first, last) = (first.trim_matches(is_blank), last.trim_start_matches(is_blank));
    // Some programs put every cell in quotes.
    let [inner_first, inner_last] = [first, last].map(|it| it.strip_prefix('"')?.strip_suffix('"'));
    (!first.contains('\t')).then(|| inner_first.zip(inner_last).unwrap_or((first, last)))
}

/// Reads a line that is no word as a word and a label, if it has a label at one end.
pub(super) fn with_label(line: &str, alphabet: &Alphabet) -> Option<Entry> {
    let read = |word: &str, label| Ok((alphabet.read(word).map_err(|it| it.to_string())?, label));
    for separator in
        [',', ';', '\t'].into_iter().filter(|it| alphabet.letter(&it.to_string()).is_none())
    {
        if let [first, last] = &cells(line, separator)[..] {
            let ways = [(first, last), (last, first)].into_iter();
            let entries = ways.filter_map(|(word, other)| Some(read(word, label(other)?)));
            if let Some(entry) = entries.min_by_key(Result::is_err) {
                return Some(entry);
            }
        }
    }
    // After a mere blank, a sign is more likely a slip than a label.
    let spelled = |text: &str| label(text).filter(|_| !matches!(text, "+" | "-"));
    let line = line.trim_matches(is_blank);
    let last = line.rsplit_once(is_blank).and_then(|(word, last)| Some(read(word, spelled(last)?)));
    let first =
        || line.split_once(is_blank).and_then(|(first, word)| Some(read(word, spelled(first)?)));
    last.filter(Result::is_ok).or_else(|| first().filter(Result::is_ok))
}

/// Whether `line`, which is a word, has the look of a word and a label, as `0011 1` has.
pub(super) fn may_have_label(line: &str, alphabet: &Alphabet) -> bool {
    let pieces =
        line.split(|it| is_blank(it) || it == ',' || it == ';').filter(|it| !it.is_empty());
    match Vec::from_iter(pieces.take(4))[..] {
        [word, last] => {
            label(last).is_some() && (alphabet.letter(word).is_none() || line.contains('\t'))
        }
        [word, second, ..] if line.contains('\t') => {
            label(second).is_some() && alphabet.letter(word).is_none()
        }
        _ => false,
    }
}
