use anyhow::{Context, Result};
use serde_json::json;

use super::sample::nearest_lengths;
use crate::machine;
use crate::options::{Json, length_up_to};
use crate::output::{self, Output};
use crate::status::Status;

/// Longer than this, a count has so many digits that working it out takes minutes.
const MAX_LENGTH: usize = 10_000_000;

/// Print the exact number of a witness's members of one length
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl count equal-abc --length 300
  wtl count rep --length 10 --json")]
pub(crate) struct Count {
    /// A witness that is not about an LBA
    witness: String,
    /// The number of letters
    #[arg(long, value_name = "N", value_parser = |text: &str| length_up_to(text, MAX_LENGTH))]
    length: usize,
    #[command(flatten)]
    format: Json,
}

impl Count {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let Self { witness: name, length, format } = self;
        let language = machine::required_witness(&name)?.language();
        let language = language
            .with_context(|| format!("the members of `{name}` cannot be counted, only sampled"))?;
        let count = language.count(length).to_string();
        if format.json {
            // As a JSON number most readers would round it.
            output.json(&json!({ "witness": name, "length": length, "count": count }))?;
        } else {
            output.line(count)?;
        }
        if !language.has_member(length) {
            output::note(nearest_lengths(length, usize::MAX, |length| language.has_member(length)));
        }
        Ok(Status::Yes)
    }
}
