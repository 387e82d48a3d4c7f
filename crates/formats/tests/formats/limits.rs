//! Limits that are cheap to reach.

use itertools::Itertools;
use wtl_formats::{Alphabet, WordError, lba, limits, wtl};

use crate::common::{brief, clean, refused};

fn names(prefix: &str, count: usize) -> String {
    (0..count).map(|number| format!("{prefix}{number}")).join(" ")
}

#[test]
fn letters_up_to_the_limit_and_no_more() {
    let file =
        |keyword, count| format!("start: q\nq ◁ * -> accept\n{keyword}: {}", names("x", count));
    let largest = clean(wtl::read(file("neutral", limits::LETTERS)));
    assert_eq!(Alphabet::of(&largest).read("x65534 x0").unwrap(), [65534, 0]);
    refused(wtl::read(file("pop", limits::LETTERS + 1)), &["too many letters: the limit is 65535"]);
    refused(wtl::read(file("stack", limits::LETTERS + 1)), &["too many stack symbols"]);
    let tape = format!("start: q\ntape: {}", names("x", limits::LETTERS));
    refused(lba::read(tape), &["too many tape symbols: the limit is 65535"]);
}

#[test]
fn a_line_and_a_file_have_a_largest_size() {
    let line = format!("start: q\n{}", "a".repeat(limits::LINE_BYTES + 1));
    refused(wtl::read(line), &["2:1 the line is too long: the limit is 4 MiB"]);
    refused(
        lba::read(vec![0; limits::FILE_BYTES + 1]),
        &["the file is too large: the limit is 64 MiB"],
    );
}

#[test]
fn a_flood_of_errors_ends_the_reading() {
    for line in ["x\n", "q x * -> q\n", "q x -> q x R\n"] {
        let file = format!("start: q\n{}", line.repeat(20_000));
        for errors in [wtl::read(&file).unwrap_err(), lba::read(&file).unwrap_err()] {
            assert_eq!(
                brief(&errors)[500..],
                ["there are too many errors, so the rest was not read"]
            );
        }
    }
}

#[test]
fn a_word_over_names_of_very_many_lengths_needs_blanks() {
    let long_names = (1..=64).map(|length| "b".repeat(length * 1000));
    let alphabet = Alphabet::new(&long_names.chain(["a".into()]).collect_vec());
    assert_eq!(alphabet.read(&"a".repeat(100_000)), Err(WordError::TooHardToSplit));
    assert_eq!(alphabet.read(&"a ".repeat(100_000)), Ok(vec![64; 100_000]));
}
