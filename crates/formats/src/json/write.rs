//! Writes machines as JSON.

use serde_json::{Value, json};
use wtl_engine::{Automaton, LetterKind, Mode, Read, Target, Top, Tops};
use wtl_lba::{Lba, Move};

/// An input-driven automaton as JSON.
pub fn automaton(automaton: &Automaton) -> Value {
    let signature = automaton.signature();
    let part = |kind| {
        signature
            .letters()
            .filter(move |&letter| signature.kind(letter) == kind)
            .map(|letter| signature.name(letter))
    };
    let translucent =
        automaton.states().filter(|&state| !automaton.translucent(state).is_empty()).map(|state| {
            let letters = automaton.translucent(state).iter().map(|&letter| signature.name(letter));
            (automaton.state_name(state), Value::from_iter(letters))
        });
    let rules = automaton.rules().iter().map(|rule| {
        json!({
            "state": automaton.state_name(rule.state),
            "letter": (rule.read != Read::Endmarker).then(|| automaton.read_name(rule.read)),
            "any_top": rule.tops == Tops::Every,
            "top": if let Tops::Only(Top::Symbol(top)) = rule.tops { Some(automaton.stack_symbol_name(top)) } else { None },
            "target": rule.target.state().map(|state| automaton.state_name(state)),
            "push": if let Target::Push(_, pushed) = rule.target { Some(automaton.stack_symbol_name(pushed)) } else { None },
        })
    });
    json!({
        "class": automaton.family().to_string(),
        "mode": if automaton.mode() == Mode::Returning { "returning" } else { "non-returning" },
        "deterministic": automaton.family().deterministic,
        "alphabet": signature.names(),
        "push": Value::from_iter(part(LetterKind::Push)),
        "pop": Value::from_iter(part(LetterKind::Pop)),
        "neutral": Value::from_iter(part(LetterKind::Neutral)),
        "stack": Value::from_iter(automaton.stack_symbols().map(|symbol| automaton.stack_symbol_name(symbol))),
        "states": Value::from_iter(automaton.states().map(|state| automaton.state_name(state))),
        "start": automaton.state_name(automaton.start()),
        "translucent": translucent.collect::<Value>(),
        "rules": Value::from_iter(rules),
    })
}

/// An LBA as JSON.
pub fn lba(lba: &Lba) -> Value {
    let (state, symbol) = (|state| lba.state_name(state), |symbol| lba.symbol_name(symbol));
    let rules = lba.rules().map(|(from, read, action)| {
        let head = match action.head {
            Move::Left => "L",
            Move::Right => "R",
            Move::Stay => "S",
        };
        json!({
            "state": state(from),
            "read": symbol(read),
            "target": state(action.next),
            "write": symbol(action.write),
            "move": head,
        })
    });
    let letters = lba.input_letters();
    let work = lba.symbols().filter(|it| !it.is_marker() && letters.binary_search(it).is_err());
    json!({
        "class": "LBA",
        "input": Value::from_iter(letters.iter().copied().map(symbol)),
        "tape": Value::from_iter(work.map(symbol)),
        "states": Value::from_iter(lba.states().map(state)),
        "start": state(lba.start()),
        "accept": lba.accepting().map(|states| Value::from_iter(states.iter().copied().map(state))),
        "rules": Value::from_iter(rules),
    })
}
