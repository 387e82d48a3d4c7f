mod search;

use std::path::PathBuf;

use anyhow::Result;
use wtl_render::{Detail, Transcript, json_without_run};

pub(super) use self::search::Search;
use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json};
use crate::output::{self, Output};
use crate::progress;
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
    /// A witness, or an automaton in a .wtl, .jff or .ats file
    machine: String,
    /// The word; - reads it from standard input
    #[arg(required_unless_present = "word_file", conflicts_with = "word_file")]
    word: Option<String>,
    /// Read the word from a file
    #[arg(long, value_name = "FILE")]
    word_file: Option<PathBuf>,
    /// Show every step, letter and stack symbol of a long run, however wide the terminal is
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
        let (verdict, note) = match search.run(self.budget.budget())? {
            Ok(run) => {
                progress::end();
                let shortened = self.show(&run, output)?;
                let note = "the trace is shortened; --full shows all of it";
                (run.verdict(), shortened.then(|| note.to_owned()))
            }
            Err(missing) => {
                let verdict =
                    missing.verdict.map_or_else(|| search.verdict(self.budget.budget()), Ok)?;
                if self.format.json {
                    output.text(json_without_run(
                        verdict,
                        search.is_negated(),
                        search.word.len(),
                    ))?;
                } else {
                    output.line(verdict)?;
                }
                (verdict, Some(format!("there is no run to show: {}", missing.why)))
            }
        };
        output.flush()?;
        note.into_iter().for_each(output::note);
        Ok(verdict.into())
    }

    /// Gives whether anything is left out.
    fn show(&self, run: &Transcript<'_>, output: &mut Output) -> Result<bool> {
        let detail = if self.full { Detail::Full } else { Detail::Short };
        match output.width().filter(|_| !self.full) {
            _ if self.format.json => output.text(run.json(detail))?,
            None => output.text(run.trace(detail, output.has_colour()))?,
            Some(width) => {
                let fitted = run.trace_within(width.into(), output.has_colour());
                output.text(fitted.text)?;
                return Ok(fitted.shortened);
            }
        }
        Ok(!self.full && run.is_long())
    }
}
