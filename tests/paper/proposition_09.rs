//! Proposition 9: the deterministic families are closed under complement. By Theorem 8 the
//! nondeterministic ones are not.

use wtl_constructions::complement;
use wtl_oracles::Oracle;

use crate::{assert_language, automaton};

#[test]
fn the_complement_stays_in_the_family() {
    for (name, oracle) in
        [("first-block", Oracle::FIRST_BLOCK), ("nsl", Oracle::NSL), ("anbncn", Oracle::ANBNCN)]
    {
        let complement = complement(&automaton(name)).unwrap();
        assert_eq!(complement.family(), automaton(name).family());
        assert_language(&complement, 8, move |word| !oracle.contains(word));
    }
}

#[test]
fn a_nondeterministic_automaton_is_refused_with_the_reason() {
    let error = complement(&automaton("rep-complement")).unwrap_err();
    assert!(error.to_string().contains("Theorem 8"), "{error}");
}
