//! The remaining input when nothing is translucent: a suffix, in either mode.

use super::{Input, Seen, Slot};
use crate::Letter;
use crate::runner::table::{Column, View};

pub(in crate::runner) struct Plain<'a> {
    word: &'a [Letter],
    head: usize,
    endmarker: Column,
}

impl<'a> Plain<'a> {
    pub(in crate::runner) fn new(word: &'a [Letter], endmarker: Column) -> Self {
        Self { word, head: 0, endmarker }
    }
}

impl Input for Plain<'_> {
    fn look(&self, _: View) -> Seen {
        let column = self.word.get(self.head).map_or(self.endmarker, |&letter| letter.into());
        Seen { column, slot: Slot::at(self.head) }
    }

    fn consume(&mut self, seen: Seen) {
        self.head = seen.slot.index() + 1;
    }

    fn restore(&mut self, _: Seen) {}

    fn rewind(&mut self, seen: Seen) {
        self.head = seen.slot.index();
    }
}
