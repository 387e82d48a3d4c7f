//! Every input-driven automaton is a pushdown automaton.

use wtl_engine::{LetterKind, Top, Tops};

use crate::automaton::Automaton;
use crate::builder::Builder;
use crate::rule::Target;

/// The same names, runs and determinism. A rule with `*` cannot pop, so one that did becomes a
/// rule for each top.
impl From<&wtl_engine::Automaton> for Automaton {
    fn from(source: &wtl_engine::Automaton) -> Self {
        const VALID: &str = "the parts are those of a valid automaton";
        let signature = source.signature();
        let mut builder = Builder::new(source.mode(), signature.names()).expect(VALID);
        // Parts that are named in the same order get the same numbers.
        for state in source.states() {
            builder.state(source.state_name(state));
            builder.translucent(state, source.translucent(state).iter().copied());
        }
        for symbol in source.stack_symbols() {
            builder.stack_symbol(source.stack_symbol_name(symbol));
        }
        for &wtl_engine::Rule { state, read, tops, target } in source.rules() {
            let pops = matches!(read, wtl_engine::Read::Letter(letter)
                if signature.kind(letter) == LetterKind::Pop);
            let (next, mut symbols) = match target {
                wtl_engine::Target::Go(next) => (next, Vec::new()),
                wtl_engine::Target::Push(next, symbol) => (next, vec![symbol]),
                wtl_engine::Target::Accept => {
                    builder.rule(state, read, tops, Target::Accept);
                    continue;
                }
            };
            match tops {
                Tops::Every if pops => {
                    for top in source.tops() {
                        builder.rule(state, read, top, Target::Go(next, Vec::new()));
                    }
                    continue;
                }
                Tops::Only(Top::Symbol(top)) if !pops => symbols.push(top),
                _ => {}
            }
            builder.rule(state, read, tops, Target::Go(next, symbols));
        }
        builder.build(source.start()).expect(VALID)
    }
}
