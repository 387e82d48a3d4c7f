//! What the tests share.

use std::fmt::Debug;

use itertools::Itertools;
use wtl_engine::{Automaton, Runner, Verdict};
use wtl_formats::{Alphabet, Diagnostics, Parsed};
use wtl_lba::{Fate, Lba};

/// The value of a file that must read without so much as a warning.
#[track_caller]
pub(crate) fn clean<T>(result: Result<Parsed<T>, Diagnostics>) -> T {
    let parsed = result.unwrap_or_else(|errors| panic!("{errors}"));
    assert_eq!(parsed.warnings.to_string(), "");
    parsed.value
}

/// Each diagnostic as `LINE:COLUMN MESSAGE | HELP`.
pub(crate) fn brief(diagnostics: &Diagnostics) -> Vec<String> {
    let brief = diagnostics.iter().map(|it| {
        let place = it.line_and_column().map(|(line, column)| format!("{line}:{column} "));
        let help = it.help.as_ref().map(|help| format!(" | {help}"));
        format!("{}{}{}", place.unwrap_or_default(), it.message, help.unwrap_or_default())
    });
    brief.collect()
}

/// Requires that a file is refused with just these diagnostics, where `…` stands for any text.
#[track_caller]
pub(crate) fn refused<T: Debug>(result: Result<Parsed<T>, Diagnostics>, expected: &[&str]) {
    matches(&result.unwrap_err(), expected);
}

/// Like [`refused`], for a file that is read with warnings.
#[track_caller]
pub(crate) fn warned<T>(result: Result<Parsed<T>, Diagnostics>, expected: &[&str]) -> T {
    let parsed = result.unwrap_or_else(|errors| panic!("{errors}"));
    matches(&parsed.warnings, expected);
    parsed.value
}

#[track_caller]
fn matches(diagnostics: &Diagnostics, expected: &[&str]) {
    let fits = |(text, pattern): (&String, &&str)| {
        let mut pieces = pattern.split('…');
        let start = text.strip_prefix(pieces.next().unwrap());
        start
            .and_then(|rest| pieces.try_fold(rest, |rest, it| Some(rest.split_once(it)?.1)))
            .is_some()
    };
    let actual = brief(diagnostics);
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(fits),
        "wanted {expected:#?}, got {actual:#?}"
    );
}

#[track_caller]
pub(crate) fn accepts(automaton: &Automaton, word: &str) -> bool {
    let word = Alphabet::of(automaton).read(word).unwrap();
    match Runner::new(automaton).decide(&word).unwrap() {
        Verdict::Undecided(cause) => panic!("{cause}"),
        verdict => verdict == Verdict::Accept,
    }
}

pub(crate) fn input_letters(lba: &Lba) -> Vec<&str> {
    lba.input_letters().iter().map(|&letter| lba.symbol_name(letter)).collect()
}

#[track_caller]
pub(crate) fn lba_accepts(lba: &Lba, word: &str) -> bool {
    let word = Alphabet::new(&input_letters(lba)).read(word).unwrap();
    let input = word.iter().map(|&letter| lba.input_letters()[usize::from(letter)]).collect_vec();
    let fate = lba.run(&input, 1_000_000).unwrap();
    assert_ne!(fate, Fate::Undecided);
    matches!(fate, Fate::Accepts { .. })
}

/// Every word over `letters` up to this length, shortest first.
pub(crate) fn all_words(letters: &str, max_length: usize) -> Vec<String> {
    let letters = letters.chars().collect_vec();
    let spell = |word: Vec<u16>| word.iter().map(|&letter| letters[usize::from(letter)]).collect();
    wtl_language::words::all(letters.len(), 0..=max_length).map(spell).collect()
}

/// Named ways in which editors save a text, none of which changes what it says.
pub(crate) fn as_saved(text: &str) -> Vec<(String, Vec<u8>)> {
    let texts = [
        ("as it is", text.to_owned()),
        ("CRLF", text.replace('\n', "\r\n")),
        ("CR", text.replace('\n', "\r")),
        ("mixed line ends", text.replacen('\n', "\r\n", 2)),
        ("blank lines", text.replace('\n', "\n\n \t\n")),
        ("no last newline", text.trim_end().to_owned()),
        ("trailing blanks", text.replace('\n', " \t\n")),
        ("Ctrl-Z", format!("{text}\u{1a}")),
        ("decomposed", text.replace('é', "e\u{301}")),
    ];
    let encode = |(way, text): (&str, String)| {
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let files = [
            ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("unmarked UTF-16LE", utf16(&text, u16::to_le_bytes)),
            ("unmarked UTF-16BE", utf16(&text, u16::to_be_bytes)),
            ("marked UTF-8", marked.into_bytes()),
            ("UTF-8", text.into_bytes()),
        ];
        files.map(|(encoding, bytes)| (format!("{way}, {encoding}"), bytes))
    };
    texts.into_iter().flat_map(encode).collect()
}

/// For text whose characters are all in Latin-1, which Windows-1252 extends.
pub(crate) fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}
