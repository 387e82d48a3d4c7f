//! The engine through its public interface. Arbitrary automata are in the workspace's `tests/`.

mod budgets;
mod building;
mod cases;
mod hard;
mod large;
mod members;
mod runs;
mod semantics;

use wtl_engine::{Automaton, Letter, Method, Runner};
use wtl_formats::Alphabet;

const METHODS: [Method; 4] =
    [Method::Automatic, Method::Backtracking, Method::Summaries, Method::Beams];

/// Reads a `.wtl` file whose lines may end in `;`.
fn automaton(text: &str) -> Automaton {
    wtl_formats::wtl::read(text.replace(';', "\n")).unwrap().value
}

fn word(automaton: &Automaton, text: &str) -> Vec<Letter> {
    Alphabet::of(automaton).read(text).unwrap()
}

fn runners(automaton: &Automaton) -> [Runner; 4] {
    METHODS.map(|method| Runner::new(automaton).with_method(method))
}
