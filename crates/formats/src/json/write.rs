//! Writes machines as JSON.

use wtl_engine::{Automaton, LetterKind, Mode, Read, Target, Top, Tops};
use wtl_lba::Lba;

use super::value::Json;
use crate::lba::move_name;

/// An input-driven automaton as JSON.
pub fn automaton(automaton: &Automaton) -> Json {
    let signature = automaton.signature();
    let part = |kind| {
        let letters = signature.letters().filter(|&letter| signature.kind(letter) == kind);
        Json::list(letters.map(|letter| signature.name(letter)))
    };
    let rules = automaton.rules().iter().map(|rule| {
        let pushed = if let Target::Push(_, symbol) = rule.target { Some(symbol) } else { None };
        Json::object([
            ("state", automaton.state_name(rule.state).into()),
            (
                "letter",
                (rule.read != Read::Endmarker).then(|| automaton.read_name(rule.read)).into(),
            ),
            ("any_top", (rule.tops == Tops::Every).into()),
            ("top", top(automaton, rule.tops)),
            ("target", rule.target.state().map(|state| automaton.state_name(state)).into()),
            ("push", pushed.map(|symbol| automaton.stack_symbol_name(symbol)).into()),
        ])
    });
    let head = Json::object([
        ("class", automaton.family().to_string().as_str().into()),
        ("mode", mode(automaton)),
        ("deterministic", automaton.family().deterministic.into()),
        ("alphabet", alphabet(automaton)),
        ("push", part(LetterKind::Push)),
        ("pop", part(LetterKind::Pop)),
        ("neutral", part(LetterKind::Neutral)),
    ]);
    with_parts(head, automaton).with("rules", Json::list(rules))
}

/// A pushdown automaton as JSON.
///
/// A rule's `push` lists the symbols that it writes, new top first. They replace a `top` that is a
/// symbol, and go above the others. A λ-move has `lambda` set, and no `letter`.
pub fn pushdown(automaton: &wtl_pushdown::Automaton) -> Json {
    use wtl_pushdown::Read;
    let parts = automaton.without_rules();
    let rules = automaton.rules().iter().map(|rule| {
        let letter = matches!(rule.read, Read::Letter(_)).then(|| automaton.read_name(rule.read));
        let written = rule.target.symbols().iter().map(|&symbol| parts.stack_symbol_name(symbol));
        Json::object([
            ("state", parts.state_name(rule.state).into()),
            ("letter", letter.into()),
            ("lambda", (rule.read == Read::Lambda).into()),
            ("any_top", (rule.tops == Tops::Every).into()),
            ("top", top(parts, rule.tops)),
            ("target", rule.target.state().map(|state| parts.state_name(state)).into()),
            ("push", Json::list(written)),
        ])
    });
    let head = Json::object([
        ("class", automaton.family().to_string().as_str().into()),
        ("model", "pushdown".into()),
        ("mode", mode(parts)),
        ("deterministic", automaton.family().deterministic.into()),
        ("alphabet", alphabet(parts)),
    ]);
    with_parts(head, parts).with("rules", Json::list(rules))
}

fn mode(parts: &Automaton) -> Json {
    if parts.mode() == Mode::Returning { "returning" } else { "non-returning" }.into()
}

fn alphabet(parts: &Automaton) -> Json {
    Json::list(parts.signature().names().iter().map(String::as_str))
}

fn top(parts: &Automaton, tops: Tops) -> Json {
    let symbol = if let Tops::Only(Top::Symbol(symbol)) = tops { Some(symbol) } else { None };
    symbol.map(|symbol| parts.stack_symbol_name(symbol)).into()
}

/// Adds the keys that both models have.
fn with_parts(head: Json, parts: &Automaton) -> Json {
    let translucent =
        parts.states().filter(|&state| !parts.translucent(state).is_empty()).map(|state| {
            let letters = parts.translucent(state).iter().map(|&it| parts.signature().name(it));
            (parts.state_name(state).to_owned(), Json::list(letters))
        });
    head.with("stack", Json::list(parts.stack_symbols().map(|it| parts.stack_symbol_name(it))))
        .with("states", Json::list(parts.states().map(|state| parts.state_name(state))))
        .with("start", parts.state_name(parts.start()))
        .with("translucent", Json::object(translucent))
}

/// An LBA as JSON.
pub fn lba(lba: &Lba) -> Json {
    let (state, symbol) = (|state| lba.state_name(state), |symbol| lba.symbol_name(symbol));
    let rules = lba.rules().map(|(from, read, action)| {
        Json::object([
            ("state", state(from).into()),
            ("read", symbol(read).into()),
            ("target", state(action.next).into()),
            ("write", symbol(action.write).into()),
            ("move", move_name(action.head).into()),
        ])
    });
    let letters = lba.input_letters();
    let work = lba.symbols().filter(|it| !it.is_marker() && letters.binary_search(it).is_err());
    Json::object([
        ("class", "LBA".into()),
        ("input", Json::list(letters.iter().copied().map(symbol))),
        ("tape", Json::list(work.map(symbol))),
        ("states", Json::list(lba.states().map(state))),
        ("start", state(lba.start()).into()),
        ("accept", lba.accepting().map(|it| Json::list(it.iter().copied().map(state))).into()),
        ("rules", Json::list(rules)),
    ])
}
