//! Classes of letters that no τ(q) tells apart.
//!
//! With τ(p) = {a, b} and τ(q) = {a, b, c} over the letters a to e, the classes are {a, b}, {c} and
//! {d, e}. A state sees all letters of a class or none, so it can only read the class's first
//! letter right of the head. That is what lets the runners jump to the next visible letter.

use rustc_hash::FxHashMap;

use crate::{Automaton, Letter, State};

/// A class's place among the [`Classes`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Class(u32);

impl Class {
    #[cfg(test)]
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The coarsest partition of Σ in which every τ(q) is a union of parts.
#[derive(Debug)]
pub(super) struct Classes {
    of_letter: Vec<Class>,
    /// By class, one of its letters.
    representatives: Vec<Letter>,
    any_translucent: bool,
}

impl Classes {
    pub(super) fn new(automaton: &Automaton) -> Self {
        // Each τ(q) splits the parts that it meets; a part is named by when it was split off.
        let mut parts = vec![0; automaton.signature().names().len()];
        let mut splits = FxHashMap::default();
        for state in automaton.states() {
            for &letter in automaton.translucent(state) {
                let part = &mut parts[usize::from(letter)];
                let unused = splits.len() + 1;
                *part = *splits.entry((state, *part)).or_insert(unused);
            }
        }

        let mut class_of_part = FxHashMap::default();
        let mut representatives = Vec::new();
        let of_letter = (automaton.signature().letters().zip(parts))
            .map(|(letter, part)| {
                *class_of_part.entry(part).or_insert_with(|| {
                    representatives.push(letter);
                    Class(representatives.len() as u32 - 1)
                })
            })
            .collect();
        Self { of_letter, representatives, any_translucent: !splits.is_empty() }
    }

    pub(super) fn count(&self) -> usize {
        self.representatives.len()
    }

    pub(super) fn any_translucent(&self) -> bool {
        self.any_translucent
    }

    pub(super) fn of(&self, letter: Letter) -> Class {
        self.of_letter[usize::from(letter)]
    }

    /// The class of each letter.
    pub(super) fn of_letters(&self) -> &[Class] {
        &self.of_letter
    }

    pub(super) fn visible<'a>(
        &'a self,
        automaton: &'a Automaton,
        state: State,
    ) -> impl Iterator<Item = Class> + 'a {
        let translucent = automaton.translucent(state);
        (self.representatives.iter().zip(0..))
            .filter(|(letter, _)| translucent.binary_search(letter).is_err())
            .map(|(_, class)| Class(class))
    }
}
