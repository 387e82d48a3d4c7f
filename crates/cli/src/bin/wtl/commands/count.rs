use anyhow::Result;
use serde_json::json;

use super::sample::{nearest_in_words, note_erratum};
use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, explain, length_up_to};
use crate::output::{self, Output};
use crate::progress;
use crate::status::Status;

/// Longer than this, a count has so many digits that working it out takes minutes.
const MAX_LENGTH: usize = 10_000_000;

/// Print the exact number of a language's members of one length
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl count equal-abc --length 300
  wtl count 'lang:S -> a S b S | λ' --length 20
  wtl count mine.wtl --length 10 --json")]
pub(crate) struct Count {
    /// An automaton, a definition or any other language
    language: String,
    /// The number of letters
    #[arg(long, value_name = "N", value_parser = |text: &str| length_up_to(text, MAX_LENGTH))]
    length: usize,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

impl Count {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let Self { language: name, length, format, budget } = self;
        let language = inputs.with(|loader| loader.load_as_defined(&name))?;
        note_erratum(&language);
        progress::doing("counting");
        let count = match language.count(length, budget.budget()) {
            Err(why) if !why.is_undecided() => return Err(why.into()),
            count => count.map(|count| count.to_string()),
        };
        if format.json {
            // As a JSON number most readers would round it.
            let count = count.as_ref().ok();
            output.json(&json!({ "witness": name, "length": length, "count": count }))?;
        } else {
            output.line(count.as_deref().unwrap_or("undecided"))?;
        }
        output.flush()?;
        match count.as_deref() {
            Ok("0") => output::note(nearest_in_words(language.nearest_lengths(length))),
            Ok(_) => {}
            Err(why) => output::note(explain(why)),
        }
        Ok(if count.is_ok() { Status::Yes } else { Status::Undecided })
    }
}
