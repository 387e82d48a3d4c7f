//! What each kind of move does to the head, and the runs that are recorded.

use wtl_pushdown::reference::{self, ReplayError, Replayed};
use wtl_pushdown::{Budget, Exhausted, Outcome, Runner, Stop, Verdict};

use crate::{accepts, automaton, word};

const SHUFFLE: &str = "input: a b c; stack: A C; start: p
    translucent p: c; translucent q: c; translucent r: b
    p a * -> p A A C *; p b A -> q λ; q b A -> q λ; q λ C -> r C; r c C -> q λ
    q λ ⊥ -> s ⊥; s ◁ ⊥ -> accept";

#[test]
fn translucent_letters_wait_for_their_turn() {
    let automaton = automaton(SHUFFLE);
    assert!(["abbc", "cabb", "acacbbbb", "aabbbbcc"].iter().all(|word| accepts(&automaton, word)));
    assert!(!["", "abb", "abc", "babc", "abbcc"].iter().any(|word| accepts(&automaton, word)));
}

#[test]
fn a_lambda_move_leaves_the_head_and_the_endmarker_returns_it() {
    let after_b = |rule: &str| {
        automaton(&format!(
            "mode: non-returning; input: a b; start: p; translucent p: a
             p b ⊥ -> q ⊥; {rule}; r a ⊥ -> accept"
        ))
    };
    assert!(!accepts(&after_b("q λ ⊥ -> r ⊥"), "ab") && accepts(&after_b("q λ ⊥ -> r ⊥"), "aba"));
    assert!(accepts(&after_b("q ◁ ⊥ -> r ⊥"), "ab") && !accepts(&after_b("q ◁ ⊥ -> r ⊥"), "aba"));
}

#[test]
fn accept_on_lambda_leaves_any_input() {
    let automaton = automaton("input: a b; start: p; p a ⊥ -> q ⊥; q λ * -> accept");
    assert_eq!(["a", "abba", "ba"].map(|word| accepts(&automaton, word)), [true, true, false]);
}

#[test]
fn the_reference_replays_only_true_runs() {
    let (automaton, word) = (automaton(SHUFFLE), word("cabb"));
    let Ok(Outcome::Accept(steps)) = Runner::new(&automaton).run(&word) else { panic!() };
    let positions: Vec<_> = steps.iter().map(|step| step.from.position).collect();
    assert_eq!(positions, [1, 2, 3, 4, 0, 4, 4]);
    let replay = |steps: &[_]| reference::replay(&automaton, &word, steps);
    assert_eq!(replay(&steps), Ok(Replayed::Accepted));
    assert_eq!(replay(&steps[..4]), Ok(Replayed::At(steps[4].from)));
    assert_eq!(replay(&steps.repeat(2)), Err(ReplayError::IllegalStep(7)));
    let (mut wrong_rule, mut wrong_place) = (steps.clone(), steps.clone());
    wrong_rule[2].rule = 1;
    wrong_place[1].from.position = 3;
    assert_eq!(replay(&wrong_rule), Err(ReplayError::IllegalStep(2)));
    assert_eq!(replay(&wrong_place), Err(ReplayError::IllegalStep(1)));
}

#[test]
fn a_rejection_shows_the_branch_that_reads_most() {
    let automaton = automaton(
        "input: a b; stack: A; start: p; p a * -> q *; p a * -> p A *; p b A -> r λ; r b A -> r λ",
    );
    let outcome = Runner::new(&automaton).run(&word("aabbb"));
    let Ok(Outcome::Reject(steps, Stop::NoRule(at))) = outcome else { panic!() };
    assert_eq!((steps.len(), at.position), (4, 4));
}

#[test]
fn a_spent_budget_is_no_verdict() {
    let automaton = automaton("input: a; stack: A; start: p; p a * -> p A *; p a A -> p λ");
    let within = |steps, memory| {
        Runner::new(&automaton).with_budget(Budget { steps, memory }).decide(&[0; 50]).unwrap()
    };
    assert_eq!(within(100, 1 << 20), Verdict::Undecided(Exhausted::Steps(100)));
    assert_eq!(within(1 << 20, 1_000), Verdict::Undecided(Exhausted::Memory(1_000)));
    assert_eq!(within(1 << 20, 1 << 20), Verdict::Reject);
}
