//! Writes an automaton as a `.wtl` file.

use std::borrow::Cow;

use indexmap::IndexMap;
use itertools::Itertools;
use wtl_engine::{Automaton, Mode, StackSymbol, State, Top, Tops};
use wtl_pushdown::Read;

use super::grammar::keyword_of;
use crate::syntax::{declaration, quote, quoted};

/// Writes `automaton` so that [`read`](super::read) gives it back.
///
/// Each part of the signature is one line, so an alphabet in which the parts interleave comes back
/// in another order. A state that no rule or declaration mentions is left out.
pub fn write(automaton: &Automaton) -> String {
    let signature = automaton.signature();
    let kinds = signature.letters().map(|letter| signature.kind(letter)).unique();
    let alphabet = kinds.map(|kind| {
        let letters = signature.letters().filter(|&letter| signature.kind(letter) == kind);
        declaration(keyword_of(kind), letters.map(|letter| signature.name(letter)))
    });
    let rules = automaton.rules().iter().map(|rule| {
        let pushed = match rule.target {
            wtl_engine::Target::Push(_, symbol) => format!(" {}", symbol_text(automaton, symbol)),
            _ => String::new(),
        };
        ((rule.state, rule.read.into(), rule.tops), (rule.target.state(), pushed))
    });
    head(automaton, &String::from_iter(alphabet)) + &body(automaton, rules)
}

/// Writes `automaton` so that [`read_pushdown`](super::read_pushdown) gives it back. A state that
/// no rule or declaration mentions is left out.
pub fn write_pushdown(automaton: &wtl_pushdown::Automaton) -> String {
    let parts = automaton.without_rules();
    let alphabet = declaration("input", parts.signature().names().iter().map(String::as_str));
    let rules = automaton.rules().iter().map(|rule| {
        let symbols = rule.target.symbols().iter().map(|&symbol| symbol_text(parts, symbol));
        let symbols =
            symbols.chain(rule.keeps_top().then(|| tops_text(parts, rule.tops))).join(" ");
        let symbols = format!(" {}", if symbols.is_empty() { "λ" } else { &symbols });
        ((rule.state, rule.read, rule.tops), (rule.target.state(), symbols))
    });
    format!("model: pushdown\n{}{}", head(parts, &alphabet), body(parts, rules))
}

/// The `language:` lines for the text of a definition, to stand before an automaton.
pub fn write_language(definition: &str) -> String {
    let lines = definition.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| format!("language: {line}").trim_end().to_owned() + "\n").collect()
}

fn head(parts: &Automaton, alphabet: &str) -> String {
    let mut text = String::from(match parts.mode() {
        Mode::Returning => "mode: returning\n",
        Mode::NonReturning => "mode: non-returning\n",
    });
    text += alphabet;
    text += &declaration("stack", parts.stack_symbols().map(|it| parts.stack_symbol_name(it)));
    text += &declaration("start", [parts.state_name(parts.start())]);
    for state in parts.states() {
        let keyword = format!("translucent {}", quote(parts.state_name(state)));
        let letters = parts.translucent(state).iter().map(|&letter| parts.signature().name(letter));
        text += &declaration(&keyword, letters);
    }
    text
}

/// A target is the state entered, unless it accepts, and the text after that state.
fn body(
    parts: &Automaton,
    rules: impl Iterator<Item = ((State, Read, Tops), (Option<State>, String))>,
) -> String {
    let (mut lines, mut has_rules) =
        (IndexMap::<_, Vec<_>>::new(), vec![false; parts.states().len()]);
    for (left, target) in rules {
        has_rules[left.0.index()] = true;
        lines.entry(left).or_default().push(target);
    }
    let target_text = |(next, symbols): (Option<State>, String)| match next {
        None => "accept".to_owned(),
        // The reader takes brackets for punctuation unless it knows the state from its rules.
        Some(next) if !has_rules[next.index()] && parts.state_name(next).contains(['(', ')']) => {
            quoted(parts.state_name(next)) + &symbols
        }
        Some(next) => format!("{}{symbols}", quote(parts.state_name(next))),
    };
    let (mut text, mut last_state) = (String::new(), None);
    for ((state, read, tops), targets) in lines {
        if last_state.replace(state) != Some(state) {
            text.push('\n');
        }
        let read = match read {
            Read::Letter(letter) => quote(parts.signature().name(letter)),
            Read::Endmarker => "◁".into(),
            Read::Lambda => "λ".into(),
        };
        let (state, top) = (quote(parts.state_name(state)), tops_text(parts, tops));
        let targets = targets.into_iter().map(target_text).format(" | ");
        text += &format!("{state} {read} {top} -> {targets}\n");
    }
    text
}

fn tops_text(parts: &Automaton, tops: Tops) -> Cow<'_, str> {
    match tops {
        Tops::Every => "*".into(),
        Tops::Only(Top::Bottom) => "⊥".into(),
        Tops::Only(Top::Symbol(symbol)) => symbol_text(parts, symbol),
    }
}

fn symbol_text(parts: &Automaton, symbol: StackSymbol) -> Cow<'_, str> {
    quote(parts.stack_symbol_name(symbol))
}
