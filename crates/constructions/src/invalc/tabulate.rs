//! Turns a test, written as a function, into states and rules.

use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use wtl_engine::{Builder, Read, State, Target, Top, Tops};
use wtl_lba::Lba;

use super::letters::{Input, Letters, Primes};
use crate::Error;
use crate::error::check_size;

/// What a test does in one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reaction<Phase, Cell> {
    /// It has found a fault, and accepts.
    Fault,
    /// It has found none, or none that is its business, and rejects.
    Stop,
    Go(Phase),
    Push(Phase, Cell),
}

/// One of the four tests, as a deterministic automaton.
pub(super) trait Tester {
    /// Its states.
    type Phase: Copy + Eq + Hash;
    /// Its stack symbols.
    type Cell: Copy + Eq + Hash;

    const START: Self::Phase;

    /// All that it may push.
    fn cells(&self) -> Vec<Self::Cell>;

    /// The copy of the alphabet that a phase looks through.
    fn translucent(phase: Self::Phase) -> Option<Primes>;

    /// `top` is `None` for ⊥.
    fn step(
        &self,
        phase: Self::Phase,
        input: Input,
        top: Option<Self::Cell>,
    ) -> Reaction<Self::Phase, Self::Cell>;

    fn phase_name(phase: Self::Phase, lba: &Lba) -> String;

    fn cell_name(cell: Self::Cell, lba: &Lba) -> String;
}

/// Adds the phases that `tester` can reach to `builder`, and gives the first.
pub(super) fn tabulate<T: Tester>(
    tester: &T,
    letters: &Letters<'_>,
    builder: &mut Builder,
    rules: &mut usize,
) -> Result<State, Error> {
    // Tests may share a stack symbol, as no run is in two of them. Within a test, names made of
    // the LBA's names could coincide, and must not.
    let (mut names, mut symbols, mut tops) =
        (IndexSet::new(), FxHashMap::default(), vec![(None, Top::Bottom)]);
    for cell in tester.cells() {
        let mut name = T::cell_name(cell, letters.lba);
        while !names.insert(name.clone()) {
            name.push('\'');
        }
        let symbol = builder.stack_symbol(&name);
        symbols.insert(cell, symbol);
        tops.push((Some(cell), Top::Symbol(symbol)));
    }

    let start = builder.fresh_state(&T::phase_name(T::START, letters.lba));
    let mut states = IndexMap::from([(T::START, start)]);
    let mut done = 0;
    while let Some((&phase, &state)) = states.get_index(done) {
        done += 1;
        let hidden = |input| matches!(input, Input::Sign(_, primes) if T::translucent(phase) == Some(primes));
        builder.translucent(
            state,
            letters.iter().filter(|&(_, input)| hidden(input)).map(|(letter, _)| letter),
        );
        let visible = letters.iter().filter(|&(_, input)| !hidden(input));
        let reads = visible
            .map(|(letter, input)| (letter.into(), input))
            .chain([(Read::Endmarker, Input::End)]);
        for (read, input) in reads {
            for (tops, reaction) in reactions(tester, phase, input, &tops) {
                let mut enter = |phase| {
                    *states
                        .entry(phase)
                        .or_insert_with(|| builder.fresh_state(&T::phase_name(phase, letters.lba)))
                };
                let target = match reaction {
                    Reaction::Stop => continue,
                    Reaction::Fault => Target::Accept,
                    Reaction::Go(next) => Target::Go(enter(next)),
                    Reaction::Push(next, cell) => Target::Push(enter(next), symbols[&cell]),
                };
                builder.rule(state, read, tops, target);
                *rules += 1;
            }
            check_size(*rules)?;
        }
    }
    Ok(start)
}

type Row<T> = Vec<(Tops, Reaction<<T as Tester>::Phase, <T as Tester>::Cell>)>;

/// What happens on each top, or on `*` if that is the same for all.
fn reactions<T: Tester>(
    tester: &T,
    phase: T::Phase,
    input: Input,
    tops: &[(Option<T::Cell>, Top)],
) -> Row<T> {
    let on_bottom = tester.step(phase, input, None);
    let row = tops.iter().map(|&(cell, top)| (top.into(), tester.step(phase, input, cell)));
    if row.clone().all(|(_, reaction)| reaction == on_bottom) {
        return vec![(Tops::Every, on_bottom)];
    }
    row.collect()
}
