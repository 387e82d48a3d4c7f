//! Writes the rows of a data set.

use std::fmt::Write;

use wtl_engine::Letter;

use crate::Alphabet;
use crate::json::value::escaped;
use crate::words::text_of;

/// The first line of a data set in CSV.
pub const CSV_HEADER: &str = "word,label,length,edits\n";

/// Appends labelled words to a text, so that [`Rows`](super::Rows) gives them back.
///
/// `edits` is a word's distance from a member, where that is known.
#[derive(Clone, Debug)]
pub struct RowWriter {
    alphabet: Alphabet,
    /// By letter, its text in each of the three forms and the separator after it.
    in_json: Vec<String>,
    in_csv: Vec<String>,
    in_flare: Vec<String>,
}

impl RowWriter {
    /// A writer for words over `alphabet`.
    pub fn new(alphabet: &Alphabet) -> Self {
        let spellings = alphabet.spellings().iter();
        Self {
            in_json: alphabet.names().iter().map(|it| format!("\"{}\",", escaped(it))).collect(),
            in_csv: spellings.clone().map(|it| it.replace('"', "\"\"") + " ").collect(),
            in_flare: spellings.map(|it| format!("{it} ")).collect(),
            alphabet: alphabet.clone(),
        }
    }

    /// Appends `{"letters":["a","b"],"word":"ab","label":1,"length":2,"edits":0}` and a line end.
    pub fn json_line(&self, out: &mut String, word: &[Letter], label: bool, edits: Option<usize>) {
        out.push_str("{\"letters\":[");
        append(out, &self.in_json, word);
        out.extend(["],\"word\":\"", &escaped(&self.alphabet.write(word))]);
        let (label, length) = (u8::from(label), word.len());
        // Writing to a string cannot fail.
        _ = write!(out, "\",\"label\":{label},\"length\":{length},\"edits\":");
        _ = match edits {
            Some(edits) => writeln!(out, "{edits}}}"),
            None => writeln!(out, "null}}"),
        };
    }

    /// Appends `"[a b]",1,2,0` and a line end. The brackets keep a spreadsheet from taking any
    /// word for a formula, a number, a date or an empty cell.
    pub fn csv_line(&self, out: &mut String, word: &[Letter], label: bool, edits: Option<usize>) {
        out.push_str("\"[");
        append(out, &self.in_csv, word);
        _ = write!(out, "]\",{},{},", u8::from(label), word.len());
        _ = match edits {
            Some(edits) => writeln!(out, "{edits}"),
            None => writeln!(out),
        };
    }

    /// Appends a line to each of FLaRe's `main.tok` and `labels.txt`.
    pub fn flare_lines(
        &self,
        words: &mut String,
        labels: &mut String,
        word: &[Letter],
        label: bool,
    ) {
        append(words, &self.in_flare, word);
        words.push('\n');
        labels.push_str(if label { "1\n" } else { "0\n" });
    }
}

fn append(out: &mut String, texts: &[String], word: &[Letter]) {
    out.extend(word.iter().map(|&letter| text_of(texts, letter)));
    if !word.is_empty() {
        out.pop();
    }
}
