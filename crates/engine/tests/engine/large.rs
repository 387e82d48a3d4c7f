//! Long words and large automata. Their cost is counted in steps and allocations, never in time.

use wtl_engine::{Budget, Builder, LetterKind, Mode, Outcome, Read, Runner, Signature};
use wtl_engine::{Target, Top, Tops, Verdict};

use crate::cases::{CASES, GUESSES_EVERY_PUSH};
use crate::runs::assert_is_run;
use crate::{automaton, runners, word};

#[test]
fn a_guess_at_each_of_a_thousand_pushes_takes_linearly_many_steps() {
    let automaton = automaton(GUESSES_EVERY_PUSH);
    let budget = Budget { steps: 100_000, ..Budget::default() };
    let mut runner = Runner::new(&automaton).with_budget(budget);
    let word = [vec![0; 1_000], [1, 2, 2, 1].repeat(250)].concat();
    assert_eq!(runner.decide(&word[..1_999]), Ok(Verdict::Reject));
    let outcome = runner.run(&word).unwrap();
    assert!(matches!(outcome, Outcome::Accept(_)));
    assert_is_run(&automaton, &word, &outcome);
}

#[test]
fn a_non_returning_head_jumps_across_every_size_of_block() {
    // Reads the two c at the far ends first, in both sweeps' order, and then all between them.
    let automaton = automaton(
        "mode: non-returning; neutral: a b c; start: p; translucent p: a b; translucent q: a b
        translucent r: b; p c ⊥ -> q | dead; q c ⊥ -> e; e ◁ ⊥ -> r; r a ⊥ -> r; r ◁ ⊥ -> s
        s b ⊥ -> s; s ◁ ⊥ -> accept",
    );
    for pairs in [31, 32, 33, 2_047, 2_048, 2_049] {
        let member = word(&automaton, &format!("abc{}c", "ab".repeat(pairs)));
        for mut runner in runners(&automaton) {
            assert_eq!(runner.decide(&member), Ok(Verdict::Accept), "{pairs}");
            assert_eq!(runner.decide(&[&member[..], &[0]].concat()), Ok(Verdict::Reject));
        }
    }
}

#[test]
fn a_stack_of_a_million_needs_no_recursion() {
    let automaton = automaton(GUESSES_EVERY_PUSH);
    let word = [vec![0; 1_000_000], vec![1; 1_000_000]].concat();
    assert_eq!(Runner::new(&automaton).decide(&word), Ok(Verdict::Accept));
}

#[test]
fn a_runner_in_use_allocates_nothing_for_a_word() {
    for case in CASES {
        let automaton = automaton(case.file);
        let words = case.accepted.iter().chain(case.rejected).map(|text| word(&automaton, text));
        let (words, mut runner) = (Vec::from_iter(words), Runner::new(&automaton));
        let mut decide_all = || words.iter().for_each(|word| _ = runner.decide(word));
        decide_all();
        assert_eq!(allocation_counter::measure(decide_all).count_total, 0, "{}", case.point);
    }
}

#[test]
fn an_automaton_too_large_for_a_table_still_runs_and_needs_no_budget() {
    let letters = (0..5_000).map(|number| (format!("a{number}"), LetterKind::Neutral));
    let mut builder = Builder::new(Mode::Returning, Signature::new(letters).unwrap());
    let states: Vec<_> = (0..5_000).map(|number| builder.state(&format!("q{number}"))).collect();
    for (letter, [state, next]) in (0..).zip(states.array_windows()) {
        builder.rule(*state, letter, Tops::Every, Target::Go(*next));
    }
    builder.rule(states[3], Read::Endmarker, Top::Bottom, Target::Accept);
    let automaton = builder.build(states[0]).unwrap();

    let allocated = allocation_counter::measure(|| {
        let mut runner = Runner::new(&automaton).with_budget(Budget { steps: 0, memory: 0 });
        assert_eq!(runner.decide(&[0, 1, 2]), Ok(Verdict::Accept));
        assert_eq!(runner.decide(&[0, 1, 2, 3]), Ok(Verdict::Reject));
    });
    assert!(allocated.bytes_max < 1 << 20, "{allocated:?}");
}
