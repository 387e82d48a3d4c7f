//! The remaining input, in three forms that all find the next visible letter without scanning.

mod bit_tree;
mod blocks;
mod cursors;
mod plain;

pub(super) use blocks::{Blocks, BlocksCache};
pub(super) use cursors::{Cursors, CursorsCache};
pub(super) use plain::Plain;

/// The classes that a state sees, as a range of [`Table::visible`](super::table::Table::visible).
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl View {
    fn classes(self, visible: &[u32]) -> &[u32] {
        &visible[self.start as usize..self.end as usize]
    }
}

/// The letter or endmarker under the head.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Seen {
    /// The letter, or the table's column for ◁.
    pub(super) column: u32,
    /// Where the input keeps it.
    slot: u32,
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
        seen.slot as usize
    }
}
