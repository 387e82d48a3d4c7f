//! The decision procedures on large automata.

use std::time::Instant;

use anyhow::Result;
use wtl_benches::automaton_named;
use wtl_constructions::{Error, shortest_accepted, shortest_rejected, size};
use wtl_engine::{
    Automaton, Budget, Builder, LetterKind, Mode, Read, Signature, Target, Top, Tops,
};
use wtl_generators::Random;

use crate::print_head;

const STATES: usize = 1_000;

#[derive(Clone, Copy)]
struct Shape {
    targets: usize,
    accepting: usize,
    /// Whether push and neutral rules depend on the top, as pop rules always do.
    sees_top: bool,
    /// Whether every rule leads to one of the next 50 states, so that the language is finite.
    only_forwards: bool,
}

const USUAL: Shape = Shape { targets: 1, accepting: 1, sees_top: false, only_forwards: false };

pub(crate) fn print() -> Result<()> {
    print_head(&["automaton", "states", "empty, s", "finite, s", "universal, s"]);
    let automata = [
        ("random", random(USUAL)?),
        ("random, empty", random(Shape { accepting: 0, ..USUAL })?),
        ("random, every rule sees the top", random(Shape { sees_top: true, ..USUAL })?),
        ("random, two targets a rule", random(Shape { targets: 2, ..USUAL })?),
        ("random, two targets, empty", random(Shape { targets: 2, accepting: 0, ..USUAL })?),
        ("random, finite", random(Shape { only_forwards: true, accepting: 50, ..USUAL })?),
        ("one word, of 2^501 − 4 letters", doubling()?),
        ("`invalc:anbncn`", automaton_named("invalc:anbncn")),
        ("`invalc:ww`", automaton_named("invalc:ww")),
    ];
    for (name, automaton) in automata {
        let budget = Budget::default();
        println!(
            "| {name} | {} | {} | {} | {} |",
            automaton.states().len(),
            seconds(|| shortest_accepted(&automaton, budget)),
            seconds(|| size(&automaton, budget)),
            seconds(|| shortest_rejected(&automaton, budget)),
        );
    }
    Ok(())
}

fn seconds<T>(decide: impl FnOnce() -> Result<T, Error>) -> String {
    let start = Instant::now();
    match decide() {
        Ok(_) => format!("{:.2}", start.elapsed().as_secs_f64()),
        Err(Error::NoProcedure(_)) => "no procedure".into(),
        Err(_) => format!("undecided after {:.0} **miss**", start.elapsed().as_secs_f64()),
    }
}

/// A rule for every left side, over two push, two pop and two neutral letters, with two stack
/// symbols and four translucent sets. Every tenth state moves on the endmarker.
fn random(shape: Shape) -> Result<Automaton> {
    use LetterKind::{Neutral, Pop, Push};
    let kinds = [Push, Push, Pop, Pop, Neutral, Neutral];
    let signature = Signature::new(["a", "b", "c", "d", "e", "f"].into_iter().zip(kinds))?;
    let (mut builder, mut random) = (Builder::new(Mode::Returning, signature), Random::new(12));
    let states: Vec<_> = (0..STATES).map(|index| builder.state(&format!("q{index}"))).collect();
    let symbols = ["X", "Y"].map(|name| builder.stack_symbol(name));
    let each_top = [Top::Bottom.into(), symbols[0].into(), symbols[1].into()];
    for (index, &state) in states.iter().enumerate() {
        let accepts = index >= STATES - shape.accepting;
        let sets = [&[][..], &[4], &[0, 2, 4], &[0, 1, 2, 3, 5]];
        let translucent: &[u16] = sets[if accepts { 0 } else { random.below(sets.len()) }];
        builder.translucent(state, translucent.iter().copied());
        let onward = match shape.only_forwards {
            true => &states[index + 1..STATES.min(index + 51)],
            false => &states,
        };
        for (letter, kind) in (0..).zip(kinds).filter(|(letter, _)| !translucent.contains(letter)) {
            let tops = if kind == Pop || shape.sees_top { &each_top[..] } else { &[Tops::Every] };
            for tops in tops.repeat(shape.targets) {
                let Some(&next) = random.pick(onward) else { continue };
                let symbol = symbols[random.below(2)];
                let target =
                    if kind == Push { Target::Push(next, symbol) } else { Target::Go(next) };
                builder.rule(state, letter, tops, target);
            }
        }
        if accepts {
            builder.rule(state, Read::Endmarker, Top::Bottom, Target::Accept);
        } else if let Some(&next) = random.pick(onward).filter(|_| index % 10 == 0) {
            builder.rule(state, Read::Endmarker, Tops::Every, Target::Go(next));
        }
    }
    Ok(builder.build(states[0])?)
}

/// Level i calls level i − 1 twice.
fn doubling() -> Result<Automaton> {
    let signature = Signature::new([("a", LetterKind::Push), ("b", LetterKind::Pop)])?;
    let mut builder = Builder::new(Mode::Returning, signature);
    let done = builder.state("done");
    let mut below = done;
    for level in 1..STATES / 2 {
        let [enter, again] =
            ["enter", "again"].map(|name| builder.state(&format!("{name}{level}")));
        let [first, second] =
            ["F", "S"].map(|name| builder.stack_symbol(&format!("{name}{level}")));
        builder.rule(enter, 0, Tops::Every, Target::Push(below, first));
        builder.rule(done, 1, first, Target::Go(again));
        builder.rule(again, 0, Tops::Every, Target::Push(below, second));
        builder.rule(done, 1, second, Target::Go(done));
        below = enter;
    }
    builder.rule(done, Read::Endmarker, Top::Bottom, Target::Accept);
    Ok(builder.build(below)?)
}
