//! One module for each subcommand.

mod check;
mod completions;
mod convert;
mod count;
mod dataset;
mod decide;
mod draw;
mod import;
mod list;
mod replay;
mod run;
mod sample;
mod show;
mod trace;
mod verify;

use anyhow::Result;

use crate::inputs::Inputs;
use crate::output::Output;
use crate::status::Status;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Verify(verify::Verify),
    List(list::List),
    Show(show::Show),
    Run(run::Run),
    Sample(sample::Sample),
    Count(count::Count),
    Dataset(dataset::Dataset),
    Check(check::Check),
    Trace(trace::Trace),
    Draw(draw::Draw),
    Convert(convert::Convert),
    Decide(decide::Decide),
    Import(import::Import),
    Replay(replay::Replay),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        match self {
            Self::Verify(command) => command.run(inputs, output),
            Self::List(command) => command.run(output),
            Self::Show(command) => command.run(inputs, output),
            Self::Run(command) => command.run(inputs, output),
            Self::Sample(command) => command.run(inputs, output),
            Self::Count(command) => command.run(inputs, output),
            Self::Dataset(command) => command.run(inputs, output),
            Self::Check(command) => command.run(inputs, output),
            Self::Trace(command) => command.run(inputs, output),
            Self::Draw(command) => command.run(inputs, output),
            Self::Convert(command) => command.run(inputs, output),
            Self::Decide(command) => command.run(inputs, output),
            Self::Import(command) => command.run(inputs, output),
            Self::Replay(command) => command.run(inputs, output),
            Self::Completions(command) => command.run(output),
        }
    }
}
