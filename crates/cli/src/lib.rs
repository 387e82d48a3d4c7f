//! A workbench for input-driven pushdown automata with translucent letters, after Kutrib, Malcher
//! and Wendlandt, *Input-Driven Pushdown Automata with Translucent Input Letters*, NCMA 2025.
//!
//! This library does all that the command `wtl` does. Whatever the command takes as a language,
//! [`load()`] takes too: a witness's name, a definition, or the path of a file.
//!
//! # Loading and running
//!
//! ```
//! let first_block = wtl::load("first-block")?;
//! assert!(first_block.accepts("abba#b")?);
//!
//! let file = "push: a \n pop: b \n stack: A \n start: p
//!             p a * -> p A \n p b A -> q \n q b A -> q \n q ◁ ⊥ -> accept";
//! let mine = wtl::Loader::new().with_file("mine.wtl", file).load("mine.wtl")?;
//! assert!(mine.accepts("aabb")? && !mine.accepts("abab")?);
//! # Ok::<(), wtl::Error>(())
//! ```
//!
//! # Sampling and counting
//!
//! ```
//! use wtl::{Budget, Sampling, Wanted};
//!
//! let nsl = wtl::load("nsl")?;
//! let words = nsl.sample(&Sampling::new(Wanted::All, 0..=6));
//! let words: Result<Vec<_>, _> = words.map(|word| word.map(|word| nsl.write(&word))).collect();
//! assert_eq!(words?, ["a", "a$¢aaa"]);
//! assert_eq!(wtl::load("equal-abc")?.count(6, Budget::default())?, 90_u8.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Comparing
//!
//! ```
//! let (printed, meant) = wtl::Loader::new().load_pair("example-2", "mirror-union")?;
//! let mut plan = wtl::Plan::default();
//! plan.max_length = Some(7);
//!
//! let compared = wtl::compare(&printed, &meant, &plan)?;
//! let (word, printed_accepts) = compared.counterexample().expect("the printed table is wrong");
//! assert_eq!((word.as_str(), printed_accepts), ("a a''", true));
//! # Ok::<(), wtl::Error>(())
//! ```
//!
//! # Drawing
//!
//! ```
//! use wtl::Format;
//!
//! let nsl = wtl::load("nsl")?;
//! assert!(nsl.diagram(Format::Svg)?.text.starts_with("<svg"));
//! assert!(nsl.picture_of_run(&nsl.read("a$¢aaa")?, Format::Tikz)?.contains("tikzpicture"));
//! # Ok::<(), wtl::Error>(())
//! ```
//!
//! # A kind of language of your own
//!
//! Implement [`Language`] and hand it to [`Loaded::new`].

mod compare;
pub mod convert;
pub mod dataset;
pub mod decide;
mod draw;
mod error;
pub mod import;
mod load;
mod loaded;
mod sample;
mod show;
mod verify;

pub use wtl_checks::claims::{Claim, Outcome};
pub use wtl_checks::compare::{Plan, Searches, Watch};
pub use wtl_language::{
    Answer, BigUint, Budget, Exhausted, Language, Lengths, Letter, NoAnswer, Word,
};
pub use wtl_render::{Detail, Diagram, Format, Transcript};

pub use self::compare::{Compared, compare};
pub use self::error::Error;
pub use self::load::{Loader, Note, load};
pub use self::loaded::{Form, Loaded};
pub use self::sample::{Lack, Sampling, Wanted};
pub use self::show::Notation;
