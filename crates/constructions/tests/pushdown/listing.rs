//! Words in order, where trying every word is out of the question.

use num_bigint::BigUint;
use wtl_constructions::pushdown::{count, members};
use wtl_language::{Budget, Lengths, NoAnswer};
use wtl_pushdown::Automaton;

use crate::{TANGLED, automaton, doubling, text};

/// Far too little to try the words.
const BUDGET: Budget = Budget { steps: 5_000_000, memory: 64 << 20 };

fn listed(automaton: &Automaton, lengths: Lengths) -> Vec<String> {
    members(automaton, lengths, BUDGET).map(|word| text(&word.unwrap())).collect()
}

fn blocks(letters: &str, n: usize) -> String {
    letters.chars().map(|letter| letter.to_string().repeat(n)).collect()
}

#[test]
fn cycles_of_lambda_moves_are_no_obstacle() {
    let expected: Vec<_> = (1..=100).map(|n| blocks("ab", n)).collect();
    assert_eq!(listed(&automaton(TANGLED), 0..=200), expected);
    assert_eq!(listed(&automaton(TANGLED), 59..=60), expected[29..30]);
}

#[test]
fn sweeps_are_listed_too() {
    let automaton = automaton(
        "mode: non-returning; input: a b c; start: p
         translucent q: a; translucent r: b; translucent s: c
         p ◁ ⊥ -> accept; p a ⊥ -> q ⊥; q b ⊥ -> r ⊥; r c ⊥ -> s ⊥; s ◁ ⊥ -> p ⊥",
    );
    assert_eq!(listed(&automaton, 0..=60), (0..=20).map(|n| blocks("abc", n)).collect::<Vec<_>>());
}

#[test]
fn a_finite_language_ends_its_list() {
    let automaton = doubling("q λ A0 -> q λ", "q a ⊥ -> r ⊥; r ◁ ⊥ -> accept");
    assert_eq!(listed(&automaton, 0..=usize::MAX), ["a"]);
}

#[test]
fn what_is_remembered_may_be_dropped_on_the_way() {
    let palindromes = automaton(
        "input: a b; stack: A B; start: p; p a * -> p A *; p b * -> p B *; p λ * -> q *
         q a A -> q λ; q b B -> q λ; q ◁ ⊥ -> accept",
    );
    let tight = members(&palindromes, 0..=16, Budget { memory: 200_000, ..BUDGET });
    let words: Vec<_> = tight.map(|word| text(&word.unwrap())).collect();
    assert_eq!((words.len(), &words), (511, &listed(&palindromes, 0..=16)));
}

#[test]
fn a_spent_budget_ends_the_list_with_an_error() {
    let list: Vec<_> = members(&automaton(TANGLED), 0..=9, Budget { steps: 9, ..BUDGET }).collect();
    assert!(matches!(list[..], [Err(NoAnswer::Exhausted(_))]));
    assert!(count(&automaton(TANGLED), usize::MAX, BUDGET).is_err());
}

#[test]
fn far_more_words_are_counted_than_could_be_listed() {
    let dyck =
        automaton("input: a b; stack: A; start: p; p a * -> p A *; p b A -> p λ; p ◁ ⊥ -> accept");
    let catalan_50: BigUint = "1978261657756160653623774456".parse().unwrap();
    assert_eq!(count(&dyck, 100, BUDGET).unwrap(), catalan_50);
    assert_eq!(count(&dyck, 99, BUDGET).unwrap(), BigUint::ZERO);
}
