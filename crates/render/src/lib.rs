//! Traces, pictures and tables of input-driven pushdown automata with translucent letters.

mod jflap;

pub use jflap::{JflapFile, jflap};
