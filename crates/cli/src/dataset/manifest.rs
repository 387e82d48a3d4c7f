//! All that it takes to make a data set again.

use std::fmt;

use serde_json::{Value, json};
use wtl_formats::import::{Acceptance, Options};
use wtl_formats::{decode, printable};
use wtl_language::Lengths;

use super::{Format, Negatives, Row, Settings};
use crate::Loader;

/// The version of the manifest's own layout.
const LAYOUT: u64 = 1;

const NEGATIVES: [(Negatives, &str); 3] = [
    (Negatives::NearMisses, "near-miss"),
    (Negatives::Uniform, "uniform"),
    (Negatives::Mixed, "mix"),
];
const ACCEPTANCES: [(Acceptance, &str); 2] =
    [(Acceptance::FinalState, "final-state"), (Acceptance::EmptyStack, "empty-stack")];

/// The language with the text of its files, the settings, and the version that made the set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Manifest {
    /// The argument that names the language.
    pub language: String,
    /// The path and the contents of each file that loading it reads.
    pub files: Vec<(String, Vec<u8>)>,
    /// How a JFLAP pushdown automaton among them accepts.
    pub accept: Option<Acceptance>,
    /// The size, the lengths, the seed and so on.
    pub settings: Settings,
    /// The form of the rows.
    pub format: Format,
    /// The version of wtl that made the set.
    pub version: String,
    /// That of all rows, once they are made.
    pub checksum: Option<Checksum>,
}

/// Why a file is no manifest.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ManifestError(String);

impl Manifest {
    /// For a `language` that `loader` has loaded.
    pub fn new(language: &str, loader: &Loader, settings: Settings, format: Format) -> Self {
        let files = loader.files().map(|(path, bytes)| (path.to_owned(), bytes.to_vec())).collect();
        let (language, version) = (language.to_owned(), env!("CARGO_PKG_VERSION").to_owned());
        Self { language, files, accept: None, settings, format, version, checksum: None }
    }

    /// A loader that finds the language's files here, and not on the disk.
    pub fn loader(&self) -> Loader {
        let mut options = Options::default();
        options.accept = self.accept;
        let loader = Loader::new().with_import_options(options);
        self.files.iter().fold(loader, |loader, (path, bytes)| loader.with_file(path, &bytes[..]))
    }

    /// The text of `manifest.json`.
    pub fn to_json(&self) -> String {
        let Settings {
            count, lengths, seed, negatives, split, test_lengths, repeats, budget, ..
        } = &self.settings;
        let range = |lengths: &Lengths| json!([lengths.start(), lengths.end()]);
        let files = self.files.iter().map(|(path, bytes)| match str::from_utf8(bytes) {
            Ok(text) => json!({ "path": path, "text": text }),
            Err(_) => json!({ "path": path, "bytes": bytes }),
        });
        let manifest = json!({
            "manifest": LAYOUT,
            "version": self.version,
            "language": self.language,
            "files": Vec::from_iter(files),
            "accept": self.accept.and_then(|accept| name_of(&ACCEPTANCES, &accept)),
            "count": count,
            "lengths": range(lengths),
            "test_lengths": test_lengths.as_ref().map(range),
            "split": split,
            "negatives": name_of(&NEGATIVES, negatives),
            "repeats": repeats,
            "seed": seed,
            "max_steps": budget.steps,
            "max_memory": budget.memory,
            "format": self.format.name(),
            "checksum": self.checksum.map(|checksum| checksum.to_string()),
        });
        format!("{manifest:#}\n")
    }

    /// Reads what [`Self::to_json`] wrote, as any editor may have saved it.
    ///
    /// # Errors
    /// If it is no manifest, is from a later version, or lacks something.
    pub fn from_json(file: &[u8]) -> Result<Self, ManifestError> {
        let refusal = |why: &dyn fmt::Display| {
            ManifestError(format!(
                "this is no manifest of a data set: {}",
                printable(&why.to_string())
            ))
        };
        // Decoding also composes characters, which must not happen to a path unless it has to.
        let fields = Fields(serde_json::from_slice(file).or_else(|error| match decode(file) {
            Ok(text) => serde_json::from_str(&text.value).map_err(|error| refusal(&error)),
            Err(_) => Err(refusal(&error)),
        })?);
        match fields.0["manifest"].as_u64() {
            Some(LAYOUT) => fields.manifest(),
            Some(other) => Err(ManifestError(format!(
                "the manifest has layout {other}, and this version of wtl reads {LAYOUT}"
            ))),
            None => Err(refusal(&"it lacks `\"manifest\": 1`")),
        }
    }
}

