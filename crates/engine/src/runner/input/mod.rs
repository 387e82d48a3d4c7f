//! The remaining input, in three forms that all find the next visible letter without scanning.
//!
//! The paper's head walks over the translucent letters at every step. On aⁿbⁿ, a state that looks
//! through a would pass all n of them for each b, which takes time n². These forms jump instead.

mod bit_tree;
mod blocks;
mod cursors;
mod plain;

pub(super) use blocks::{Blocks, BlocksCache};
pub(super) use cursors::{Cursors, CursorsCache};
pub(super) use plain::Plain;

use super::table::{Column, View};

/// The letter or endmarker under the head.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seen {
    pub(super) column: Column,
    slot: Slot,
}

/// Where the input keeps a letter: its position, or in [`Blocks`] its block.
#[derive(Clone, Copy, Debug, Default)]
struct Slot(u32);

impl Slot {
    fn at(index: usize) -> Self {
        Self(index as u32)
    }

    fn index(self) -> usize {
        self.0 as usize
    }
}

/// The remaining input and the head.
pub(super) trait Input {
    /// The first letter right of the head that `view` sees, or else the endmarker.
    fn look(&self, view: View) -> Seen;

    /// The same, but quicker where that letter is often right at the head. A search reads the same
    /// stretches again and again; a run that jumps from block to block would only lose by this.
    fn look_near(&self, view: View) -> Seen {
        self.look(view)
    }

    /// Deletes a letter that was seen, and moves the head as the mode says.
    fn consume(&mut self, seen: Seen);

    /// Undoes the last `consume` that is not yet undone, except that the head may be anywhere
    /// until the next `consume` or `rewind`.
    fn restore(&mut self, seen: Seen);

    /// Moves the head from the endmarker, where it is seen, to the left end.
    fn rewind(&mut self, seen: Seen);

    /// Where something seen, and not consumed, stands in the whole word.
    fn position(&self, seen: Seen) -> usize {
        seen.slot.index()
    }
}
