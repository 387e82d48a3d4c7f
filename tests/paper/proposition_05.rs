//! Proposition 5: a returning automaton has an NPDA for a letter-equivalent sublanguage.

use wtl_constructions::{Error, npda};
use wtl_engine::Budget;

use crate::automaton;

#[test]
fn the_sublanguage_of_equal_abc_is_abc_repeated() {
    let npda = npda(&automaton("equal-abc"), Budget::default()).unwrap();
    let edges: Vec<_> = (npda.transitions.iter())
        .map(|edge| (&*npda.states[edge.from], edge.read, &*npda.states[edge.to]))
        .collect();
    let expected = [
        ("take-a", Some(0), "take-b"),
        ("take-a", None, "rest{b,c}"),
        ("take-b", Some(1), "take-c"),
        ("rest{b,c}", None, "accept{}"),
        ("take-c", Some(2), "take-a"),
    ];
    assert_eq!(edges.len(), expected.len());
    assert!(expected.iter().all(|edge| edges.contains(edge)), "{edges:?}");
}

#[test]
fn it_does_not_hold_for_non_returning_automata() {
    assert!(matches!(npda(&automaton("nsl"), Budget::default()), Err(Error::NonReturning(_))));
}
