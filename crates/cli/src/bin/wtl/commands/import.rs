use std::path::PathBuf;

use anyhow::{Result, bail};
use itertools::Itertools;
use wtl::import::{Imported, Options};
use wtl::{Error, Note};
use wtl_formats::{Diagnostics, ImportOption};

use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::options::Json;
use crate::output::{self, Output, Rendered};
use crate::status::Status;

/// Convert a JFLAP or Ultimate file to a .wtl, .lba or .lang file
///
/// JFLAP's finite and pushdown automata and Ultimate's nested word and finite automata become .wtl
/// files. JFLAP's context-free grammars become .lang files, and its deterministic one-tape Turing
/// machines .lba files, for invalc: and valc:. The other commands also take these files as they are.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl import even.jff -o even.wtl
  wtl import homework.jff --accept empty-stack
  wtl import anbncn.jff --alphabet abc -o anbncn.lba
  wtl import script.ats --name calls | wtl run - 'c< a >r'")]
pub(crate) struct Import {
    /// A .jff or .ats file; - is standard input
    file: PathBuf,
    /// The automaton to take from an Ultimate file that has several
    #[arg(long, value_name = "AUTOMATON")]
    name: Option<String>,
    /// A Turing machine's input letters, such as abc or a,b,c; or more letters for any other JFLAP file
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
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let mut options = Options::default();
        options.name.clone_from(&self.name);
        options.alphabet = self.alphabet.as_deref().map(letters).transpose()?;
        (options.blank, options.accept) = (self.blank, inputs.accept);
        let imported = match Imported::new(&self.file, &inputs.bytes(&self.file)?, &options) {
            Err(Error::Invalid { name, diagnostics }) => {
                bail!(Rendered(render(&name, diagnostics)))
            }
            imported => imported?,
        };
        // It is an input too, which must not be overwritten.
        imported.included().map(|path| inputs.open(path)).transpose()?;
        for note in imported.notes().iter().cloned() {
            match note {
                Note::Warnings(name, warnings) => {
                    output::to_standard_error(render(&name, warnings));
                }
                Note::Import(note) => output::note(note.with_flags(flag)),
                note => output::note(note),
            }
        }
        let (text, extension) = if self.format.json || self.destination.has_extension("json") {
            (imported.to_json()?, "json")
        } else {
            (imported.to_file()?, imported.extension())
        };
        self.destination.write(&text, extension, inputs, output)?;
        Ok(Status::Yes)
    }
}

fn flag(option: ImportOption) -> String {
    format!("--{option}")
}

fn render(name: &str, diagnostics: Diagnostics) -> String {
    diagnostics.with_flags(flag).render(name, true)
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
