//! The languages of Proposition 11.

use num_bigint::BigUint;
use wtl_language::words::in_order;

use super::counting::multinomial;
use super::{Members, Shape, blocks};
use crate::{Random, Word};

fn abc(counts: [usize; 3]) -> Word {
    blocks((0..).zip(counts))
}

/// Equally many a, b and c.
#[derive(Debug)]
pub(super) struct Equal;

impl Shape for Equal {
    fn has_member(&self, length: usize) -> bool {
        length.is_multiple_of(3)
    }

    fn count(&self, length: usize) -> BigUint {
        multinomial(&[length / 3; 3])
    }

    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        let mut word = abc([length / 3; 3]);
        random.shuffle(&mut word);
        word
    }

    /// In a uniform member the three letters never get far apart.
    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let mut word = abc([length / 3; 3]);
        word.rotate_left(random.below(length));
        let mixed = random.between_favouring_ends(0, length);
        random.shuffle(&mut word[..mixed]);
        word
    }

    fn members(&self, length: usize) -> Members {
        in_order(3, length, [length / 3; 3], |mut left, _, letter| {
            left[usize::from(letter)] = left[usize::from(letter)].checked_sub(1)?;
            Some(left)
        })
    }
}

/// a\*b\*c\*
#[derive(Debug)]
pub(super) struct Sorted;

impl Shape for Sorted {
    fn has_member(&self, _: usize) -> bool {
        true
    }

    fn count(&self, length: usize) -> BigUint {
        (BigUint::from(length) + 1_u8) * (BigUint::from(length) + 2_u8) / 2_u8
    }

    /// A member is a choice of two places for the borders among `length + 2`.
    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        let (one, other) = (random.below(length + 2), random.below(length + 1));
        let (first, second) = if other < one { (other, one - 1) } else { (one, other) };
        abc([first, second - first, length - second])
    }

    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let first = random.between_favouring_ends(0, length);
        let second = random.between_favouring_ends(first, length);
        abc([first, second - first, length - second])
    }

    fn members(&self, length: usize) -> Members {
        in_order(3, length, (), |(), prefix, letter| (prefix.last() <= Some(&letter)).then_some(()))
    }
}

/// aⁿbⁿcⁿ
#[derive(Debug)]
pub(super) struct EqualAndSorted;

impl Shape for EqualAndSorted {
    fn has_member(&self, length: usize) -> bool {
        Equal.has_member(length)
    }

    fn count(&self, _: usize) -> BigUint {
        BigUint::ONE
    }

    fn uniform(&self, length: usize, _: &mut Random) -> Word {
        abc([length / 3; 3])
    }

    fn members(&self, length: usize) -> Members {
        Box::new(std::iter::once(abc([length / 3; 3])))
    }
}
