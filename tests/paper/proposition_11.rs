//! Proposition 11: two returning languages of one signature whose intersection is aⁿbⁿcⁿ.

use wtl_oracles::Oracle;

use crate::{assert_language, assert_witness, automaton};

#[test]
fn equally_many_of_each_letter() {
    assert_witness("equal-abc", "DIDPDAwtl", &["", "cba", "ccabba"], &["a", "bc", "abcab", "abcc"]);
}

#[test]
fn the_letters_in_order() {
    assert_witness("abc-star", "DIDPDAwtl", &["", "b", "ac", "aabccc"], &["ba", "abca", "acb"]);
}

#[test]
fn their_intersection_is_accepted_without_returning() {
    assert_witness("anbncn", "nrDIDPDAwtl", &["", "abc", "aabbcc"], &["abcabc", "aabbc", "acb"]);
    assert_eq!(automaton("equal-abc").signature(), automaton("abc-star").signature());
    assert_language(&automaton("anbncn"), 9, |word| {
        Oracle::EQUAL_ABC.contains(word) && Oracle::ABC_STAR.contains(word)
    });
}
