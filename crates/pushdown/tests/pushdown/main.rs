//! The model and its runner on automata made for their traps. Arbitrary ones are in the workspace's
//! `tests/`.

mod building;
mod endless;
mod large;
mod runs;

use wtl_language::Word;
use wtl_pushdown::{Automaton, Budget, Runner, reference};

/// Reads the lines after `model: pushdown`, which may end in `;`.
fn automaton(lines: &str) -> Automaton {
    let file = format!("model: pushdown\n{}", lines.replace(';', "\n"));
    wtl_formats::wtl::read_pushdown(file).unwrap().value
}

/// A word over a, b, c, …
fn word(text: &str) -> Word {
    text.bytes().map(|letter| (letter - b'a').into()).collect()
}

/// The verdict, on which the runner, its recorded run and the reference must agree.
#[track_caller]
fn accepts(automaton: &Automaton, text: &str) -> bool {
    let budget = Budget { steps: 100_000, ..Budget::default() };
    let (word, mut runner) = (word(text), Runner::new(automaton).with_budget(budget));
    let verdict = reference::decide(automaton, &word, budget).unwrap();
    assert_eq!(runner.decide(&word), Ok(verdict));
    assert_eq!(runner.run(&word).unwrap().verdict(), verdict);
    verdict.accepted().unwrap()
}
