//! Theorem 3: L₁ and L₂ are deterministic, and their union is accepted with a guess.

use crate::assert_witness;

#[test]
fn the_first_block_matches() {
    let others = ["", "b#b", "ab#", "abb#b", "aab#bb", "ab#b#b"];
    assert_witness("first-block", "DIDPDAwtl", &["ab#b", "b#bba", "baba#b"], &others);
}

#[test]
fn the_second_block_matches() {
    let others = ["", "b#b", "a#b", "ab#bb", "aabb#b", "ab#b#b"];
    assert_witness("second-block", "DIDPDAwtl", &["ab#b", "bb#ba", "ab#bab"], &others);
}

#[test]
fn either_block_matches() {
    let others = ["", "b#b", "abb#bb", "aab#b", "aab#bbb"];
    assert_witness("either-block", "NIDPDAwtl", &["ab#b", "ab#bb", "abb#b"], &others);
}
