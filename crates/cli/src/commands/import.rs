use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use serde_json::Value;
use wtl_formats::import::{self, Imported, Machine, Options};

use super::show;
use crate::files::{self, Destination};
use crate::json;
use crate::options::Json;
use crate::output::{self, Output, comment};
use crate::status::Status;

/// Convert a JFLAP or Ultimate file to a .wtl or .lba file
///
/// JFLAP's finite automata and Ultimate's nested word and finite automata become .wtl files.
/// JFLAP's deterministic one-tape Turing machines become .lba files, for invalc: and valc:.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl import even.jff -o even.wtl
  wtl import anbncn.jff --alphabet abc -o anbncn.lba
  wtl import script.ats --name calls | wtl run - 'c< a >r'")]
pub(crate) struct Import {
    /// A .jff or .ats file; - is standard input
    file: PathBuf,
    /// The automaton to take from an Ultimate file that has several
    #[arg(long, value_name = "AUTOMATON")]
    name: Option<String>,
    /// A Turing machine's input letters, such as abc or a,b,c; or more for a finite automaton
    #[arg(long, alias = "input", value_name = "LETTERS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// A symbol that a Turing machine uses in place of JFLAP's blank
    #[arg(long, value_name = "SYMBOL")]
    blank: Option<char>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    format: Json,
}

impl Import {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let mut options = Options::default();
        options.name.clone_from(&self.name);
        options.alphabet = self.alphabet.as_deref().map(letters).transpose()?;
        options.blank = self.blank;
        let (path, bytes) = self.source()?;
        let imported = files::parse(&path, bytes, |bytes| import::read(bytes, &options))?;
        self.check_destination(&path, &imported.machine)?;
        imported.notes.iter().for_each(output::note);
        let text = if self.format.json {
            format!("{:#}\n", as_json(&imported))
        } else {
            as_file(&imported)
        };
        self.destination.write(&text, output)?;
        Ok(Status::Yes)
    }

    /// The file itself, or the one from which it includes the automaton that is asked for.
    fn source(&self) -> Result<(PathBuf, Vec<u8>)> {
        const MAX_INCLUDES: usize = 64;
        let bytes = files::bytes(&self.file)?;
        let Some(name) = &self.name else { return Ok((self.file.clone(), bytes)) };
        let outline = import::outline(&bytes);
        if !outline.automata.contains(name) {
            let paths = outline.includes.iter().map(|include| self.file.with_file_name(include));
            // Like Ultimate, this passes over a missing file. A pipe or a device might never end.
            for path in paths.unique().filter(|path| path.is_file()).take(MAX_INCLUDES) {
                let included = files::bytes(&path)?;
                if import::outline(&included).automata.contains(name) {
                    output::note(format_args!("`{name}` is taken from {}", path.display()));
                    return Ok((path, included));
                }
            }
        }
        Ok((self.file.clone(), bytes))
    }

    /// The other commands tell the two formats apart by their extensions.
    fn check_destination(&self, source: &Path, machine: &Machine) -> Result<()> {
        let Some(path) = &self.destination.output else { return Ok(()) };
        let is_source = |source: &Path| {
            path.is_file() && path.canonicalize().ok() == source.canonicalize().ok()
        };
        ensure!(
            !is_source(source) && !is_source(&self.file),
            "{} is the file being imported; give -o another name",
            path.display()
        );
        let (what, right, wrong) = match machine {
            Machine::Automaton(_) => ("an automaton", "wtl", "lba"),
            Machine::Lba(_) => ("an LBA", "lba", "wtl"),
        };
        if files::has_extension(path, wrong) {
            bail!("the result is {what}; write -o {}", path.with_extension(right).display());
        }
        Ok(())
    }
}

/// Reads `abc`, `a b c`, `a,b,c` or `{a, b, c}`. With blanks between, `,` is a letter too.
fn letters(text: &str) -> Result<Vec<char>> {
    let decoded = wtl_formats::decode(text.as_bytes())?.value;
    let text = decoded.trim();
    let singles = |pieces: Vec<&str>| -> Option<Vec<char>> {
        pieces.into_iter().map(|piece| piece.trim().chars().exactly_one().ok()).collect()
    };
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let separated = singles(text.split_whitespace().collect())
        .or_else(|| singles(inside.split(',').collect()))
        .or_else(|| singles(inside.split_whitespace().collect()));
    match separated {
        Some(letters) => Ok(letters),
        None if !text.contains(|c: char| c == ',' || c.is_whitespace()) => {
            Ok(text.chars().collect())
        }
        None => bail!("--alphabet takes letters of one character, such as abc, a,b,c or 'a b ,'"),
    }
}

fn as_file(imported: &Imported) -> String {
    let caveat = imported.caveat.as_ref().map(|caveat| comment(&format!("Caution: {caveat}.")));
    let machine = match &imported.machine {
        Machine::Automaton(automaton) => show::as_file(automaton),
        Machine::Lba(lba) => wtl_formats::lba::write(lba),
    };
    comment(&format!("Imported from {}", imported.origin)) + &caveat.unwrap_or_default() + &machine
}

fn as_json(imported: &Imported) -> Value {
    let mut value = match &imported.machine {
        Machine::Automaton(automaton) => json::automaton(automaton),
        Machine::Lba(lba) => json::lba(lba),
    };
    value["origin"] = imported.origin.as_str().into();
    value["caveat"] = imported.caveat.as_deref().into();
    value
}
