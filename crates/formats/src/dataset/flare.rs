//! FLaRe's two files: `main.tok` has a word on each line, and `labels.txt` its label.

use std::io::BufRead;

use super::columns::required_label;
use super::stream::{Entry, Stream, with_guess};
use crate::Alphabet;
use crate::lines::{Line, is_blank};

/// The next word, for which a blank line is the empty one. Blank lines after the last are skipped.
pub(super) fn next<R: BufRead>(
    words: &mut Stream<R>,
    labels: &mut Stream<R>,
    alphabet: &Alphabet,
) -> Option<Entry> {
    let is_empty =
        |line: &Result<Line, String>| line.as_ref().is_ok_and(|it| it.text.chars().all(is_blank));
    let problem = loop {
        match (words.next(), labels.next()) {
            (None, None) => return None,
            (word, label) if word.iter().chain(&label).all(is_empty) => {}
            (Some(word), Some(label)) if !is_empty(&label) => {
                return Some(entry(word, label, alphabet));
            }
            (Some(_), Some(_)) => {
                return Some(Err("the line of this word's label is blank".to_owned()));
            }
            (Some(_), None) => break "there are more words than labels",
            (None, Some(_)) => break "there are more labels than words",
        }
    };
    words.stop();
    labels.stop();
    Some(Err(problem.to_owned()))
}

fn entry(word: Result<Line, String>, label: Result<Line, String>, alphabet: &Alphabet) -> Entry {
    let label = label.and_then(|line| required_label(&line.text));
    let (line, label) = (word?, label.map_err(|problem| format!("among the labels, {problem}"))?);
    let word = alphabet.read_separated(&line.text).map_err(|error| error.to_string());
    with_guess(word.map(|word| (word, label)), &line)
}
