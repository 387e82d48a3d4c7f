//! Sets of letters, each stored once, so that only those that occur are ever built.

use indexmap::IndexSet;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_engine::Letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LetterSet(u32);

#[derive(Clone, Debug, Default)]
pub(crate) struct LetterSets {
    sets: IndexSet<Vec<Letter>, FxBuildHasher>,
    intersections: FxHashMap<(LetterSet, LetterSet), LetterSet>,
}

impl LetterSets {
    /// `letters` must be in order.
    pub(crate) fn intern(&mut self, letters: impl IntoIterator<Item = Letter>) -> LetterSet {
        LetterSet(self.sets.insert_full(letters.into_iter().collect()).0 as u32)
    }

    pub(crate) fn letters(&self, set: LetterSet) -> &[Letter] {
        &self.sets[set.0 as usize]
    }

    pub(crate) fn contains(&self, set: LetterSet, letter: Letter) -> bool {
        self.letters(set).binary_search(&letter).is_ok()
    }

    pub(crate) fn intersection(&mut self, first: LetterSet, second: LetterSet) -> LetterSet {
        if let Some(&known) = self.intersections.get(&(first, second)) {
            return known;
        }
        let common =
            self.letters(first).iter().copied().filter(|&letter| self.contains(second, letter));
        let common = self.intern(common.collect::<Vec<_>>());
        self.intersections.insert((first, second), common);
        common
    }

    pub(crate) fn union(&mut self, first: LetterSet, second: LetterSet) -> LetterSet {
        if self.is_subset(first, second) {
            return second;
        }
        let both = self.letters(first).iter().merge(self.letters(second)).dedup();
        self.intern(both.copied().collect_vec())
    }

    /// An estimate, which takes every set to be small.
    pub(crate) fn bytes(&self) -> usize {
        64 * (self.sets.len() + self.intersections.len())
    }

    pub(crate) fn is_subset(&mut self, part: LetterSet, whole: LetterSet) -> bool {
        part == whole || self.intersection(part, whole) == part
    }
}
