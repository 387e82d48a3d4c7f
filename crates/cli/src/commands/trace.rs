use anyhow::{Result, bail};

use crate::output::Output;
use crate::status::Status;

/// Not available yet
#[derive(clap::Args)]
pub(crate) struct Trace;

impl Trace {
    pub(crate) fn run(self, _: &mut Output) -> Result<Status> {
        bail!("this command is not available yet")
    }
}
