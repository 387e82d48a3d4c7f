//! L of Example 1: the words of b⁺(#b⁺)* ⧢ a⁺ that are not in L_rep.

use num_bigint::BigUint;
use wtl_language::words::in_order;
use wtl_oracles::Oracle;

use super::counting::fibonacci;
use super::rep::{A, B, BORDER, Rep, varied_shuffle};
use super::{Members, Shape, until_success};
use crate::{Random, Word};

#[derive(Debug)]
pub(super) struct UnequalBlock;

/// True with the exact chance p = 1/φ, from fair coins: p = 1/2 + (1 − p)·p/2.
fn golden_coin(random: &mut Random) -> bool {
    random.one_in(2) || !golden_coin(random) && golden_coin(random)
}

impl Shape for UnequalBlock {
    fn has_member(&self, length: usize) -> bool {
        length >= 3
    }

    /// b⁺(#b⁺)* has Fₘ words of length m, and Σ C(n, m)·Fₘ = F₂ₙ. Those without `a` go.
    fn count(&self, length: usize) -> BigUint {
        fibonacci(2 * length) - fibonacci(length) - Rep.count(length)
    }

    /// The format's automaton has two states, before and inside a block. With these chances
    /// (Parry's) all its paths of one length that end inside a block are equally likely.
    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        until_success(|| {
            let mut inside = false;
            let letter = |_| {
                if !golden_coin(random) {
                    return A;
                }
                inside = !inside || golden_coin(random);
                if inside { B } else { BORDER }
            };
            Some((0..length).map(letter).collect::<Word>())
                .filter(|word| Oracle::UNEQUAL_BLOCK.contains(word))
        })
    }

    /// Most blocks have the right length, so that the wrong one has to be found.
    fn varied(&self, length: usize, random: &mut Random) -> Word {
        until_success(|| {
            let n = random.between_favouring_ends(1, length - 1);
            let mut blocks = Vec::new();
            while blocks.len() < length - n {
                let block = if random.one_in(8) { 1 + random.below(2 * n) } else { n };
                blocks.extend(std::iter::repeat_n(B, block).chain([BORDER]));
            }
            blocks.truncate(length - n);
            Some(varied_shuffle(&blocks, n, random))
                .filter(|word| Oracle::UNEQUAL_BLOCK.contains(word))
        })
    }

    /// The summary is whether an `a` has come, and whether a block is open.
    fn members(&self, length: usize) -> Members {
        let well_formed =
            in_order(3, length, (false, false), move |(has_a, inside), prefix, letter| {
                let (has_a, inside) = match letter {
                    A => (true, inside),
                    B => (has_a, true),
                    _ => inside.then_some((has_a, false))?,
                };
                (prefix.len() + usize::from(!has_a) + usize::from(!inside) < length)
                    .then_some((has_a, inside))
            });
        Box::new(well_formed.filter(|word| !Oracle::REP.contains(word)))
    }
}
