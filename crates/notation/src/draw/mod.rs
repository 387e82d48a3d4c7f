//! Random members and near misses.
//!
//! A member is built from the top down. A length is shared out among the parts that can have it; a
//! builder solves for its numbers, lengths and letter counts first, and fills in its words after. So
//! a word with `|w|_a = 5|w|_b` costs no more than any other. Where that keeps failing, as it may in
//! an intersection, a walk through the slice finds a member or shows that there is none.

mod drawer;
mod lengths;
mod members;
mod misses;
mod parts;
mod variants;
mod words;

pub(crate) use drawer::Source;
pub(crate) use members::{members, nearest_lengths};
pub(crate) use misses::{near_misses, test_word};
pub(crate) use variants::Variants;
