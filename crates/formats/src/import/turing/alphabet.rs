//! Guesses the input alphabet, which a JFLAP file does not state.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::{BLANK, Pattern, Transition, Turing};
use crate::graph::reachable;

/// The symbols that the machine reads and never puts in another's place.
///
/// A machine that restores or shifts its input puts letters in others' places too. So a symbol
/// that looks like a letter also counts if it may be read before it is written. Failing all that,
/// the letters are what the first move reads.
pub(super) fn infer(machine: &Turing) -> Vec<char> {
    let read_by = |transition: &Transition| transition.read.named_symbol().filter(|&c| c != BLANK);
    let read: BTreeSet<char> = machine.transitions.iter().filter_map(read_by).collect();
    let made: BTreeSet<char> = machine.transitions.iter().filter_map(makes).collect();
    // By custom x, y and z cross letters out.
    let looks_like_letter = |symbol| matches!(symbol, '0'..='9' | 'a'..='w');
    let is_letter = |&symbol: &char| {
        !made.contains(&symbol) || looks_like_letter(symbol) && is_read_first(machine, symbol)
    };
    let letters = read.into_iter().filter(is_letter).collect_vec();
    if !letters.is_empty() {
        return letters;
    }
    let first_moves = machine.transitions.iter().filter(|it| it.from == machine.start);
    first_moves.filter_map(read_by).sorted().dedup().collect()
}

fn makes(transition: &Transition) -> Option<char> {
    transition.write.filter(|&symbol| transition.read != Pattern::Only(symbol))
}

fn is_read_first(machine: &Turing, symbol: char) -> bool {
    let others = machine.transitions.iter().filter(|it| makes(it) != Some(symbol));
    let before =
        reachable(machine.states.len(), [machine.start], others.map(|it| (it.from, it.to)));
    machine.transitions.iter().any(|it| before[it.from] && it.read.named_symbol() == Some(symbol))
}
