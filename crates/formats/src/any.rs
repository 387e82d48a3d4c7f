//! A machine's file in whichever of `wtl`'s own formats it is.

use crate::json::{self, Json};
use crate::kind::{FileKind, wrong_kind};
use crate::{Diagnostics, Machine, MachineFile, Parsed, lba, wtl};

/// Reads a `.wtl` file of either model, a `.lba` file or the JSON of one, told apart by content.
///
/// # Errors
/// All that is wrong with the file, or just one error if it is of another [`FileKind`].
pub fn read_machine(file: impl AsRef<[u8]>) -> Result<Parsed<MachineFile>, Diagnostics> {
    let file = file.as_ref();
    match FileKind::of(file) {
        FileKind::Wtl | FileKind::Unknown => wtl::read_all(file),
        FileKind::Json => json::read(file),
        FileKind::Lba => {
            Ok(lba::read(file)?
                .map(|lba| MachineFile { machine: Machine::Lba(lba), language: None }))
        }
        other => Err(wrong_kind(other, "a machine's file")),
    }
}

impl MachineFile {
    /// The text of a `.wtl` or `.lba` file that [`read_machine`] reads back.
    pub fn to_text(&self) -> String {
        let language = self.language.as_ref().map(|lines| wtl::write_language(lines.text()));
        match &self.machine {
            Machine::InputDriven(it) => language.unwrap_or_default() + &wtl::write(it),
            Machine::Pushdown(it) => language.unwrap_or_default() + &wtl::write_pushdown(it),
            Machine::Lba(it) => lba::write(it),
        }
    }

    /// The machine as JSON, with its language under the key `language`.
    pub fn to_json(&self) -> Json {
        let value = match &self.machine {
            Machine::InputDriven(it) => json::automaton(it),
            Machine::Pushdown(it) => json::pushdown(it),
            Machine::Lba(it) => json::lba(it),
        };
        match &self.language {
            Some(language) => value.with("language", language.text()),
            None => value,
        }
    }
}
