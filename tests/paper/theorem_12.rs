//! Theorem 12: emptiness, finiteness and deterministic universality are decidable.

use wtl_constructions::{Size, shortest_accepted, shortest_rejected, size};
use wtl_engine::Budget;

use crate::witness;

#[test]
fn each_returning_witness_has_its_shortest_word_and_is_infinite() {
    let shortest =
        [("rep-complement", 0), ("first-block", 4), ("either-block", 4), ("invalc:ww", 0)];
    for (name, length) in shortest {
        let witness = witness(name);
        let evidence = shortest_accepted(witness.automaton(), Budget::default()).unwrap();
        let word = evidence.unwrap().word.unwrap();
        assert!(word.len() == length && witness.contains(&word), "{name}");
        let Ok(Size::Infinite(family)) = size(witness.automaton(), Budget::default()) else {
            panic!("{name} is infinite");
        };
        assert!((0..5).all(|i| witness.contains(&family.word(i).unwrap())), "{name}");
    }
}

#[test]
fn each_deterministic_one_has_its_shortest_rejected_word() {
    for (name, length) in [("second-block", 0), ("equal-abc", 1), ("abc-star", 2)] {
        let witness = witness(name);
        let evidence = shortest_rejected(witness.automaton(), Budget::default()).unwrap();
        let word = evidence.unwrap().word.unwrap();
        assert!(word.len() == length && !witness.contains(&word), "{name}");
    }
}
