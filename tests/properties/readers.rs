//! The readers on valid files of every format, each with a few changes. Random bytes would never
//! get past the first error.

use std::cell::RefCell;
use std::fs;
use std::path::PathBuf;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestError;
use wtl_checks::{Property, Tally};

use crate::{files_in, runner};

const CASES_A_FILE: u32 = 60;

#[derive(Clone, Debug)]
enum Change {
    Drop,
    Repeat,
    /// By another piece of the same file.
    Replace(Index),
    Insert(u8),
}

/// Whether it is to a line or to a token, where, and what.
fn change() -> impl Strategy<Value = (bool, Index, Change)> {
    let byte = prop_oneof![select(&b"\"\\{}()[]<>,:;#'*^ \n\r0"[..]), any::<u8>()];
    let change = prop_oneof![
        Just(Change::Drop),
        Just(Change::Repeat),
        any::<Index>().prop_map(Change::Replace),
        byte.prop_map(Change::Insert),
    ];
    (any::<bool>(), any::<Index>(), change)
}

fn changed(file: &[u8], (to_a_line, place, change): &(bool, Index, Change)) -> Vec<u8> {
    let in_name = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let mut pieces: Vec<&[u8]> = if *to_a_line {
        file.split_inclusive(|&byte| byte == b'\n').collect()
    } else {
        file.chunk_by(|one, next| in_name(one) && in_name(next)).collect()
    };
    pieces.push(b"");
    let at = place.index(pieces.len());
    match change {
        Change::Drop => _ = pieces.remove(at),
        Change::Repeat => pieces.insert(at, pieces[at]),
        Change::Replace(other) => pieces[at] = *other.get(&pieces),
        Change::Insert(byte) => pieces.insert(at, std::slice::from_ref(byte)),
    }
    pieces.concat()
}

/// The fuzz target starts from the same files.
fn valid_files() -> impl Iterator<Item = PathBuf> {
    ["../fuzz/seeds", "../witnesses/automata", "../witnesses/lbas"].into_iter().flat_map(files_in)
}

#[test]
fn valid_files_are_read_and_changed_ones_do_no_harm() {
    let mut still_read = Vec::new();
    for path in valid_files() {
        let (file, mut unchanged) = (fs::read(&path).unwrap(), Tally::default());
        Property::READERS
            .check(&file, &mut unchanged)
            .unwrap_or_else(|finding| panic!("{finding}"));
        assert_eq!(unchanged.files_read, 1, "{} is refused", path.display());

        let tally = RefCell::new(Tally::default());
        let result = runner(CASES_A_FILE).run(&prop::collection::vec(change(), 1..=3), |changes| {
            let file = changes.iter().fold(file.clone(), |file, change| changed(&file, change));
            Ok(Property::READERS.check(&file, &mut tally.borrow_mut())?)
        });
        if let Err(TestError::Fail(reason, _) | TestError::Abort(reason)) = result {
            panic!("{}: {reason}", path.display());
        }
        still_read.push(tally.into_inner().files_read as u32);
    }
    let (read, all) = (still_read.iter().sum::<u32>(), CASES_A_FILE * still_read.len() as u32);
    assert!((all / 5..all * 4 / 5).contains(&read), "{still_read:?} of {CASES_A_FILE} were read");
}
