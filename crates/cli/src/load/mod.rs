//! From an argument to a language.
//!
//! An argument is, in this order: a witness's name, `invalc:LBA`, `valc:LBA` or `lba:LBA`; a file,
//! or `-` for standard input; `pcp:TILES`; a definition, which starts with `{`, `\{` or `lang:`.

mod contents;
mod definitions;
mod files;
mod names;

use std::fmt;

use wtl_formats::import::{self, Options};
use wtl_formats::{Diagnostics, Parsed};

pub(crate) use self::files::read_to_limit;
use crate::{Error, Form, Loaded};

/// Loads one language, and drops the [notes](Loader::take_notes) about it.
///
/// # Errors
/// As for [`Loader::load`].
pub fn load(argument: &str) -> Result<Loaded, Error> {
    Loader::new().load(argument)
}

/// Turns arguments into languages. It reads each file once, and remembers it.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    import: Options,
    /// By path, in the order in which they were read.
    files: Vec<(String, Vec<u8>)>,
    notes: Vec<Note>,
}

/// Something that a user should hear of, though it did not stop the loading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Note {
    /// A sentence.
    Remark(String),
    /// What an import inferred or left out.
    Import(import::Note),
    /// Warnings about the file with this name.
    Warnings(String, Diagnostics),
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Remark(remark) => f.write_str(remark),
            Self::Import(note) => note.fmt(f),
            Self::Warnings(name, warnings) => f.write_str(warnings.render(name, false).trim_end()),
        }
    }
}

/// What a witness stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Witnesses {
    AsRun,
    AsDefined,
}

impl Loader {
    /// A loader that has read nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what JFLAP and Ultimate files leave open.
    #[must_use]
    pub fn with_import_options(self, import: Options) -> Self {
        Self { import, ..self }
    }

    /// Lets `path` stand for these `contents`, whatever is on the disk.
    #[must_use]
    pub fn with_file(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        self.files.retain(|(known, _)| known != path);
        self.files.push((path.to_owned(), contents.into()));
        self
    }

    /// The path and the contents of each file that was read or given.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()))
    }

    /// The notes since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// The language that `argument` stands for. A witness's verdicts come from its automaton.
    ///
    /// # Errors
    /// If it stands for none, or its file cannot be read or has errors.
    pub fn load(&mut self, argument: &str) -> Result<Loaded, Error> {
        self.load_as(argument, Witnesses::AsRun, &[])
    }

    /// Like [`Self::load`], but a witness is its definition: verdicts come from its oracle, and
    /// words from its generators.
    ///
    /// # Errors
    /// As for [`Self::load`].
    pub fn load_as_defined(&mut self, argument: &str) -> Result<Loaded, Error> {
        self.load_as(argument, Witnesses::AsDefined, &[])
    }

    /// A language to be checked, and the one that it is meant to be, which is [taken as
    /// defined](Self::load_as_defined). A definition knows the letters of the other side.
    ///
    /// # Errors
    /// As for [`Self::load`].
    pub fn load_pair(&mut self, checked: &str, meant: &str) -> Result<(Loaded, Loaded), Error> {
        self.pair([(checked, Witnesses::AsRun), (meant, Witnesses::AsDefined)])
    }

    /// Two languages of equal standing. A definition knows the letters of the other side.
    ///
    /// # Errors
    /// As for [`Self::load`].
    pub fn load_both(&mut self, left: &str, right: &str) -> Result<(Loaded, Loaded), Error> {
        self.pair([(left, Witnesses::AsRun), (right, Witnesses::AsRun)])
    }

    fn pair(&mut self, sides: [(&str, Witnesses); 2]) -> Result<(Loaded, Loaded), Error> {
        let [(left, left_as), (right, right_as)] = sides;
        if !self.is_definition(left) {
            let left = self.load_as(left, left_as, &[])?;
            let right = self.load_as(right, right_as, left.alphabet())?;
            return Ok((left, right));
        }
        // A first reading tells a definition on the right which letters the left side uses.
        let first_reading = self.is_definition(right).then(|| self.clone().load(left).ok());
        let letters = first_reading.flatten().map(|left| left.alphabet().to_vec());
        let right = self.load_as(right, right_as, &letters.unwrap_or_default())?;
        Ok((self.load_as(left, left_as, right.alphabet())?, right))
    }

    fn load_as(
        &mut self,
        argument: &str,
        witnesses: Witnesses,
        letters: &[String],
    ) -> Result<Loaded, Error> {
        if let Some(named) = self.named(argument, witnesses)? {
            return Ok(named);
        }
        if let Some(text) = self.inline_definition(argument) {
            return self.definition(argument, "the definition", text, letters);
        }
        if !self.is_file(argument) {
            return Err(names::unknown(argument));
        }
        self.file(argument, letters)
    }

    /// The LBA that `argument` stands for: a bundled one, with or without `lba:`, or a file.
    ///
    /// # Errors
    /// As for [`Self::load`], and if the file holds something else.
    pub fn load_lba(&mut self, argument: &str) -> Result<wtl_lba::Lba, Error> {
        let name = argument.strip_prefix("lba:").unwrap_or(argument);
        if let Some(bundled) = names::bundled(name, self.is_file(name))? {
            return Ok(bundled);
        }
        let bytes = self.bytes(name)?;
        match wtl_formats::lba::read(&bytes) {
            Err(errors) if contents::is_converted(&bytes) => match self.file(name, &[])?.form() {
                Form::Lba(lba) => Ok((**lba).clone()),
                _ => self.accept(name, Err(errors)),
            },
            read => self.accept(name, read),
        }
    }

    /// Takes what a reader made of the file at `path`, and notes its warnings.
    fn accept<T>(&mut self, path: &str, read: Result<Parsed<T>, Diagnostics>) -> Result<T, Error> {
        let name = files::shown(path).to_owned();
        match read {
            Ok(parsed) => {
                if parsed.warnings.iter().len() > 0 {
                    self.notes.push(Note::Warnings(name, parsed.warnings));
                }
                Ok(parsed.value)
            }
            Err(diagnostics) => Err(Error::Invalid { name, diagnostics }),
        }
    }

    fn remark(&mut self, remark: impl fmt::Display) {
        self.notes.push(Note::Remark(remark.to_string()));
    }
}
