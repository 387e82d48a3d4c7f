use anyhow::{Result, ensure};
use wtl_engine::Automaton;
use wtl_formats::{lba, wtl};
use wtl_lba::Lba;

use crate::files::Destination;
use crate::json;
use crate::machine::{self, Machine};
use crate::options::Json;
use crate::output::{Output, comment, counted};
use crate::status::Status;

/// Print an automaton as a .wtl file, or as a table for LaTeX
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl show first-block > mine.wtl
  wtl show example-2 --latex -o table.tex
  wtl show invalc:tiny
  wtl show lba:anbncn")]
pub(crate) struct Show {
    /// A witness or a .wtl file; or an LBA, as lba:NAME or a .lba file
    machine: String,
    #[command(flatten)]
    destination: Destination,
    /// Print the numbered δ table in the paper's notation, as LaTeX
    #[arg(long, conflicts_with = "json")]
    latex: bool,
    #[command(flatten)]
    format: Json,
}

impl Show {
    pub(crate) fn run(mut self, output: &mut Output) -> Result<Status> {
        self.format.json |= !self.latex && self.destination.has_extension("json");
        self.latex |= self.destination.has_extension("tex");
        let text = if machine::is_lba(&self.machine) {
            ensure!(!self.latex, "--latex is for automata, and this is an LBA");
            lba_text(&machine::lba(&self.machine)?, self.format.json)
        } else {
            self.text_of(&Machine::load(&self.machine)?)?
        };
        self.destination.write(&text, output)?;
        Ok(Status::Yes)
    }

    fn text_of(&self, machine: &Machine) -> Result<String> {
        let automaton = machine.automaton()?;
        Ok(match machine {
            _ if self.format.json => format!("{:#}\n", json::automaton(automaton)),
            _ if self.latex => wtl_render::latex_table(automaton),
            Machine::Witness(witness) => match witness.file() {
                Some(file) => file.to_owned(),
                None => comment(witness.definition()) + &as_file(automaton),
            },
            Machine::File(_) => as_file(automaton),
        })
    }
}

/// The automaton as a `.wtl` file under a line that gives its family and size.
pub(super) fn as_file(automaton: &Automaton) -> String {
    let states = counted(automaton.states().len() as u64, "state");
    let rules = counted(automaton.rules().len() as u64, "rule");
    comment(&format!("{}, {states}, {rules}", automaton.family())) + &wtl::write(automaton)
}

pub(super) fn lba_text(machine: &Lba, as_json: bool) -> String {
    if as_json { format!("{:#}\n", json::lba(machine)) } else { lba::write(machine) }
}
