use anyhow::Result;
use serde_json::{Map, Value};
use wtl::decide::{self, Decision, Options};

use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, how_to_raise, length, with_advice};
use crate::output::Output;
use crate::status::Status;
use crate::{interrupt, progress};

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
    /// An automaton, a definition or any other language
    language: String,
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
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let language = inputs.load(&self.language)?;
        let question = match self.question {
            Question::Empty => decide::Question::Empty,
            Question::Finite => decide::Question::Finite,
            Question::Universal => decide::Question::Universal,
        };
        let mut options = Options::default();
        (options.max_length, options.watch) = (self.max_length, interrupt::watch());
        (options.max_steps, options.max_memory) = self.budget.limits();
        progress::follow_search(&options.watch);
        let decision = decide::decide(question, &language, &options)?;
        print(&decision, self.format.json, output)?;
        Ok(decision.answer().into())
    }
}

fn print(decision: &Decision, json: bool, output: &mut Output) -> Result<()> {
    let answer = decision.answer().map_or("undecided", |yes| if yes { "yes" } else { "no" });
    let mut lines = decision.lines(how_to_raise).map(with_advice);
    if !json {
        output.line(answer)?;
        return lines.try_for_each(|(key, text)| output.line(format_args!("{key}: {text}")));
    }
    let mut object = Map::from_iter([
        ("answer".into(), answer.into()),
        ("witnesses".into(), Value::Array(Vec::new())),
    ]);
    for (key, text) in lines {
        let slot = match key {
            "witness" => object.entry("witnesses"),
            "tried" => object.entry(key),
            _ => {
                object.insert(key.into(), text.into());
                continue;
            }
        };
        if let Value::Array(texts) = slot.or_insert(Value::Array(Vec::new())) {
            texts.push(text.into());
        }
    }
    output.json(&object.into())
}
