//! Inclusion and equivalence without translucent letters.

use std::time::Instant;

use anyhow::{Result, ensure};
use wtl_constructions::Error;
use wtl_constructions::ordinary::{self, Difference};
use wtl_engine::{
    Automaton, Budget, Builder, LetterKind, Mode, Read, Runner, Signature, Target, Top, Tops,
};
use wtl_language::Random;

use crate::{flag, print_head};

const SEEDS: u64 = 3;

/// A sixteenth of the default, so that the table is quick even where there is no answer.
const BUDGET: Budget = Budget { steps: 12_500_000, memory: 1 << 30 };

const DEPTH: usize = 200;

type Answer = Result<Option<Difference>, Error>;

/// What a random automaton is compared with.
#[derive(Clone, Copy, PartialEq)]
enum Partner {
    /// Nothing: it is asked whether it is universal.
    None,
    /// Another random one, which should include it.
    Unrelated,
    /// Itself without one rule.
    Edited,
    /// Itself, under other names and with the stack symbols in the other order.
    Renamed,
    /// Its product with a counter of the depth modulo 2, so that no simulation is found.
    Doubled,
}

pub(crate) fn print() -> Result<()> {
    print_head(&[
        "question",
        "left sides with two targets",
        "10 states",
        "30 states",
        "100 states",
    ]);
    for (question, partner) in [
        ("universal", Partner::None),
        ("included in another", Partner::Unrelated),
        ("equivalent, one rule less", Partner::Edited),
        ("equivalent, renamed", Partner::Renamed),
        ("equivalent, times a counter", Partner::Doubled),
    ] {
        for percent in [0, 10, 100] {
            let cells = [10, 30, 100].map(|states| cell(states, percent, partner));
            let cells = cells.into_iter().collect::<Result<Vec<_>>>()?;
            println!("| {question} | {percent}% | {} |", cells.join(" | "));
        }
    }

    println!();
    print_head(&["Dyck automata that differ at depth 200", "letters", "s", "target, s"]);
    let pair = [dyck(None)?, dyck(Some(DEPTH))?];
    let (answer, seconds) = timed(|| ordinary::equivalent(&pair[0], &pair[1], Budget::default()));
    let word = answer?.and_then(|difference| difference.evidence.word).unwrap_or_default();
    let [right, wrong] = pair.map(|automaton| Runner::new(&automaton).decide(&word));
    ensure!(right? != wrong?, "the engine does not confirm the witness");
    let meets_target = seconds <= 1.0 && word.len() == 2 * DEPTH;
    println!("| `equivalent` | {} | {seconds:.4}{} | 1 |", word.len(), flag(meets_target));
    Ok(())
}

fn timed(ask: impl FnOnce() -> Answer) -> (Answer, f64) {
    let start = Instant::now();
    (ask(), start.elapsed().as_secs_f64())
}

/// The median time, and how many answers were yes, no and undecided.
fn cell(states: usize, percent: usize, partner: Partner) -> Result<String> {
    let (mut times, mut answers) = (Vec::new(), [0; 3]);
    for seed in 0..SEEDS {
        let draw = |seed, partner| random(states, percent, seed, partner);
        let left = draw(seed, Partner::None)?;
        let right = draw(if partner == Partner::Unrelated { seed + SEEDS } else { seed }, partner)?;
        let (answer, seconds) = timed(|| match partner {
            Partner::None => ordinary::universal(&left, BUDGET),
            Partner::Unrelated => ordinary::included(&left, &right, BUDGET),
            _ => ordinary::equivalent(&left, &right, BUDGET),
        });
        times.push(seconds);
        match answer {
            Err(Error::Exhausted(_)) => answers[2] += 1,
            answer => answers[usize::from(answer?.is_some())] += 1,
        }
    }
    times.sort_by(f64::total_cmp);
    let counts = answers.iter().zip(["yes", "no", "undecided"]).filter(|(count, _)| **count > 0);
    let counts: Vec<_> = counts.map(|(count, answer)| format!("{count} {answer}")).collect();
    Ok(format!("{:.2} ms; {}", 1e3 * times[times.len() / 2], counts.join(", ")))
}

