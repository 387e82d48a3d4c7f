//! Machines as JSON. The endmarker, ⊥ and `accept` are `null`, so that no name can be taken for
//! them.

mod write;

pub use self::write::{automaton, lba};
