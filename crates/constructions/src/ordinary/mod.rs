//! Automata without translucent letters. They are ordinary input-driven automata, which can be
//! determinised and compared exactly.
//!
//! Such an automaton reads its word from left to right in either mode, and sees the endmarker only
//! when nothing is left. Where several are given, letters are matched by name and numbered as in
//! their [`joint_signature`]. A word with a letter that an automaton lacks is not in its language.
//!
//! ```
//! use wtl_constructions::ordinary;
//! use wtl_engine::Budget;
//!
//! let read = |text: &str| wtl_formats::wtl::read(text.replace(';', "\n")).unwrap().value;
//! let rules = "push: a; pop: b; stack: A; start: p; p a * -> p A; p b A -> p";
//! let balanced = read(&format!("{rules}; p ◁ ⊥ -> accept"));
//! let prefixes = read(&format!("{rules}; p ◁ * -> accept"));
//!
//! assert_eq!(ordinary::included(&balanced, &prefixes, Budget::default())?, None);
//! let difference = ordinary::equivalent(&balanced, &prefixes, Budget::default())?.unwrap();
//! assert_eq!((difference.evidence.word, difference.left_accepts), (Some(vec![0]), false));
//! # Ok::<(), wtl_constructions::Error>(())
//! ```

mod closure;
mod items;
mod parts;
mod questions;
mod relations;
mod rows;
mod search;
mod sharing;
mod simulation;
mod spelling;
mod tabulate;

pub use closure::{complement, deterministic, intersection, returning, union};
pub use parts::{is_ordinary, joint_signature};
pub use questions::{Difference, equivalent, included, universal};
