//! Input-driven pushdown automata with translucent letters, after Kutrib, Malcher and Wendlandt,
//! *Input-Driven Pushdown Automata with Translucent Input Letters*, NCMA 2025.
//!
//! A [`Builder`] makes an [`Automaton`], and a [`Runner`] decides words. The module
//! [`mod@reference`] has the paper's rules word for word, and replays what a runner finds.
//! [`list_members`] and [`count_members`] find the accepted words without trying every word.
//!
//! # Example
//!
//! Equally many `a` and `b`, in any order: push every `a` while looking through the `b`s, then
//! pop once for every `b`.
//!
//! ```
//! use wtl_engine::reference::{self, Replayed};
//! use wtl_engine::{Builder, LetterKind, Mode, Outcome, Read, Runner, Signature};
//! use wtl_engine::{Target, Top, Tops, Verdict};
//!
//! let signature = Signature::new([("a", LetterKind::Push), ("b", LetterKind::Pop)])?;
//! let (a, b) = (0, 1);
//!
//! let mut builder = Builder::new(Mode::Returning, signature);
//! let (count, compare) = (builder.state("count"), builder.state("compare"));
//! let token = builder.stack_symbol("A");
//! builder.translucent(count, [b]);
//! builder.rule(count, a, Tops::Every, Target::Push(count, token));
//! builder.rule(count, Read::Endmarker, Tops::Every, Target::Go(compare));
//! builder.rule(compare, b, token, Target::Go(compare));
//! builder.rule(compare, Read::Endmarker, Top::Bottom, Target::Accept);
//! let automaton = builder.build(count)?;
//! assert_eq!(automaton.family().to_string(), "DIDPDAwtl");
//!
//! let mut runner = Runner::new(&automaton);
//! assert_eq!(runner.decide(&[b, a, a, b])?, Verdict::Accept);
//! assert_eq!(runner.decide(&[b, a, a])?, Verdict::Reject);
//!
//! let Outcome::Accept(steps) = runner.run(&[b, a])? else { panic!("ba is accepted") };
//! assert_eq!(reference::replay(&automaton, &[b, a], &steps)?, Replayed::Accepted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod builder;
mod delta;
mod error;
mod family;
mod grammar;
mod members;
mod outcome;
pub mod reference;
mod rule;
mod runner;
mod signature;

pub use automaton::Automaton;
pub use builder::Builder;
pub use error::{BuildError, WordError};
pub use family::{Family, Mode};
pub use members::{count_members, list_members};
pub use outcome::{Outcome, Situation, Step, Stop};
pub use rule::{Read, Rule, StackSymbol, State, Target, Top, Tops};
pub use runner::{Method, Runner};
pub use signature::{LetterKind, Signature};
pub use wtl_language::{Budget, Exhausted, Letter, Verdict};
