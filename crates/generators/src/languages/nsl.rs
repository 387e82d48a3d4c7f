//! L_nsl, which has one member for each k.

use num_bigint::BigUint;

use super::{Members, Shape, blocks};
use crate::{Random, Word};

const A: u16 = 0;
const BORDER: u16 = 1;
const DOLLAR: u16 = 2;
const CENT: u16 = 3;

#[derive(Debug)]
pub(super) struct Nsl;

/// The member for k has 1 + Σ(3i + 2) = (3k² + 7k + 2) / 2 letters, so 24·length + 25 = (6k + 7)².
fn k_for(length: usize) -> Option<usize> {
    let square = 24 * length as u128 + 25;
    let root = square.isqrt();
    (root * root == square && root % 6 == 1).then(|| (root / 6 - 1) as usize)
}

fn member(length: usize) -> Word {
    let k = k_for(length).unwrap_or_default();
    let part = |i| [(DOLLAR, 1), (if i < k { BORDER } else { CENT }, i), (A, 2 * i + 1)];
    blocks([(A, 1)].into_iter().chain((1..=k).flat_map(part)))
}

impl Shape for Nsl {
    fn has_member(&self, length: usize) -> bool {
        k_for(length).is_some()
    }

    fn count(&self, _: usize) -> BigUint {
        BigUint::ONE
    }

    fn uniform(&self, length: usize, _: &mut Random) -> Word {
        member(length)
    }

    fn members(&self, length: usize) -> Members {
        Box::new(std::iter::once(member(length)))
    }
}
