//! The remaining input in returning mode: one cursor for each class.
//!
//! The head always starts at the left end, so the letters of a class go from left to right, and
//! the next visible letter is the leftmost of the visible classes' cursors.

use super::{Input, Seen, View};
use crate::Letter;
use crate::runner::table::Table;
use crate::runner::{classes::Classes, scratch};

/// A position above a column, so that the least cursor brings its letter along.
type Cursor = u64;

fn cursor(position: u32, column: u32) -> Cursor {
    u64::from(position) << u32::BITS | u64::from(column)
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
    class_of: &'a [u32],
    visible: &'a [u32],
}

impl<'a> Cursors<'a> {
    pub(in crate::runner) fn new(
        word: &[Letter],
        table: &'a Table,
        classes: &'a Classes,
        cache: &'a mut CursorsCache,
    ) -> Self {
        let class_of = classes.of_letters();
        let endmarker = cursor(word.len() as u32, table.endmarker());
        let cursors = scratch(&mut cache.cursors, classes.count());
        cursors.fill(endmarker);
        let successors = scratch(&mut cache.successors, word.len());
        for (position, (&letter, successor)) in word.iter().zip(&mut *successors).enumerate().rev()
        {
            let first = &mut cursors[class_of[usize::from(letter)] as usize];
            *successor = std::mem::replace(first, cursor(position as u32, letter.into()));
        }
        Self { cursors, successors, endmarker, class_of, visible: &table.visible }
    }

    fn set(&mut self, seen: Seen, to: Cursor) {
        self.cursors[self.class_of[seen.column as usize] as usize] = to;
    }
}

impl Input for Cursors<'_> {
    fn look(&self, view: View) -> Seen {
        let cursors = view.classes(self.visible).iter().map(|&class| self.cursors[class as usize]);
        let first = cursors.fold(self.endmarker, Cursor::min);
        Seen { column: first as u32, slot: (first >> u32::BITS) as u32 }
    }

    fn consume(&mut self, seen: Seen) {
        self.set(seen, self.successors[seen.slot as usize]);
    }

    fn restore(&mut self, seen: Seen) {
        self.set(seen, cursor(seen.slot, seen.column));
    }

    fn rewind(&mut self, _: Seen) {}
}
