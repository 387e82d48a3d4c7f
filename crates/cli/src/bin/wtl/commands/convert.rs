use anyhow::{Result, ensure};
use itertools::Itertools;
use wtl::{Loaded, Notation};
use wtl_constructions::{Error, complement, non_returning, union};
use wtl_engine::{Automaton, Mode};

use super::show;
use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, how_to_raise};
use crate::output::{self, Output};
use crate::progress;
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
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let count = self.machines.len();
        match self.construction {
            Construction::Union => ensure!(count >= 2, "a union takes two machines or more"),
            _ => ensure!(count == 1, "this construction takes one machine, but {count} were given"),
        }
        match self.convert(inputs, output) {
            Err(error) if let Some(&Error::Exhausted(exhausted)) = error.downcast_ref() => {
                output::note(how_to_raise(exhausted));
                Ok(Status::Undecided)
            }
            status => status,
        }
    }

    fn convert(&self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let notation = show::notation(self.format.json, &self.destination);
        let of_automaton = |automaton| Loaded::of_automaton("the result", automaton);
        let result = match self.construction {
            Construction::NormalForm => {
                let lba = inputs.with(|loader| loader.load_lba(&self.machines[0]))?;
                let (lba, renamings) = lba.normal_form().renamed_apart();
                renamings.iter().for_each(output::note);
                Loaded::of_lba("the result", lba)
            }
            Construction::Npda => {
                let (text, extension) = self.npda(&self.automata(inputs)?[0], notation)?;
                self.destination.write(&text, extension, inputs, output)?;
                return Ok(Status::Yes);
            }
            Construction::NonReturning => {
                let automaton = &self.automata(inputs)?[0];
                if automaton.mode() == Mode::NonReturning {
                    output::note("the automaton is non-returning already, and stays as it is");
                }
                of_automaton(non_returning(automaton)?)
            }
            Construction::Complement => of_automaton(complement(&self.automata(inputs)?[0])?),
            Construction::Union => of_automaton(union(&self.automata(inputs)?)?),
        };
        show::write(&result, notation, &self.destination, inputs, output)
    }

    fn automata(&self, inputs: &mut Inputs) -> Result<Vec<Automaton>> {
        let load = |name: &String| Ok(inputs.load(name)?.automaton()?.clone());
        self.machines.iter().map(load).try_collect().inspect(|_| progress::doing("converting"))
    }

    fn npda(&self, automaton: &Automaton, notation: Notation) -> Result<(String, &'static str)> {
        let npda = wtl_constructions::npda(automaton, self.budget.budget())?;
        if notation == Notation::Json {
            return Ok((format!("{:#}\n", wtl_render::npda_json(&npda)), "json"));
        }
        let file = wtl_render::jflap(&npda);
        file.notes.iter().for_each(output::note);
        Ok((file.text, "jff"))
    }
}
