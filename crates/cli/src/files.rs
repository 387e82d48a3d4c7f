//! Reading and writing the user's files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, Result};
use wtl_formats::{Diagnostics, Parsed, limits};

use crate::output::{self, Output, Rendered};

/// Opens a file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}

/// A file's bytes, or just enough of them for a reader to see that there are too many.
pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>> {
    // Standard input can be read only once, and may be asked for twice.
    static STANDARD_INPUT: OnceLock<Vec<u8>> = OnceLock::new();
    if let Some(bytes) = STANDARD_INPUT.get().filter(|_| path == "-") {
        return Ok(bytes.clone());
    }
    let mut bytes = Vec::new();
    let read = open(path)?.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.with_context(|| format!("cannot read {}", path.display()))?;
    Ok(if path == "-" { STANDARD_INPUT.get_or_init(|| bytes).clone() } else { bytes })
}

/// Reads a file with `reader`, and shows its warnings.
pub(crate) fn read<T>(
    path: &Path,
    reader: impl FnOnce(Vec<u8>) -> Result<Parsed<T>, Diagnostics>,
) -> Result<T> {
    parse(path, bytes(path)?, reader)
}

/// Like [`read`], for a file whose bytes are at hand.
pub(crate) fn parse<T>(
    path: &Path,
    bytes: Vec<u8>,
    reader: impl FnOnce(Vec<u8>) -> Result<Parsed<T>, Diagnostics>,
) -> Result<T> {
    let name = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
    let parsed = reader(bytes).map_err(|diagnostics| Rendered(diagnostics.render(&name, true)))?;
    output::to_standard_error(parsed.warnings.render(&name, true));
    Ok(parsed.value)
}

/// Where a command puts the file that it makes.
#[derive(clap::Args)]
pub(crate) struct Destination {
    /// Write to this file and not to standard output
    #[arg(short, long = "output", value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl Destination {
    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        self.output.as_ref().is_some_and(|path| has_extension(path, extension))
    }

    pub(crate) fn write(&self, text: &str, output: &mut Output) -> Result<()> {
        match &self.output {
            Some(path) if path != Path::new("-") => write(path, text),
            _ => output.text(text),
        }
    }
}

/// Writes a file whole or not at all: on failure an old file stays as it was.
pub(crate) fn write(path: &Path, text: &str) -> Result<()> {
    replace(path, text).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must be written to, not replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // Through a symbolic link, it is the file behind it that is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::metadata(folder)?;
    // Made like any other file, it gets the usual permissions and not a temporary file's.
    let mut new =
        tempfile::Builder::new().prefix(".wtl").make_in(folder, |path| File::create_new(path))?;
    new.as_file_mut().write_all(text.as_bytes())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

pub(crate) fn has_extension(path: impl AsRef<Path>, extension: &str) -> bool {
    path.as_ref().extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
