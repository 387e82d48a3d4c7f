//! Example 1: the complement of L_rep has an NIDPDAwtl.

use wtl_checks::claims::Outcome;
use wtl_oracles::Oracle;

use crate::{assert_claim, assert_language, assert_witness, assert_words, automaton};

#[test]
fn the_complement_of_l_rep_is_accepted() {
    assert_witness(
        "rep-complement",
        "NIDPDAwtl",
        &["", "a", "b", "#", "abb", "aab", "ab#", "ab#bb", "bb#b#bbaa", "ab##b"],
        &["ab", "ba", "b#ba", "abab#bb", "bb#abb#bab"],
    );
}

#[test]
fn l_rep_is_decided_by_negation() {
    assert_claim("rep", Outcome::Agrees);
}

#[test]
fn erratum_the_printed_table_accepts_malformed_words() {
    assert_words(&automaton("example-1"), &["abb", "bb#baa", "b", "abb#"], &["ab", "", "#b"]);
    assert!(assert_claim("example-1", Outcome::Erratum).contains("counterexample is `b`"));
}

#[test]
fn the_extra_words_are_outside_l_rep_and_no_word_of_l_is_missed() {
    assert_language(&automaton("example-1"), 9, |word| {
        Oracle::UNEQUAL_BLOCK.contains(word)
            || Oracle::EXAMPLE_1_AS_PRINTED.contains(word) && !Oracle::REP.contains(word)
    });
}
