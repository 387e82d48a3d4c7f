//! The remaining input when nothing is translucent: a suffix, in either mode.

use super::{Input, Seen, View};
use crate::Letter;

pub(in crate::runner) struct Plain<'a> {
    word: &'a [Letter],
    head: usize,
    endmarker: u32,
}

impl<'a> Plain<'a> {
    pub(in crate::runner) fn new(word: &'a [Letter], endmarker: u32) -> Self {
        Self { word, head: 0, endmarker }
    }
}

impl Input for Plain<'_> {
    fn look(&self, _: View) -> Seen {
        let column = self.word.get(self.head).map_or(self.endmarker, |&letter| letter.into());
        Seen { column, slot: self.head as u32 }
    }

    fn consume(&mut self, seen: Seen) {
        self.head = seen.slot as usize + 1;
    }

    fn restore(&mut self, _: Seen) {}

    fn rewind(&mut self, seen: Seen) {
        self.head = seen.slot as usize;
    }
}
