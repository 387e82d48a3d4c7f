//! Guesses at which stack symbols of two automata play the same part.
//!
//! No language depends on the guess, since one automaton's symbols always stay apart. But a
//! [simulation](super::simulation) is found only if it is right.

use std::hash::{BuildHasher, Hash};

use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use wtl_engine::{Automaton, Target, Top, Tops};

/// How many rules away a difference can lie and still tell two symbols apart.
const ROUNDS: usize = 6;

/// Which stack symbols of different automata are taken for the same.
#[derive(Clone, Copy)]
pub(super) enum Sharing {
    Name,
    Position,
    /// By how the rules use them, which survives renaming and reordering.
    Role,
}

impl Sharing {
    /// A key for each stack symbol, no two alike.
    pub(super) fn keys(self, automaton: &Automaton) -> Vec<String> {
        let symbols = automaton.stack_symbols();
        match self {
            Self::Name => symbols.map(|it| automaton.stack_symbol_name(it).to_owned()).collect(),
            Self::Position => symbols.map(|symbol| symbol.index().to_string()).collect(),
            Self::Role => {
                let roles = roles(automaton);
                let ranked = (0..roles.len()).sorted_by_key(|&symbol| roles[symbol]).enumerate();
                ranked.sorted_by_key(|&(_, symbol)| symbol).map(|(it, _)| it.to_string()).collect()
            }
        }
    }
}

/// A colour for each symbol. In each round, every state and symbol adds up the colours of the rules
/// that it is in, and a rule's colour is made of those of its parts.
fn roles(automaton: &Automaton) -> Vec<u64> {
    let first_top = automaton.states().len();
    let place = |top: Top| first_top + top.index();
    let mut colours = vec![0_u64; first_top + automaton.tops().count()];
    (colours[automaton.start().index()], colours[place(Top::Bottom)]) = (1, 2);
    for _ in 0..ROUNDS {
        let old = colours.clone();
        for rule in automaton.rules() {
            let parts = [
                Some(rule.state.index()),
                if let Tops::Only(top) = rule.tops { Some(place(top)) } else { None },
                rule.target.state().map(|state| state.index()),
                if let Target::Push(_, it) = rule.target {
                    Some(place(Top::Symbol(it)))
                } else {
                    None
                },
            ];
            let colour = mix((automaton.read_name(rule.read), parts.map(|it| Some(old[it?]))));
            for (role, part) in parts.into_iter().enumerate() {
                if let Some(part) = part {
                    colours[part] = colours[part].wrapping_add(mix((role, colour)));
                }
            }
        }
    }
    colours.split_off(first_top + 1)
}

/// The hasher alone is nearly linear, so that sums of its values would collide.
fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    hash.wrapping_mul(hash >> 29 | 1)
}
