//! Word lists with labels, and the files of a data set.

use std::io::{self, BufReader, Read};

use itertools::Itertools;
use wtl_formats::dataset::{CSV_HEADER, Row, RowWriter, Rows};
use wtl_formats::{Alphabet, WordListError};
use wtl_language::words;

use crate::common::as_saved;

fn shown(rows: impl Iterator<Item = Result<Row, WordListError>>, alphabet: &Alphabet) -> String {
    let label = |row: &Row| row.label.map_or("", |label| if label { ":1" } else { ":0" });
    rows.map(|row| {
        row.map_or_else(|it| format!("({it})"), |it| alphabet.write(&it.word) + label(&it))
    })
    .join(" ")
}

fn rows(letters: [&str; 2], file: impl AsRef<[u8]>) -> String {
    let alphabet = Alphabet::new(&letters);
    shown(Rows::new(file.as_ref(), &alphabet).unwrap(), &alphabet)
}

#[test]
fn labels_that_are_letters_too() {
    for file in [
        "0 0 1 1\t1\n0\t0\n\t0\n",
        "0011\t\t1\n0\t0\nλ\t0\n",
        "1\t0011\n0\t0\n0\tλ\n",
        "0011,1\n0,0\n,0\n",
        "\"0011\"\t\"1\"\n\"0\"\t\"0\"\n\"\"\t\"0\"\n",
        "sep=;\nword;label\n0011;1.00\n0;0E+00\n;0\n",
        "\"0 0 1 1\";1\n0;0\nλ;0\n",
        "accept\t0011\nreject\t0\nreject\tλ\n",
        "0^2 1^2 true\n0 FALSE\neps no\n",
        "Word\tLabel\n0011\t1\n0\t0\n\t0\n",
        ",label,word\n0,1,0011\n1,0,0\n,,\n,label,word\n2,0,\n",
        "{\"word\": \"0011\", \"label\": true}\n{\"letters\":[\"0\"],\"label\":0}\n{\"word\":\"\",\"label\":0}",
    ] {
        for (way, saved) in as_saved(file) {
            assert_eq!(rows(["0", "1"], saved), "0011:1 0:0 λ:0", "{file}{way}");
        }
    }
}

#[test]
fn two_letters_round_a_tab_go_by_the_other_lines() {
    assert_eq!(rows(["0", "1"], "// mine\n0\t0\n1\t0\n01\t1\n"), "0:0 1:0 01:1");
    assert_eq!(rows(["0", "1"], "0\t1\n0\t1\t1\n1\t0\n"), "01 011 10");
    assert_eq!(rows(["0", "1"], "0 1\n0 1 1\n\t1\n"), "01 011 1");
    assert_eq!(rows(["a", "b"], "a\t0\nab 1\nab\n"), "a:0 ab:1 ab");
}

#[test]
fn a_column_that_joins_the_word_is_named() {
    let alphabet = Alphabet::new(&["0", "1"]);
    let notes = |file: &str| {
        let mut rows = Rows::new(file.as_bytes(), &alphabet).unwrap();
        let mut notes = Vec::new();
        while let Some(row) = rows.next() {
            row.unwrap();
            notes.extend(rows.take_note());
        }
        notes
    };
    for file in ["0011 1\n011 0\n", "0\t0\n1\t0\n", "01\t1\t0\n"] {
        assert!(notes(file).iter().exactly_one().unwrap().starts_with("line 1: the second column"));
    }
    assert!(notes("0 0\n0011 1\n")[0].starts_with("line 2: "));
    assert_eq!(notes("01\t1\n0\n1\n"), ["line 2: some words have a label and some have none"]);
    assert!(notes("0 1\n0 0 1 1\n0011\n").is_empty());
}

#[test]
fn bad_rows_are_named_and_passed() {
    let foreign = "`c` is not a letter of the alphabet {a, b}";
    assert_eq!(
        rows(["a", "b"], "ac\t1\nc,0\nb,1"),
        format!("(line 1: {foreign}) (line 2: {foreign}) b:1")
    );
    assert_eq!(
        rows(["a", "b"], "word,label\na,2\nb\nab,"),
        "(line 2: `2` is no label; write 1 or 0) (line 3: the row has no cell for the label) ab"
    );
    let shown = rows(["a", "b"], "{\"letters\":[\"c\"]}\n{\"label\":1}\n{\"word\":\"a");
    assert!(shown.starts_with(&format!("(line 1: {foreign}) (line 2: the object has neither")));
    assert!(shown.contains("(line 3: this is not valid JSON"), "{shown}");
    assert_eq!(
        rows(["a", "b"], "// mine\npush: a\nstart: q\n"),
        "(line 2: this looks like a .wtl automaton, not a word list)"
    );
}

#[test]
fn every_form_reads_back_exactly() {
    let awkward = ["a", "aa", "0", "\"", "λ", "a b", "\\", "[", "]", ",", "=", "\u{301}", "{\""];
    for letters in awkward.into_iter().combinations(2) {
        let alphabet = Alphabet::new(&letters);
        let written = words::all(2, 0..=3).zip([true, false].into_iter().cycle()).collect_vec();
        let writer = RowWriter::new(&alphabet);
        let [mut json, mut csv, mut tokens, mut labels] =
            ["", CSV_HEADER, "", ""].map(String::from);
        for (word, label) in &written {
            writer.json_line(&mut json, word, *label, label.then_some(0));
            writer.csv_line(&mut csv, word, *label, label.then_some(0));
            writer.flare_lines(&mut tokens, &mut labels, word, *label);
        }
        assert!(csv.lines().skip(1).all(|line| line.starts_with("\"[")));
        for rows in [
            Rows::new(json.as_bytes(), &alphabet),
            Rows::new(csv.as_bytes(), &alphabet),
            Rows::flare(tokens.as_bytes(), labels.as_bytes(), &alphabet),
        ] {
            let read = rows.unwrap().map(Result::unwrap).map(|row| (row.word, row.label.unwrap()));
            assert_eq!(read.collect_vec(), written, "{letters:?}");
        }
    }
}

#[test]
fn a_row_of_json_lines() {
    let mut text = String::new();
    RowWriter::new(&Alphabet::new(&["a", "\""])).json_line(&mut text, &[0, 1], false, None);
    let expected = r#"{"letters":["a","\""],"word":"a\"","label":0,"length":2,"edits":null}"#;
    assert_eq!(text, format!("{expected}\n"));
}

#[test]
fn flares_files_must_be_equally_long() {
    let alphabet = Alphabet::new(&["a"]);
    let read = |words: &str, labels: &str| {
        shown(Rows::flare(words.as_bytes(), labels.as_bytes(), &alphabet).unwrap(), &alphabet)
    };
    assert_eq!(read("\na a\n\n\n", "1\n0\n1\n"), "λ:1 aa:0 λ:1");
    assert_eq!(read("a\na\na\n", "1\n"), "a:1 (line 2: there are more words than labels)");
    assert_eq!(read("a\n", "1\n0\n0"), "a:1 (line 2: there are more labels than words)");
}

#[test]
fn a_row_is_given_before_the_next_is_read() {
    struct NotYetTyped;
    impl Read for NotYetTyped {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waits for more")
        }
    }
    let alphabet = Alphabet::new(&["0", "1"]);
    for start in ["01\n", "01\t1\n", "word,label\n01,1\n", "{\"word\":\"01\"}\n"] {
        let pipe = BufReader::new(start.as_bytes().chain(NotYetTyped));
        assert_eq!(Rows::new(pipe, &alphabet).unwrap().next().unwrap().unwrap().word, [0, 1]);
    }
}
