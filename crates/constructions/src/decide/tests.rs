//! Only large automata reach the guided procedures, so here small ones are sent to them directly.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wtl_engine::{Builder, LetterKind, Read, Runner, Signature, Target, Top, Tops, Verdict};

use super::*;

const KINDS: [LetterKind; 3] = [LetterKind::Push, LetterKind::Pop, LetterKind::Neutral];

fn builder() -> Builder {
    Builder::new(Mode::Returning, Signature::new(["a", "b", "c"].into_iter().zip(KINDS)).unwrap())
}

/// With an even `seed` every rule leads to a later state, but for those of the last, a dead end.
fn arbitrary(seed: u64) -> Automaton {
    let (mut builder, mut random) = (builder(), ChaCha8Rng::seed_from_u64(seed));
    let states: Vec<_> = (0..10).map(|index| builder.state(&index.to_string())).collect();
    let symbols = ["X", "Y"].map(|name| builder.stack_symbol(name));
    let tops = [Top::Bottom, Top::Symbol(symbols[0]), Top::Symbol(symbols[1])];
    for (index, &state) in states.iter().enumerate() {
        builder.translucent(state, (0..3).filter(|_| random.random_ratio(1, 10)));
        let onward =
            if seed.is_multiple_of(2) { (index + 1).min(9)..(index + 4).min(10) } else { 0..10 };
        for _ in 0..7 {
            let (next, top) =
                (states[random.random_range(onward.clone())], tops[random.random_range(0..3)]);
            match random.random_range(0..7) {
                0 | 1 => builder.rule(
                    state,
                    0,
                    top,
                    Target::Push(next, symbols[random.random_range(0..2)]),
                ),
                2..5 => builder.rule(state, 1, top, Target::Go(next)),
                5 => builder.rule(state, 2, top, Target::Go(next)),
                _ => builder.rule(state, Read::Endmarker, top, Target::Go(next)),
            }
        }
    }
    let last = builder.state("last");
    builder.rule(states[8], Read::Endmarker, tops[random.random_range(0..3)], Target::Go(last));
    builder.rule(last, Read::Endmarker, Tops::Every, Target::Accept);
    builder.build(states[0]).unwrap()
}

fn explored(automaton: &Automaton) -> Explored {
    Explored::new(Machine::new(automaton), Budget::default()).unwrap()
}

fn acyclic_size(automaton: &Automaton) -> Option<Size> {
    let Explored { mut machine, mut meter, estimates } = explored(automaton);
    acyclic::size(&mut machine, &estimates, &mut meter).unwrap()
}

/// The length of evidence that the engine accepts.
fn confirmed(automaton: &Automaton, evidence: Evidence) -> usize {
    let word = evidence.word.unwrap();
    assert_eq!(evidence.length, word.len().into());
    assert_eq!(Runner::new(automaton).decide(&word), Ok(Verdict::Accept));
    word.len()
}

#[test]
fn the_guided_procedures_agree_with_the_plain_grammar() {
    let (mut finite, mut infinite) = (0, 0);
    for (seed, automaton) in (0..600).map(|seed| (seed, arbitrary(seed))) {
        let plain = |keep| unguided(Machine::new(&automaton), Budget::default(), keep);
        let [found, expected] =
            [explored(&automaton).shortest(), shortest(&mut plain(Keep::Shortest))]
                .map(|word| word.unwrap().map(|word| confirmed(&automaton, word)));
        assert_eq!(found, expected, "seed {seed}");
        match (explored(&automaton).size(), size_of_language(&mut plain(Keep::All))) {
            (Ok(Size::Finite(found)), Ok(Size::Finite(expected))) => {
                assert_eq!(
                    confirmed(&automaton, found),
                    confirmed(&automaton, expected),
                    "seed {seed}"
                );
                finite += 1;
            }
            (Ok(Size::Infinite(_)), Ok(Size::Infinite(_))) => infinite += 1,
            (found, expected) => assert_eq!(found, expected, "seed {seed}"),
        }
        assert!(seed % 2 == 1 || acyclic_size(&automaton).is_some(), "seed {seed}");
    }
    assert!(finite > 50 && infinite > 50, "{finite} finite, {infinite} infinite");
}

#[test]
fn lengths_that_outgrow_a_row_are_left_to_the_grammar() {
    for (levels, length) in [(13, 32_764), (14, 65_532)] {
        let mut builder = builder();
        let done = builder.state("done");
        let mut below = done;
        for level in 0..levels {
            let mut next = done;
            for call in ["second", "first"].map(|call| format!("{call}{level}")) {
                let (state, symbol) = (builder.state(&call), builder.stack_symbol(&call));
                builder.rule(state, 0, Tops::Every, Target::Push(below, symbol));
                builder.rule(done, 1, symbol, Target::Go(next));
                next = state;
            }
            below = next;
        }
        builder.rule(done, Read::Endmarker, Top::Bottom, Target::Accept);
        let automaton = builder.build(below).unwrap();
        assert_eq!(acyclic_size(&automaton).is_some(), length < 32_767);
        let Ok(Size::Finite(longest)) = explored(&automaton).size() else { panic!() };
        assert_eq!(confirmed(&automaton, longest), length);
    }
}

#[test]
fn the_estimates_are_distances_that_ignore_the_stack() {
    let mut builder = builder();
    let [p, q, r, dead] = ["p", "q", "r", "dead"].map(|name| builder.state(name));
    builder.translucent(p, [2]);
    builder.rule(p, 1, Tops::Every, Target::Go(dead));
    builder.rule(p, Read::Endmarker, Tops::Every, Target::Go(q));
    builder.rule(q, 2, Tops::Every, Target::Go(r));
    builder.rule(r, 2, Tops::Every, Target::Accept);
    let estimates = explored(&builder.build(p).unwrap()).estimates;
    assert_eq!(estimates, [Some(2), None, Some(2), Some(1), Some(0)]);
}

/// The counts do not depend on the machine, so they show a change in speed without a clock.
#[test]
#[cfg(target_pointer_width = "64")]
fn the_guided_procedures_cost_what_they_did() {
    let mut costs = [(0, 0); 3];
    for automaton in (0..20).map(arbitrary) {
        let mut guided = explored(&automaton).grammar(Keep::Shortest);
        shortest(&mut guided).unwrap();
        let Explored { mut machine, mut meter, estimates } = explored(&automaton);
        acyclic::size(&mut machine, &estimates, &mut meter).unwrap();
        for (cost, meter) in costs.iter_mut().zip([explored(&automaton).meter, guided.meter, meter])
        {
            *cost = (cost.0 + meter.steps(), cost.1 + meter.bytes());
        }
    }
    snapbox::assert_data_eq!(
        format!("{costs:?}"),
        snapbox::str!["[(5438, 143380), (5793, 198182), (5587, 143778)]"]
    );
    let trial = unguided(Machine::new(&arbitrary(0)), Budget::default(), Keep::All);
    assert_eq!(trial.meter.budget(), Budget { steps: 500_000, ..Budget::default() });
}
