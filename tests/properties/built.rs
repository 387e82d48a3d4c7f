//! Cases that proptest builds, and shrinks if they fail.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::test_runner::TestError;
use wtl_checks::{Finding, Property, Tally};
use wtl_engine::{Mode, Runner, Verdict};
use wtl_language::Random;
use wtl_witnesses::LbaLanguage;

use crate::strategies::{AutomatonPlan, automaton, lba, words};
use crate::{assert_varied, assert_worthwhile, runner};

/// Fails with the shrunk case, as a file that `wtl replay` takes.
fn holds<S: Strategy>(
    cases: u32,
    plans: &S,
    check: impl Fn(S::Value, &mut Tally) -> Result<(), Box<Finding>>,
) -> Tally {
    let tally = RefCell::new(Tally::of_runs());
    match runner(cases).run(plans, |plan| Ok(check(plan, &mut tally.borrow_mut())?)) {
        Ok(()) => assert_worthwhile("the check", &tally.borrow(), cases.into()),
        Err(TestError::Fail(reason, _) | TestError::Abort(reason)) => panic!("{reason}"),
    }
    tally.into_inner()
}

fn holds_with_words(
    property: Property,
    cases: u32,
    stretch: usize,
    restrict: fn(&mut AutomatonPlan),
) {
    let tally = holds(cases, &(automaton(4), words()), |(mut plan, words), tally| {
        restrict(&mut plan);
        let automaton = plan.build();
        let words = words.iter().map(|word| word.build(&automaton, stretch)).collect();
        property.check_automata(vec![automaton], words, tally)
    });
    assert_varied(&tally);
    assert!(tally.sweeping * 10 >= tally.runs * 3, "{tally:?}");
}

#[test]
fn runners() {
    holds_with_words(Property::RUNNERS, 800, 1, |_| {});
}

#[test]
fn long_words() {
    holds_with_words(Property::LONG_WORDS, 300, 12, |_| {});
}

#[test]
fn simulation() {
    holds_with_words(Property::SIMULATION, 400, 1, |plan| plan.mode = Mode::Returning);
}

#[test]
fn complement() {
    holds_with_words(Property::COMPLEMENT, 800, 1, |plan| plan.deterministic = true);
}

#[test]
fn union() {
    let plans = (automaton(4), automaton(4), words());
    assert_varied(&holds(400, &plans, |(first, mut second, words), tally| {
        second.kinds = first.kinds.iter().copied().take(second.kinds.len()).collect();
        let parts = vec![first.build(), second.build()];
        let words = words.iter().zip(parts.iter().cycle()).map(|(word, part)| word.build(part, 1));
        let words = words.collect();
        Property::UNION.check_automata(parts, words, tally)
    }));
}

#[test]
fn against_brute_force() {
    for property in [Property::NPDA, Property::DECISIONS, Property::ACCEPTED_WORDS] {
        holds(400, &automaton(3), |mut plan, tally| {
            if property.name() != Property::ACCEPTED_WORDS.name() {
                plan.mode = Mode::Returning;
            }
            property.check_automata(vec![plan.build()], Vec::new(), tally)
        });
    }
}

#[test]
fn valc() {
    holds(200, &lba(), |plan, tally| Property::VALC.check_lba(plan.build(), Vec::new(), tally));
}

#[test]
fn invalc() {
    let inputs = prop::collection::vec(prop::collection::vec(0..6_usize, 0..=4), 1..=6);
    let replacements = prop::collection::vec((0..200_usize, 0..200_usize), 0..=6);
    holds(300, &(lba(), inputs, replacements), |(plan, inputs, replacements), tally| {
        let lba = plan.build();
        let (language, letters) = (LbaLanguage::new(&lba).unwrap(), lba.input_letters());
        let mut words = Vec::new();
        for input in inputs {
            let input: Vec<_> =
                input.iter().map(|number| letters[number % letters.len()]).collect();
            let valid = language.computations().on_input(&input, 300, &mut Random::new(0));
            let Some(valid) = valid.found() else { continue };
            words.extend(replacements.iter().map(|(place, letter)| {
                let mut word = valid.clone();
                word[place % valid.len()] = (letter % language.alphabet().len()) as u16;
                word
            }));
            words.push(valid);
        }
        Property::INVALC.check_lba(lba, words, tally)
    });
}

#[test]
fn proptest_shrinks_an_automaton_and_its_words() {
    let no_longer_word_is_accepted = runner(500).run(&(automaton(4), words()), |(plan, words)| {
        let automaton = plan.build();
        for word in words.iter().map(|word| word.build(&automaton, 1)) {
            prop_assert!(
                word.len() < 3 || Runner::new(&automaton).decide(&word)? != Verdict::Accept
            );
        }
        Ok(())
    });
    let Err(TestError::Fail(_, (plan, words))) = no_longer_word_is_accepted else { panic!() };
    let automaton = plan.build();
    assert!(automaton.states().len() <= 2 && automaton.rules().len() <= 3, "{plan:?}");
    let lengths: Vec<_> = words.iter().map(|word| word.build(&automaton, 1).len()).collect();
    assert_eq!(lengths, [3]);
}
