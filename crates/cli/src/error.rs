//! What can go wrong.

use std::io;

use wtl_formats::{Diagnostics, printable};
use wtl_language::NoAnswer;

/// Why the library cannot do what it was asked. A message names the cause, and no flag.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument stands for no language.
    #[error("`{}` is neither a witness nor a file", printable(.name))]
    Unknown {
        /// The argument.
        name: String,
        /// A witness whose name is a slip or two away.
        similar: Option<String>,
    },
    /// An argument stands for no LBA.
    #[error("`{}` is neither a file nor a bundled LBA ({bundled})", printable(.name))]
    UnknownLba {
        /// The argument.
        name: String,
        /// The names of the bundled ones.
        bundled: String,
    },
    /// A file cannot be read.
    #[error("cannot read {}", printable(.name))]
    Read {
        /// Its path.
        name: String,
        /// What the system said.
        source: io::Error,
    },
    /// A file or a definition has errors.
    #[error("{}", .diagnostics.render(.name, false).trim_end())]
    Invalid {
        /// What to call it.
        name: String,
        /// Each error, with its place and what to change.
        diagnostics: Diagnostics,
    },
    /// The language is not of a kind that this can be done with. The sentence says why.
    #[error("{0}")]
    Unsuitable(String),
    /// A text is no word over the alphabet.
    #[error(transparent)]
    Word(#[from] wtl_formats::WordError),
    /// A question has no answer.
    #[error(transparent)]
    NoAnswer(#[from] NoAnswer),
    /// A witness cannot be built.
    #[error(transparent)]
    Witness(#[from] wtl_witnesses::Error),
    /// A construction or a decision procedure refuses.
    #[error(transparent)]
    Construction(#[from] wtl_constructions::Error),
    /// A comparison cannot be made.
    #[error(transparent)]
    Comparison(#[from] wtl_checks::compare::Error),
    /// A picture would be too large.
    #[error(transparent)]
    Draw(#[from] wtl_render::DrawError),
    /// There is no run to show.
    #[error(transparent)]
    Run(#[from] wtl_render::RunError),
    /// The engine contradicts a word that was to be given as evidence.
    #[error("the engine contradicts the evidence; this is a fault in wtl")]
    Contradiction,
}
