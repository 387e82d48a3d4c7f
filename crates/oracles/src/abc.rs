//! The languages of Proposition 11.

use std::iter::repeat_n;

use crate::count;

pub(crate) const ALPHABET: &[&str] = &["a", "b", "c"];
const A: u16 = 0;
const B: u16 = 1;
const C: u16 = 2;

pub(crate) fn equal(word: &[u16]) -> bool {
    count(word, A) == count(word, B) && count(word, B) == count(word, C)
}

pub(crate) fn anbncn(word: &[u16]) -> bool {
    let n = word.len() / 3;
    repeat_n(A, n).chain(repeat_n(B, n)).chain(repeat_n(C, n)).eq(word.iter().copied())
}
