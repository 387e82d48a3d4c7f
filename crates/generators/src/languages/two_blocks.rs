//! The languages of Theorem 3: bⁱ#bʲ ⧢ aⁿ with n = i or n = j.

use num_bigint::BigUint;
use wtl_language::words::in_order;

use super::counting::{binomial, power};
use super::rep::{A, B, BORDER, varied_shuffle};
use super::{Members, Shape, blocks, until_success};
use crate::{Random, Word};

/// Which block is as long as there are `a`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Matched {
    First,
    Second,
    Either,
}

/// The other block needs a letter.
fn largest_n(length: usize) -> usize {
    length / 2 - 1
}

/// What a prefix holds.
#[derive(Clone, Copy, Default)]
struct Summary {
    a: usize,
    first: usize,
    /// `Some` behind the `#`.
    second: Option<usize>,
}

impl Matched {
    /// bⁱ#bʲ for a member with this n.
    fn blocks(self, length: usize, n: usize, random: &mut Random) -> Word {
        let other = length - 2 * n - 1;
        let first = self == Self::First || self == Self::Either && random.one_in(2);
        let (i, j) = if first { (n, other) } else { (other, n) };
        blocks([(B, i), (BORDER, 1), (B, j)])
    }

    fn can_finish(self, length: usize, prefix: Summary) -> bool {
        let Summary { a, first, second } = prefix;
        let fits = |n: usize, other: usize| 2 * n.max(1) + other.max(1) < length;
        match (self, second) {
            (Self::Either, _) => {
                Self::First.can_finish(length, prefix) || Self::Second.can_finish(length, prefix)
            }
            (Self::First, None) => fits(a.max(first), 0),
            (Self::Second, None) => fits(a, first),
            (_, Some(_)) if first == 0 => false,
            (Self::First, Some(second)) => a <= first && fits(first, second),
            (Self::Second, Some(second)) => fits(a.max(second), first) && (length - first) % 2 == 1,
        }
    }
}

impl Shape for Matched {
    fn has_member(&self, length: usize) -> bool {
        length >= 4
    }

    /// L₁ has a word for each choice of n places for the `a`, 1 ≤ n ≤ length/2 − 1. That is half of
    /// all choices, once those in the middle of Pascal's row are set aside.
    fn count(&self, length: usize) -> BigUint {
        let middle = binomial(length, length / 2) * (1 + length % 2);
        let one_side = (power(2, length) - middle) / 2_u8 - 1_u8;
        match self {
            Self::Either if length % 3 == 1 => 2_u8 * one_side - binomial(length, length / 3),
            Self::Either => 2_u8 * one_side,
            _ => one_side,
        }
    }

    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        until_success(|| {
            let n = (0..length).filter(|_| random.one_in(2)).count();
            // A word of both languages can be drawn in two ways.
            let drawn_twice = *self == Self::Either && 3 * n + 1 == length;
            if !(1..=largest_n(length)).contains(&n) || drawn_twice && random.one_in(2) {
                return None;
            }
            let blocks = self.blocks(length, n, random);
            Some(random.interleave(&blocks, &vec![A; n]))
        })
    }

    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let n = random.between_favouring_ends(1, largest_n(length));
        varied_shuffle(&self.blocks(length, n, random), n, random)
    }

    fn members(&self, length: usize) -> Members {
        let matched = *self;
        in_order(3, length, Summary::default(), move |mut prefix, _, letter| {
            match (letter, &mut prefix.second) {
                (A, _) => prefix.a += 1,
                (B, Some(second)) => *second += 1,
                (B, None) => prefix.first += 1,
                (_, None) => prefix.second = Some(0),
                (_, Some(_)) => return None,
            }
            matched.can_finish(length, prefix).then_some(prefix)
        })
    }
}
