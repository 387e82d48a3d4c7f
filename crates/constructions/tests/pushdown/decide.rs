//! Theorem 12.

use num_bigint::BigUint;
use wtl_constructions::pushdown::{accepted_words, shortest_accepted, shortest_rejected, size};
use wtl_constructions::{Error, Evidence, Size};
use wtl_language::Budget;

use crate::{TANGLED, automaton, doubling, text};

fn shown(evidence: Result<Option<Evidence>, Error>) -> Option<String> {
    evidence.unwrap().map(|evidence| text(&evidence.word.unwrap()))
}

#[test]
fn a_cycle_makes_the_language_infinite_only_if_it_can_read() {
    let with = |rule: &str| {
        let automaton = automaton(&format!(
            "input: a b; stack: S E; start: p; p λ ⊥ -> q S ⊥; q ◁ ⊥ -> accept
             q λ S -> q S E; q a S -> q λ; q λ E -> q λ; {rule}"
        ));
        size(&automaton, Budget::default()).unwrap()
    };
    let Size::Finite(longest) = with("") else { panic!() };
    assert_eq!(longest.word, Some(vec![0]));
    // The shortest word of E is still λ.
    let Size::Infinite(family) = with("q b E -> q λ") else { panic!() };
    let words = [1, 2].map(|i| text(&family.word(i).unwrap()));
    assert!(words[0].len() < words[1].len() && words[1].trim_end_matches('b') == "a");
}

#[test]
fn a_short_word_is_built_without_walking_its_long_run() {
    let automaton = doubling("q λ A0 -> q λ", "q a ⊥ -> r ⊥; r ◁ ⊥ -> accept");
    assert_eq!(shown(shortest_accepted(&automaton, Budget::default())).unwrap(), "a");
    assert_eq!(shown(shortest_rejected(&automaton, Budget::default())).unwrap(), "");
    let Ok(Size::Finite(longest)) = size(&automaton, Budget::default()) else { panic!() };
    assert_eq!(longest.word, Some(vec![0]));
    let runs = accepted_words(&automaton, 0..=9, Budget::default()).unwrap();
    assert_eq!(runs.draw(1, |_| 0), Some(vec![0]));
}

#[test]
fn a_long_word_has_its_exact_length() {
    let automaton = doubling("q a A0 -> q λ", "q ◁ ⊥ -> accept");
    let shortest = shortest_accepted(&automaton, Budget::default()).unwrap().unwrap();
    assert_eq!((shortest.length, shortest.word), (BigUint::from(1_u8) << 100, None));
}

#[test]
fn whether_a_run_loops_depends_on_the_letters_that_are_left() {
    let rejected = |rules: &str| {
        let automaton = automaton(&format!(
            "input: a b; stack: A; start: p; p a * -> accept; p ◁ * -> accept; p b * -> q *; {rules}"
        ));
        shown(shortest_rejected(&automaton, Budget::default()))
    };
    assert_eq!(rejected("q λ * -> q A *").unwrap(), "b");
    assert_eq!(rejected("q λ ⊥ -> q A A ⊥; q λ A -> r λ; r λ A -> p λ"), None);
    // This cycle pushes and pops, and goes round only when nothing is left.
    let cycle =
        "translucent q: a b; q ◁ * -> r A *; r ◁ A -> q λ; r a * -> accept; r b * -> accept";
    assert_eq!(rejected(cycle).unwrap(), "b");
    let needs_a = "translucent q: b; q ◁ * -> accept; q a * -> r *; translucent r: b
                   r a * -> accept; r ◁ * -> r A *";
    assert_eq!(rejected(needs_a).unwrap(), "ba");
}

#[test]
fn there_is_no_procedure_outside_theorem_12() {
    let budget = Budget::default();
    let is_refused = |result: Result<_, _>| matches!(result, Err(Error::NoProcedure(_)));
    assert!(is_refused(shortest_rejected(&automaton(TANGLED), budget)));
    let plain = format!("mode: non-returning; {TANGLED}");
    assert_eq!(shown(shortest_accepted(&automaton(&plain), budget)).unwrap(), "ab");
    let sweeping = automaton(&format!("{plain}; translucent p: a"));
    assert!(is_refused(shortest_accepted(&sweeping, budget)) && size(&sweeping, budget).is_err());
}
