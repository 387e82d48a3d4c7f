//! The remaining input in returning mode: one cursor for each class.
//!
//! The head always starts at the left end, so the letters of a class go from left to right, and
//! the next visible letter is the leftmost of the visible classes' cursors. In `abbab` after one
//! a and one b, the cursor for a is at position 3 and that for b at 2. A state that sees both reads
//! position 2, and one that looks through b reads position 3.

use super::{Input, Seen, Slot};
use crate::Letter;
use crate::runner::classes::{Class, Classes};
use crate::runner::scratch::scratch;
use crate::runner::table::{Column, Table, View};

/// A position above a column, so that the least cursor brings its letter along.
type Cursor = u64;

fn cursor(position: Slot, column: Column) -> Cursor {
    u64::from(position.0) << u32::BITS | u64::from(column.0)
}

#[derive(Debug, Default)]
pub(in crate::runner) struct CursorsCache {
    cursors: Vec<Cursor>,
    successors: Vec<Cursor>,
}

pub(in crate::runner) struct Cursors<'a> {
    /// By class, its first remaining letter.
    cursors: &'a mut [Cursor],
    /// By position, the next letter of the same class.
    successors: &'a [Cursor],
    endmarker: Cursor,
    class_of: &'a [Class],
    visible: &'a [Class],
}

impl<'a> Cursors<'a> {
    pub(in crate::runner) fn new(
        word: &[Letter],
        table: &'a Table,
        classes: &'a Classes,
        cache: &'a mut CursorsCache,
    ) -> Self {
        let class_of = classes.of_letters();
        let endmarker = cursor(Slot::at(word.len()), table.endmarker());
        let cursors = scratch(&mut cache.cursors, classes.count());
        cursors.fill(endmarker);
        let successors = scratch(&mut cache.successors, word.len());
        for (position, (&letter, successor)) in word.iter().zip(&mut *successors).enumerate().rev()
        {
            let first = &mut cursors[class_of[usize::from(letter)].index()];
            *successor = std::mem::replace(first, cursor(Slot::at(position), letter.into()));
        }
        Self { cursors, successors, endmarker, class_of, visible: &table.visible }
    }

    fn set(&mut self, seen: Seen, to: Cursor) {
        let first = &mut self.cursors[self.class_of[seen.column.0 as usize].index()];
        debug_assert!(*first >= cursor(seen.slot, seen.column), "a class is read from its front");
        *first = to;
    }
}

impl Input for Cursors<'_> {
    fn look(&self, view: View) -> Seen {
        let cursors = view.classes(self.visible).iter().map(|&class| self.cursors[class.index()]);
        let first = cursors.fold(self.endmarker, Cursor::min);
        Seen { column: Column(first as u32), slot: Slot((first >> u32::BITS) as u32) }
    }

    fn consume(&mut self, seen: Seen) {
        self.set(seen, self.successors[seen.slot.index()]);
    }

    fn restore(&mut self, seen: Seen) {
        self.set(seen, cursor(seen.slot, seen.column));
    }

    fn rewind(&mut self, _: Seen) {}
}
