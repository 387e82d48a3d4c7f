//! Long words and large automata.

use wtl_pushdown::{Budget, Builder, Mode, Outcome, Read, Runner, Target, Tops, Verdict};

use crate::{automaton, word};

#[test]
fn a_deep_stack_is_emptied_on_lambda() {
    let automaton = automaton(
        "input: a b; stack: A; start: p; p a * -> p A A A A A A *; p b A -> q A
         q λ A -> r λ; r λ A -> s A A; s λ A -> t λ; t λ A -> q λ; q ◁ ⊥ -> accept",
    );
    let word = word(&("a".repeat(100_000) + "b"));
    assert_eq!(Runner::new(&automaton).decide(&word), Ok(Verdict::Accept));
}

#[test]
fn sweeps_jump_over_what_is_used_up() {
    let automaton = automaton(
        "mode: non-returning; input: a b c; start: p
         translucent q: a; translucent r: b; translucent s: c
         p ◁ ⊥ -> accept; p a ⊥ -> q ⊥; q b ⊥ -> r ⊥; r c ⊥ -> s ⊥; s ◁ ⊥ -> p ⊥",
    );
    let mut runner = Runner::new(&automaton);
    for n in [1, 21, 22, 63, 64, 65, 128, 100_000] {
        let mut word = [0, 1, 2].map(|letter| vec![letter; n]).concat();
        assert_eq!(runner.decide(&word), Ok(Verdict::Accept), "{n}");
        word.swap(2 * n - 1, 2 * n);
        assert_eq!(runner.decide(&word), Ok(Verdict::Reject), "{n}");
    }
}

#[test]
fn exponentially_many_stacks_cost_polynomial_time() {
    let automaton = automaton(
        "input: a b; stack: A B; start: p; translucent p: b
         p a * -> p A *; p a * -> p B *; p ◁ * -> q *; q b A -> q λ; q b B -> q λ; q ◁ ⊥ -> accept",
    );
    let mut runner = Runner::new(&automaton).with_budget(Budget { steps: 50_000, memory: 1 << 20 });
    assert_eq!(runner.decide(&word(&"ba".repeat(1_000))), Ok(Verdict::Accept));
    assert_eq!(runner.decide(&word(&("ba".repeat(1_000) + "a"))), Ok(Verdict::Reject));
}

/// State i looks through letter i and reads letter i + 1, which is too much to tabulate.
#[test]
fn thousands_of_classes_of_letters_need_no_table() {
    for mode in [Mode::Returning, Mode::NonReturning] {
        let mut builder = Builder::new(mode, (0..5_000).map(|n| format!("x{n}"))).unwrap();
        let states: Vec<_> = (0..5_000).map(|n| builder.state(&format!("q{n}"))).collect();
        for (pair, letter) in states.windows(2).zip(0..) {
            builder.translucent(pair[0], [letter]);
            builder.rule(pair[0], letter + 1, Tops::Every, Target::Go(pair[1], Vec::new()));
        }
        builder.rule(states[2], Read::Endmarker, Tops::Every, Target::Accept);
        let mut runner = Runner::new(&builder.build(states[0]).unwrap());
        assert!(matches!(runner.run(&[1, 2, 2]), Ok(Outcome::Accept(steps)) if steps.len() == 3));
        // The 1 that is looked through is met again only if the head returns.
        let verdict = runner.run(&[1, 1, 2]).unwrap().verdict();
        assert_eq!(verdict, Verdict::from(mode == Mode::NonReturning));
    }
}
