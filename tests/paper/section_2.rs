//! The end of Section 2: every returning automaton has a non-returning twin.

use wtl_constructions::non_returning;
use wtl_formats::wtl;
use wtl_oracles::Oracle;

use crate::{assert_language, assert_words, automaton};

#[test]
fn the_twin_has_the_same_language_and_determinism() {
    for (name, oracle, family) in [
        ("equal-abc", Oracle::EQUAL_ABC, "nrDIDPDAwtl"),
        ("rep-complement", Oracle::REP_COMPLEMENT, "nrNIDPDAwtl"),
    ] {
        let twin = non_returning(&automaton(name)).unwrap();
        assert_eq!(twin.family().to_string(), family);
        assert_language(&twin, 9, move |word| oracle.contains(word));
    }
}

#[test]
fn changing_the_mode_alone_changes_the_language() {
    let text = wtl::write(&automaton("equal-abc")).replace("returning", "non-returning");
    assert_words(&wtl::read(&text).unwrap().value, &["abc"], &["cba"]);
}
