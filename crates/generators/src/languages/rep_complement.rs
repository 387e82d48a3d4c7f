//! The complement of L_rep.

use num_bigint::BigUint;
use wtl_language::words;
use wtl_oracles::Oracle;

use super::counting::power;
use super::rep::Rep;
use super::unequal_block::UnequalBlock;
use super::{Language, Members, Shape, until_success};
use crate::{Random, Word};

#[derive(Debug)]
pub(super) struct Complement;

impl Shape for Complement {
    fn has_member(&self, _: usize) -> bool {
        true
    }

    fn count(&self, length: usize) -> BigUint {
        power(3, length) - Rep.count(length)
    }

    fn uniform(&self, length: usize, random: &mut Random) -> Word {
        until_success(|| Some(random.word(3, length)).filter(|word| !Oracle::REP.contains(word)))
    }

    /// Nearly all uniform members are malformed. The telling ones are close to L_rep.
    fn varied(&self, length: usize, random: &mut Random) -> Word {
        let close = match random.below(4) {
            0 => None,
            1 => UnequalBlock.has_member(length).then(|| UnequalBlock.varied(length, random)),
            _ => Language::REP.near_miss(length, random),
        };
        close.unwrap_or_else(|| self.uniform(length, random))
    }

    fn members(&self, length: usize) -> Members {
        Box::new(words::all(3, length..=length).filter(|word| !Oracle::REP.contains(word)))
    }

    fn sparse_complement(&self) -> Option<Language> {
        Some(Language::REP)
    }
}
