//! Membership in the witness languages, written straight from their set definitions.
//!
//! Nothing here knows of pushdown automata, and this crate never depends on the engine or the
//! constructions, so agreement between an oracle and an automaton is evidence for both.
//!
//! A word is a list of indices into the oracle's alphabet.

mod abc;
mod blocks;
mod mirror;
mod nsl;
mod pcp;
mod valc;

pub use pcp::PostSolutions;
pub use valc::ValidComputations;

/// A language, given by a membership test.
#[derive(Clone, Copy, Debug)]
pub struct Oracle {
    alphabet: &'static [&'static str],
    contains: fn(&[u16]) -> bool,
}

impl Oracle {
    /// L_rep = { bⁿ(#bⁿ)ᵏ ⧢ aⁿ | n ≥ 1, k ≥ 0 }.
    pub const REP: Self = Self::new(blocks::ALPHABET, blocks::rep);
    /// The complement of L_rep.
    pub const REP_COMPLEMENT: Self = Self::new(blocks::ALPHABET, |word| !blocks::rep(word));
    /// L of Example 1: the words of b⁺(#b⁺)* ⧢ a⁺ in which some block of `b` is not as long as
    /// there are `a`.
    pub const UNEQUAL_BLOCK: Self = Self::new(blocks::ALPHABET, blocks::unequal_block);
    /// What the table printed in Example 1 accepts: without its `a` the word starts with `b`, and
    /// some non-empty block of `b` is not as long as there are `a`.
    pub const EXAMPLE_1_AS_PRINTED: Self =
        Self::new(blocks::ALPHABET, blocks::example_1_as_printed);
    /// L₁ = { bⁿ#bᵐ ⧢ aⁿ | m, n ≥ 1 } of Theorem 3.
    pub const FIRST_BLOCK: Self = Self::new(blocks::ALPHABET, blocks::first_block);
    /// L₂ = { bᵐ#bⁿ ⧢ aⁿ | m, n ≥ 1 } of Theorem 3.
    pub const SECOND_BLOCK: Self = Self::new(blocks::ALPHABET, blocks::second_block);
    /// L₁ ∪ L₂ of Theorem 3.
    pub const EITHER_BLOCK: Self =
        Self::new(blocks::ALPHABET, |word| blocks::first_block(word) || blocks::second_block(word));
    /// { w v h₂(wᴿ) } ∪ { w h₁(wᴿ) v } of Example 2, with w and v not empty.
    pub const MIRROR_UNION: Self = Self::new(mirror::ALPHABET, mirror::union);
    /// What the table printed in Example 2 accepts: the union, and { w h₂(wᴿ) | w ≠ λ } too.
    pub const EXAMPLE_2_AS_PRINTED: Self =
        Self::new(mirror::ALPHABET, mirror::example_2_as_printed);
    /// L_nsl = { a $# a³ $#² ⋯ a²ᵏ⁻¹ $¢ᵏ a²ᵏ⁺¹ | k ≥ 0 }, read as `a` for k = 0.
    pub const NSL: Self = Self::new(nsl::ALPHABET, nsl::nsl);
    /// The words with equally many `a`, `b` and `c`.
    pub const EQUAL_ABC: Self = Self::new(abc::ALPHABET, abc::equal);
    /// a\*b\*c\*.
    pub const ABC_STAR: Self = Self::new(abc::ALPHABET, <[u16]>::is_sorted);
    /// { aⁿbⁿcⁿ | n ≥ 0 }.
    pub const ANBNCN: Self = Self::new(abc::ALPHABET, abc::anbncn);

    const fn new(alphabet: &'static [&'static str], contains: fn(&[u16]) -> bool) -> Self {
        Self { alphabet, contains }
    }

    /// The letters' names, in order.
    pub fn alphabet(self) -> &'static [&'static str] {
        self.alphabet
    }

    /// Whether `word` is in the language. One with an index outside the alphabet is not.
    pub fn contains(self, word: &[u16]) -> bool {
        word.iter().all(|&letter| usize::from(letter) < self.alphabet.len())
            && (self.contains)(word)
    }
}

/// |word|_letter
fn count(word: &[u16], letter: u16) -> usize {
    word.iter().filter(|&&other| other == letter).count()
}
