//! Getting a file's bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use wtl_formats::limits;

use super::Loader;
use crate::Error;

impl Loader {
    /// The bytes of the file at `path`, or of standard input for `-`. Of a file that is too large
    /// it reads just enough for a reader to see that.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn bytes(&mut self, path: &str) -> Result<Vec<u8>, Error> {
        if let Some((_, bytes)) = self.files().find(|(known, _)| *known == path) {
            return Ok(bytes.to_vec());
        }
        let bytes = read(path).map_err(|source| Error::Read { name: path.into(), source })?;
        self.files.push((path.to_owned(), bytes.clone()));
        Ok(bytes)
    }

    /// Whether `path` is certainly a file's.
    pub(super) fn has_file(&self, path: &str) -> bool {
        path == "-" || self.files().any(|(known, _)| known == path) || Path::new(path).exists()
    }

    /// A file that cannot be looked at counts too, so that reading it reports why.
    pub(super) fn is_file(&self, path: &str) -> bool {
        self.has_file(path) || Path::new(path).try_exists().is_err()
    }
}

fn read(path: &str) -> io::Result<Vec<u8>> {
    if path == "-" { read_to_limit(io::stdin()) } else { read_to_limit(File::open(path)?) }
}

/// All of `source`, or just enough for a reader to see that it is too large.
pub(crate) fn read_to_limit(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What to call the file at `path` in a message.
pub(super) fn shown(path: &str) -> &str {
    if path == "-" { "standard input" } else { path }
}

pub(super) fn has_extension(path: &str, extension: &str) -> bool {
    Path::new(path).extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
