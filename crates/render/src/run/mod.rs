//! One run on one word, to be shown as a trace, as JSON or as a picture.

mod dot;
mod input_driven;
mod json;
mod picture;
mod rows;
mod sheet;
#[cfg(test)]
mod tests;
mod text_table;
mod trace;
mod transcript;

pub use self::input_driven::{Row, Run};
pub use self::json::json_without_run;
pub use self::rows::{Detail, Excerpt};
pub use self::trace::FittedTrace;
pub use self::transcript::{RunError, Transcript};
