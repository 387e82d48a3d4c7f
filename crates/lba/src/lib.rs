//! Deterministic linear bounded automata, as used in Lemma 13 of Kutrib, Malcher and Wendlandt,
//! *Input-Driven Pushdown Automata with Translucent Input Letters*.
//!
//! ```
//! use wtl_lba::{Action, Builder, Fate, Move, Symbol};
//!
//! // Walks to the right marker and accepts there.
//! let mut builder = Builder::new();
//! let a = builder.input_letter("a")?;
//! let (walk, done) = (builder.state("walk")?, builder.state("done")?);
//! builder.rule(walk, a, Action { next: walk, write: a, head: Move::Right })?;
//! let write = Symbol::RIGHT_MARKER;
//! builder.rule(walk, write, Action { next: done, write, head: Move::Stay })?;
//! let lba = builder.build(walk, Some(vec![done]))?;
//!
//! assert_eq!(lba.run(&[a], 100)?, Fate::Accepts { moves: 2 });
//! assert_eq!(lba.normal_form().run(&[a], 100)?, Fate::Accepts { moves: 3 });
//! # Ok::<(), wtl_lba::Error>(())
//! ```

mod builder;
mod language;
mod machine;
mod normal_form;
mod renaming;
mod simulator;

pub use builder::{Builder, Error};
pub use language::AcceptedInputs;
pub use machine::{Action, Lba, Move, State, Symbol};
pub use renaming::Renaming;
pub use simulator::{Configuration, Fate};
