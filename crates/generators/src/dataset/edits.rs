//! Random edits that keep a word's length.

use wtl_language::{Letter, Random};

/// Edits copies of one word.
pub(super) struct Editor {
    alphabet_size: usize,
    /// Where its blocks start, and its length.
    borders: Vec<usize>,
}

impl Editor {
    /// For a word of at least one letter.
    pub(super) fn new(word: &[Letter], alphabet_size: usize) -> Self {
        let mut borders = Vec::with_capacity(word.len() + 1);
        borders.push(0);
        borders.extend((1..word.len()).filter(|&at| word[at - 1] != word[at]));
        borders.push(word.len());
        Self { alphabet_size, borders }
    }

    /// Replaces, swaps or moves a letter, or deletes one and inserts another. Gives the most
    /// insertions, deletions and replacements that this amounts to.
    pub(super) fn edit_letter(&self, word: &mut [Letter], random: &mut Random) -> usize {
        let (at, kind) = (self.place(random), random.below(8));
        if kind < 4 {
            word[at] = self.other_letter(word, at, random);
            return 1;
        }
        let to = if kind == 4 { (at + 1).min(word.len() - 1) } else { self.place(random) };
        match kind {
            4 | 5 => word.swap(at, to),
            _ if at < to => word[at..=to].rotate_left(1),
            _ => word[to..=at].rotate_right(1),
        }
        if kind == 7 {
            word[to] = self.other_letter(word, to, random);
        }
        2
    }

    /// Gives a block another letter, or swaps it with the next. Where the order of the blocks is all
    /// that matters, as in a*b*c*, no smaller edit leaves the language without adding a block.
    pub(super) fn edit_block(&self, word: &mut [Letter], random: &mut Random) -> usize {
        match self.borders[random.below(self.borders.len() - 1)..] {
            [start, middle, end, ..] if random.one_in(2) => {
                word[start..end].rotate_left(middle - start);
                2 * (middle - start).min(end - middle)
            }
            [start, end, ..] => {
                let letter = self.other_letter(word, start, random);
                word[start..end].fill(letter);
                end - start
            }
            _ => 0,
        }
    }

    /// Half of the places are at the edge of a block, where an edit need not add a block.
    fn place(&self, random: &mut Random) -> usize {
        let length = self.borders[self.borders.len() - 1];
        if random.one_in(2) {
            return random.below(length);
        }
        let edge = random.below(2 * self.borders.len() - 2) + 1;
        self.borders[edge / 2] + edge % 2 - 1
    }

    /// Often a neighbour's, for the same reason.
    fn other_letter(&self, word: &[Letter], at: usize, random: &mut Random) -> Letter {
        let neighbour = match random.below(4) {
            0 => word.get(at + 1),
            1 => word[..at].last(),
            _ => None,
        };
        neighbour.copied().filter(|&letter| letter != word[at]).unwrap_or_else(|| {
            let shift = 1 + random.below(self.alphabet_size - 1);
            ((usize::from(word[at]) + shift) % self.alphabet_size) as Letter
        })
    }
}
