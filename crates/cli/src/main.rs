//! The command `wtl`: arguments and output only.

mod commands;
mod files;
mod json;
mod machine;
mod options;
mod output;
mod progress;
mod searches;
mod status;
mod table;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::output::Output;
use crate::status::Status;

/// A workbench for input-driven pushdown automata with translucent letters
#[derive(Parser)]
#[command(
    name = "wtl",
    version,
    max_term_width = 100,
    after_help = "\
MACHINE is a witness's name (see `wtl list`), a .wtl file, or - for standard input.

Exit status: 0 yes, 1 no, 2 an error, 3 undecided within the budget.

Examples:
  wtl verify                                  check the paper's claims
  wtl run first-block 'abba#b' 'ab#'          decide words
  wtl sample nsl --length 14                  print a member
  wtl check example-2 --against mirror-union  find a counterexample"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut output = Output::new();
    let status = command.run(&mut output).and_then(|status| output.flush().map(|()| status));
    status
        .unwrap_or_else(|error| {
            // What was written before the error comes first; a second failure adds nothing.
            drop(output.flush());
            output::error(&error);
            Status::Error
        })
        .into()
}
