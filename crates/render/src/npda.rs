//! The NPDA of Proposition 5 as JSON.

use serde_json::{Value, json};
use wtl_constructions::{Npda, StackEffect};
use wtl_engine::Top;

/// The parts of `npda`. λ and ⊥ are `null`, so that no name can be taken for them.
pub fn npda_json(npda: &Npda) -> Value {
    let source = &npda.source;
    let symbol_name = |symbol| source.stack_symbol_name(symbol);
    let transitions = npda.transitions.iter().map(|transition| {
        let pushed = match transition.effect {
            StackEffect::Push(symbol) => Some(symbol_name(symbol)),
            _ => None,
        };
        json!({
            "from": npda.states[transition.from],
            "read": transition.read.map(|letter| source.signature().name(letter)),
            "top": (transition.top != Top::Bottom).then(|| source.top_name(transition.top)),
            "pop": transition.effect == StackEffect::Pop,
            "push": pushed,
            "to": npda.states[transition.to],
        })
    });
    json!({
        "alphabet": source.signature().names(),
        "stack": Value::from_iter(source.stack_symbols().map(symbol_name)),
        "states": npda.states,
        "start": npda.states[0],
        "finals": Value::from_iter(npda.finals.iter().map(|&state| npda.states[state].as_str())),
        "transitions": Value::from_iter(transitions),
    })
}
