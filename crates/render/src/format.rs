//! The formats of pictures, and why one may be refused.

use crate::limits;

/// The format of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// SVG on a white ground.
    Svg,
    /// Graphviz's language, which leaves the layout to Graphviz.
    Dot,
    /// A LaTeX file with a TikZ picture. It compiles alone, and can be `\input` as well.
    Tikz,
}

impl Format {
    /// Tells, before a run is searched for, whether it may have a picture in this format.
    ///
    /// # Errors
    /// If the format is DOT, or the word has more than [`limits::LETTERS`].
    pub fn check_run(self, word_length: usize) -> Result<(), DrawError> {
        if self == Self::Dot {
            return Err(DrawError::RunAsDot);
        }
        limits::check("letters", word_length, limits::LETTERS)
    }
}

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// One of the [`limits`] is exceeded.
    #[error("the picture would have {count} {what}, and the limit is {limit}")]
    TooLarge {
        /// What there is too much of.
        what: &'static str,
        /// How much there is.
        count: usize,
        /// The most allowed.
        limit: usize,
    },
    /// DOT describes graphs only.
    #[error("the picture of a run is no graph, so it has no DOT form")]
    RunAsDot,
}
