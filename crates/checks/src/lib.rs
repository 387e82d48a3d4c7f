//! The checks that `cargo test`, the fuzz targets and the command `wtl` share.
//!
//! - [`compare`] looks for a word on which two languages differ.
//! - [`Property`] is one thing that must hold for arbitrary cases, and a [`Finding`] a case where
//!   it does not.
//! - [`claims`] checks the paper's statements, one row each.

pub mod claims;
pub mod compare;
mod findings;
mod properties;
mod prose;

pub use findings::{Finding, FindingError};
pub use properties::{Property, Tally};
pub use prose::counted;
