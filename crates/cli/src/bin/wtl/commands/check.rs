use std::collections::HashSet;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ArgGroup;
use itertools::Itertools;
use serde_json::{Value, json};
use wtl::{Budget, Form, Loaded, Plan, Searches};
use wtl_checks::compare::{
    CommandError, Comparison, Error, Relation, Report, Shard, Side, words_up_to,
};
use wtl_checks::counted;
use wtl_engine::Verdict;
use wtl_formats::Alphabet;

use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, duration, length, with_advice};
use crate::output::{self, Output};
use crate::status::Status;
use crate::{interrupt, progress};

/// How many short words an oracle command is asked by default, being slower than the engine.
const DEFAULT_COMMAND_WORDS: u64 = 100_000;

/// How many unused rules are written out, except in JSON.
const RULES_SHOWN: usize = 10;

/// Look for a word on which an automaton differs from a definition, another automaton or your own program
///
/// Without --against and --oracle, the automaton is checked against its `language:` lines. Without
/// --max-length and --time it does a few seconds of both searches. Finding no counterexample is
/// evidence, and a proof only for two input-driven automata without translucent letters.
#[derive(clap::Args)]
#[command(group = ArgGroup::new("other"), after_help = "Examples:
  wtl check mine.wtl --against '{ a^n b^n | n >= 1 }'
  wtl check example-2 --against mirror-union
  wtl check mine.wtl --against nsl --time 10m
  wtl check mine.wtl --oracle 'python3 oracle.py' --max-length 12
  parallel wtl check mine.wtl --against rep --max-length 20 --shard {}/8 ::: $(seq 8)")]
pub(crate) struct Check {
    /// An automaton, or any other language
    language: String,
    /// A definition or any other language; of a witness, the oracle is asked and not the automaton
    #[arg(long, value_name = "LANGUAGE", group = "other")]
    against: Option<String>,
    /// A shell command that reads a word a line, with blanks between the letters, and answers each
    /// with a line 1 or 0
    #[arg(long, value_name = "COMMAND", group = "other")]
    oracle: Option<String>,
    /// Look only for a word that LANGUAGE has and the other side lacks
    #[arg(long, conflicts_with = "superset")]
    subset: bool,
    /// Look only for a word that the other side has and LANGUAGE lacks
    #[arg(long)]
    superset: bool,
    /// Cover every word of at most N letters, and report the first counterexample
    #[arg(long, value_name = "N", value_parser = length)]
    max_length: Option<usize>,
    /// Try long words, aimed at each rule or grown from members, for this long, such as 30s or 10m
    #[arg(long, value_parser = duration)]
    time: Option<Duration>,
    /// The seed of the random search
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Do part I of N; number the parts from 1 to N, or from 0 to N-1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// How long the oracle command may take over one answer
    #[arg(long, value_name = "TIME", value_parser = duration, default_value = "10s")]
    oracle_timeout: Duration,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let shard = text
        .split_once('/')
        .and_then(|(part, count)| Shard::new(part.parse().ok()?, count.parse().ok()?));
    shard.ok_or("write I/N, such as 3/8, where I is at most N")
}

impl Check {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let ([left, right], [left_name, right_name]) =
            self.sides(self.budget.or(Plan::WORD_BUDGET), inputs)?;
        note_unshared_letters(&left, &left_name, &right);
        note_unshared_letters(&right, &right_name, &left);
        let mut plan = Plan::default();
        (plan.max_length, plan.time, plan.seed) = (self.max_length, self.time, self.seed);
        if self.oracle.is_some() {
            plan.default_words = DEFAULT_COMMAND_WORDS;
        }
        let watch = interrupt::watch();
        progress::follow_search(&watch);
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let comparison = Comparison::new(left, right)?
            .with_shard(shard)
            .with_watch(watch)
            .with_relation(self.relation().0);
        self.note_endless(&comparison);
        let alphabet = Alphabet::new(comparison.alphabet());

        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build();
        let searches = pool
            .context("cannot start the threads")?
            .install(|| plan.run(&comparison))
            .inspect_err(advise_on_timeout)?;
        comparison.finish()?;

