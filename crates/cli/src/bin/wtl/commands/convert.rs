use anyhow::{Result, ensure};
use itertools::Itertools;
use wtl::{Error, Form, Loaded, Notation, convert};
use wtl_constructions::Error::Exhausted;
use wtl_engine::Mode;

use super::show;
use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, how_to_raise};
use crate::output::{self, Output};
use crate::progress;
use crate::status::Status;

/// Make an automaton from others: a complement, a union and more
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl convert complement first-block
  wtl convert union first-block mine.wtl -o both.wtl
  wtl convert deterministic guessing.wtl
  wtl convert intersection mine.wtl yours.wtl
  wtl convert npda equal-abc -o equal-abc.jff
  wtl convert normal-form my.lba")]
pub(crate) struct Convert {
    construction: Construction,
    /// Witnesses or .wtl files: two or more for a union or an intersection, else one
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
    /// A deterministic automaton for one without translucent letters
    #[value(alias = "determinise", alias = "determinize")]
    Deterministic,
    /// The complement of a deterministic automaton (Proposition 9), or of one without translucent letters
    Complement,
    /// The union of automata with compatible signatures (end of Section 5)
    Union,
    /// The intersection of automata with compatible signatures and no translucent letters
    Intersection,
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
            Construction::Intersection => {
                ensure!(count >= 2, "an intersection takes two machines or more");
            }
            _ => ensure!(count == 1, "this construction takes one machine, but {count} were given"),
        }
        match self.convert(inputs, output) {
            Err(error)
                if let Some(&Error::Construction(Exhausted(exhausted))) = error.downcast_ref() =>
            {
                output::note(how_to_raise(exhausted));
                Ok(Status::Undecided)
            }
            status => status,
        }
    }

    fn convert(&self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let notation = show::notation(self.format.json, &self.destination);
        let budget = self.budget.budget();
        let result = match self.construction {
            Construction::NormalForm => {
                let lba = inputs.with(|loader| loader.load_lba(&self.machines[0]))?;
                let (lba, renamings) = lba.normal_form().renamed_apart();
                renamings.iter().for_each(output::note);
                Loaded::of_lba("the result", lba)
            }
            Construction::Npda => {
                let (text, extension) = self.npda(&self.load(inputs)?[0], notation)?;
                self.destination.write(&text, extension, inputs, output)?;
                return Ok(Status::Yes);
            }
            Construction::NonReturning => {
                let language = &self.load(inputs)?[0];
                let mode = match language.form() {
                    Form::Pushdown(automaton) => automaton.mode(),
                    _ => language.automaton()?.mode(),
                };
                if mode == Mode::NonReturning {
                    output::note("the automaton is non-returning already, and stays as it is");
                }
                convert::non_returning(language)?
            }
            Construction::Deterministic => {
                let language = &self.load(inputs)?[0];
                if language.automaton()?.family().deterministic {
                    output::note("the automaton is deterministic already, and stays as it is");
                }
                convert::deterministic(language, budget)?
            }
            Construction::Complement => convert::complement(&self.load(inputs)?[0], budget)?,
            Construction::Union => convert::union(&self.load(inputs)?, budget)?,
            Construction::Intersection => convert::intersection(&self.load(inputs)?, budget)?,
        };
        show::write(&result, notation, &self.destination, inputs, output)
    }

    fn load(&self, inputs: &mut Inputs) -> Result<Vec<Loaded>> {
        let languages = self.machines.iter().map(|name| inputs.load(name));
        languages.try_collect().inspect(|_| progress::doing("converting"))
    }

    fn npda(&self, language: &Loaded, notation: Notation) -> Result<(String, &'static str)> {
        let npda = convert::npda(language, self.budget.budget())?;
        if npda.is_rebuilt {
            output::note(
                "the automaton's λ-moves can push in a circle, on which JFLAP would never finish; so the NPDA is built from its grammar, and has other states and stack symbols",
            );
        }
        if notation == Notation::Json {
            return Ok((format!("{:#}\n", wtl_render::npda_json(&npda)), "json"));
        }
        let file = wtl_render::jflap(&npda);
        file.notes.iter().for_each(output::note);
        Ok((file.text, "jff"))
    }
}
