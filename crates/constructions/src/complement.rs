//! Proposition 9: the deterministic families are closed under complement.
//!
//! A deterministic run accepts, finds no rule, or goes on for ever on the endmarker. Swapping the
//! first two is easy; the third must become acceptance.
//!
//! Moves on the endmarker change neither the stack nor the remaining input, and leave the head at
//! the left end. A run that enters a cycle of such moves therefore loops just if every state of
//! the cycle sees the endmarker from the left end, which depends on what input is left. So the
//! complement tries it out: the cycle's last move leads into a copy of the cycle, a letter leads
//! from the copy back to the original states, and the copy's last move accepts.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{Automaton, Builder, Read, State, Target, Top, Tops};

use crate::Error;
use crate::error::check_size;

/// An automaton of the same family and signature for the complement language.
///
/// It has a primed copy of each distinct cycle of endmarker rules, so at most |Q|·(|Γ| + 2)
/// states, and no more than the original if there is no such cycle.
///
/// # Errors
/// If `automaton` is not deterministic, or the result would be too large.
pub fn complement(automaton: &Automaton) -> Result<Automaton, Error> {
    if !automaton.family().deterministic {
        return Err(Error::Nondeterministic(automaton.family()));
    }
    let mut complement = Complement::new(automaton);
    let mut copies = IndexMap::new();
    let mut into_copy = FxHashMap::default();
    for top in automaton.tops() {
        for cycle in endmarker_cycles(automaton, top) {
            let last = cycle[cycle.len() - 1];
            complement.grow(cycle.len())?;
            let copy = copies.entry(cycle).or_insert_with_key(|cycle| complement.copy_of(cycle));
            into_copy.insert((last, top), Target::Go(copy[0]));
            complement.looks_at_top.insert((last, Read::Endmarker));
        }
    }

    for state in automaton.states() {
        complement.add_letter_rules(state, state)?;
        complement.add_rules(state, state, Read::Endmarker, |top| {
            into_copy.get(&(state, top)).copied()
        })?;
    }
    for (cycle, copy) in copies {
        let onward = copy[1..].iter().map(|&next| Target::Go(next)).chain([Target::Accept]);
        for ((original, &state), target) in cycle.into_iter().zip(&copy).zip(onward) {
            complement.add_letter_rules(state, original)?;
            // A copy is entered only on tops that have this cycle, and the top cannot change in it.
            complement.builder.rule(state, Read::Endmarker, Tops::Every, target);
        }
    }
    Ok(complement.builder.build(automaton.start())?)
}

/// The cycles of δ_N(·, ◁, top), each starting with its least state.
fn endmarker_cycles(automaton: &Automaton, top: Top) -> Vec<Vec<State>> {
    let next = |&state: &State| automaton.targets(state, Read::Endmarker, top).next()?.state();
    let mut visited = vec![false; automaton.states().len()];
    let cycle_from = |start| {
        let mut path: Vec<State> = std::iter::successors(Some(start), next)
            .take_while(|state| !std::mem::replace(&mut visited[state.index()], true))
            .collect();
        let closing = next(path.last()?)?;
        let mut cycle = path.split_off(path.iter().position(|&state| state == closing)?);
        let least = (0..cycle.len()).min_by_key(|&index| cycle[index])?;
        cycle.rotate_left(least);
        Some(cycle)
    };
    automaton.states().filter_map(cycle_from).collect()
}

struct Complement<'a> {
    original: &'a Automaton,
    builder: Builder,
    /// The left sides for which one rule with `*` may not do.
    looks_at_top: FxHashSet<(State, Read)>,
    size: usize,
}

impl<'a> Complement<'a> {
    fn new(original: &'a Automaton) -> Self {
        let specific = original.rules().iter().filter(|rule| rule.tops != Tops::Every);
        Self {
            original,
            builder: Builder::with_names_of(original.mode(), original),
            looks_at_top: specific.map(|rule| (rule.state, rule.read)).collect(),
            size: 0,
        }
    }

    fn grow(&mut self, by: usize) -> Result<(), Error> {
        self.size += by;
        check_size(self.size)
    }

    fn copy_of(&mut self, cycle: &[State]) -> Vec<State> {
        cycle
            .iter()
            .map(|&state| self.builder.fresh_state(self.original.state_name(state)))
            .collect()
    }

    /// Makes `state` treat letters as the complement of `model` does.
    fn add_letter_rules(&mut self, state: State, model: State) -> Result<(), Error> {
        for letter in self.original.signature().letters() {
            if self.original.is_translucent(model, letter) {
                self.builder.translucent(state, [letter]);
                self.grow(1)?;
            } else {
                self.add_rules(state, model, letter.into(), |_| None)?;
            }
        }
        Ok(())
    }

    /// Gives `state` the rules of `model` on `read`, with `accept` and no rule swapped, except
    /// where `instead` has a target.
    fn add_rules(
        &mut self,
        state: State,
        model: State,
        read: Read,
        instead: impl Fn(Top) -> Option<Target>,
    ) -> Result<(), Error> {
        let original = self.original;
        let swapped = |top| match instead(top).or_else(|| original.targets(model, read, top).next())
        {
            None => Some(Target::Accept),
            Some(Target::Accept) => None,
            moves => moves,
        };
        let on_bottom = swapped(Top::Bottom);
        let differs = self.looks_at_top.contains(&(model, read))
            && original.tops().any(|top| swapped(top) != on_bottom);
        let row: Vec<(Tops, _)> = if differs {
            original.tops().map(|top| (top.into(), swapped(top))).collect()
        } else {
            vec![(Tops::Every, on_bottom)]
        };
        for &(tops, target) in &row {
            if let Some(target) = target {
                self.builder.rule(state, read, tops, target);
            }
        }
        self.grow(row.len())
    }
}
