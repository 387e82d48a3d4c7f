//! L₁ ∪ L₂ of Example 2. A letter is 2·primes + (0 for a, 1 for b).

use num_bigint::BigUint;
use wtl_engine::Letter;
use wtl_language::words::in_order;

use super::counting::power;
use super::{Members, Shape, until_success};
use crate::{Random, Word};

#[derive(Debug)]
pub(super) struct MirrorUnion;

/// v needs a letter.
fn longest_w(length: usize) -> usize {
    (length - 1) / 2
}

/// A random word of L₁ or L₂ with this |w|, and whether it is in both.
fn member(length: usize, w_length: usize, random: &mut Random) -> (Word, bool) {
    let (w, v) = (random.word(2, w_length), random.word(2, length - 2 * w_length));
    let mirrored: Word = w.iter().rev().copied().collect();
    let [once, twice] = if random.one_in(2) { [&v, &mirrored] } else { [&mirrored, &v] };
    let primed = once.iter().map(|letter| letter + 2).chain(twice.iter().map(|letter| letter + 4));
    (w.iter().copied().chain(primed).collect(), v == mirrored)
}

/// How many letters a prefix has with no, one and two primes, and whether it fits L₁ and L₂ so far.
type Summary = ([usize; 3], [bool; 2]);

fn extend(
    length: usize,
    (mut counts, [in_l1, in_l2]): Summary,
    prefix: &[Letter],
    letter: Letter,
) -> Option<Summary> {
    let primes = usize::from(letter / 2);
    if counts[primes + 1..].iter().any(|&later| later > 0) {
        return None;
    }
    counts[primes] += 1;
    let [w, once, twice] = counts;
    let v = length.checked_sub(2 * w).filter(|&v| v > 0 && w > 0)?;
    let mirrors = |count: usize| count <= w && prefix[w - count] == letter % 2;
    let fits = match primes {
        0 => [true, true],
        1 => [once <= v, in_l2 && mirrors(once)],
        _ => [in_l1 && once == v && mirrors(twice), in_l2 && once == w],
    };
    fits.contains(&true).then_some((counts, fits))
}

impl Shape for MirrorUnion {
    fn has_member(&self, length: usize) -> bool {
        length >= 3
    }

    /// Each of L₁ and L₂ has 2^(length − |w|) words for each |w|. They share those with v = wᴿ.
    fn count(&self, length: usize) -> BigUint {
        let each = power(2, length) - power(2, length - longest_w(length));
        let shared = if length.is_multiple_of(3) { power(2, length / 3) } else { BigUint::ZERO };
        2_u8 * each - shared
    }

    /// One more letter of w halves the number of words, as one more head halves a coin's chance.
    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        until_success(|| {
            let w_length = (1..=longest_w(length)).find(|_| random.one_in(2))?;
            let (word, in_both) = member(length, w_length, random);
            (!in_both || random.one_in(2)).then_some(word)
        })
    }

    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let w_length = random.between_favouring_ends(1, longest_w(length));
        member(length, w_length, random).0
    }

    fn members(&self, length: usize) -> Members {
        in_order(6, length, ([0; 3], [true; 2]), move |summary, prefix, letter| {
            extend(length, summary, prefix, letter)
        })
    }
}
