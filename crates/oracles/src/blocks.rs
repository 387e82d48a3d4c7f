//! Languages of the form b^n₁ # b^n₂ # ⋯ # b^nₖ ⧢ aⁿ (Example 1 and Theorem 3).
//!
//! Every word over the alphabet has this form for exactly one choice of k ≥ 1 and n, nᵢ ≥ 0.

use crate::count;

pub(crate) const ALPHABET: &[&str] = &["a", "b", "#"];
const A: u16 = 0;
const B: u16 = 1;
const BORDER: u16 = 2;

/// n₁, …, nₖ
fn blocks(word: &[u16]) -> impl Iterator<Item = usize> {
    word.split(|&letter| letter == BORDER).map(|part| count(part, B))
}

fn two_blocks(word: &[u16]) -> Option<(usize, usize)> {
    let mut blocks = blocks(word);
    blocks.next().zip(blocks.next()).filter(|_| blocks.next().is_none())
}

pub(crate) fn rep(word: &[u16]) -> bool {
    let n = count(word, A);
    n >= 1 && blocks(word).all(|block| block == n)
}

pub(crate) fn unequal_block(word: &[u16]) -> bool {
    let n = count(word, A);
    n >= 1 && blocks(word).all(|block| block >= 1) && blocks(word).any(|block| block != n)
}

pub(crate) fn example_1_as_printed(word: &[u16]) -> bool {
    let n = count(word, A);
    blocks(word).next() != Some(0) && blocks(word).any(|block| block >= 1 && block != n)
}

pub(crate) fn first_block(word: &[u16]) -> bool {
    two_blocks(word).is_some_and(|(n, m)| n >= 1 && m >= 1 && n == count(word, A))
}

pub(crate) fn second_block(word: &[u16]) -> bool {
    two_blocks(word).is_some_and(|(m, n)| n >= 1 && m >= 1 && n == count(word, A))
}
