//! The formats of pictures, and why one may be refused.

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

/// Why there is no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DrawError {
    /// One of the [`limits`](crate::limits) is exceeded.
    #[error("the picture would have {count} {what}, and the limit is {limit}")]
    TooLarge {
        /// What there is too much of.
        what: &'static str,
        /// How much there is.
        count: usize,
        /// The most allowed.
        limit: usize,
    },
}
