//! The answers that a command has given, so that it is not asked again.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashSet;
use wtl_language::Letter;

/// Each of the two tables then takes 71 MB.
const WORDS_PER_TABLE: usize = 3_500_000;

/// 127 bits of a hash, which take the same room for any word. Among a billion words, two share
/// them with a chance below 10⁻²⁰. The last bit is left for the answer.
pub(super) fn key(word: &[Letter]) -> u128 {
    let half = |salt: u8| BuildHasherDefault::<DefaultHasher>::default().hash_one((salt, word));
    (u128::from(half(0)) << 64 | u128::from(half(1))) & !1
}

/// When the newer table is full, the older is forgotten. Words that keep coming up stay.
pub(super) struct Memory {
    newer: FxHashSet<u128>,
    older: FxHashSet<u128>,
    capacity: usize,
}

impl Default for Memory {
    fn default() -> Self {
        Self { newer: Default::default(), older: Default::default(), capacity: WORDS_PER_TABLE }
    }
}

impl Memory {
    pub(super) fn make_room(&mut self) {
        if self.newer.len() >= self.capacity {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
    }

    pub(super) fn keep(&mut self, key: u128, member: bool) {
        self.newer.insert(key | u128::from(member));
    }

    pub(super) fn recall(&mut self, key: u128) -> Option<bool> {
        let look_in = |table: &FxHashSet<u128>| {
            [false, true].into_iter().find(|&member| table.contains(&(key | u128::from(member))))
        };
        look_in(&self.newer)
            .or_else(|| look_in(&self.older).inspect(|&member| self.keep(key, member)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_memory_forgets_only_words_that_have_not_come_up_again() {
        let mut memory = Memory { capacity: 4, ..Memory::default() };
        memory.keep(key(&[]), true);
        for letter in 0..100 {
            memory.make_room();
            memory.keep(key(&[letter]), false);
            assert_eq!(memory.recall(key(&[])), Some(true));
        }
        assert!(memory.newer.len() + memory.older.len() <= 10);
        assert_eq!([0, 99].map(|letter| memory.recall(key(&[letter]))), [None, Some(false)]);
    }
}
