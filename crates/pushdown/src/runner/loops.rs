//! Noticing that moves which consume nothing go on for ever.
//!
//! While nothing is consumed and the head stays, a state always sees the same. Call a pair of a
//! state and a top *open* until the stack has sunk below that top. A run that meets an open pair
//! again has not looked under it in between, so it can do the same once more, and for ever.
//! Conversely an endless run has infinitely many pairs that stay open, and two of them are equal.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The open pairs, oldest first, with the height of the stack and the time at which each was met.
#[derive(Debug)]
pub(super) struct OpenPairs<Pair>(IndexMap<Pair, (usize, usize), FxBuildHasher>);

impl<Pair: Hash + Eq> OpenPairs<Pair> {
    pub(super) fn new() -> Self {
        Self(IndexMap::default())
    }

    /// Forgets all, because the input or the head has changed.
    pub(super) fn clear(&mut self) {
        // Clearing the table would take as long as it ever was large.
        while self.0.pop().is_some() {}
    }

    /// Records a pair. If it is open already, gives the height and time of the earlier meeting.
    pub(super) fn meet(
        &mut self,
        pair: Pair,
        height: usize,
        time: usize,
    ) -> Option<(usize, usize)> {
        self.0.insert(pair, (height, time))
    }

    /// Closes the latest pair, if the stack has sunk below it.
    pub(super) fn close_above(&mut self, height: usize) -> Option<Pair> {
        self.0.last().filter(|&(_, &(met_at, _))| met_at > height)?;
        self.0.pop().map(|(pair, _)| pair)
    }
}
