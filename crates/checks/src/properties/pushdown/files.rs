//! Pushdown automata through their files.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use itertools::Itertools;
use wtl_formats::{Machine, json, read_machine, wtl};
use wtl_language::Random;
use wtl_pushdown::{Automaton, Tops};

use super::cases::with_arbitrary_rules;
use crate::properties::case::Case;
use crate::properties::{Problem, Tally, require};

pub(super) fn round_trip(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let embedded = Automaton::from(case.automaton()?);
    // The embedding has no λ-moves and no long targets, so the same names also get other rules.
    let bytes = Random::new(embedded.rules().len() as u64).word(256, 512);
    let bytes = bytes.into_iter().map(|byte| byte as u8).collect_vec();
    let general = with_arbitrary_rules(&embedded, &mut Unstructured::new(&bytes))?;
    for automaton in [embedded, general] {
        for text in [wtl::write_pushdown(&automaton), json::pushdown(&automaton).to_string()] {
            tally.comparisons += 1;
            let Machine::Pushdown(back) = read_machine(&text)?.value.machine else {
                return Err(format!("this reads back as another kind of machine:\n{text}").into());
            };
            require!(facts(&back) == facts(&automaton), "this reads back as another:\n{text}");
        }
    }
    Ok(())
}

/// All that makes up the automaton, by name.
fn facts(automaton: &Automaton) -> BTreeSet<String> {
    let (state, signature) = (|state| automaton.state_name(state), automaton.signature());
    let whole = (automaton.family(), signature.names(), state(automaton.start()));
    let mut facts = BTreeSet::from([format!("{whole:?}")]);
    let symbol = |symbol| automaton.stack_symbol_name(symbol);
    facts.extend(automaton.stack_symbols().map(|each| format!("{:?}", symbol(each))));
    for each in automaton.states().filter(|&each| !automaton.translucent(each).is_empty()) {
        facts.insert(format!("{:?}", (state(each), automaton.translucent(each))));
    }
    for rule in automaton.rules() {
        let top = match rule.tops {
            Tops::Every => None,
            Tops::Only(top) => Some((top.index() == 0, automaton.top_name(top))),
        };
        let left = (state(rule.state), rule.read, top);
        let symbols = rule.target.symbols().iter().copied().map(symbol).collect_vec();
        facts.insert(format!("{:?}", (left, rule.target.state().map(state), symbols)));
    }
    facts
}
