//! Runs that never end, and runs that only seem so.

use wtl_pushdown::{Budget, Outcome, Runner, Stop, Verdict, reference};

use crate::{accepts, automaton, word};

/// Makes an automaton nondeterministic, and so sends it to the other runner.
const GUESS: &str = "unused a * -> accept; unused λ * -> accept";

#[test]
fn every_kind_of_loop_is_a_rejection() {
    for (rules, period, growth) in [
        ("p λ * -> p *", 1, 0),
        ("p λ * -> p A A *", 1, 2),
        ("p ◁ * -> p A *", 1, 1),
        ("p λ ⊥ -> q A ⊥; q ◁ A -> p λ", 2, 0),
        ("p λ ⊥ -> p A ⊥; p λ A -> p B; p λ B -> q A A A; q λ A -> p λ", 3, 1),
    ] {
        for extra in ["", GUESS, "mode: non-returning"] {
            let head = "input: a; stack: A B; start: p; translucent p: a; translucent q: a";
            let automaton = automaton(&format!("{head}; {rules}; {extra}"));
            assert!(!accepts(&automaton, "") && !accepts(&automaton, "aa"));
            let Ok(Outcome::Reject(_, stop)) = Runner::new(&automaton).run(&[0]) else { panic!() };
            assert_eq!(stop, Stop::Loop { period, growth }, "{rules}");
        }
    }
}

#[test]
fn only_the_search_of_configurations_is_lost_in_a_growing_stack() {
    let automaton = automaton("input: a; stack: A; start: p; p λ * -> p A *");
    let budget = Budget { steps: 1_000, ..Budget::default() };
    assert!(matches!(reference::search(&automaton, &[], budget), Ok(Verdict::Undecided(_))));
    assert_eq!(reference::decide(&automaton, &[], budget), Ok(Verdict::Reject));
}

#[test]
fn a_state_may_meet_the_endmarker_twice_when_the_head_has_moved() {
    let automaton = automaton(
        "mode: non-returning; input: a b; start: p; translucent p: a
         p b * -> q *; q ◁ * -> q *; q a * -> accept",
    );
    assert!(accepts(&automaton, "ab") && !accepts(&automaton, "b"));
}

#[test]
fn lambda_moves_may_guess_a_stack_of_any_height() {
    let automaton = automaton(
        "input: a b; stack: S A; start: p; p λ ⊥ -> q S ⊥
         q λ S -> q S A; q λ S -> q S; q b S -> q λ; q a A -> q λ; q ◁ ⊥ -> accept",
    );
    assert!(accepts(&automaton, "baaaaaaaaaaaa") && !accepts(&automaton, "baab"));
}

#[test]
fn a_run_of_two_to_the_hundred_steps_is_decided() {
    let symbols: String = (0..=100).map(|level| format!(" A{level}")).collect();
    for (read, extra) in [("λ", ""), ("◁", "mode: non-returning"), ("λ", GUESS)] {
        let rules: String =
            (0..100).map(|n| format!("q {read} A{} -> q A{n} A{n};", n + 1)).collect();
        let automaton = automaton(&format!(
            "input: a b; stack:{symbols}; start: q; translucent q: b; {extra}
             q ◁ ⊥ -> r ⊥; q a ⊥ -> q A100 ⊥; {rules} q λ A0 -> q λ; r ◁ ⊥ -> accept"
        ));
        assert!(accepts(&automaton, "a") && !accepts(&automaton, "ba"));
        let mut runner =
            Runner::new(&automaton).with_budget(Budget { steps: 99_999, memory: 1 << 24 });
        assert_eq!(runner.run(&word("a")), Ok(Outcome::TooLong { accepted: true }));
    }
}
