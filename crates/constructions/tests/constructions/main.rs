//! The constructions on automata made for their traps. Arbitrary ones are in the workspace's `tests/`.

mod closure;
mod costs;
mod decide;
mod invalc;
mod npda;
mod samples;
mod words;

use itertools::Itertools;
use wtl_engine::{Automaton, Letter, Runner, Verdict};

/// Reads a `.wtl` file whose lines may end in `;`.
fn automaton(text: &str) -> Automaton {
    wtl_formats::wtl::read(text.replace(';', "\n")).unwrap().value
}

/// The words with this verdict, shortest first.
fn words_up_to(automaton: &Automaton, longest: usize, verdict: Verdict) -> Vec<Vec<Letter>> {
    let mut runner = Runner::new(automaton);
    wtl_language::words::all(automaton.signature().names().len(), 0..=longest)
        .filter(|word| runner.decide(word) == Ok(verdict))
        .collect()
}

fn accepts(automaton: &Automaton, word: &[Letter]) -> bool {
    Runner::new(automaton).decide(word).unwrap().accepted().unwrap()
}

fn state_names(automaton: &Automaton) -> String {
    automaton.states().map(|state| automaton.state_name(state)).join(" ")
}
