//! The command `wtl`: arguments and output only.

mod commands;
mod destination;
mod inputs;
mod interrupt;
mod options;
mod output;
mod progress;
mod status;
mod table;

use std::process::ExitCode;

use clap::Parser;
use wtl_formats::import::Acceptance;

use crate::commands::Command;
use crate::inputs::Inputs;
use crate::output::Output;
use crate::status::Status;

/// A workbench for input-driven pushdown automata with translucent letters
#[derive(Parser)]
#[command(
    name = "wtl",
    version,
    max_term_width = 100,
    after_help = "\
A LANGUAGE is an automaton (a .wtl, .jff or .ats file), a definition (a .lang file, or text that
starts with {, \\{ or lang:), a witness's name (see `wtl list`), an LBA, or - for standard input.

Exit status: 0 yes, 1 no, 2 an error, 3 undecided within the budget.

Examples:
  wtl check mine.wtl --against '{ a^n b^n | n >= 1 }'  find the shortest wrong word
  wtl run first-block 'abba#b' 'ab#'                   decide words
  wtl sample nsl --length 14                           print a member
  wtl verify                                           check the paper's claims"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// How a JFLAP pushdown automaton accepts [default: final-state]
    #[arg(long, global = true, value_name = "BY", help_heading = "JFLAP")]
    accept: Option<Accept>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Accept {
    FinalState,
    EmptyStack,
}

fn main() -> ExitCode {
    let Arguments { command, accept } = Arguments::parse();
    let mut inputs = Inputs::new(accept.map(|accept| match accept {
        Accept::FinalState => Acceptance::FinalState,
        Accept::EmptyStack => Acceptance::EmptyStack,
    }));
    let mut output = Output::new();
    interrupt::listen();
    let status = command.run(&mut inputs, &mut output);
    progress::end();
    // What was written before an error comes first.
    let flushed = output.flush();
    let status = status.and_then(|status| flushed.map(|()| status)).unwrap_or_else(|error| {
        // Ctrl-C reaches other programs of a pipeline too, and that they end is no error.
        interrupt::die_if_signalled();
        output::error(&error);
        Status::Error
    });
    interrupt::die_if_signalled();
    status.into()
}