        let found = searches
            .counterexample()
            .map(|found| (alphabet.write(&found.word), Verdict::from(found.left_accepts)));
        let (status, result) = match (searches.differs(), searches.is_undecided()) {
            (true, _) => (Status::No, "counterexample"),
            (false, false) => (Status::Yes, "agrees"),
            (false, true) => (Status::Undecided, "undecided"),
        };
        if self.format.json {
            output.json(&self.as_json(result, &searches, found.as_ref()))?;
            return Ok(status);
        }
        match &found {
            Some((word, verdict)) => {
                output.line(format_args!("counterexample: {word}"))?;
                output.line(format_args!(
                    "  {verdict}\t{left_name}\n  {}\t{right_name}",
                    !*verdict
                ))?;
            }
            None if searches.differs() => output.line("a counterexample exists")?,
            None if searches.is_proof() => output.line("no counterexample exists")?,
            None => output.line("no counterexample found (a bounded check, not a proof)")?,
        }
        searches
            .in_words()
            .map(with_advice)
            .try_for_each(|(key, text)| output.line(format_args!("{key}: {text}")))?;
        // Scripts rely on the two lines of a short check, where unused rules are no surprise.
        let is_short = searches.random.is_none() && !has_listed(&searches);
        if let Some(text) =
            unused_rules(&searches).filter(|_| !is_short || output.width().is_some())
        {
            output.line(format_args!("unused: {text}"))?;
        }
        Ok(status)
    }

    fn relation(&self) -> (Relation, &'static str) {
        match (self.subset, self.superset) {
            (true, _) => (Relation::Subset, "subset"),
            (_, true) => (Relation::Superset, "superset"),
            _ => (Relation::Equal, "equal"),
        }
    }

    fn note_endless(&self, comparison: &Comparison) {
        let words = self.max_length.map(|length| words_up_to(comparison.alphabet().len(), length));
        if words == Some(None) && !comparison.can_list() {
            output::note("there are over 2^64 such words, so only a counterexample ends this");
        }
    }

    /// The two sides, and what to call them.
    fn sides(&self, budget: Budget, inputs: &mut Inputs) -> Result<([Side; 2], [String; 2])> {
        let name = |side: &Loaded| side.name().to_owned();
        let (left, right, right_name) = match (&self.against, &self.oracle) {
            (Some(against), _) => {
                let (left, right) = inputs.with(|it| it.load_pair(&self.language, against))?;
                let right_name = name(&right);
                (left, right, right_name)
            }
            (None, Some(command)) => {
                let left = inputs.load(&self.language)?;
                let right = Side::command(command, left.alphabet(), self.oracle_timeout)?;
                return Ok((
                    [left.side(budget), right],
                    [name(&left), "the oracle command".into()],
                ));
            }
            (None, None) => {
                let left = inputs.load(&self.language)?;
                let right = left.meant().context("give --against or --oracle")?;
                let right_name = left.stated().map_or(name(&right), |_| "its `language:`".into());
                (left, right, right_name)
            }
        };
        let is_oracle = matches!(right.form(), Form::Oracle(_) | Form::Computations(_));
        let right_name = right_name + if is_oracle { " (by its definition)" } else { "" };
        Ok(([left.side(budget), right.side(budget)], [name(&left), right_name]))
    }

    fn as_json(
        &self,
        result: &str,
        searches: &Searches,
        found: Option<&(String, Verdict)>,
    ) -> Value {
        let report = |report: &Report| {
            let listed = report.listed.as_ref().map(|listed| {
                let (from, to) = listed.lengths.clone().into_inner();
                json!({ "from": from, "to": to, "members": listed.members })
            });
            let Report { words, undecided, length, .. } = report;
            json!({ "words": words, "undecided": undecided, "length": length, "listed": listed })
        };
        json!({
            "result": result,
            "counterexample": found.map(|(word, _)| word),
            "machine": found.map(|(_, verdict)| verdict.to_string()),
            "against": found.map(|(_, verdict)| (!*verdict).to_string()),
            "exhaustive": searches.exhaustive.as_ref().map(report),
            "random": searches.random.as_ref().map(report),
            "seed": self.seed,
            "relation": self.relation().1,
            "shortest": searches.is_shortest(),
            "proof": searches.is_proof(),
            "unused_rules": searches.unused_rules(),
        })
    }
}

fn has_listed(searches: &Searches) -> bool {
    searches.exhaustive.as_ref().is_some_and(|report| report.listed.is_some())
}

fn unused_rules(searches: &Searches) -> Option<String> {
    let rules = searches.unused_rules().filter(|rules| !rules.is_empty())?;
    let (shown, rest) = rules.split_at(rules.len().min(RULES_SHOWN));
    let rest = (!rest.is_empty()).then(|| format!("and {} more, which --json lists", rest.len()));
    Some(format!(
        "no accepted word that was tried is known to use {}\n  {}",
        counted(rules.len() as u64, "rule"),
        shown.iter().chain(&rest).join("\n  ")
    ))
}

fn note_unshared_letters(side: &Side, name: &str, other: &Side) {
    let shared: HashSet<_> = other.alphabet().iter().collect();
    let mut own = side.alphabet().iter().filter(|letter| !shared.contains(letter)).peekable();
    if own.peek().is_some() {
        output::note(format_args!(
            "only {name} has the letters {{{}}}; the other side rejects words with these",
            own.join(", ")
        ));
    }
}

fn advise_on_timeout(error: &Error) {
    if let Error::Command(CommandError::Hangs { .. } | CommandError::Buffers) = error {
        output::note("--oracle-timeout gives a slow oracle command more time");
    }
}
