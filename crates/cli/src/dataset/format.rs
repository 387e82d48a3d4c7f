//! The forms in which rows are written.

use wtl_formats::Alphabet;
use wtl_formats::dataset::{CSV_HEADER, RowWriter};

use super::Row;

/// How rows are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An object a line, with `letters`, `word`, `label`, `length` and `edits`.
    #[default]
    JsonLines,
    /// With each word in square brackets, so that no spreadsheet takes it for anything but text.
    Csv,
    /// As in the FLaRe benchmark: words in `main.tok`, and their labels in `labels.txt`.
    Flare,
}

impl Format {
    pub(super) const ALL: [Self; 3] = [Self::JsonLines, Self::Csv, Self::Flare];

    /// `jsonl`, `csv` or `flare`. For the first two it is also the extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::JsonLines => "jsonl",
            Self::Csv => "csv",
            Self::Flare => "flare",
        }
    }

    /// What stands before the first row.
    pub fn header(self) -> &'static str {
        if self == Self::Csv { CSV_HEADER } else { "" }
    }
}

/// Turns rows into lines of text.
#[derive(Clone, Debug)]
pub struct Lines {
    format: Format,
    writer: RowWriter,
    texts: [String; 2],
}

impl Lines {
    /// For words over `alphabet`.
    pub fn new(format: Format, alphabet: &Alphabet) -> Self {
        Self { format, writer: RowWriter::new(alphabet), texts: Default::default() }
    }

    /// The row's line for each of the format's files, with its line end. Only FLaRe has two.
    pub fn of(&mut self, Row { word, member, edits, .. }: &Row) -> &[String] {
        self.texts.iter_mut().for_each(String::clear);
        let [line, label] = &mut self.texts;
        match self.format {
            Format::JsonLines => self.writer.json_line(line, word, *member, *edits),
            Format::Csv => self.writer.csv_line(line, word, *member, *edits),
            Format::Flare => self.writer.flare_lines(line, label, word, *member),
        }
        &self.texts[..if self.format == Format::Flare { 2 } else { 1 }]
    }
}
