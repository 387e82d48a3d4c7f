//! Words on which an automaton has real choices at every step.

use wtl_engine::{Automaton, Budget, Builder, LetterKind, Method, Mode, Outcome, Read, Runner};
use wtl_engine::{Signature, Target, Top, Verdict};
use wtl_language::Random;

use crate::cases::{GUESSES_EVERY_PUSH, LEAVES_ANY_SUBSEQUENCE};
use crate::runs::assert_is_run;
use crate::{automaton, word};

const GUESSING: &str = include_str!("guessing/automaton.wtl");

fn runner(automaton: &Automaton, steps: u64) -> Runner {
    Runner::new(automaton).with_budget(Budget { steps, ..Budget::default() })
}

fn letters_read(outcome: &Outcome) -> Option<usize> {
    let Outcome::Reject(steps, _) = outcome else { return None };
    Some(steps.iter().filter(|step| step.from.read != Read::Endmarker).count())
}

/// Requires the verdict within `steps`, with and without a run, and gives the run.
#[track_caller]
fn settle(file: &str, text: &str, steps: u64, verdict: Verdict) -> Outcome {
    let automaton = automaton(file);
    let (word, mut runner) = (word(&automaton, text.trim()), runner(&automaton, steps));
    assert_eq!(runner.decide(&word), Ok(verdict));
    let outcome = runner.run(&word).unwrap();
    assert_eq!(outcome.verdict(), verdict);
    assert_is_run(&automaton, &word, &outcome);
    outcome
}

#[test]
fn a_random_automaton_is_settled_in_either_mode() {
    // Every run pops ⊥ too often to end with an empty stack, though some read the whole word.
    let text = include_str!("guessing/returning.txt");
    assert_eq!(letters_read(&settle(GUESSING, text, 20_000_000, Verdict::Reject)), Some(1_000));
    let non_returning = GUESSING.replace("mode: returning", "mode: non-returning");
    settle(&non_returning, include_str!("guessing/non-returning.txt"), 1_000_000, Verdict::Accept);
}

#[test]
fn what_can_never_accept_is_not_searched() {
    let outcome = settle(LEAVES_ANY_SUBSEQUENCE, &"ab".repeat(40), 100_000, Verdict::Reject);
    assert_eq!(letters_read(&outcome), Some(80));
}

#[test]
fn what_was_skipped_does_not_count_if_no_run_finishes_the_first_sweep() {
    let file = format!("{LEAVES_ANY_SUBSEQUENCE}; p ◁ ⊥ -> accept").replace("a b;", "a b c;");
    let outcome = settle(&file, &format!("{}cab", "ab".repeat(40)), 200_000, Verdict::Reject);
    assert_eq!(letters_read(&outcome), Some(80));
}

#[test]
fn backtracking_stops_early_when_it_gets_nowhere() {
    let text = format!("{}{}", "a".repeat(1_000), "b".repeat(999));
    // Two looks at its progress take 4 steps a letter, and summaries 5.
    settle(GUESSES_EVERY_PUSH, &text, 9 * 2_000, Verdict::Reject);
}

#[test]
fn the_union_of_deep_stacks_needs_no_recursion() {
    let automaton = automaton(
        "push: a; neutral: c; stack: X Y Z; start: s; s a ⊥ -> p X | q Y
         p a * -> p Z; q a * -> q Z; p c Z -> r; q c Z -> r; r ◁ Z -> accept",
    );
    let word = [vec![0; 100_000], vec![1]].concat();
    let outcome = Runner::new(&automaton).with_method(Method::Beams).run(&word).unwrap();
    assert!(matches!(outcome, Outcome::Accept(steps) if steps.len() == word.len() + 1));
}

#[test]
fn beams_agree_with_summaries_and_get_as_far() {
    let mut accepted = 0;
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let automaton = arbitrary(random);
        let [mut beams, mut summaries] = [Method::Beams, Method::Summaries]
            .map(|method| Runner::new(&automaton).with_method(method));
        for length in 0..16 {
            let word = random.word(3, length);
            let (found, expected) = (beams.run(&word).unwrap(), summaries.run(&word).unwrap());
            assert_eq!(beams.decide(&word), Ok(expected.verdict()), "{seed} {word:?}");
            assert_eq!(letters_read(&found), letters_read(&expected), "{seed} {word:?}");
            assert_is_run(&automaton, &word, &found);
            accepted += usize::from(expected.verdict() == Verdict::Accept);
        }
    }
    assert!((1_000..8_000).contains(&accepted), "{accepted}");
}

/// Three states, up to two targets for each left side, and one or two that accept.
fn arbitrary(random: &mut Random) -> Automaton {
    let letters = [("a", LetterKind::Push), ("b", LetterKind::Pop), ("c", LetterKind::Neutral)];
    let mode = [Mode::Returning, Mode::NonReturning][random.below(2)];
    let mut builder = Builder::new(mode, Signature::new(letters).unwrap());
    let states = ["p", "q", "r"].map(|name| builder.state(name));
    let symbols = ["X", "Y"].map(|name| builder.stack_symbol(name));
    let tops = [Top::Bottom, Top::Symbol(symbols[0]), Top::Symbol(symbols[1])];
    let reads = [Read::Letter(0), Read::Letter(1), Read::Letter(2), Read::Endmarker];
    for state in states {
        builder.translucent(state, (0..3).filter(|_| random.one_in(4)));
        for (read, top) in itertools::iproduct!(reads, tops) {
            for _ in 0..[0, 1, 1, 2, 2, 2][random.below(6)] {
                let (next, symbol) = (states[random.below(3)], symbols[random.below(2)]);
                let target =
                    if read == reads[0] { Target::Push(next, symbol) } else { Target::Go(next) };
                builder.rule(state, read, top, target);
            }
        }
    }
    for _ in 0..=random.below(2) {
        let read = if random.one_in(8) { reads[random.below(3)] } else { Read::Endmarker };
        builder.rule(states[random.below(3)], read, tops[random.below(3)], Target::Accept);
    }
    builder.build(states[0]).unwrap()
}
