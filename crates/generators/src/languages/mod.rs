//! The witness languages, each from its set definition.

mod abc;
mod counting;
mod mirror;
mod nsl;
mod rep;
mod rep_complement;
mod two_blocks;
mod unequal_block;

use std::fmt::Debug;

use num_bigint::BigUint;
use wtl_oracles::Oracle;

pub(crate) use self::counting::binomial;
use crate::{Random, Word, near_miss};

/// The members of one length, in the alphabet's order.
type Members = Box<dyn Iterator<Item = Word>>;

/// A language's members by length. The methods that draw are asked only for lengths that have one.
trait Shape: Debug + Sync {
    fn has_member(&self, length: usize) -> bool;

    fn count(&self, length: usize) -> BigUint;

    fn uniform(&self, length: usize, random: &mut Random) -> Word;

    fn varied(&self, length: usize, random: &mut Random) -> Word {
        self.uniform(length, random)
    }

    fn members(&self, length: usize) -> Members;

    /// The complement, if it is so sparse that edits would never hit it.
    fn sparse_complement(&self) -> Option<Language> {
        None
    }
}

/// A witness language: its members, their number and its near misses.
///
/// Words are indices into the alphabet of its [oracle](Self::oracle).
#[derive(Clone, Copy, Debug)]
pub struct Language {
    oracle: Oracle,
    shape: &'static dyn Shape,
}

impl Language {
    /// See [`Oracle::REP`].
    pub const REP: Self = Self::new(Oracle::REP, &rep::Rep);
    /// See [`Oracle::REP_COMPLEMENT`].
    pub const REP_COMPLEMENT: Self = Self::new(Oracle::REP_COMPLEMENT, &rep_complement::Complement);
    /// See [`Oracle::UNEQUAL_BLOCK`].
    pub const UNEQUAL_BLOCK: Self = Self::new(Oracle::UNEQUAL_BLOCK, &unequal_block::UnequalBlock);
    /// See [`Oracle::FIRST_BLOCK`].
    pub const FIRST_BLOCK: Self = Self::new(Oracle::FIRST_BLOCK, &two_blocks::Matched::First);
    /// See [`Oracle::SECOND_BLOCK`].
    pub const SECOND_BLOCK: Self = Self::new(Oracle::SECOND_BLOCK, &two_blocks::Matched::Second);
    /// See [`Oracle::EITHER_BLOCK`].
    pub const EITHER_BLOCK: Self = Self::new(Oracle::EITHER_BLOCK, &two_blocks::Matched::Either);
    /// See [`Oracle::MIRROR_UNION`].
    pub const MIRROR_UNION: Self = Self::new(Oracle::MIRROR_UNION, &mirror::MirrorUnion);
    /// See [`Oracle::NSL`].
    pub const NSL: Self = Self::new(Oracle::NSL, &nsl::Nsl);
    /// See [`Oracle::EQUAL_ABC`].
    pub const EQUAL_ABC: Self = Self::new(Oracle::EQUAL_ABC, &abc::Equal);
    /// See [`Oracle::ABC_STAR`].
    pub const ABC_STAR: Self = Self::new(Oracle::ABC_STAR, &abc::Sorted);
    /// See [`Oracle::ANBNCN`].
    pub const ANBNCN: Self = Self::new(Oracle::ANBNCN, &abc::EqualAndSorted);

    const fn new(oracle: Oracle, shape: &'static dyn Shape) -> Self {
        Self { oracle, shape }
    }

    /// Its membership test and alphabet.
    pub fn oracle(self) -> Oracle {
        self.oracle
    }

    /// Whether some member has this length.
    pub fn has_member(self, length: usize) -> bool {
        self.shape.has_member(length)
    }

    /// The exact number of members of this length.
    pub fn count(self, length: usize) -> BigUint {
        if self.has_member(length) { self.shape.count(length) } else { BigUint::ZERO }
    }

    /// A member of this length, each exactly as likely as the others, in expected linear time.
    pub fn uniform(self, length: usize, random: &mut Random) -> Option<Word> {
        self.has_member(length).then(|| self.shape.uniform(length, random))
    }

    /// A member of this length with the numbers in its definition spread over their range, ends
    /// included. Long uniform members all have much the same shape, which makes them poor tests.
    pub fn varied(self, length: usize, random: &mut Random) -> Option<Word> {
        self.has_member(length).then(|| self.shape.varied(length, random))
    }

    /// All members of this length in the alphabet's order, each made when it is asked for.
    pub fn members(self, length: usize) -> impl Iterator<Item = Word> {
        self.has_member(length).then(|| self.shape.members(length)).into_iter().flatten()
    }

    /// A non-member of this length that is one or two edits from a member: see [`near_miss()`].
    pub fn near_miss(self, length: usize, random: &mut Random) -> Option<Word> {
        if let Some(complement) = self.shape.sparse_complement() {
            // Every word of L_rep is one edit from its complement: delete an `a`.
            return complement.varied(length, random);
        }
        let member = |length, random: &mut Random| self.varied(length, random);
        near_miss(length, self.oracle.alphabet().len(), random, member, |word| {
            !self.oracle.contains(word)
        })
    }

    /// A [varied](Self::varied) member or else a near miss of at most `max_length` letters, if a
    /// short search finds one.
    pub fn test_word(self, member: bool, max_length: usize, random: &mut Random) -> Option<Word> {
        let from = random.below(max_length.saturating_add(1));
        let mut lengths =
            (0..=from).rev().chain(from..=max_length).filter(|&length| self.has_member(length));
        if member {
            return self.varied(lengths.next()?, random);
        }
        lengths.take(16).find_map(|length| {
            self.near_miss((length + random.below(5)).saturating_sub(2).min(max_length), random)
        })
    }
}

/// The word with these blocks of equal letters.
fn blocks(blocks: impl IntoIterator<Item = (u16, usize)>) -> Word {
    blocks.into_iter().flat_map(|(letter, count)| std::iter::repeat_n(letter, count)).collect()
}

/// Draws until `draw` succeeds. Rejection keeps a uniform draw uniform among what is kept.
fn until_success(mut draw: impl FnMut() -> Option<Word>) -> Word {
    loop {
        if let Some(word) = draw() {
            return word;
        }
    }
}
