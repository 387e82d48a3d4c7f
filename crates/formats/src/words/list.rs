//! Word lists: one word a line.

use std::io::BufRead;

use wtl_engine::Letter;

use super::Alphabet;
use crate::limits;
use crate::lines::{LineError, Lines, is_blank};

/// A line of a word list that is no word, or a list that cannot be read on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct WordListError {
    /// The line's number, counted from 1.
    pub line: usize,
    /// What is wrong with it.
    pub message: String,
}

/// The words of a list, read as they are needed.
///
/// Blank lines are skipped. After a bad line the next one is read, unless the stream has failed.
pub struct WordList<'a, R> {
    alphabet: &'a Alphabet,
    /// `None` once the stream has failed.
    lines: Option<Lines<R>>,
    line: usize,
}

impl<'a, R: BufRead> WordList<'a, R> {
    /// Starts on a list of words over `alphabet`.
    ///
    /// # Errors
    /// If the start of the stream cannot be read or is not text.
    pub fn new(reader: R, alphabet: &'a Alphabet) -> Result<Self, WordListError> {
        match Lines::new(reader, limits::WORD_BYTES) {
            Ok(lines) => Ok(Self { alphabet, lines: Some(lines), line: 0 }),
            Err(error) => Err(WordListError { line: 1, message: error.to_string() }),
        }
    }
}

impl<R: BufRead> Iterator for WordList<'_, R> {
    type Item = Result<Vec<Letter>, WordListError>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = loop {
            self.line += 1;
            match self.lines.as_mut()?.next()? {
                Ok(line) if line.text.chars().all(is_blank) => {}
                Ok(line) => {
                    let guess = " (the line is not UTF-8, so it was read as Windows-1252)";
                    let guess = if line.guessed { guess } else { "" };
                    break self
                        .alphabet
                        .read(&line.text)
                        .map_err(|error| format!("{error}{guess}"));
                }
                Err(error) => {
                    if let LineError::Io(_) = error {
                        self.lines = None;
                    }
                    break Err(error.to_string());
                }
            }
        };
        Some(word.map_err(|message| WordListError { line: self.line, message }))
    }
}
