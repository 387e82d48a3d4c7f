//! Runs of automata that are not input-driven.

use itertools::Itertools;
use wtl_language::{Letter, Random, words};
use wtl_pushdown::{Automaton, Builder, Mode, Outcome, Read, Runner, Target, Top, Tops};

use crate::{Detail, Transcript};

fn random_automaton(seed: u64) -> Automaton {
    let random = &mut Random::new(seed);
    let mode = if random.one_in(2) { Mode::Returning } else { Mode::NonReturning };
    let mut builder = Builder::new(mode, ["a", "b"]).unwrap();
    let states = ["p", "q", "r"].map(|name| builder.state(name));
    let symbols = ["A", "B"].map(|name| builder.stack_symbol(name));
    builder.translucent(states[1], [0]);
    for _ in 0..12 {
        let reads = [0.into(), 0.into(), 1.into(), 1.into(), Read::Endmarker, Read::Lambda];
        let tops =
            [Tops::Every, Tops::Every, Top::Bottom.into(), symbols[0].into(), symbols[1].into()];
        let written = (0..random.below(3)).map(|_| symbols[random.below(2)]).collect();
        let target = match random.one_in(20) {
            true => Target::Accept,
            false => Target::Go(states[random.below(3)], written),
        };
        builder.rule(
            states[random.below(3)],
            reads[random.below(6)],
            tops[random.below(5)],
            target,
        );
    }
    builder.build(states[0]).unwrap()
}

/// Gives how many λ-moves are made with letters behind the head.
fn assert_follows_the_definition(automaton: &Automaton, word: &[Letter]) -> usize {
    let mut runner = Runner::new(automaton);
    let run = Transcript::of_pushdown(&mut runner, word).unwrap();
    let (Outcome::Accept(steps) | Outcome::Reject(steps, _)) = runner.run(word).unwrap() else {
        panic!("there is no run")
    };
    let (mut behind, mut rest, mut stack, mut sweep) = (vec![], word.to_vec(), vec![], 1);
    let (frames, sweeps, mut found) = (run.frames(Detail::Full).collect_vec(), run.sweep_rows(), 0);
    for (index, frame) in frames.iter().enumerate() {
        let is_translucent = |&&a: &&Letter| automaton.is_translucent(frame.look.at.state, a);
        let through = rest.iter().take_while(is_translucent).count();
        let ahead = rest.get(through + 1..).unwrap_or_default().to_vec();
        assert_eq!(
            [&frame.behind, &frame.through, &frame.ahead].map(|part| &part.symbols[..]),
            [&behind[..], &rest[..through], &ahead[..]]
        );
        assert!(frame.stack.symbols.iter().eq(stack.iter().rev()) && frame.sweep == sweep);
        let Some(rule) = steps.get(index).map(|step| &automaton.rules()[step.rule]) else { break };
        rule.apply(&mut stack);
        match rule.read {
            Read::Lambda => found += usize::from(!behind.is_empty()),
            Read::Letter(_) if automaton.mode() == Mode::NonReturning => {
                behind.extend(&rest[..through]);
                rest = ahead;
            }
            _ => {
                assert_eq!(sweeps[sweep - 1].height, stack.len());
                rest = [&behind[..], &rest[..through], &ahead[..]].concat();
                (behind, sweep) = (vec![], sweep + 1);
            }
        }
    }
    assert_eq!([run.sweeps(), sweeps.len()], [frames.last().unwrap().sweep; 2]);
    assert_eq!(run.letters_read(), word.len() - behind.len() - rest.len());
    found
}

#[test]
fn each_row_follows_from_the_last_by_the_definition() {
    let cases = (0..150).map(random_automaton).cartesian_product(words::all(2, 0..=4));
    let found: usize = cases.map(|(it, word)| assert_follows_the_definition(&it, &word)).sum();
    assert!(found > 20, "only {found} λ-moves have letters behind the head");
}