/// Two letters of each kind and two stack symbols. Every left side has a random target, and `percent`
/// of them a second. Only pops see the top, and three states in four are final.
fn random(states: usize, percent: usize, seed: u64, partner: Partner) -> Result<Automaton> {
    use LetterKind::{Neutral, Pop, Push};
    let [state_name, symbol_name] =
        if partner == Partner::Renamed { ['q', 'B'] } else { ['p', 'A'] };
    let kinds = [Push, Push, Pop, Pop, Neutral, Neutral];
    let signature = Signature::new(["a", "b", "c", "d", "e", "f"].into_iter().zip(kinds))?;
    let (mut builder, random) = (Builder::new(Mode::Returning, signature), &mut Random::new(seed));
    let states: Vec<_> =
        (0..states).map(|it| builder.state(&format!("{state_name}{it}"))).collect();
    let mut symbols = [0, 1].map(|number| builder.stack_symbol(&format!("{symbol_name}{number}")));
    symbols.rotate_left(usize::from(partner == Partner::Renamed));
    let each_top = [Top::Bottom.into(), symbols[0].into(), symbols[1].into()];
    let mut rules = Vec::new();
    for &state in &states {
        for (kind, letter) in kinds.into_iter().zip(0..) {
            let tops: &[Tops] = if kind == Pop { &each_top } else { &[Tops::Every] };
            let again: Vec<_> = tops.iter().filter(|_| random.below(100) < percent).collect();
            for &tops in tops.iter().chain(again) {
                let (next, symbol) = (states[random.below(states.len())], symbols[random.below(2)]);
                let target =
                    if kind == Push { Target::Push(next, symbol) } else { Target::Go(next) };
                rules.push((state, Read::Letter(letter), tops, target));
            }
        }
        if state == states[0] || !random.one_in(4) {
            rules.push((state, Read::Endmarker, Tops::Every, Target::Accept));
        }
    }
    if partner == Partner::Edited {
        rules.remove(rules.len() / 2);
    }
    for (state, read, tops, target) in rules {
        builder.rule(state, read, tops, target);
    }
    let automaton = builder.build(states[0])?;
    if partner != Partner::Doubled {
        return Ok(automaton);
    }
    let counter = counter(automaton.signature())?;
    Ok(ordinary::intersection(&automaton, &[counter], Budget::default())?)
}

/// Accepts every word. Its stack symbols take turns.
fn counter(signature: &Signature) -> Result<Automaton> {
    let mut builder = Builder::new(Mode::Returning, signature.clone());
    let (state, [odd, even]) = (builder.state("c"), ["1", "0"].map(|it| builder.stack_symbol(it)));
    for letter in signature.letters() {
        for (tops, next) in [(Top::Bottom.into(), odd), (odd.into(), even), (Tops::from(even), odd)]
        {
            let pushes = signature.kind(letter) == LetterKind::Push;
            let target = if pushes { Target::Push(state, next) } else { Target::Go(state) };
            builder.rule(state, letter, tops, target);
        }
    }
    builder.rule(state, Read::Endmarker, Tops::Every, Target::Accept);
    Ok(builder.build(state)?)
}

/// Balanced words over two kinds of brackets, with stack symbols that count the depth. At the depth
/// `wrong`, a `]` also closes a `(`.
fn dyck(wrong: Option<usize>) -> Result<Automaton> {
    use LetterKind::{Pop, Push};
    let signature = Signature::new([("(", Push), ("[", Push), (")", Pop), ("]", Pop)])?;
    let mut builder = Builder::new(Mode::Returning, signature);
    let (state, deepest) = (builder.state("q"), wrong.map_or(1, |depth| depth + 1));
    let at_depth = |depth| ["R", "S"].map(|kind| builder.stack_symbol(&format!("{kind}{depth}")));
    let symbols: Vec<_> = (1..=deepest).map(at_depth).collect();
    for opening in [0, 1] {
        let push = |depth: usize| Target::Push(state, symbols[depth.min(deepest - 1)][opening]);
        builder.rule(state, opening as u16, Top::Bottom, push(0));
        for (tops, depth) in symbols.iter().zip(1..) {
            tops.iter().for_each(|&top| builder.rule(state, opening as u16, top, push(depth)));
            builder.rule(state, 2 + opening as u16, tops[opening], Target::Go(state));
        }
    }
    if let Some(depth) = wrong {
        builder.rule(state, 3, symbols[depth - 1][0], Target::Go(state));
    }
    builder.rule(state, Read::Endmarker, Top::Bottom, Target::Accept);
    Ok(builder.build(state)?)
}
