//! What a run knows of the input that it has not read yet.
//!
//! Looking through letters tells only that they are translucent. So the remaining inputs that
//! agree with a run are those of the form A₁* ⋯ Aᵢ* (head) Aᵢ₊₁* ⋯ Aₖ*, for sets of letters Aⱼ.
//! In returning mode this always collapses to a single A*.

use itertools::Itertools;
use wtl_engine::Mode;

use super::letter_sets::{LetterSet, LetterSets};

/// One factor A*, and where its letters would go in a word that is being built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Gap<Place> {
    pub(crate) letters: LetterSet,
    pub(crate) place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pattern<Place = ()> {
    pub(crate) gaps: Vec<Gap<Place>>,
    /// How many gaps are left of the head.
    pub(crate) head: usize,
}

impl<Place: Copy> Pattern<Place> {
    pub(crate) fn new(letters: LetterSet, place: Place) -> Self {
        Self { gaps: vec![Gap { letters, place }], head: 0 }
    }

    /// After a state with this `translucent` set has read a letter from the gap at `index`. The
    /// letter cuts the gap in two, and the part behind it is at `behind`.
    pub(crate) fn after_letter(
        &self,
        index: usize,
        behind: Place,
        translucent: LetterSet,
        mode: Mode,
        sets: &mut LetterSets,
    ) -> Self {
        let mut next = self.clone();
        next.gaps.insert(index + 1, Gap { place: behind, ..self.gaps[index] });
        next.look_through(index + 1, translucent, sets);
        next.head = if mode == Mode::Returning { 0 } else { index + 1 };
        next
    }

    /// After a state with this `translucent` set has seen the endmarker.
    pub(crate) fn after_endmarker(&self, translucent: LetterSet, sets: &mut LetterSets) -> Self {
        let mut next = self.clone();
        next.look_through(self.gaps.len(), translucent, sets);
        next.head = 0;
        next
    }

    /// The shortest pattern for the same inputs: without empty sets, and with A* B* as B* or
    /// B* A* as B* where A ⊆ B. Patterns for the same inputs reduce to the same one.
    pub(crate) fn reduced(&self, sets: &mut LetterSets) -> Pattern {
        let mut reduce = |side: &[Gap<Place>]| {
            let mut kept: Vec<Gap<()>> = Vec::new();
            for &Gap { letters, .. } in side {
                while kept.pop_if(|last| sets.is_subset(last.letters, letters)).is_some() {}
                let absorbed =
                    kept.last().is_some_and(|last| sets.is_subset(letters, last.letters));
                if !absorbed && !sets.letters(letters).is_empty() {
                    kept.push(Gap { letters, place: () });
                }
            }
            kept
        };
        let (left, right) = (reduce(&self.gaps[..self.head]), reduce(&self.gaps[self.head..]));
        Pattern { head: left.len(), gaps: [left, right].concat() }
    }

    /// The letters that can be left anywhere.
    pub(crate) fn letters(&self, sets: &mut LetterSets) -> LetterSet {
        let letters = self.gaps.iter().flat_map(|gap| sets.letters(gap.letters));
        let letters = letters.copied().sorted_unstable().dedup();
        sets.intern(letters)
    }

    fn look_through(&mut self, end: usize, translucent: LetterSet, sets: &mut LetterSets) {
        for gap in &mut self.gaps[self.head..end] {
            gap.letters = sets.intersection(gap.letters, translucent);
        }
    }
}
