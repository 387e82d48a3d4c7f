//! Proposition 10: two deterministic automata of one signature, whose union needs a guess.

use wtl_constructions::union;
use wtl_oracles::Oracle;

use crate::{assert_language, automaton};

#[test]
fn the_two_blocks_share_a_signature_and_have_a_nondeterministic_union() {
    let parts = ["first-block", "second-block"].map(automaton);
    assert_eq!(parts[0].signature(), parts[1].signature());
    let union = union(&parts).unwrap();
    assert_eq!(union.family().to_string(), "NIDPDAwtl");
    assert_language(&union, 10, |word| Oracle::EITHER_BLOCK.contains(word));
}
