//! Classes of letters that no τ(q) tells apart.

use rustc_hash::FxHashMap;

use crate::{Automaton, Letter, State};

/// The coarsest partition of Σ in which every τ(q) is a union of parts.
///
/// A state sees all letters of a class or none, so it can only read the class's first letter
/// right of the head. That is what lets the runners jump to the next visible letter.
#[derive(Debug)]
pub(super) struct Classes {
    of_letter: Vec<u32>,
    representatives: Vec<Letter>,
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
                    representatives.len() as u32 - 1
                })
            })
            .collect();
        Self { of_letter, representatives }
    }

    pub(super) fn count(&self) -> usize {
        self.representatives.len()
    }

    /// The class of each letter.
    pub(super) fn of_letters(&self) -> &[u32] {
        &self.of_letter
    }

    pub(super) fn visible<'a>(
        &'a self,
        automaton: &'a Automaton,
        state: State,
    ) -> impl Iterator<Item = usize> + 'a {
        (0..self.count())
            .filter(move |&class| !automaton.is_translucent(state, self.representatives[class]))
    }
}
