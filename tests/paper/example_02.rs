//! Example 2: a union of two mirror languages has an nrNIDPDAwtl.

use itertools::Itertools;
use wtl_checks::claims::Outcome;

use crate::{assert_claim, assert_witness, assert_words, automaton, witness};

#[test]
fn the_mended_table_accepts_the_union() {
    assert_witness(
        "mirror-union",
        "nrNIDPDAwtl",
        &["a b' a''", "a a' b''", "a b a' b'' a''", "a b b' a' b'' b''"],
        &["", "a a''", "a a'", "a b' b''", "a b a' a'' b''", "a a'' a'", "a' a''"],
    );
}

#[test]
fn erratum_the_printed_table_accepts_an_empty_middle() {
    assert_words(&automaton("example-2"), &["a a''", "a b b'' a''"], &["a a'"]);
    assert!(assert_claim("example-2", Outcome::Erratum).contains("counterexample is `a a''`"));
}

#[test]
fn up_to_length_seven_it_is_wrong_on_fourteen_words() {
    let printed = witness("example-2");
    let mut runner = printed.runner();
    let wrong = wtl_language::words::all(6, 0..=7)
        .filter(|word| runner.decide(word) != Ok(printed.contains(word).into()))
        .collect_vec();
    assert_eq!(wrong.len(), 14);
    for word in wrong {
        let (w, rest) = word.split_at(word.len() / 2);
        assert_eq!(rest, w.iter().rev().map(|letter| letter + 4).collect_vec());
    }
}
