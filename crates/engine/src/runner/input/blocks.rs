//! The remaining input in non-returning mode, where it can be any subsequence of the word.
//!
//! The word is cut into blocks of equal letters. The head enters a block from the left and sees
//! all of it or nothing, so a block is always consumed from the front. What remains is a count
//! for each block, and a [`BitTree`] finds the next visible block that is not used up.
//! So `aaabba` is three blocks, and once both b are read, the tree leads past theirs at once.

use super::bit_tree::BitTree;
use super::{Input, Seen, Slot};
use crate::Letter;
use crate::runner::classes::{Class, Classes};
use crate::runner::scratch::scratch;
use crate::runner::table::{Column, Table, View};

/// 512 MiB.
const MAX_TREE_BITS: usize = u32::MAX as usize;

/// The positions `next..end` remain of a block.
#[derive(Clone, Copy, Debug, Default)]
struct Block {
    next: u32,
    end: u32,
    column: Column,
    class: Class,
}

#[derive(Debug, Default)]
pub(in crate::runner) struct BlocksCache {
    ends: Vec<u32>,
    blocks: Vec<Block>,
    tree: BitTree,
}

pub(in crate::runner) struct Blocks<'a> {
    blocks: &'a mut [Block],
    tree: &'a mut BitTree,
    /// The first block that has nothing left of the head.
    head: usize,
    endmarker: Seen,
    word_length: usize,
    visible: &'a [Class],
}

impl<'a> Blocks<'a> {
    /// Gives `None` if the tree, with its bit for every block and class, would be too large.
    pub(in crate::runner) fn new(
        word: &[Letter],
        table: &'a Table,
        classes: &Classes,
        cache: &'a mut BlocksCache,
    ) -> Option<Self> {
        let ends = block_ends(word, &mut cache.ends);
        if ends.len().saturating_mul(classes.count()) > MAX_TREE_BITS {
            return None;
        }
        let blocks = scratch(&mut cache.blocks, ends.len());
        let mut next = 0;
        for (block, &end) in blocks.iter_mut().zip(ends) {
            let letter = word[next as usize];
            let class = classes.of(letter);
            *block = Block { next, end, column: letter.into(), class };
            next = end;
        }
        cache.tree.fill(classes.count(), blocks.iter().map(|block| block.class));
        Some(Self {
            endmarker: Seen { column: table.endmarker(), slot: Slot(u32::MAX) },
            blocks,
            tree: &mut cache.tree,
            head: 0,
            word_length: word.len(),
            visible: &table.visible,
        })
    }
}

fn block_ends<'a>(word: &[Letter], buffer: &'a mut Vec<u32>) -> &'a [u32] {
    let ends = scratch(buffer, word.len());
    let mut count = 0;
    // No branch here: on a random word it would be mispredicted at every other letter.
    for (position, &letter) in word.iter().enumerate() {
        ends[count] = position as u32 + 1;
        count += usize::from(word.get(position + 1) != Some(&letter));
    }
    &ends[..count]
}

impl Input for Blocks<'_> {
    fn look(&self, view: View) -> Seen {
        match self.tree.successor(view.classes(self.visible), self.head) {
            Some(index) => Seen { column: self.blocks[index].column, slot: Slot::at(index) },
            None => self.endmarker,
        }
    }

    fn look_near(&self, view: View) -> Seen {
        match self.blocks.get(self.head) {
            Some(block)
                if block.next != block.end && view.classes(self.visible).contains(&block.class) =>
            {
                Seen { column: block.column, slot: Slot::at(self.head) }
            }
            _ => self.look(view),
        }
    }

    fn consume(&mut self, seen: Seen) {
        self.head = seen.slot.index();
        let block = &mut self.blocks[self.head];
        debug_assert!(block.next < block.end, "the block is not used up");
        block.next += 1;
        if block.next == block.end {
            self.tree.remove(block.class, self.head);
        }
    }

    fn restore(&mut self, seen: Seen) {
        let block = &mut self.blocks[seen.slot.index()];
        debug_assert_eq!(block.column, seen.column, "the letter goes back into its own block");
        if block.next == block.end {
            self.tree.insert(block.class, seen.slot.index());
        }
        block.next -= 1;
    }

    fn rewind(&mut self, _: Seen) {
        self.head = 0;
    }

    fn position(&self, seen: Seen) -> usize {
        self.blocks.get(seen.slot.index()).map_or(self.word_length, |block| block.next as usize)
    }
}
