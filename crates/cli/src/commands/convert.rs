use anyhow::{Result, anyhow, ensure};
use itertools::Itertools;
use wtl_constructions::{Error, complement, non_returning, union};
use wtl_engine::{Automaton, Mode};

use super::show;
use crate::files::Destination;
use crate::json;
use crate::machine::{self, Machine};
use crate::options::{BudgetOptions, Json, how_to_raise};
use crate::output::{self, Output};
use crate::status::Status;

/// Apply one of the paper's constructions
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl convert complement first-block
  wtl convert union first-block mine.wtl -o both.wtl
  wtl convert npda equal-abc -o equal-abc.jff
  wtl convert normal-form my.lba")]
pub(crate) struct Convert {
    construction: Construction,
    /// Witnesses or .wtl files: two or more for a union, else one
    #[arg(value_name = "MACHINE", required = true)]
    machines: Vec<String>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Construction {
    /// The non-returning simulation (end of Section 2)
    NonReturning,
    /// The complement of a deterministic automaton (Proposition 9)
    Complement,
    /// The union of automata with compatible signatures (end of Section 5)
    Union,
    /// A JFLAP pushdown automaton for a letter-equivalent sublanguage (Proposition 5)
    Npda,
    /// An LBA in the paper's form, with the names that its computations use (Lemma 13)
    #[value(alias = "normalise", alias = "normalize")]
    NormalForm,
}

impl Convert {
    pub(crate) fn run(mut self, output: &mut Output) -> Result<Status> {
        self.format.json |= self.destination.has_extension("json");
        let count = self.machines.len();
        match self.construction {
            Construction::Union => ensure!(count >= 2, "a union takes two machines or more"),
            _ => ensure!(count == 1, "this construction takes one machine, but {count} were given"),
        }
        let text = match self.construction {
            Construction::NormalForm => Ok(self.normal_form()?),
            Construction::Npda => self.npda(&self.automata()?[0]),
            Construction::NonReturning => self.non_returning(&self.automata()?[0]),
            Construction::Complement => {
                complement(&self.automata()?[0]).map(|result| self.text_of(&result))
            }
            Construction::Union => union(&self.automata()?).map(|result| self.text_of(&result)),
        };
        match text {
            Ok(text) => self.destination.write(&text, output).map(|()| Status::Yes),
            Err(Error::Exhausted(exhausted)) => {
                output::note(how_to_raise(exhausted));
                Ok(Status::Undecided)
            }
            Err(error) => Err(anyhow!(error)),
        }
    }

    fn automata(&self) -> Result<Vec<Automaton>> {
        self.machines.iter().map(|name| Machine::load(name)?.automaton().cloned()).try_collect()
    }

    fn text_of(&self, automaton: &Automaton) -> String {
        if self.format.json {
            format!("{:#}\n", json::automaton(automaton))
        } else {
            show::as_file(automaton)
        }
    }

    fn non_returning(&self, automaton: &Automaton) -> Result<String, Error> {
        if automaton.mode() == Mode::NonReturning {
            output::note("the automaton is non-returning already, and stays as it is");
        }
        non_returning(automaton).map(|result| self.text_of(&result))
    }

    fn npda(&self, automaton: &Automaton) -> Result<String, Error> {
        let npda = wtl_constructions::npda(automaton, self.budget.budget())?;
        if self.format.json {
            return Ok(format!("{:#}\n", json::npda(&npda)));
        }
        let file = wtl_render::jflap(&npda);
        file.notes.iter().for_each(output::note);
        Ok(file.text)
    }

    fn normal_form(&self) -> Result<String> {
        let (lba, renamings) = machine::lba(&self.machines[0])?.normal_form().renamed_apart();
        renamings.iter().for_each(output::note);
        Ok(show::lba_text(&lba, self.format.json))
    }
}
