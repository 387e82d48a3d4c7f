use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::ValueEnum;
use wtl::{Error, Loaded};
use wtl_render::{Format, limits};

use super::trace::Search;
use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::options::BudgetOptions;
use crate::output::{self, Output};
use crate::status::Status;

/// Draw the state diagram, or the run on a word
///
/// The extension of the file chooses the format: .svg, .dot for Graphviz, or .tex for TikZ. A large
/// or dense automaton gets a panel for each state. The picture of a run has a row for each sweep.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl draw mirror-union -o mirror.svg
  wtl draw mine.wtl -o figure.tex && pdflatex figure.tex
  wtl draw nsl --word 'a$#aaa$¢¢aaaaa' -o run.svg
  wtl draw nsl --format dot | dot -Tpdf -o nsl.pdf")]
pub(crate) struct Draw {
    /// A witness, or an automaton in a .wtl, .jff or .ats file
    machine: String,
    /// Draw the run on this word; - reads it from standard input
    #[arg(long, conflicts_with = "word_file")]
    word: Option<String>,
    /// Draw the run on the word in this file
    #[arg(long, value_name = "FILE")]
    word_file: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// The format, whatever the extension
    #[arg(long)]
    format: Option<Extension>,
    #[command(flatten)]
    budget: BudgetOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Extension {
    Svg,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "tikz")]
    Tex,
}

impl Draw {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let format = self.format()?;
        let extension = match format {
            Format::Svg => "svg",
            Format::Dot => "dot",
            _ => "tex",
        };
        if self.word.is_none() && self.word_file.is_none() {
            let text = diagram(&inputs.load(&self.machine)?, format)?;
            self.destination.write(&text, extension, inputs, output)?;
            return Ok(Status::Yes);
        }
        let search =
            Search::new(&self.machine, self.word.as_deref(), self.word_file.as_deref(), inputs)?;
        let refusal = |error| anyhow!("{error}; `wtl trace` shows a run of any length");
        limits::check_word(search.word.len()).map_err(refusal)?;
        match search.run(self.budget.budget())? {
            Ok(run) => {
                let text = run.picture(format).map_err(refusal)?;
                self.destination.write(&text, extension, inputs, output)?;
                Ok(Status::Yes)
            }
            Err(missing) => {
                output::note(format_args!("there is no run to draw: {}", missing.why));
                Ok(Status::Undecided)
            }
        }
    }

    fn format(&self) -> Result<Format> {
        let extension = self.destination.output.as_deref().and_then(Path::extension);
        let by_name = || Extension::from_str(extension?.to_str()?, true).ok();
        Ok(match self.format.or_else(by_name) {
            Some(Extension::Svg) => Format::Svg,
            Some(Extension::Dot) => Format::Dot,
            Some(Extension::Tex) => Format::Tikz,
            None => {
                bail!("give -o a file that ends in .svg, .dot or .tex, or choose with --format")
            }
        })
    }
}

fn diagram(language: &Loaded, format: Format) -> Result<String> {
    let diagram = language.diagram(format).map_err(|error| match error {
        Error::Draw(error) => anyhow!("{error}; a diagram as .svg or .dot has no limit"),
        error => error.into(),
    })?;
    if let Some(why) = diagram.panels {
        output::note(format_args!(
            "{why}, so each state has a panel, with arrows to dashed copies of its targets"
        ));
    }
    Ok(diagram.text)
}
