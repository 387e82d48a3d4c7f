//! What each state can see, in terms of classes of letters that no τ(q) tells apart.
//!
//! A state sees all letters of a class or none, so its next letter is the first of some class.
//! That is what lets the runner jump over translucent letters.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use wtl_engine::{Letter, State};

use crate::automaton::Automaton;

/// The most pairs of a class and a distinct τ(q) that are tabulated.
const MAX_PAIRS: usize = 1 << 24;

#[derive(Debug)]
pub(super) struct Views {
    class_count: usize,
    /// By letter.
    classes: Vec<u16>,
    /// By state, its range in `visible`.
    ranges: Vec<(u32, u32)>,
    visible: Vec<u16>,
}

impl Views {
    /// Gives `None` if the table would be too large.
    pub(super) fn new(automaton: &Automaton) -> Option<Self> {
        let sets: IndexSet<&[Letter]> =
            automaton.states().map(|state| automaton.translucent(state)).collect();
        // Two letters are in one class if the same sets hold them.
        let mut holders = vec![Vec::new(); automaton.signature().names().len()];
        for (index, set) in sets.iter().enumerate() {
            set.iter().for_each(|&letter| holders[usize::from(letter)].push(index));
        }
        let mut distinct = IndexSet::new();
        let classes = holders.iter().map(|sets| distinct.insert_full(sets).0 as u16).collect();
        if distinct.len().saturating_mul(sets.len()) > MAX_PAIRS {
            return None;
        }
        let (mut visible, mut range_of) = (Vec::new(), FxHashMap::default());
        for (index, &set) in sets.iter().enumerate() {
            let start = visible.len() as u32;
            let seen = |&class: &u16| distinct[usize::from(class)].binary_search(&index).is_err();
            visible.extend((0..distinct.len() as u16).filter(seen));
            range_of.insert(set, (start, visible.len() as u32));
        }
        let ranges = automaton.states().map(|q| range_of[automaton.translucent(q)]).collect();
        Some(Self { class_count: distinct.len(), classes, ranges, visible })
    }

    pub(super) fn class_count(&self) -> usize {
        self.class_count
    }

    #[inline]
    pub(super) fn class(&self, letter: Letter) -> usize {
        self.classes[usize::from(letter)].into()
    }

    /// The classes that `state` does not look through.
    #[inline]
    pub(super) fn visible(&self, state: State) -> impl Iterator<Item = usize> {
        let (start, end) = self.ranges[state.index()];
        self.visible[start as usize..end as usize].iter().map(|&class| class.into())
    }

    /// Fills `first` with each class's first position in `word`, and `next` with each position's
    /// successor in its class. The word's length stands for none.
    pub(super) fn link(&self, word: &[Letter], first: &mut Vec<u32>, next: &mut Vec<u32>) {
        first.clear();
        first.resize(self.class_count, word.len() as u32);
        next.resize(word.len(), 0);
        for (position, (&letter, next)) in word.iter().zip(next).enumerate().rev() {
            *next = std::mem::replace(&mut first[self.class(letter)], position as u32);
        }
    }

    /// The leftmost of the classes' `first` positions that `state` sees, or else `end`.
    #[inline]
    pub(super) fn leftmost(&self, state: State, first: &[u32], end: usize) -> usize {
        self.visible(state).map(|class| first[class] as usize).fold(end, usize::min)
    }
}
