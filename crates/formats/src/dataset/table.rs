//! Rows whose parts have names: those of a table with a header, and JSON objects.

use super::cells::cells;
use super::columns::required_label;
use super::stream::Entry;
use crate::json::fields::{Field, parse};
use crate::lines::is_blank;
use crate::printable::printable;
use crate::{Alphabet, Fault};

const WORD_COLUMNS: [&str; 6] = ["word", "words", "string", "input", "text", "sequence"];
const LABEL_COLUMNS: [&str; 7] =
    ["label", "labels", "expected", "verdict", "member", "accepted", "class"];

/// What a header says.
#[derive(PartialEq)]
pub(super) struct Table {
    separator: char,
    word: usize,
    label: Option<usize>,
    /// It is a header that [`RowWriter`](super::RowWriter) wrote, so words are in square brackets.
    is_ours: bool,
}

impl Table {
    pub(super) fn with_header(line: &str) -> Option<Self> {
        ['\t', ',', ';', ' '].into_iter().find_map(|separator| {
            let names = cells(line, separator);
            let column = |wanted: &[&str]| {
                wanted
                    .iter()
                    .find_map(|it| names.iter().position(|name| name.eq_ignore_ascii_case(it)))
            };
            let (word, label) = (column(&WORD_COLUMNS)?, column(&LABEL_COLUMNS));
            let is_ours = column(&["length"]).and(column(&["edits"])).is_some();
            (names.len() > 1).then_some(Self { separator, word, label, is_ours })
        })
    }

    /// With blanks between its columns, a table's lines are read as if it had no header.
    pub(super) fn has_cells(&self) -> bool {
        self.separator != ' '
    }

    /// `None` for a row of empty cells, and for the header of a table that was joined on.
    pub(super) fn read(&self, line: &str, alphabet: &Alphabet) -> Option<Entry> {
        let cells = cells(line, self.separator);
        let cell = |index: usize, what: &str| {
            cells.get(index).ok_or_else(|| format!("the row has no cell for the {what}"))
        };
        let entry = cell(self.word, "word").and_then(|text| {
            let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            let word = match inside.filter(|_| self.is_ours || alphabet.letter("[").is_none()) {
                Some(letters) => alphabet.read_separated(letters),
                None if self.is_ours && text.is_empty() => {
                    return Err("the word is missing; the empty one is `[]`".to_owned());
                }
                None => alphabet.read(text),
            };
            let word = word.map_err(|error| error.to_string())?;
            let label = self.label.map(|index| required_label(cell(index, "label")?));
            Ok((word, label.transpose()?.flatten()))
        });
        let is_header = entry.is_err() && Self::with_header(line).as_ref() == Some(self);
        (!is_header && cells.iter().any(|cell| !cell.is_empty())).then_some(entry)
    }
}

pub(super) fn is_json(line: &str) -> bool {
    let inside = line.trim_start_matches(is_blank).strip_prefix('{');
    inside.is_some_and(|rest| rest.trim_start_matches(is_blank).starts_with('"'))
}

/// Reads an object with `letters` or else a `word`, and perhaps a `label`.
pub(super) fn json_row(line: &str, alphabet: &Alphabet) -> Entry {
    let read = || -> Result<_, Fault> {
        let value = parse(line)?;
        let row = Field::root(&value);
        let word = match (row.optional("letters"), row.optional("word")) {
            (Some(letters), _) => letters.items(|name| {
                let text = name.text()?;
                alphabet.letter(&text).ok_or_else(|| name.fault(alphabet.foreign(&text)))
            })?,
            (None, Some(word)) => {
                alphabet.read(&word.text()?).map_err(|error| word.fault(error))?
            }
            (None, None) => return Err(row.fault("the object has neither `letters` nor a `word`")),
        };
        let label =
            row.optional("label").map(|it| required_label(it.spelling()?).map_err(Fault::in_file));
        Ok((word, label.transpose()?.flatten()))
    };
    read().map_err(|fault| printable(&fault.message))
}
