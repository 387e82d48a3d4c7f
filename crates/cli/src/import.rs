//! Converting the files of JFLAP and Ultimate to `wtl`'s own. To use one as it is, [load](crate::load())
//! it.
//!
//! ```
//! use wtl::import::{Imported, Options};
//!
//! let file = "<structure><type>grammar</type>
//!     <production><left>S</left><right>aSb</right></production>
//!     <production><left>S</left><right/></production></structure>";
//! let imported = Imported::new("anbn.jff".as_ref(), file.as_bytes(), &Options::default())?;
//! assert_eq!(imported.extension(), "lang");
//! assert!(imported.to_file()?.contains("S -> a S b | λ"));
//! # Ok::<(), wtl::Error>(())
//! ```

use std::fs::File;
use std::path::{Path, PathBuf};

use itertools::Itertools;
pub use wtl_formats::import::{Acceptance, Options};
use wtl_formats::import::{Import, Model, outline, read_any};
use wtl_formats::{json, printable};
use wtl_language::Language;
use wtl_notation::Definition;

use crate::load::read_to_limit;
use crate::{Error, Loaded, Notation, Note};

/// How many of the files that an Ultimate script includes are looked into.
const MAX_INCLUDES: usize = 64;

/// What a JFLAP or an Ultimate file has become.
#[derive(Clone, Debug)]
pub struct Imported {
    import: Import,
    included: Option<PathBuf>,
    notes: Vec<Note>,
}

impl Imported {
    /// Imports the `contents` of the file at `path`, which is `-` for standard input. If the
    /// automaton that `options` name is not there, it is taken from a file that this one includes.
    ///
    /// # Errors
    /// If an included file cannot be read, or the file has errors or holds what cannot be imported.
    pub fn new(path: &Path, contents: &[u8], options: &Options) -> Result<Self, Error> {
        let mut notes = Vec::new();
        let mut included = None;
        if let Some(name) = &options.name {
            included = find_included(name, path, contents)?;
            notes.extend(included.iter().map(|(path, _)| {
                Note::Remark(printable(&format!("`{name}` is taken from {}", path.display())))
            }));
        }
        let (path, contents) = included.as_ref().map_or((path, contents), |it| (&it.0, &it.1));
        let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
        let parsed = match read_any(contents, options) {
            Ok(parsed) => parsed,
            Err(diagnostics) => return Err(Error::Invalid { name, diagnostics }),
        };
        if parsed.warnings.iter().len() > 0 {
            notes.push(Note::Warnings(name, parsed.warnings));
        }
        notes.extend(parsed.value.notes.iter().cloned().map(Note::Import));
        Ok(Self { import: parsed.value, included: included.map(|(path, _)| path), notes })
    }

    /// What a user should hear of.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The included file from which the automaton is taken, if it is.
    pub fn included(&self) -> Option<&Path> {
        self.included.as_deref()
    }

    /// The extension that [`Self::to_file`] calls for: `wtl`, `lba` or `lang`.
    pub fn extension(&self) -> &'static str {
        match self.import.model {
            Model::Lba(_) => "lba",
            Model::Definition(_) => "lang",
            _ => "wtl",
        }
    }

    /// As a file of `wtl`'s. The comments at its head tell the readers that it was not typed, and
    /// whether it may accept fewer words than the original.
    ///
    /// # Errors
    /// If it is of a kind that cannot be written.
    pub fn to_file(&self) -> Result<String, Error> {
        let Import { model, origin, caveat, .. } = &self.import;
        let caution = caveat.iter().map(|caveat| format!("// Caution: {caveat}.\n")).join("");
        let body = match model.clone() {
            Model::Automaton(automaton) => {
                Loaded::of_automaton("", automaton).show(Notation::File)?
            }
            Model::Pushdown(automaton) => {
                Loaded::of_pushdown("", automaton).show(Notation::File)?
            }
            Model::Lba(lba) => Loaded::of_lba("", lba).show(Notation::File)?,
            Model::Definition(text) => text,
            _ => return Err(unknown_kind()),
        };
        Ok(format!("// Imported from {origin}\n{caution}{body}"))
    }

    /// As JSON, with its `origin` and its `caveat`.
    ///
    /// # Errors
    /// If it is of a kind that cannot be written.
    pub fn to_json(&self) -> Result<String, Error> {
        let Import { model, origin, caveat, .. } = &self.import;
        let value = match model {
            Model::Automaton(automaton) => json::automaton(automaton),
            Model::Pushdown(automaton) => json::pushdown(automaton),
            Model::Lba(lba) => json::lba(lba),
            Model::Definition(text) => {
                let read = Definition::read(text).map_err(|it| Error::Unsuitable(it.message))?;
                let value = serde_json::json!({
                    "class": "definition", "alphabet": read.alphabet(), "definition": text,
                    "origin": origin, "caveat": caveat,
                });
                return Ok(format!("{value:#}\n"));
            }
            _ => return Err(unknown_kind()),
        };
        Ok(format!(
            "{:#}\n",
            value.with("origin", origin.as_str()).with("caveat", caveat.as_deref())
        ))
    }
}

fn unknown_kind() -> Error {
    Error::Unsuitable("this kind of import cannot be written".into())
}

/// The included file that declares `name`, unless the script itself does.
fn find_included(
    name: &str,
    path: &Path,
    script: &[u8],
) -> Result<Option<(PathBuf, Vec<u8>)>, Error> {
    let own = outline(script);
    if own.automata.iter().any(|declared| declared == name) {
        return Ok(None);
    }
    let paths = own.includes.iter().map(|include| path.with_file_name(include));
    // Like Ultimate, this passes over a missing file. A pipe or a device might never end.
    for path in paths.unique().filter(|path| path.is_file()).take(MAX_INCLUDES) {
        let unreadable = |source| Error::Read { name: path.display().to_string(), source };
        let contents = File::open(&path).and_then(read_to_limit).map_err(unreadable)?;
        if outline(&contents).automata.iter().any(|declared| declared == name) {
            return Ok(Some((path, contents)));
        }
    }
    Ok(None)
}
