//! Writes an automaton as a `.wtl` file.

use std::borrow::Cow;

use indexmap::IndexMap;
use itertools::Itertools;
use wtl_engine::{Automaton, Mode, Read, Rule, Target, Top, Tops};

use super::declarations::keyword_of;
use crate::syntax::{declaration, quote};

/// Writes `automaton` so that [`read`](super::read) gives it back.
///
/// Each part of the signature is one line, so an alphabet in which the parts interleave comes back
/// in another order. A state that no rule or declaration mentions is left out.
pub fn write(automaton: &Automaton) -> String {
    let signature = automaton.signature();
    let mut text = String::from(match automaton.mode() {
        Mode::Returning => "mode: returning\n",
        Mode::NonReturning => "mode: non-returning\n",
    });
    for kind in signature.letters().map(|letter| signature.kind(letter)).unique() {
        let letters = signature.letters().filter(|&letter| signature.kind(letter) == kind);
        text += &declaration(keyword_of(kind), letters.map(|letter| signature.name(letter)));
    }
    let stack_symbols = automaton.stack_symbols().map(|symbol| automaton.stack_symbol_name(symbol));
    text += &declaration("stack", stack_symbols);
    text += &declaration("start", [automaton.state_name(automaton.start())]);
    for state in automaton.states() {
        let keyword = format!("translucent {}", quote(automaton.state_name(state)));
        let letters = automaton.translucent(state).iter().map(|&letter| signature.name(letter));
        text += &declaration(&keyword, letters);
    }

    let mut lines = IndexMap::<_, Vec<Target>>::new();
    for &Rule { state, read, tops, target } in automaton.rules() {
        lines.entry((state, read, tops)).or_default().push(target);
    }
    let mut last_state = None;
    for ((state, read, tops), targets) in lines {
        if last_state.replace(state) != Some(state) {
            text.push('\n');
        }
        let state = quote(automaton.state_name(state));
        let read = match read {
            Read::Letter(letter) => quote(signature.name(letter)),
            Read::Endmarker => "◁".into(),
        };
        let top = match tops {
            Tops::Every => "*".into(),
            Tops::Only(Top::Bottom) => "⊥".into(),
            Tops::Only(Top::Symbol(symbol)) => quote(automaton.stack_symbol_name(symbol)),
        };
        let targets =
            targets.into_iter().map(|target| target_text(automaton, target)).format(" | ");
        text += &format!("{state} {read} {top} -> {targets}\n");
    }
    text
}

fn target_text(automaton: &Automaton, target: Target) -> Cow<'_, str> {
    match target {
        Target::Accept => "accept".into(),
        Target::Go(state) => quote(automaton.state_name(state)),
        Target::Push(state, symbol) => {
            let (state, symbol) =
                (automaton.state_name(state), automaton.stack_symbol_name(symbol));
            format!("{} {}", quote(state), quote(symbol)).into()
        }
    }
}
