//! The constructions and decision procedures of Kutrib, Malcher and Wendlandt, *Input-Driven
//! Pushdown Automata with Translucent Input Letters*, NCMA 2025.
//!
//! | place | here |
//! |---|---|
//! | end of Section 2 | [`non_returning`] |
//! | Proposition 5 | [`npda()`] |
//! | Proposition 9 | [`complement`] |
//! | end of Section 5 | [`union`] |
//! | Theorem 12 | [`shortest_accepted`], [`size`], [`shortest_rejected`] |
//! | Lemma 13 | [`invalc`] |
//!
//! [`AcceptedWords`] builds words of a given length for an automaton of any family.
//!
//! Beyond the paper, [`ordinary`] has the constructions and exact answers for automata without
//! translucent letters, and [`pcp`] the reduction from Post's correspondence problem.

pub mod aimed;
mod complement;
mod decide;
mod error;
mod grammar;
mod invalc;
mod non_returning;
mod npda;
pub mod ordinary;
pub mod pcp;
pub mod pushdown;
mod union;
mod words;

pub use complement::complement;
pub use decide::{Evidence, Pumping, Size, shortest_accepted, shortest_rejected, size};
pub use error::Error;
pub use invalc::{Test, invalc};
pub use non_returning::non_returning;
pub use npda::{Npda, StackEffect, Transition, npda};
pub use union::union;
pub use words::AcceptedWords;
