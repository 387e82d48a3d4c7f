//! The text formats of `wtl`: automata ([`wtl`]), linear bounded automata ([`lba`]), both as
//! [`json`], words ([`Alphabet`]) and lists of them ([`dataset`]); and machines from JFLAP and
//! Ultimate ([`import`]). [`FileKind`] tells them apart, and [`read_machine`] reads any of our own.
//!
//! The readers take bytes as editors save them, in UTF-8, UTF-16 or Windows-1252 and with any line
//! ends, and report all of a file's faults at once.
//!
//! ```
//! use wtl_engine::{Runner, Verdict};
//! use wtl_formats::{Alphabet, wtl};
//!
//! let file = "
//!     push: (
//!     pop: )
//!     stack: X
//!     start: q
//!     q ( * -> q X
//!     q ) X -> q
//!     q ◁ ⊥ -> accept
//! ";
//! let automaton = wtl::read(file)?.value;
//! let word = Alphabet::of(&automaton).read("(()())")?;
//! assert_eq!(Runner::new(&automaton).decide(&word)?, Verdict::Accept);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod any;
mod builder;
pub mod dataset;
mod diagnostic;
mod fault;
mod graph;
pub mod import;
mod imported;
pub mod json;
mod kind;
pub mod lba;
pub mod limits;
mod lines;
mod machine;
mod printable;
mod source;
mod syntax;
mod words;
pub mod wtl;

pub use any::read_machine;
pub use dataset::{WordList, WordListError};
pub use diagnostic::{Diagnostic, Diagnostics, Parsed, Severity};
pub use fault::{Fault, ImportOption};
pub use kind::FileKind;
pub use machine::{LanguageLines, Machine, MachineFile};
pub use printable::printable;
pub use source::decode;
pub use words::{Alphabet, WordError};
