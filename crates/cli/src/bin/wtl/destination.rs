//! Writing the file that a command makes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::inputs::Inputs;
use crate::output::Output;

/// Extensions that promise a format. Those in one row mean the same.
const FORMATS: [(&[&str], &str); 13] = [
    (&["wtl"], "an automaton"),
    (&["lba"], "an LBA"),
    (&["lang"], "a definition"),
    (&["json"], "JSON"),
    (&["jsonl", "ndjson"], "JSON Lines"),
    (&["csv"], "CSV"),
    (&["tex", "tikz"], "LaTeX"),
    (&["svg"], "an SVG picture"),
    (&["dot", "gv"], "a Graphviz file"),
    (&["jff", "xml"], "a JFLAP file"),
    (&["ats"], "an Ultimate script"),
    (&["pdf", "png", "jpg", "jpeg", "gif", "eps", "ps"], "a picture"),
    (&["tsv", "xlsx", "html"], "a table"),
];
const PICTURES: [&str; 3] = ["an SVG picture", "a Graphviz file", "a picture"];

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

    /// Writes `text`, whose format is the one that `extension` stands for.
    pub(crate) fn write(
        &self,
        text: &str,
        extension: &str,
        inputs: &Inputs,
        output: &mut Output,
    ) -> Result<()> {
        match &self.output {
            Some(path) if path != Path::new("-") => {
                check(path, extension, inputs)?;
                write(path, text)
            }
            _ => output.text(text),
        }
    }
}

/// Refuses to overwrite an input, or to write one format under another's extension.
pub(crate) fn check(path: &Path, extension: &str, inputs: &Inputs) -> Result<()> {
    if inputs.has_read(path) {
        bail!("{} is an input of this command; give -o another name", path.display());
    }
    let format = |path: &Path| {
        let row = FORMATS.iter().find(|(row, _)| row.iter().any(|it| has_extension(path, it)));
        row.map(|&(_, format)| format)
    };
    let right = path.with_extension(extension);
    match (format(&right), format(path)) {
        (Some(made), Some(promised)) if made != promised => {
            let wants_picture = PICTURES.contains(&promised) && !PICTURES.contains(&made);
            let draw = if wants_picture { ", or make a picture with `wtl draw`" } else { "" };
            bail!("the result is {made}; write -o {}{draw}", right.display())
        }
        _ => Ok(()),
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
