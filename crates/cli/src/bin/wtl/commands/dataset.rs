use anyhow::{Result, bail};

use crate::inputs::Inputs;
use crate::output::Output;
use crate::status::Status;

/// Write labelled words for training and testing a learner
#[derive(clap::Args)]
#[command(after_help = "Example:
  wtl dataset rep --count 4000 --min-length 30 --max-length 120 --seed 3")]
pub(crate) struct Dataset {}

impl Dataset {
    pub(crate) fn run(self, _: &mut Inputs, _: &mut Output) -> Result<Status> {
        bail!("this command is not written yet")
    }
}
