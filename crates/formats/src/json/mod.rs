//! Machines as JSON. The endmarker, ⊥ and `accept` are `null`, so that no name can be taken for
//! them.
//!
//! ```
//! use wtl_formats::{json, wtl};
//!
//! let automaton = wtl::read("start: q\nq ◁ ⊥ -> accept")?.value;
//! let text = json::automaton(&automaton).to_string();
//! assert!(text.starts_with(r#"{"class":"DIDPDAwtl","mode":"returning","#));
//! assert_eq!(json::read(text)?.value.to_text(), wtl::write(&automaton));
//! # Ok::<(), wtl_formats::Diagnostics>(())
//! ```

pub(crate) mod fields;
mod read;
pub(crate) mod value;
mod write;

pub use self::read::read;
pub use self::value::Json;
pub use self::write::{automaton, lba, pushdown};
