//! Something about the words of a node that have one given length.
//!
//! The words of `X Y` with `n` letters are those of `X` with `k` before those of `Y` with `n - k`.
//! This recurrence is written once, here. The lister runs it on sets of words, and the sampler on
//! "there may be one".

mod parts;
mod paths;
mod recurrence;
mod solutions;

pub(crate) use parts::{Part, Structure};
pub(crate) use paths::Paths;
pub(crate) use recurrence::{Recurrence, Table};
pub(crate) use solutions::System;
