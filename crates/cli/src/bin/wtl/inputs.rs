//! The languages and files that arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use same_file::Handle;
use wtl::{Error, Loaded, Loader, Note};
use wtl_formats::import::{Acceptance, Options};
use wtl_formats::{Diagnostics, ImportOption};

use crate::output::{self, Rendered};

/// Loads what a command reads, shows the notes about it, and remembers where it came from.
pub(crate) struct Inputs {
    pub(crate) loader: Loader,
    /// What `--accept` says.
    pub(crate) accept: Option<Acceptance>,
    opened: Vec<PathBuf>,
}

impl Inputs {
    pub(crate) fn new(accept: Option<Acceptance>) -> Self {
        let mut options = Options::default();
        options.accept = accept;
        Self { loader: Loader::new().with_import_options(options), accept, opened: Vec::new() }
    }

    pub(crate) fn load(&mut self, argument: &str) -> Result<Loaded> {
        self.with(|loader| loader.load(argument))
    }

    /// Uses the loader in any way, and shows what it has to say.
    pub(crate) fn with<T>(
        &mut self,
        load: impl FnOnce(&mut Loader) -> Result<T, Error>,
    ) -> Result<T> {
        let loaded = load(&mut self.loader);
        for note in self.loader.take_notes() {
            match note {
                Note::Warnings(name, warnings) => {
                    output::to_standard_error(render(&name, warnings));
                }
                Note::Import(note) => output::note(note.with_flags(flag)),
                note => output::note(note),
            }
        }
        loaded.map_err(|error| match error {
            Error::Invalid { name, diagnostics } => Rendered(render(&name, diagnostics)).into(),
            Error::Unknown { ref name, ref similar } => {
                anyhow!("{error}; {}", advice(name, similar.as_deref()))
            }
            error => error.into(),
        })
    }

    /// A whole file, or standard input for `-`.
    pub(crate) fn bytes(&mut self, path: &Path) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = self
            .open(path)?
            .take(wtl_formats::limits::FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes);
        read.with_context(|| format!("cannot read {}", path.display()))?;
        Ok(bytes)
    }

    /// Opens a file that is read bit by bit, or standard input for `-`.
    pub(crate) fn open(&mut self, path: &Path) -> Result<Box<dyn Read>> {
        self.opened.push(path.to_owned());
        if path == "-" {
            return Ok(Box::new(io::stdin()));
        }
        Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
    }

    /// Whether `path` leads to a file that was read, through whatever links or redirections.
    pub(crate) fn has_read(&self, path: &Path) -> bool {
        // Opening a pipe to compare it could wait for ever, and writing to one destroys nothing.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let Some(target) = handle(path) else { return false };
        let loaded = self.loader.files().map(|(path, _)| Path::new(path));
        loaded
            .chain(self.opened.iter().map(PathBuf::as_path))
            .filter_map(|input| if input == "-" { Handle::stdin().ok() } else { handle(input) })
            .any(|input| input == target)
    }
}

/// What to call the file at `path` in a message.
pub(crate) fn shown(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

fn render(name: &str, diagnostics: Diagnostics) -> String {
    diagnostics.with_flags(flag).render(name, true)
}

/// Every command takes `--accept`. The other options are those of `import` alone.
fn flag(option: ImportOption) -> String {
    match option {
        ImportOption::Accept => format!("--{option}"),
        _ => format!("wtl import --{option}"),
    }
}

fn advice(name: &str, similar: Option<&str>) -> String {
    match similar {
        Some(known) => format!("did you mean `{known}`?"),
        None if name.contains(['*', '^', '|', '{', '=', '>', '∪']) => {
            "a definition starts with `{`, `\\{` or `lang:`".to_owned()
        }
        None => "`wtl list` names the witnesses".to_owned(),
    }
}
