//! Arbitrary automata, LBAs and words, from a fuzzer's bytes.
//!
//! Even the settings come from the bytes: how many states, how dense the rules, how much is
//! translucent. Words mostly follow a run, because a random word dies in its first few steps, and
//! the bytes choose each step of that run.

mod automata;
mod lbas;
mod names;
mod steered;
mod walk;
mod words;

pub use automata::{Settings, automaton};
pub use lbas::lba;
pub use names::Names;
pub use steered::{steered_edit, steered_words};
pub use walk::{Choice, walk};
pub use words::words;
