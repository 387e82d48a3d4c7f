//! The members of one length, listed in order or counted.
//!
//! A *slice* is a set of words of one length, written as a term: the members of `{ a^n b^m | n < m }`
//! with 3 letters are `bbb ∪ a·bb`. Equal terms are stored once. The *derivative* of a slice by a
//! letter is what may follow that letter, and is again a slice (Brzozowski, 1964). So the terms are
//! the states of a deterministic automaton that is built only where it is walked. A walk from left
//! to right meets each member once and in order, however many derivations it has.
//!
//! Where a slice cannot be built exactly it has too many words, and the matcher sifts them.

mod build;
mod builders;
mod count;
mod derive;
mod list;
mod terms;
mod walk;

pub(crate) use list::{Listing, count};
pub(crate) use terms::Slices;
