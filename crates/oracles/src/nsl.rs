//! The non-semilinear language of Theorem 4.

use std::iter::{once, repeat_n};

use crate::count;

pub(crate) const ALPHABET: &[&str] = &["a", "#", "$", "¢"];
const A: u16 = 0;
const BORDER: u16 = 1;
const DOLLAR: u16 = 2;
const CENT: u16 = 3;

/// The member for k has k dollars, so there is only one to compare with.
pub(crate) fn nsl(word: &[u16]) -> bool {
    let k = count(word, DOLLAR);
    let part = |i| {
        let separator = if i == k { CENT } else { BORDER };
        once(DOLLAR).chain(repeat_n(separator, i)).chain(repeat_n(A, 2 * i + 1))
    };
    once(A).chain((1..=k).flat_map(part)).eq(word.iter().copied())
}
