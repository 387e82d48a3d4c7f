//! From a file's contents to a language. Each kind of file has one arm here.

use wtl_formats::import::{self, Model};
use wtl_formats::{FileKind, Machine, MachineFile, decode, lba, read_machine, wtl};

use super::Loader;
use super::files::{has_extension, shown};
use crate::{Error, Loaded};

/// Whether a file is in a format that can hold several kinds of machine.
pub(super) fn is_converted(bytes: &[u8]) -> bool {
    matches!(FileKind::of(bytes), FileKind::Json | FileKind::Jflap | FileKind::Ultimate)
}

impl Loader {
    /// The extension says what a file should be, so that its errors are those of that format.
    /// Without a known one the contents decide.
    pub(super) fn file(&mut self, path: &str, letters: &[String]) -> Result<Loaded, Error> {
        if self.is_definition(path) {
            let bytes = self.bytes(path)?;
            let text = self.accept(path, decode(&bytes))?;
            let text = definition_in_json(&text).unwrap_or(text);
            return self.definition(path, shown(path), &text, letters);
        }
        let bytes = self.bytes(path)?;
        if has_extension(path, "lba") && !is_converted(&bytes) {
            return Ok(Loaded::of_lba(path, self.accept(path, lba::read(&bytes))?));
        }
        let is_json = || FileKind::of(&bytes) == FileKind::Json;
        let read = if has_extension(path, "wtl") && !is_json() {
            wtl::read_all(&bytes)
        } else {
            read_machine(&bytes)
        };
        let is_foreign = || {
            has_extension(path, "jff")
                || has_extension(path, "ats")
                || matches!(FileKind::of(&bytes), FileKind::Jflap | FileKind::Ultimate)
        };
        if read.is_err() && is_foreign() {
            return self.imported(path, &bytes, letters);
        }
        let file = self.accept(path, read)?;
        self.machine(path, file)
    }

    /// Whether `argument` is a definition, or the path of one.
    pub(super) fn is_definition(&mut self, argument: &str) -> bool {
        if self.inline_definition(argument).is_some() {
            return true;
        }
        let is_machine = ["wtl", "lba"].iter().any(|extension| has_extension(argument, extension));
        let reads_as_one = |bytes: Vec<u8>| match FileKind::of(&bytes) {
            FileKind::Definition => read_machine(&bytes).is_err(),
            FileKind::Json => {
                decode(&bytes).is_ok_and(|it| definition_in_json(&it.value).is_some())
            }
            _ => false,
        };
        has_extension(argument, "lang")
            || !is_machine
                && self.has_file(argument)
                && self.bytes(argument).is_ok_and(reads_as_one)
    }

    fn machine(&mut self, path: &str, file: MachineFile) -> Result<Loaded, Error> {
        let mut loaded = match file.machine {
            Machine::InputDriven(automaton) => Loaded::of_automaton(path, automaton),
            Machine::Pushdown(automaton) => Loaded::of_pushdown(path, automaton),
            Machine::Lba(lba) => Loaded::of_lba(path, lba),
            _ => return Err(unknown_kind(path)),
        };
        if let Some(lines) = &file.language {
            loaded.stated = Some(Box::new(self.stated(path, lines, loaded.alphabet())?));
        }
        Ok(loaded)
    }

    fn imported(&mut self, path: &str, bytes: &[u8], letters: &[String]) -> Result<Loaded, Error> {
        let import = self.accept(path, import::read_any(bytes, &self.import))?;
        self.notes.extend(import.notes.into_iter().map(super::Note::Import));
        match import.model {
            Model::Automaton(automaton) => Ok(Loaded::of_automaton(path, automaton)),
            Model::Pushdown(automaton) => Ok(Loaded::of_pushdown(path, automaton)),
            Model::Lba(lba) => Ok(Loaded::of_lba(path, lba)),
            Model::Definition(text) => {
                self.definition(path, "the imported grammar", &text, letters)
            }
            _ => Err(unknown_kind(path)),
        }
    }
}

/// The text of a definition that was shown as JSON.
fn definition_in_json(text: &str) -> Option<String> {
    let value: serde_json::Value =
        text.contains("\"definition\"").then(|| serde_json::from_str(text).ok())??;
    value["definition"].as_str().filter(|_| value["class"] == "definition").map(str::to_owned)
}

fn unknown_kind(path: &str) -> Error {
    Error::Unsuitable(format!("{} holds a kind of machine that cannot be loaded", shown(path)))
}
