//! Arbitrary automata, LBAs and words, from a fuzzer's bytes.
//!
//! Even the settings come from the bytes: how many states, how dense the rules, how much is
//! translucent. Words mostly follow a run, because a random word dies in its first few steps.

mod automata;
mod lbas;
mod names;
mod words;

pub use automata::{Settings, automaton};
pub use lbas::lba;
pub use names::Names;
pub use words::words;
