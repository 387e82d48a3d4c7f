//! Reads a list a line at a time, and tells its form from its lines.

use std::io::BufRead;

use wtl_engine::Letter;

use super::columns::{self, Tabs};
use super::flare;
use super::stream::{Entry, Row, Stream, WordListError, with_guess};
use super::table::{self, Table};
use crate::lines::is_blank;
use crate::{Alphabet, FileKind};

/// How many lines are looked at to find what a tab means.
const MAX_AHEAD: usize = 1_000;

/// The words of a list with their labels, read as they are needed.
///
/// A line is a word; a word with a label before or after it; a JSON object with `letters` or a
/// `word`; or a row of a table whose header has a column `word`. Blank lines are skipped. After a
/// bad line the next one is read, unless the stream has failed.
pub struct Rows<'a, R> {
    alphabet: &'a Alphabet,
    lines: Stream<R>,
    /// FLaRe's second file.
    labels: Option<Stream<R>>,
    table: Option<Table>,
    /// As the last line that showed it.
    tabs: Option<Tabs>,
    has_rows: bool,
    /// Whether the rows have labels, until one differs from those before it.
    labelled: Option<bool>,
    /// Every line so far has had the look of a word and a label, or was too short to tell.
    may_have_labels: bool,
    note: Option<String>,
}

impl<'a, R: BufRead> Rows<'a, R> {
    /// Starts on a list of words over `alphabet`.
    ///
    /// # Errors
    /// If the start of the stream cannot be read or is not text.
    pub fn new(reader: R, alphabet: &'a Alphabet) -> Result<Self, WordListError> {
        Ok(Self {
            alphabet,
            lines: Stream::new(reader)?,
            labels: None,
            table: None,
            tabs: None,
            has_rows: false,
            labelled: None,
            may_have_labels: true,
            note: None,
        })
    }

    /// Starts on FLaRe's `main.tok` and `labels.txt`. There a blank line is the empty word.
    ///
    /// # Errors
    /// If the start of either stream cannot be read or is not text.
    pub fn flare(words: R, labels: R, alphabet: &'a Alphabet) -> Result<Self, WordListError> {
        Ok(Self { labels: Some(Stream::new(labels)?), ..Self::new(words, alphabet)? })
    }

    /// What the user should hear about the rows so far. It is given once.
    pub fn take_note(&mut self) -> Option<String> {
        self.note.take()
    }

    fn next_entry(&mut self) -> Option<Entry> {
        if let Some(labels) = &mut self.labels {
            return flare::next(&mut self.lines, labels, self.alphabet);
        }
        loop {
            let line = match self.lines.next()? {
                Ok(line) if line.text.chars().all(is_blank) => continue,
                Ok(line) => line,
                Err(problem) => return Some(Err(problem)),
            };
            let entry = match &self.table {
                Some(table) => table.read(&line.text, self.alphabet),
                None => self.without_header(&line.text),
            };
            if let Some(entry) = entry {
                return Some(with_guess(entry, &line));
            }
        }
    }

    /// `None` for a header or a comment.
    fn without_header(&mut self, line: &str) -> Option<Entry> {
        let (text, label) = match self.tabs_of(line).split(line) {
            Some((text, label)) => (text, Some(label)),
            None => (line, None),
        };
        let error = match self.alphabet.read(text) {
            Ok(word) => {
                self.look_for_labels(line, label.is_some());
                return Some(Ok((word, label.flatten())));
            }
            Err(error) => error.to_string(),
        };
        if line.trim_start_matches(is_blank).starts_with("//") {
            return None;
        }
        if !self.has_rows {
            // Excel's way to name the separator, which the header shows anyway.
            if line.starts_with("sep=") {
                return None;
            }
            if let Some(problem) = wrong_kind(line) {
                self.lines.stop();
                return Some(Err(problem));
            }
            if let Some(table) = Table::with_header(line).filter(|_| !table::is_json(line)) {
                self.table = Some(table).filter(Table::has_cells);
                return None;
            }
        }
        if table::is_json(line) {
            return Some(table::json_row(line, self.alphabet));
        }
        Some(columns::with_label(line, self.alphabet).unwrap_or(Err(error)))
    }

    /// A line that does not show what its tab means goes by those before it, or else after it.
    fn tabs_of(&mut self, line: &str) -> Tabs {
        if !line.contains('\t') {
            return Tabs::Blanks;
        }
        let shown = Tabs::shown_by(line, self.alphabet).or(self.tabs).or_else(|| {
            let shown = |skipped| Some(Tabs::shown_by(self.lines.peek(skipped)?, self.alphabet));
            (0..MAX_AHEAD).map_while(shown).flatten().next()
        });
        *self.tabs.insert(shown.unwrap_or(Tabs::Blanks))
    }

    fn look_for_labels(&mut self, line: &str, is_labelled: bool) {
        if !self.may_have_labels || is_labelled {
            return;
        }
        let is_suspect = columns::may_have_label(line, self.alphabet);
        self.may_have_labels = !is_suspect && line.split_whitespace().take(3).count() == 2;
        self.note = is_suspect.then(|| {
            format!(
                "line {}: the second column is read as part of the word, since it is a letter; if it holds labels, put one tab before them and start the list with the line `word`, a tab, `label`",
                self.lines.number
            )
        });
    }
}

/// The complaint about a list whose first line is from another kind of file.
fn wrong_kind(line: &str) -> Option<String> {
    let kind = match line.trim_matches(is_blank) {
        "{" | "[" => FileKind::Json,
        line => FileKind::of(&line[..line.floor_char_boundary(10_000)]),
    };
    // A word can have the look of a definition, and a row that of JSON.
    let is_other = match kind {
        FileKind::Words | FileKind::Unknown | FileKind::Definition => false,
        FileKind::Json => !table::is_json(line) || line.contains("\"class\""),
        _ => true,
    };
    is_other.then(|| format!("this looks like {kind}, not a word list"))
}

impl<R: BufRead> Iterator for Rows<'_, R> {
    type Item = Result<Row, WordListError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (entry, line) = (self.next_entry()?, self.lines.number);
        if let Ok((_, label)) = &entry {
            if !std::mem::replace(&mut self.has_rows, true) {
                self.labelled = Some(label.is_some());
            } else if self.labelled.take_if(|labelled| *labelled != label.is_some()).is_some() {
                self.note =
                    Some(format!("line {line}: some words have a label and some have none"));
            }
        }
        Some(match entry {
            Ok((word, label)) => Ok(Row { word, label, line }),
            Err(message) => Err(WordListError { line, message }),
        })
    }
}

/// The words of a list: its [`Rows`] without their labels.
pub struct WordList<'a, R>(Rows<'a, R>);

impl<'a, R: BufRead> WordList<'a, R> {
    /// Starts on a list of words over `alphabet`.
    ///
    /// # Errors
    /// If the start of the stream cannot be read or is not text.
    pub fn new(reader: R, alphabet: &'a Alphabet) -> Result<Self, WordListError> {
        Rows::new(reader, alphabet).map(Self)
    }
}

impl<R: BufRead> Iterator for WordList<'_, R> {
    type Item = Result<Vec<Letter>, WordListError>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|row| row.word))
    }
}
