//! One set of numbers for each class, with a successor query over any choice of classes.
//!
//! A plain bit set finds its next member by scanning 64 bits at a time, which is still linear when
//! the members are far apart. So each 64 bits get one bit above them that says whether any is set,
//! and so on upwards. With four bits to a word, the set {1, 14} is
//!
//! ```text
//! level 1   1    0    0    1
//! level 0   0100 0000 0000 0010
//! ```
//!
//! The successor of 2 is found by going up until a later bit is set, and down under that bit.

use crate::runner::classes::Class;

const FAN_OUT: usize = u64::BITS as usize;

/// A tree of 64-bit words for each class. A bit of level 0 stands for a number, and a bit above
/// for a word below that is not zero. The classes' words for one range are neighbours in memory.
#[derive(Debug, Default)]
pub(super) struct BitTree {
    words: Vec<u64>,
    /// Where each level begins in `words`, lowest first.
    levels: Vec<usize>,
    class_count: usize,
}

impl BitTree {
    /// Starts afresh with the numbers from 0 up, each in the class that `classes` gives for it.
    pub(super) fn fill(
        &mut self,
        class_count: usize,
        classes: impl ExactSizeIterator<Item = Class>,
    ) {
        self.class_count = class_count;
        self.levels.clear();
        let (mut bits, mut size) = (classes.len(), 0);
        // A query may start one past a level's last bit, so there is always room for one more.
        while self.levels.is_empty() || bits > 1 {
            self.levels.push(size);
            bits = bits / FAN_OUT + 1;
            size += bits * class_count;
        }
        self.words.clear();
        self.words.resize(size, 0);
        for (index, class) in classes.enumerate() {
            self.insert(class, index);
        }
    }

    pub(super) fn insert(&mut self, class: Class, mut index: usize) {
        for &level in &self.levels {
            let word = &mut self.words[level + index / FAN_OUT * self.class_count + class.index()];
            let known_above = *word != 0;
            *word |= 1 << (index % FAN_OUT);
            if known_above {
                return;
            }
            index /= FAN_OUT;
        }
    }

    pub(super) fn remove(&mut self, class: Class, mut index: usize) {
        for &level in &self.levels {
            let word = &mut self.words[level + index / FAN_OUT * self.class_count + class.index()];
            *word &= !(1 << (index % FAN_OUT));
            if *word != 0 {
                return;
            }
            index /= FAN_OUT;
        }
    }

    /// The least member of any of `classes` that is `from` or more.
    pub(super) fn successor(&self, classes: &[Class], mut from: usize) -> Option<usize> {
        for (height, &level) in self.levels.iter().enumerate() {
            let later = self.union(classes, level, from / FAN_OUT) >> (from % FAN_OUT);
            if later != 0 {
                let below = self.levels[..height].iter().rev();
                return Some(below.fold(from + later.trailing_zeros() as usize, |word, &level| {
                    word * FAN_OUT + self.union(classes, level, word).trailing_zeros() as usize
                }));
            }
            from = from / FAN_OUT + 1;
        }
        None
    }

    fn union(&self, classes: &[Class], level: usize, word: usize) -> u64 {
        let words = &self.words[level + word * self.class_count..];
        classes.iter().fold(0, |union, &class| union | words[class.index()])
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn successors_match_an_ordered_set_at_every_level_boundary() {
        let class_of = |index: usize| Class::new(index % 3);
        for size in [0, 1, 63, 64, 65, 4_031, 4_032, 4_095, 4_096, 4_097, 262_143, 262_144, 262_145]
        {
            let mut tree = BitTree::default();
            tree.fill(3, (0..size).map(class_of));
            for index in 0..size {
                assert_eq!(tree.successor(&[class_of(index)], index), Some(index));
                tree.remove(class_of(index), index);
            }
            let mut members = BTreeSet::new();
            for index in [size.wrapping_sub(1), size / 2, 4_096, 64, 63, 0] {
                if index < size {
                    tree.insert(class_of(index), index);
                    members.insert(index);
                }
                for from in (0..size).step_by(61).chain([size]) {
                    let expected = members.range(from..).copied().find(|&m| m % 3 != 1);
                    assert_eq!(
                        tree.successor(&[0, 2].map(Class::new), from),
                        expected,
                        "{size} from {from}"
                    );
                }
            }
        }
    }
}
