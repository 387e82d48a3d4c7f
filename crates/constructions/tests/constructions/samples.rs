//! Small automata of all four families.

use wtl_engine::{Automaton, Mode};

use crate::automaton;

pub(crate) const FIRST_BLOCK: &str = "push: a; pop: b; neutral: #; stack: A; start: count
    translucent count: b #; count a * -> count A; count ◁ A -> match; match b A -> match
    match # ⊥ -> tail; tail b ⊥ -> more; more b ⊥ -> more; more ◁ ⊥ -> accept";

const RULES: &[&str] = &[
    // Accepts with input left, and pops the bottom.
    "p a * -> p X; p b * -> q; q b ⊥ -> q; q c X -> accept; q ◁ ⊥ -> accept",
    // A cycle on the endmarker that loops only if no letter is left.
    "translucent p: a b; translucent q: a; p ◁ * -> q; q ◁ * -> p; q b * -> r; r a * -> r X
     r ◁ X -> accept",
    // A cycle that is entered in its middle, and one of its own for each top.
    "translucent s: c; translucent r: c; p ◁ * -> s; p a * -> s X; p b * -> r; p c * -> s
     q ◁ * -> r; r ◁ * -> s; s ◁ ⊥ -> q; s ◁ X -> s; q c * -> p; s b X -> accept",
    // The cycle's last move is the same for every top, but closes it only on one.
    "translucent p: c; translucent q: c; p a * -> p X; p ◁ ⊥ -> q; p ◁ X -> r; q ◁ * -> p
     p b * -> q; r c * -> accept",
    // Equally many of each letter.
    "translucent p: b c; translucent q: a c; translucent r: a b; p a * -> q X; q b X -> r
     r c * -> p; p ◁ * -> s; s ◁ * -> accept",
    // After the endmarker only c can be left, so the rule for a is dead.
    "translucent p: c; p b * -> p; p ◁ * -> q; q a * -> accept; q c * -> r; r c * -> accept",
    // Mirror words, with a guess.
    "translucent q: c; p a * -> p X | q Y; q b Y -> r; r b X -> r; r ◁ ⊥ -> accept; r c X -> p",
    // Finite, with a cycle that reads nothing and a cycle that leads nowhere.
    "p a ⊥ -> q X; q a X -> r Y; r b Y -> s; s ◁ * -> t | accept; t ◁ * -> s; s b X -> u
     u c ⊥ -> v; v ◁ * -> accept; p c * -> dead; dead c * -> dead; p ◁ * -> accept",
    // Empty only because of the stack.
    "p a * -> p X; p b X -> p; p c Y -> accept",
    // The stack grows and is never popped.
    "p a * -> q X; q a * -> p Y; p ◁ Y -> accept",
    // Sweeps that take one letter of each block.
    "translucent q: a; translucent r: b; translucent s: c; p ◁ * -> accept; p a * -> q X
     q b * -> r; r c * -> s; s ◁ * -> p",
    // Every word.
    "translucent p: a b c; p ◁ ⊥ -> accept",
];

/// Each of the rules above in both modes, over the push letter a, the pop letter b and c.
pub(crate) fn all() -> impl Iterator<Item = Automaton> {
    let in_mode = |mode| {
        RULES.iter().map(move |rules| {
            automaton(&format!(
                "mode: {mode}; push: a; pop: b; neutral: c; stack: X Y; start: p; {rules}"
            ))
        })
    };
    in_mode("returning").chain(in_mode("non-returning"))
}

pub(crate) fn returning() -> impl Iterator<Item = Automaton> {
    all().filter(|automaton| automaton.mode() == Mode::Returning).chain([automaton(FIRST_BLOCK)])
}

/// Accepts one word, of 2^(levels + 2) − 4 letters: level i calls level i − 1 twice.
pub(crate) fn doubling(levels: usize) -> Automaton {
    let symbols: String = (1..=levels).map(|i| format!(" F{i} S{i}")).collect();
    let rules = (1..=levels).map(|i| {
        let below = i - 1;
        format!("q{i} a * -> q{below} F{i}; q0 b F{i} -> r{i}; r{i} a * -> q{below} S{i}; q0 b S{i} -> q0;")
    });
    let rules: String = rules.collect();
    automaton(&format!(
        "push: a; pop: b; stack:{symbols}; start: q{levels}; {rules} q0 ◁ ⊥ -> accept"
    ))
}
