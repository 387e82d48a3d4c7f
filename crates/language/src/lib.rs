//! What a language is to `wtl`: an alphabet, and a verdict on a word within a [`Budget`].
//!
//! Automata, set definitions, witnesses and outside programs all implement [`Language`], and every
//! search is written once against it. Two methods make a new kind:
//!
//! ```
//! use wtl_language::{Answer, Budget, Language, Letter};
//!
//! struct Palindromes(Vec<String>);
//!
//! impl Language for Palindromes {
//!     fn alphabet(&self) -> &[String] {
//!         &self.0
//!     }
//!
//!     fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
//!         Ok(word.iter().eq(word.iter().rev()))
//!     }
//! }
//!
//! let palindromes = Palindromes(vec!["a".into(), "b".into()]);
//! assert_eq!(palindromes.count(5, Budget::default())?, 8_u8.into());
//! # Ok::<(), wtl_language::NoAnswer>(())
//! ```

mod answer;
mod budget;
mod defaults;
mod judge;
mod language;
mod near_miss;
mod predicate;
mod random;
pub mod words;

pub use answer::{Answer, NoAnswer, Verdict};
pub use budget::{Budget, Exhausted, Meter};
pub use defaults::{nearest, until_first_error};
pub use judge::{Batch, Judge};
pub use language::{Language, Lengths, Members, Nearest, Sampler};
pub use near_miss::{edit, near_miss};
pub use num_bigint::BigUint;
pub use predicate::Predicate;
pub use random::Random;

/// A letter: its place in the alphabet, counted from 0.
pub type Letter = u16;

/// A word: indices into an alphabet.
pub type Word = Vec<Letter>;
