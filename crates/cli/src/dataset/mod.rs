//! Labelled words for training and testing learners: half members, and half words that look like them.
//!
//! ```
//! use wtl::dataset::{Files, Format, Part, Settings};
//!
//! let language = wtl::load("first-block")?;
//! let mut settings = Settings::new(1_000, 30..=120);
//! settings.split = Some([80, 10, 10]);
//!
//! # let folder = tempfile::tempdir()?;
//! # let folder = folder.path();
//! let mut files = Files::in_folder(folder, Format::Csv, &settings, language.spelling());
//! let mut dataset = language.dataset(&settings)?;
//! for row in &mut dataset {
//!     files.write(&row?)?;
//! }
//! files.finish()?;
//!
//! let test = &dataset.summary().parts[2];
//! assert_eq!((test.part, test.words), (Part::Test, 100));
//! assert!(test.best_rule.accuracy <= 0.56 && folder.join("test.csv").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod files;
mod format;
mod manifest;

pub use wtl_generators::dataset::{
    Dataset, Error, Negatives, Part, PartSummary, Row, Settings, ShallowRule, Shortage, Summary,
};

pub use self::files::{Files, WriteError};
pub use self::format::{Format, Lines};
pub use self::manifest::{Checksum, Manifest, ManifestError};
use crate::Loaded;

impl Loaded {
    /// The rows of a data set of this language, made as they are asked for.
    ///
    /// # Errors
    /// If the settings make no sense, or a quick count shows that the language is too small.
    pub fn dataset(&self, settings: &Settings) -> Result<Dataset<'_>, Error> {
        Dataset::new(&**self, settings)
    }
}
