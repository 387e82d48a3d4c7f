//! Post's correspondence problem, reduced to the emptiness of an nrDIDPDAwtl.
//!
//! The reduction is this project's own, and has not been refereed. An [`Instance`] is a list of
//! tiles, each an upper and a lower word. A sequence of tiles is written tile by tile: `ti` for the
//! i-th tile, then `• x_up` for each letter x of its upper word, then `• x_vp` for each of its lower
//! word. p is the parity of the letter's place on its track. The automaton accepts just the words
//! of the solutions, which are the non-empty sequences whose two tracks are equal.
//!
//! ```
//! use wtl_constructions::pcp::Instance;
//! use wtl_engine::{Runner, Verdict};
//!
//! let instance: Instance = "a/ab,ba/a".parse()?;
//! let (automaton, word) = (instance.automaton(), instance.spell(&[0, 1]));
//! let names: Vec<_> = word.iter().map(|&letter| automaton.signature().name(letter)).collect();
//! assert_eq!(names.join(" "), "t1 • a_u0 • a_v0 • b_v1 t2 • b_u1 • a_u0 • a_v0");
//! assert_eq!(Runner::new(&automaton).decide(&word)?, Verdict::Accept);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod automaton;
mod instance;
mod letters;

pub use instance::{Instance, TileError};
pub use letters::{Mark, Sign, Track};