struct Fields(Value);

impl Fields {
    fn manifest(&self) -> Result<Manifest, ManifestError> {
        const NUMBER: &str = "a whole number";
        const RANGE: &str = "the least and the greatest length";
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let range = |value: &Value| numbers(value).map(|[least, most]| least..=most);
        let formats = Format::ALL.map(|format| (format, format.name()));

        let mut settings =
            Settings::new(self.get("count", NUMBER, number)?, self.get("lengths", RANGE, range)?);
        settings.test_lengths = self.optional("test_lengths", RANGE, range)?;
        settings.split = self.optional("split", "three whole numbers", numbers)?;
        settings.negatives =
            self.get("negatives", "near-miss, uniform or mix", |name| named(&NEGATIVES, name))?;
        settings.repeats = self.get("repeats", "true or false", Value::as_bool)?;
        settings.seed = self.get("seed", NUMBER, number)?;
        settings.budget.steps = self.get("max_steps", NUMBER, number)?;
        settings.budget.memory = self.get("max_memory", NUMBER, number)?;
        Ok(Manifest {
            language: self.get("language", "a text", text)?,
            files: self.get("files", "a list of files, each with a path and a text", files)?,
            accept: self.optional("accept", "final-state or empty-stack", |name| {
                named(&ACCEPTANCES, name)
            })?,
            settings,
            format: self.get("format", "jsonl, csv or flare", |name| named(&formats, name))?,
            version: self.get("version", "a text", text)?,
            checksum: self.optional("checksum", "16 hexadecimal digits", |digits| {
                u64::from_str_radix(digits.as_str()?, 16).ok().map(Checksum)
            })?,
        })
    }

    fn get<T>(
        &self,
        key: &str,
        expected: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<T, ManifestError> {
        read(&self.0[key]).ok_or_else(|| ManifestError(format!("`{key}` must be {expected}")))
    }

    fn optional<T>(
        &self,
        key: &str,
        expected: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<Option<T>, ManifestError> {
        (!self.0[key].is_null()).then(|| self.get(key, expected, read)).transpose()
    }
}

fn number<T: TryFrom<u64>>(value: &Value) -> Option<T> {
    value.as_u64()?.try_into().ok()
}

fn list<T>(value: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

fn numbers<T: TryFrom<u64>, const N: usize>(value: &Value) -> Option<[T; N]> {
    list(value, number)?.try_into().ok()
}

fn files(value: &Value) -> Option<Vec<(String, Vec<u8>)>> {
    list(value, |file| {
        let contents =
            file["text"].as_str().map(Vec::from).or_else(|| list(&file["bytes"], number));
        Some((file["path"].as_str()?.to_owned(), contents?))
    })
}

fn named<T: Copy>(names: &[(T, &str)], name: &Value) -> Option<T> {
    names.iter().find(|(_, known)| name == known).map(|&(thing, _)| thing)
}

fn name_of<T: PartialEq>(names: &[(T, &'static str)], thing: &T) -> Option<&'static str> {
    names.iter().find(|(known, _)| known == thing).map(|&(_, name)| name)
}

/// A number that changes with the rows and their order, whatever their format. It shows accidents,
/// such as another version's drawing other words, and is no defence against forgery.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checksum(u64);

impl Checksum {
    /// Takes in the next row.
    pub fn add(&mut self, Row { word, member, edits, part, .. }: &Row) {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let edits = edits.map_or(0, |edits| edits as u64 + 1);
        let head = [word.len() as u64, u64::from(*member), edits, *part as u64];
        let letters =
            word.chunks(4).map(|four| four.iter().fold(0, |all, &a| all << 16 | u64::from(a)));
        let numbers = head.into_iter().chain(letters);
        self.0 =
            numbers.fold(self.0, |sum, number| (sum.rotate_left(23) ^ number).wrapping_mul(ODD));
    }
}

impl fmt::Display for Checksum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
