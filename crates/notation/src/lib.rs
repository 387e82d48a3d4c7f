//! Languages, written as on paper.
//!
//! ```
//! use wtl_language::{Budget, Language};
//! use wtl_notation::Definition;
//!
//! let copies = Definition::read("{ ww | w ∈ {a,b}* }")?;
//! assert_eq!(copies.alphabet(), ["a", "b"]);
//! assert!(copies.contains(&[0, 1, 0, 1], Budget::default())?);
//! assert_eq!(copies.count(10, Budget::default())?, 32_u8.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/notation.md` describes the notation. A text goes through these steps:
//!
//! | module | makes |
//! |---|---|
//! | `syntax` | tokens, and of them a tree with spans, which it can also print |
//! | `form` | the checked form, with each part's letters, lengths and regular outline |
//! | `matcher` | a plan for each builder, and verdicts |
//! | `slices` | the members of one length, listed in order or counted |
//! | `draw` | random members and near misses |
//!
//! `arithmetic`, `dfa` and `by_length` serve the last four, and `naive` is their judge in the tests.

mod arithmetic;
mod by_length;
mod definition;
mod dfa;
mod diagnostic;
mod draw;
mod form;
pub mod limits;
mod matcher;
mod naive;
mod slices;
mod stack;
mod syntax;

pub use definition::Definition;
pub use diagnostic::Diagnostic;
