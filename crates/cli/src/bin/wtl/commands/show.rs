use anyhow::Result;
use wtl::{Loaded, Notation};

use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::options::Json;
use crate::output::Output;
use crate::status::Status;

/// Print an automaton or a definition as it was read, or for LaTeX
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl show first-block > mine.wtl
  wtl show example-2 --latex -o table.tex
  wtl show '{ a^n b^n | n >= 1 }' --latex
  wtl show lba:anbncn")]
pub(crate) struct Show {
    /// An automaton, a definition or an LBA
    language: String,
    #[command(flatten)]
    destination: Destination,
    /// Print LaTeX: an automaton's numbered δ table in the paper's notation, or a definition
    #[arg(long, conflicts_with = "json")]
    latex: bool,
    #[command(flatten)]
    format: Json,
}

impl Show {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let language = inputs.load(&self.language)?;
        let notation = match (self.latex, self.format.json) {
            (true, _) => Notation::Latex,
            (_, false) if self.destination.has_extension("tex") => Notation::Latex,
            (_, json) => notation(json, &self.destination),
        };
        write(&language, notation, &self.destination, inputs, output)
    }
}

/// JSON if it is asked for, by the flag or by the extension.
pub(super) fn notation(json: bool, destination: &Destination) -> Notation {
    if json || destination.has_extension("json") { Notation::Json } else { Notation::File }
}

pub(super) fn write(
    language: &Loaded,
    notation: Notation,
    destination: &Destination,
    inputs: &Inputs,
    output: &mut Output,
) -> Result<Status> {
    let extension = match notation {
        Notation::Json => "json",
        Notation::Latex => "tex",
        _ => language.extension(),
    };
    destination.write(&language.show(notation)?, extension, inputs, output)?;
    Ok(Status::Yes)
}
