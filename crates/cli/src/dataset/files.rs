//! A data set's files, which appear when they are complete or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;
use wtl_formats::{Alphabet, printable};

use super::{Format, Lines, Manifest, Part, Row, Settings};

const MANIFEST: &str = "manifest.json";

/// A file that cannot be written.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}", printable(&.path.to_string_lossy()))]
pub struct WriteError {
    path: PathBuf,
    source: io::Error,
}

/// Writes rows to temporary files, which [`Self::finish`] puts in place. Until then old files stay
/// as they are.
#[derive(Debug)]
pub struct Files {
    lines: Lines,
    /// Each with the part whose rows it takes, or `None` for all rows.
    drafts: Vec<(Option<Part>, Draft)>,
    folder: Option<PathBuf>,
}

impl Files {
    /// For each part of a split `train.jsonl` and so on, or `train/main.tok` and `train/labels.txt`.
    /// Without a split, `data.jsonl`, or the two files of FLaRe in `folder` itself.
    pub fn in_folder(
        folder: &Path,
        format: Format,
        settings: &Settings,
        alphabet: &Alphabet,
    ) -> Self {
        let parts: Vec<_> = match settings.split {
            None => vec![None],
            Some(shares) => {
                let shared = Part::ALL.into_iter().zip(shares).filter(|&(_, share)| share > 0);
                shared.map(|(part, _)| Some(part)).collect()
            }
        };
        let drafts = parts.into_iter().flat_map(|part| {
            paths(folder, format, part)
                .into_iter()
                .map(move |path| (part, Draft::new(path, format.header())))
        });
        let (lines, folder) = (Lines::new(format, alphabet), Some(folder.to_owned()));
        Self { lines, drafts: drafts.collect(), folder }
    }

    /// One file for all rows, or `None` if the format needs two.
    pub fn single(path: &Path, format: Format, alphabet: &Alphabet) -> Option<Self> {
        let drafts = vec![(None, Draft::new(path.to_owned(), format.header()))];
        let lines = Lines::new(format, alphabet);
        (format != Format::Flare).then_some(Self { lines, drafts, folder: None })
    }

    /// The files that it may write, the manifest of a folder included.
    pub fn paths(&self) -> Vec<PathBuf> {
        let manifest = self.folder.iter().map(|folder| folder.join(MANIFEST));
        self.drafts.iter().map(|(_, draft)| draft.path.clone()).chain(manifest).collect()
    }

    /// A file that it would replace in a folder that holds no earlier set, and so is someone else's.
    pub fn foreign(&self) -> Option<PathBuf> {
        let manifest = self.folder.as_ref()?.join(MANIFEST);
        let is_manifest = |file: Vec<u8>| Manifest::from_json(&file).is_ok();
        let holds_a_set = manifest.is_file() && std::fs::read(manifest).is_ok_and(is_manifest);
        self.paths().into_iter().find(|path| !holds_a_set && path.is_file())
    }

    /// Files in its folder that have the names of another split or format, and are not replaced.
    pub fn strangers(&self) -> Vec<PathBuf> {
        let (own, parts) = (self.paths(), Part::ALL.map(Some).into_iter().chain([None]));
        let all = itertools::iproduct!(&self.folder, Format::ALL, parts);
        let all = all.flat_map(|(folder, format, part)| paths(folder, format, part));
        all.filter(|path| path.exists() && !own.contains(path)).collect()
    }

    /// Appends a row.
    ///
    /// # Errors
    /// If its file cannot be made or written.
    pub fn write(&mut self, row: &Row) -> Result<(), WriteError> {
        let drafts =
            self.drafts.iter_mut().filter(|(part, _)| part.is_none_or(|it| it == row.part));
        drafts.zip(self.lines.of(row)).try_for_each(|((_, draft), line)| draft.write(line))
    }

    /// Adds `manifest.json` to a folder. A single file has none.
    ///
    /// # Errors
    /// If it cannot be written.
    pub fn add_manifest(&mut self, manifest: &Manifest) -> Result<(), WriteError> {
        let Some(folder) = &self.folder else { return Ok(()) };
        let mut draft = Draft::new(folder.join(MANIFEST), "");
        draft.write(&manifest.to_json())?;
        self.drafts.push((None, draft));
        Ok(())
    }

    /// Puts the files in place.
    ///
    /// # Errors
    /// If one cannot be written.
    pub fn finish(mut self) -> Result<(), WriteError> {
        // A full disk must show before any old file is gone.
        for (_, draft) in &mut self.drafts {
            draft.with_file(|file| file.flush())?;
        }
        self.drafts.into_iter().try_for_each(|(_, draft)| draft.put_in_place())
    }
}

fn paths(folder: &Path, format: Format, part: Option<Part>) -> Vec<PathBuf> {
    let name = part.map(|part| part.to_string());
    if format != Format::Flare {
        return vec![folder.join(name.as_deref().unwrap_or("data")).with_extension(format.name())];
    }
    let folder = folder.join(name.unwrap_or_default());
    vec![folder.join("main.tok"), folder.join("labels.txt")]
}

/// A file in the making. Nothing is on the disk before its first line.
#[derive(Debug)]
struct Draft {
    path: PathBuf,
    header: &'static str,
    file: Option<BufWriter<NamedTempFile>>,
}

impl Draft {
    fn new(path: PathBuf, header: &'static str) -> Self {
        Self { path, header, file: None }
    }

    fn write(&mut self, text: &str) -> Result<(), WriteError> {
        self.with_file(|file| file.write_all(text.as_bytes()))
    }

    fn with_file(
        &mut self,
        act: impl FnOnce(&mut BufWriter<NamedTempFile>) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        let file = match self.file.take() {
            Some(file) => Ok(file),
            None => self.create(),
        };
        let done = file.and_then(|file| act(self.file.insert(file)));
        done.map_err(|source| WriteError { path: self.path.clone(), source })
    }

    /// Through a symbolic link, it is the file behind it that is replaced.
    fn real_path(&self) -> io::Result<PathBuf> {
        fs::canonicalize(&self.path).or_else(|_| std::path::absolute(&self.path))
    }

    fn create(&self) -> io::Result<BufWriter<NamedTempFile>> {
        let (path, old) = (self.real_path()?, fs::metadata(&self.path).ok());
        if old.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
            return Err(io::Error::other("it is read-only, or no ordinary file"));
        }
        let folder = path.parent().unwrap_or(&path);
        if folder.is_file() {
            return Err(io::Error::other("its folder is a file"));
        }
        fs::create_dir_all(folder)?;
        // Made like any other file, it gets the usual permissions and not a temporary file's.
        let file =
            tempfile::Builder::new().prefix(".wtl").make_in(folder, |it| File::create_new(it))?;
        old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
        let mut file = BufWriter::with_capacity(1 << 16, file);
        file.write_all(self.header.as_bytes())?;
        Ok(file)
    }

    fn put_in_place(mut self) -> Result<(), WriteError> {
        let Some(file) = self.file.take() else { return Ok(()) };
        let persist = |path| file.into_inner()?.persist(path).map(drop).map_err(io::Error::from);
        self.real_path().and_then(persist).map_err(|source| WriteError { path: self.path, source })
    }
}
