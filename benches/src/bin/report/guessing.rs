//! How many runs of random nondeterministic automata stay undecided.

use std::time::Instant;

use wtl_engine::{
    Automaton, Budget, BuildError, Builder, LetterKind, Mode, Read, Runner, Signature, Target, Top,
    Verdict,
};
use wtl_language::Random;

use crate::print_head;

const AUTOMATA: u64 = 24;
const STEPS: u64 = 20_000_000;

/// What is random about an automaton, besides its rules.
#[derive(Clone, Copy)]
enum Kind {
    /// Three states look through one letter each, and only `q4 ◁ ⊥` accepts.
    OneEnd,
    /// Each state looks through each letter with a chance of ¼, and any two sites accept on ◁.
    AnyEnds,
}

pub(crate) fn print() -> anyhow::Result<()> {
    let budget = Budget { steps: STEPS, ..Budget::default() };
    print_head(&["automata", "mode", "letters", "accept", "reject", "undecided", "s"]);
    for (kind, name) in [(Kind::OneEnd, "one end"), (Kind::AnyEnds, "any ends")] {
        for (mode, mode_name) in
            [(Mode::Returning, "returning"), (Mode::NonReturning, "non-returning")]
        {
            for length in [100, 1_000] {
                let (start, mut verdicts) = (Instant::now(), Vec::new());
                for seed in 0..AUTOMATA {
                    let random = &mut Random::new(seed);
                    let mut runner =
                        Runner::new(&automaton(kind, mode, random)?).with_budget(budget);
                    verdicts.push(runner.decide(&random.word(3, length)).map(Verdict::accepted)?);
                }
                let [accept, reject, undecided] = [Some(true), Some(false), None]
                    .map(|wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count());
                let seconds = start.elapsed().as_secs_f64();
                println!(
                    "| {name} | {mode_name} | {length} | {accept} | {reject} | {undecided} | {seconds:.2} |"
                );
            }
        }
    }
    Ok(())
}

/// Five states, two stack symbols, and a letter of each kind. Five left sides in six have a rule,
/// with two targets drawn for it.
fn automaton(kind: Kind, mode: Mode, random: &mut Random) -> Result<Automaton, BuildError> {
    let letters = [("a", LetterKind::Push), ("b", LetterKind::Pop), ("c", LetterKind::Neutral)];
    let mut builder = Builder::new(mode, Signature::new(letters)?);
    let states = ["q0", "q1", "q2", "q3", "q4"].map(|name| builder.state(name));
    let symbols = ["X", "Y"].map(|name| builder.stack_symbol(name));
    let tops = [Top::Bottom, Top::Symbol(symbols[0]), Top::Symbol(symbols[1])];
    let (ends, translucent) = match kind {
        Kind::OneEnd => {
            (vec![(states[4], Top::Bottom)], [vec![], vec![1], vec![0], vec![2], vec![]])
        }
        Kind::AnyEnds => (
            (0..2).map(|_| (states[random.below(5)], tops[random.below(3)])).collect(),
            states.map(|_| (0..3).filter(|_| random.one_in(4)).collect()),
        ),
    };
    for (state, translucent) in states.into_iter().zip(translucent) {
        let visible = (0..3).filter(|letter| !translucent.contains(letter));
        for read in visible.map(Read::Letter).chain([Read::Endmarker]) {
            for top in tops {
                if read == Read::Endmarker && ends.contains(&(state, top)) {
                    builder.rule(state, read, top, Target::Accept);
                } else if !random.one_in(6) {
                    for _ in 0..2 {
                        let target = match (read, states[random.below(5)]) {
                            (Read::Letter(0), next) => Target::Push(next, symbols[random.below(2)]),
                            (_, next) => Target::Go(next),
                        };
                        builder.rule(state, read, top, target);
                    }
                }
            }
        }
        builder.translucent(state, translucent);
    }
    builder.build(states[0])
}
