//! L_rep = { bⁿ(#bⁿ)ᵏ ⧢ aⁿ | n ≥ 1, k ≥ 0 }.

use num_bigint::BigUint;
use wtl_language::words::in_order;

use super::counting::binomial;
use super::{Members, Shape, until_success};
use crate::{Random, Word};

pub(super) const A: u16 = 0;
pub(super) const B: u16 = 1;
pub(super) const BORDER: u16 = 2;

/// `blocks` ⧢ aⁿ, with the `a` spread over a random stretch, which may be empty or everything.
pub(super) fn varied_shuffle(blocks: &[u16], n: usize, random: &mut Random) -> Word {
    let start = random.between_favouring_ends(0, blocks.len());
    let end = random.between_favouring_ends(start, blocks.len());
    [&blocks[..start], &random.interleave(&blocks[start..end], &vec![A; n]), &blocks[end..]]
        .concat()
}

/// The n that members of this length have, least first: length + 2 = (k + 2)(n + 1).
fn possible_n(length: usize) -> Vec<usize> {
    let product = length.saturating_add(2);
    let small = (2..=product.isqrt()).filter(|&factor| product.is_multiple_of(factor));
    let mut ns: Vec<_> = small.flat_map(|factor| [factor - 1, product / factor - 1]).collect();
    ns.sort_unstable();
    ns.dedup();
    ns
}

/// bⁿ(#bⁿ)ᵏ for a member of this length.
fn equal_blocks(length: usize, n: usize) -> Word {
    (1..=length - n).map(|place| if place % (n + 1) == 0 { BORDER } else { B }).collect()
}

#[derive(Debug)]
pub(super) struct Rep;

impl Shape for Rep {
    fn has_member(&self, length: usize) -> bool {
        !possible_n(length).is_empty()
    }

    fn count(&self, length: usize) -> BigUint {
        possible_n(length).into_iter().map(|n| binomial(length, n)).sum()
    }

    /// n must come up in proportion to C(length, n). Its ratio to the largest of these is a product
    /// of fractions, none above 1, so small random numbers decide it exactly.
    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        let ns = possible_n(length);
        until_success(|| {
            let n = *random.pick(&ns)?;
            let kept = (n..*ns.last()?).all(|i| random.below(length - i) <= i);
            kept.then(|| random.interleave(&equal_blocks(length, n), &vec![A; n]))
        })
    }

    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let ns = possible_n(length);
        let n = ns[random.below(ns.len())];
        varied_shuffle(&equal_blocks(length, n), n, random)
    }

    /// The summary is the number of `a`, and the first block's length once it has ended.
    fn members(&self, length: usize) -> Members {
        let ns = possible_n(length);
        in_order(
            3,
            length,
            (0, None),
            move |(mut a, mut first): (usize, Option<usize>), prefix, letter| {
                a += usize::from(letter == A);
                let others = prefix.len() + 1 - a;
                if letter == BORDER {
                    first.get_or_insert(others - 1);
                }
                let fits = match first {
                    None => ns.last().is_some_and(|&n| a.max(others) <= n),
                    Some(n) => {
                        let in_place = letter == A || (letter == BORDER) == (others % (n + 1) == 0);
                        ns.binary_search(&n).is_ok() && in_place && a <= n && others <= length - n
                    }
                };
                fits.then_some((a, first))
            },
        )
    }
}
