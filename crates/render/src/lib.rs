//! Traces, pictures and tables of pushdown automata with translucent letters.
//!
//! An automaton has a state [`diagram()`] and a [`latex_table`]. A [`Run`] has a trace and a
//! picture. For automata that are not input-driven, see [`pushdown`] and [`Transcript`].
//!
//! ```
//! use wtl_engine::Runner;
//! use wtl_render::{Detail, Format, Run};
//!
//! let file = "neutral: a b \n start: q \n translucent q: b \n q a ⊥ -> q";
//! let automaton = wtl_formats::wtl::read(file)?.value;
//! assert!(wtl_render::diagram(&automaton, Format::Svg)?.text.starts_with("<svg"));
//!
//! let run = Run::find(&mut Runner::new(&automaton), &[1, 0])?;
//! let trace = run.trace(Detail::Short, false).to_string();
//! assert!(trace.contains("no rule for state q, the endmarker ◁ and top ⊥"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod characters;
mod diagram;
mod format;
mod jflap;
mod label;
pub mod limits;
mod machine;
mod names;
mod npda;
mod numbering;
pub mod pushdown;
mod run;
mod svg;
mod table;
mod tex;

pub use diagram::{Diagram, WhyPanels, diagram};
pub use format::{DrawError, Format};
pub use jflap::{JflapFile, jflap};
pub use npda::npda_json;
pub use run::{Detail, Excerpt, FittedTrace, Row, Run, RunError, Transcript, json_without_run};
pub use table::latex_table;
