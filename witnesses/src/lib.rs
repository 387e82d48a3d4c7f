//! The catalogue of witness languages: each with its automaton, its oracle and its generators.
//!
//! ```
//! use wtl_engine::Verdict;
//! use wtl_formats::Alphabet;
//! use wtl_witnesses::Witness;
//!
//! let nsl = Witness::named("nsl")?;
//! let word = Alphabet::of(nsl.automaton()).read("a$¢aaa")?;
//! assert_eq!(nsl.runner().decide(&word)?, Verdict::Accept);
//! assert!(nsl.contains(&word));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalogue;
mod computations;
mod decider;
mod lba;
pub mod pcp;
mod run;
mod witness;

pub use computations::ComputationLanguage;
pub use decider::Decider;
pub use lba::{LbaLanguage, bundled_lba, bundled_lba_names};
pub use witness::Witness;

/// Why a witness cannot be had.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No witness or bundled LBA has this name.
    #[error("nothing in the catalogue is called `{0}`")]
    Unknown(String),
    /// A bundled file does not read.
    #[error("the bundled file of `{name}` is broken:\n{diagnostics}")]
    Broken {
        /// The witness or LBA.
        name: String,
        /// What is wrong with its file.
        diagnostics: wtl_formats::Diagnostics,
    },
    /// The automaton and the definition have different alphabets.
    #[error("the automaton of `{0}` does not have the alphabet of its language")]
    WrongAlphabet(String),
    /// The tiles of an instance of Post's problem are malformed.
    #[error(transparent)]
    Tiles(#[from] wtl_constructions::pcp::TileError),
    /// The automaton for INVALC′ cannot be built.
    #[error(transparent)]
    Construction(#[from] wtl_constructions::Error),
}
