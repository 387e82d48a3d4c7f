//! Gives the search's states and symbols their names, and builds the automaton.

use itertools::Itertools;
use wtl_engine::{Automaton, Builder, Mode, Signature, Target, Top, Tops};

use super::{Choice, Control, Search, Symbol};
use crate::import::names::Names;
use crate::import::size::Meter;

impl Search<'_> {
    /// A state that holds a changed cell is called `q[$Z]`, and a symbol above one `A/$Z`.
    pub(super) fn automaton(&self) -> Option<Automaton> {
        let letters = self.pda.letters.iter().map(char::to_string).zip(self.kinds.iter().copied());
        let mut builder = Builder::new(Mode::Returning, Signature::new(letters).ok()?);
        let (mut state_names, mut meter) = (self.pda.names.clone(), Meter::default());
        let state = |Control { state, changed }: &Control| {
            let own = &self.pda.states[*state].name;
            meter.rule(&[own]).ok()?;
            Some(builder.state(&match changed {
                Some(cell) => state_names.fresh(&format!("{own}[{}]", String::from_iter(cell))),
                None => own.clone(),
            }))
        };
        let states: Vec<_> = self.controls.iter().map(state).collect::<Option<_>>()?;
        let mut symbol_names = Names::default();
        let symbol = |Symbol { cell, changed_below }: &Symbol| {
            let name = [cell].into_iter().chain(changed_below).map(String::from_iter).join("/");
            builder.stack_symbol(&symbol_names.fresh(&name))
        };
        let symbols = self.symbols.iter().map(symbol).collect_vec();

        let top_counts = self.situations.iter().map(|&(control, _)| control).counts();
        let rules = self.rules.iter().sorted_by_key(|&(&(from, read, _), _)| (from, read));
        for (&(from, read, choice), tops) in rules {
            let target = match choice {
                Choice::Accept => Target::Accept,
                Choice::Go(next) => Target::Go(states[next]),
                Choice::Push(next, symbol) => Target::Push(states[next], symbols[symbol]),
            };
            // What a rule says of a top that its state never meets has no effect.
            let tops = match tops.len() {
                count if count > 1 && count == top_counts[&from] => vec![Tops::Every],
                _ => {
                    (tops.iter().map(|top| top.map_or(Top::Bottom, |it| Top::Symbol(symbols[it]))))
                        .map(Tops::Only)
                        .collect()
                }
            };
            for tops in tops {
                let name = |control: usize| &self.pda.states[self.controls[control].state].name;
                let to = if let Choice::Go(to) | Choice::Push(to, _) = choice { to } else { from };
                meter.rule(&[name(from), name(to)]).ok()?;
                builder.rule(states[from], read, tops, target);
            }
        }
        builder.build(states[0]).ok()
    }
}
