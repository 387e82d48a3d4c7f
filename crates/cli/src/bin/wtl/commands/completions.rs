use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use crate::Arguments;
use crate::output::Output;
use crate::status::Status;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(wtl completions bash)
  wtl completions fish > ~/.config/fish/completions/wtl.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "wtl", &mut script);
        output.text(String::from_utf8(script)?)?;
        Ok(Status::Yes)
    }
}
