use std::path::PathBuf;

use anyhow::{Context, Result};
use serde_json::json;
use wtl_checks::Finding;

use crate::inputs::Inputs;
use crate::options::Json;
use crate::output::Output;
use crate::status::Status;

/// Check again a finding that the fuzzer has saved
///
/// The status is 1 if the check still fails, and 0 if it holds.
#[derive(clap::Args)]
#[command(after_help = "Example:
  wtl replay fuzz/findings/runners-1f2e3d4c.wtl")]
pub(crate) struct Replay {
    /// The saved finding
    file: PathBuf,
    #[command(flatten)]
    format: Json,
}

impl Replay {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let finding = Finding::from_file(&inputs.bytes(&self.file)?)
            .with_context(|| self.file.display().to_string())?;
        let (check, problem) = (finding.property().name(), finding.replay());
        match &problem {
            _ if self.format.json => output
                .json(&json!({ "check": check, "holds": problem.is_none(), "problem": problem }))?,
            Some(problem) => output.line(format_args!("the check `{check}` fails: {problem}"))?,
            None => output.line(format_args!("the check `{check}` holds on this case"))?,
        }
        Ok(if problem.is_some() { Status::No } else { Status::Yes })
    }
}
