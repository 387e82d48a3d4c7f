//! The numbered lines of a list, and what comes of each.

use std::collections::VecDeque;
use std::io::BufRead;

use wtl_engine::Letter;

use crate::limits;
use crate::lines::{Line, LineError, Lines};

/// A word of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Its letters.
    pub word: Vec<Letter>,
    /// Whether the list says that it is a member, if the list says.
    pub label: Option<bool>,
    /// Its line's number, counted from 1.
    pub line: usize,
}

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

/// A line's word and label, or what is wrong with it.
pub(super) type Entry = Result<(Vec<Letter>, Option<bool>), String>;

pub(super) struct Stream<R> {
    /// `None` once the stream has failed or was stopped.
    lines: Option<Lines<R>>,
    ahead: VecDeque<Result<Line, String>>,
    /// The number of the line that [`Self::next`] gave last.
    pub(super) number: usize,
}

impl<R: BufRead> Stream<R> {
    pub(super) fn new(reader: R) -> Result<Self, WordListError> {
        match Lines::new(reader, limits::WORD_BYTES) {
            Ok(lines) => Ok(Self { lines: Some(lines), ahead: VecDeque::new(), number: 0 }),
            Err(error) => Err(WordListError { line: 1, message: error.to_string() }),
        }
    }

    pub(super) fn next(&mut self) -> Option<Result<Line, String>> {
        self.number += 1;
        self.ahead.pop_front().or_else(|| self.read())
    }

    /// The text of the line that `skipped` others are before, if it can be read.
    pub(super) fn peek(&mut self, skipped: usize) -> Option<&str> {
        while self.ahead.len() <= skipped {
            let line = self.read()?;
            self.ahead.push_back(line);
        }
        self.ahead[skipped].as_ref().ok().map(|line| line.text.as_str())
    }

    pub(super) fn stop(&mut self) {
        (self.lines, self.ahead) = (None, VecDeque::new());
    }

    fn read(&mut self) -> Option<Result<Line, String>> {
        let line = self.lines.as_mut()?.next()?;
        if let Err(LineError::Io(_)) = line {
            self.lines = None;
        }
        Some(line.map_err(|error| error.to_string()))
    }
}

/// `entry`, whose error says so if the encoding of its `line` was a guess.
pub(super) fn with_guess(entry: Entry, line: &Line) -> Entry {
    let guess = " (the line is not UTF-8, so it was read as Windows-1252)";
    entry.map_err(|message| if line.guessed { message + guess } else { message })
}
