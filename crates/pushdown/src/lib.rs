//! Pushdown automata with translucent letters that are not input-driven: DPDAwtl, nrDPDAwtl,
//! NPDAwtl and nrNPDAwtl.
//!
//! Kutrib, Malcher and Wendlandt, *Input-Driven Pushdown Automata with Translucent Input Letters*,
//! NCMA 2025, state results about these but only cite their definition. This is our reading: the
//! usual pushdown automaton with λ-moves, which finds its next letter by that paper's rules.
//!
//! A [`Builder`] makes an [`Automaton`], and a [`Runner`] decides words. The module
//! [`mod@reference`] is the definition, and replays what a runner finds.
//!
//! # Example
//!
//! Twice as many `b` as `a`, in any order: push two symbols for every `a` while looking through
//! the `b`s, then pop one for every `b`.
//!
//! ```
//! use wtl_pushdown::reference::{self, Replayed};
//! use wtl_pushdown::{Builder, Mode, Outcome, Read, Runner, Target, Top, Tops, Verdict};
//!
//! let mut builder = Builder::new(Mode::Returning, ["a", "b"])?;
//! let (a, b) = (0, 1);
//! let (count, compare) = (builder.state("count"), builder.state("compare"));
//! let token = builder.stack_symbol("A");
//! builder.translucent(count, [b]);
//! builder.rule(count, a, Tops::Every, Target::Go(count, vec![token, token]));
//! builder.rule(count, Read::Endmarker, Tops::Every, Target::Go(compare, vec![]));
//! builder.rule(compare, b, token, Target::Go(compare, vec![]));
//! builder.rule(compare, Read::Endmarker, Top::Bottom, Target::Accept);
//! let automaton = builder.build(count)?;
//! assert_eq!(automaton.family().to_string(), "DPDAwtl");
//!
//! let mut runner = Runner::new(&automaton);
//! assert_eq!(runner.decide(&[b, a])?, Verdict::Reject);
//!
//! let Outcome::Accept(steps) = runner.run(&[b, a, b])? else { panic!("bab is accepted") };
//! assert_eq!(reference::replay(&automaton, &[b, a, b], &steps)?, Replayed::Accepted);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod builder;
mod delta;
mod embedding;
mod family;
mod outcome;
pub mod reference;
mod rule;
mod runner;

pub use automaton::Automaton;
pub use builder::Builder;
pub use family::Family;
pub use outcome::{Outcome, Step, Stop};
pub use rule::{Read, Rule, Target};
pub use runner::Runner;
pub use wtl_engine::{
    BuildError, Mode, Signature, Situation, StackSymbol, State, Top, Tops, WordError,
};
pub use wtl_language::{Budget, Exhausted, Letter, Verdict};
