//! The words of a search's items. Each is made of earlier ones, since it may be exponentially long.

use std::cmp::Ordering;
use std::ops::Index;

use rustc_hash::FxHashMap;
use wtl_engine::Letter;
use wtl_language::{Meter, Word};

use super::relations::SLOT_BYTES;

/// A word, in terms of the words of other items.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Empty,
    Extended(usize, Letter),
    Joined(usize, usize),
}

#[derive(Default)]
pub(super) struct Spellings {
    by_item: Vec<Spelling>,
    written_out: FxHashMap<usize, Word>,
}

impl Index<usize> for Spellings {
    type Output = Spelling;

    fn index(&self, item: usize) -> &Spelling {
        &self.by_item[item]
    }
}

impl Spellings {
    pub(super) fn set(&mut self, item: usize, spelling: Spelling) {
        self.by_item.resize(self.by_item.len().max(item + 1), Spelling::Empty);
        self.by_item[item] = spelling;
    }

    pub(super) fn word(&self, item: usize) -> Word {
        let (mut backwards, mut pending) = (Word::new(), vec![item]);
        while let Some(item) = pending.pop() {
            match self[item] {
                Spelling::Empty => {}
                Spelling::Extended(start, letter) => {
                    backwards.push(letter);
                    pending.push(start);
                }
                Spelling::Joined(start, end) => pending.extend([start, end]),
            }
        }
        backwards.reverse();
        backwards
    }

    /// Keeps the letters of `item`, whose own parts must have been written out.
    pub(super) fn write_out(&mut self, item: usize, meter: &mut Meter) {
        let word: Word = self.letters(self[item]).collect();
        meter.charge(word.len() / 8, SLOT_BYTES + size_of_val(word.as_slice()));
        self.written_out.insert(item, word);
    }

    /// Compares two words, whose parts must have been written out, as a dictionary does.
    pub(super) fn compare(&self, first: Spelling, second: Spelling) -> Ordering {
        self.letters(first).cmp(self.letters(second))
    }

    fn letters(&self, spelling: Spelling) -> impl Iterator<Item = Letter> {
        let part = |item| self.written_out[&item].as_slice();
        let (start, end, last) = match spelling {
            Spelling::Empty => (&[][..], &[][..], None),
            Spelling::Extended(start, letter) => (part(start), &[][..], Some(letter)),
            Spelling::Joined(start, end) => (part(start), part(end), None),
        };
        start.iter().chain(end).copied().chain(last)
    }
}
