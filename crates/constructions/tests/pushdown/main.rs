//! The constructions on pushdown automata made for their traps. Arbitrary ones are in the
//! workspace's `tests/`.

mod decide;
mod listing;
mod npda;

use wtl_language::Letter;
use wtl_pushdown::Automaton;

/// aⁿbⁿ for n ≥ 1, with λ-moves that go round in every way.
const TANGLED: &str = "input: a b; stack: S B E; start: p; p λ ⊥ -> q S ⊥
    q a S -> q S B; q a S -> q B; q b B -> q λ; q ◁ ⊥ -> accept
    q λ S -> q S E; q λ S -> q S; q λ E -> q λ; q λ E -> q E E";

/// Reads the lines after `model: pushdown`, which may end in `;`.
fn automaton(lines: &str) -> Automaton {
    let file = format!("model: pushdown\n{}", lines.replace(';', "\n"));
    wtl_formats::wtl::read_pushdown(file).unwrap().value
}

/// A word over a, b, c, …
fn text(word: &[Letter]) -> String {
    word.iter().map(|&letter| char::from(b'a' + letter as u8)).collect()
}

/// Pushes A₁₀₀, which takes 2¹⁰⁰ times the rule `last` to pop.
fn doubling(last: &str, rest: &str) -> Automaton {
    let symbols: String = (0..=100).map(|level| format!(" A{level}")).collect();
    let rules: String = (0..100).map(|n| format!("q λ A{} -> q A{n} A{n};", n + 1)).collect();
    automaton(&format!(
        "input: a b; stack:{symbols}; start: p; p λ ⊥ -> q A100 ⊥; {rules} {last}; {rest}"
    ))
}
