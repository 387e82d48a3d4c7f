use anyhow::{Result, bail};
use serde_json::{Map, Value};
use wtl::decide::{self, Decision, Options, Relation};

use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, how_to_raise, length, with_advice};
use crate::output::Output;
use crate::status::Status;
use crate::{interrupt, progress};

/// Decide emptiness, finiteness, universality, inclusion or equivalence
///
/// For input-driven automata without translucent letters every answer is exact. With them,
/// emptiness and finiteness are exact for returning automata, and universality for returning
/// deterministic ones (Theorem 12). Elsewhere a bounded search can still find a word that shows
/// `no`; otherwise the answer is `undecided`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl decide empty mine.wtl
  wtl decide finite first-block
  wtl decide universal invalc:tiny
  wtl decide included mine.wtl yours.wtl
  wtl decide equivalent mine.wtl yours.wtl
  wtl decide empty pcp:a/baa,ab/aa,bba/bb")]
pub(crate) struct Decide {
    question: Question,
    /// An automaton, a definition or any other language
    language: String,
    /// The second language, for `included` and `equivalent`
    other: Option<String>,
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
    /// Does the second accept every word that the first does?
    Included,
    /// Do both accept the same words?
    Equivalent,
}

impl Decide {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let decision = match self.question {
            Question::Empty => self.about_one(decide::Question::Empty, inputs),
            Question::Finite => self.about_one(decide::Question::Finite, inputs),
            Question::Universal => self.about_one(decide::Question::Universal, inputs),
            Question::Included => self.about_two(Relation::Included, inputs),
            Question::Equivalent => self.about_two(Relation::Equivalent, inputs),
        }?;
        print(&decision, self.format.json, output)?;
        Ok(decision.answer().into())
    }

    fn about_one(&self, question: decide::Question, inputs: &mut Inputs) -> Result<Decision> {
        if self.other.is_some() {
            bail!("this question is about one language; only `included` and `equivalent` take two");
        }
        let language = inputs.load(&self.language)?;
        Ok(decide::decide(question, &language, &self.start())?)
    }

    fn about_two(&self, relation: Relation, inputs: &mut Inputs) -> Result<Decision> {
        let Some(other) = &self.other else {
            bail!("this question is about two languages, but only one was given");
        };
        let (left, right) = inputs.with(|loader| loader.load_both(&self.language, other))?;
        Ok(decide::relate(relation, &left, &right, &self.start())?)
    }

    /// The options, with the progress of their search on display.
    fn start(&self) -> Options {
        let mut options = Options::default();
        (options.max_length, options.watch) = (self.max_length, interrupt::watch());
        (options.max_steps, options.max_memory) = self.budget.limits();
        progress::follow_search(&options.watch);
        options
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
