use std::path::PathBuf;

use anyhow::{Result, bail};
use itertools::Itertools;
use serde_json::Value;
use wtl::{Loaded, Notation};
use wtl_formats::import::{self, Import as Imported, Model, Options};

use crate::destination::Destination;
use crate::inputs::{self, Inputs};
use crate::options::Json;
use crate::output::{self, Output, Rendered};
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
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let mut options = Options::default();
        options.name.clone_from(&self.name);
        options.alphabet = self.alphabet.as_deref().map(letters).transpose()?;
        (options.blank, options.accept) = (self.blank, inputs.accept);
        let (path, bytes) = self.source(inputs)?;
        let flag = |option| format!("--{option}");
        let render =
            |it: wtl_formats::Diagnostics| it.with_flags(flag).render(&inputs::shown(&path), true);
        let parsed =
            import::read_any(bytes, &options).map_err(|errors| Rendered(render(errors)))?;
        output::to_standard_error(render(parsed.warnings));
        let imported = parsed.value;
        imported.notes.iter().for_each(|note| output::note(note.with_flags(flag)));
        let (text, extension) =
            as_text(&imported, self.format.json || self.destination.has_extension("json"))?;
        self.destination.write(&text, extension, inputs, output)?;
        Ok(Status::Yes)
    }

    /// The file itself, or the one from which it includes the automaton that is asked for.
    fn source(&self, inputs: &mut Inputs) -> Result<(PathBuf, Vec<u8>)> {
        const MAX_INCLUDES: usize = 64;
        let bytes = inputs.bytes(&self.file)?;
        let Some(name) = &self.name else { return Ok((self.file.clone(), bytes)) };
        let outline = import::outline(&bytes);
        if !outline.automata.contains(name) {
            let paths = outline.includes.iter().map(|include| self.file.with_file_name(include));
            // Like Ultimate, this passes over a missing file. A pipe or a device might never end.
            for path in paths.unique().filter(|path| path.is_file()).take(MAX_INCLUDES) {
                let included = inputs.bytes(&path)?;
                if import::outline(&included).automata.contains(name) {
                    output::note(format_args!("`{name}` is taken from {}", path.display()));
                    return Ok((path, included));
                }
            }
        }
        Ok((self.file.clone(), bytes))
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

fn as_text(imported: &Imported, json: bool) -> Result<(String, &'static str)> {
    let machine = match imported.model.clone() {
        Model::Automaton(automaton) => Loaded::of_automaton("", automaton),
        Model::Pushdown(automaton) => Loaded::of_pushdown("", automaton),
        Model::Lba(lba) => Loaded::of_lba("", lba),
        Model::Definition(text) if !json => return Ok((header(imported) + &text, "lang")),
        _ => bail!("this cannot be written as JSON"),
    };
    if !json {
        return Ok((header(imported) + &machine.show(Notation::File)?, machine.extension()));
    }
    let mut value: Value = serde_json::from_str(&machine.show(Notation::Json)?)?;
    value["origin"] = imported.origin.as_str().into();
    value["caveat"] = imported.caveat.as_deref().into();
    Ok((format!("{value:#}\n"), "json"))
}

fn header(imported: &Imported) -> String {
    let caveat = imported.caveat.iter().map(|caveat| format!("Caution: {caveat}."));
    let texts = [format!("Imported from {}", imported.origin)].into_iter().chain(caveat).join("\n");
    texts.split(char::is_control).map(|line| format!("// {line}\n")).collect()
}
