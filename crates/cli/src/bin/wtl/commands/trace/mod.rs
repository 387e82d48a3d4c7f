mod json;
mod search;

use std::path::PathBuf;

use anyhow::Result;
use wtl_render::Detail;

pub(super) use self::search::Search;
use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, how_to_raise};
use crate::output::{self, Output};
use crate::status::Status;

/// Show the run on a word, step by step
///
/// Each row has the remaining input in parts: what is behind the head ▸, what the head looks
/// through, the letter that it sees, and what lies ahead. For a rejected word this is a run that
/// gets furthest, with the reason why it stops.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl trace first-block 'abba#b'
  wtl trace example-2 \"a a''\" --json
  wtl sample nsl --length 56 | wtl trace nsl - --full")]
pub(crate) struct Trace {
    /// A witness or a .wtl file
    machine: String,
    /// The word; - reads it from standard input
    #[arg(required_unless_present = "word_file", conflicts_with = "word_file")]
    word: Option<String>,
    /// Read the word from a file
    #[arg(long, value_name = "FILE")]
    word_file: Option<PathBuf>,
    /// Show every step, letter and stack symbol of a long run
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

impl Trace {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let search =
            Search::new(&self.machine, self.word.as_deref(), self.word_file.as_deref(), inputs)?;
        let detail = if self.full { Detail::Full } else { Detail::Short };
        let run = search.run(self.budget.budget())?;
        let verdict = match &run {
            Ok(run) => run.verdict(),
            Err(_) => search.verdict(self.budget.budget())?,
        };
        match &run {
            run if self.format.json => {
                json::write(&search, verdict, run.as_ref().ok(), detail, output)?;
            }
            Ok(run) => output.text(run.trace(detail, output.has_colour()))?,
            Err(_) => output.line(verdict)?,
        }
        output.flush()?;
        match run {
            Ok(run) if !self.full && run.is_long() => {
                output::note("the trace is shortened; --full shows all of it");
            }
            Ok(_) => {}
            Err(part) => {
                output::note(format_args!("there is no run to show: {}", how_to_raise(part)));
            }
        }
        Ok(verdict.into())
    }
}
