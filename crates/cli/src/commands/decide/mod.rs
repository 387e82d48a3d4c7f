mod answer;
mod bounded;
mod exact;

use anyhow::Result;
use wtl_constructions::Error;

use self::answer::Answer;
use crate::machine::Machine;
use crate::options::{BudgetOptions, Json, how_to_raise, length};
use crate::output::Output;
use crate::status::Status;

/// Decide whether a language is empty, finite or universal
///
/// For returning automata the answer is exact (Theorem 12), except for universality of
/// nondeterministic ones. Where the paper has no procedure, a bounded search can still find a word
/// that shows `no`; otherwise the answer is `undecided`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl decide empty mine.wtl
  wtl decide finite first-block
  wtl decide universal invalc:tiny")]
pub(crate) struct Decide {
    question: Question,
    /// A witness or a .wtl file
    machine: String,
    /// The bound of the search, where there is no exact procedure
    #[arg(long, value_name = "N", value_parser = length)]
    max_length: Option<usize>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Question {
    /// Does it accept no word?
    Empty,
    /// Does it accept finitely many words?
    Finite,
    /// Does it accept every word?
    Universal,
}

impl Decide {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let machine = Machine::load(&self.machine)?;
        let answer = match machine
            .automaton()
            .map(|automaton| exact::answer(self.question, automaton, self.budget.budget()))
        {
            Ok(Ok(answer)) => answer,
            Ok(Err(Error::Exhausted(exhausted))) => {
                Answer::new(Status::Undecided).because(how_to_raise(exhausted))
            }
            Ok(Err(Error::NoProcedure(why))) => bounded::answer(&self, &machine)?.because(why),
            Ok(Err(error)) => return Err(error.into()),
            Err(no_automaton) => {
                bounded::answer(&self, &machine)?.because(no_automaton.to_string())
            }
        };
        answer.confirm(&machine)?;
        answer.print(&machine.alphabet(), self.format.json, output)?;
        Ok(answer.status)
    }
}
