//! Words and machines to test with.
//!
//! - [`Language`]: members, counts and near misses of the witness languages.
//!   [`FixedLanguage`] puts one behind the [trait](wtl_language::Language).
//! - [`AutomatonLanguage`]: the same for any input-driven automaton.
//! - [`Computations`]: valid and invalid computations of an LBA.
//! - [`cases`]: arbitrary automata, LBAs and words, from a fuzzer's bytes.
//! - [`mutants`]: automata that differ from a given one in one place.
//!
//! One seed gives the same words on every platform.
//!
//! ```
//! use wtl_generators::{Language, Random};
//!
//! assert_eq!(Language::EQUAL_ABC.count(6), 90_u8.into());
//! let word = Language::EQUAL_ABC.uniform(6, &mut Random::new(1)).expect("6 is a multiple of 3");
//! assert!(Language::EQUAL_ABC.oracle().contains(&word));
//! ```

mod along_runs;
mod automaton;
pub mod cases;
mod computations;
pub mod dataset;
mod fixed;
mod languages;
mod lengths;
mod mutants;
pub mod pcp;
pub mod pushdown;

pub use automaton::AutomatonLanguage;
pub use computations::{Computations, Draw, Flaw, Place};
pub use fixed::FixedLanguage;
pub use languages::Language;
pub use mutants::{Mutant, mutants};
pub use wtl_language::{Random, Word, edit, near_miss};
