use std::collections::HashSet;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ArgGroup;
use itertools::Itertools;
use serde_json::{Value, json};
use wtl_checks::compare::{CommandError, Comparison, Error, Report, Shard, Side};
use wtl_engine::{Budget, Verdict};
use wtl_formats::Alphabet;

use crate::machine::Machine;
use crate::options::{BudgetOptions, Json, duration, length};
use crate::output::{self, Output};
use crate::searches::{DEFAULT_WORDS, Plan, Searches, WORD_BUDGET};
use crate::status::Status;

/// How many short words an oracle command is asked by default, being slower than the engine.
const DEFAULT_COMMAND_WORDS: u64 = 100_000;

/// Look for a word on which an automaton differs from another, a witness or your own program
///
/// Without --max-length and --time it does a few seconds of both searches. Finding no counterexample
/// is evidence, not a proof.
#[derive(clap::Args)]
#[command(group = ArgGroup::new("other").required(true), after_help = "Examples:
  wtl check example-2 --against mirror-union
  wtl check mine.wtl --against nsl --time 10m
  wtl check mine.wtl --oracle 'python3 oracle.py' --max-length 12
  parallel wtl check mine.wtl --against rep --max-length 20 --shard {}/8 ::: $(seq 8)")]
pub(crate) struct Check {
    /// A witness or a .wtl file
    machine: String,
    /// A .wtl file, or a witness, whose oracle is then asked and not its automaton
    #[arg(long, value_name = "MACHINE", group = "other")]
    against: Option<String>,
    /// A shell command that reads a word a line, with blanks between the letters, and answers each
    /// with a line 1 or 0
    #[arg(long, value_name = "COMMAND", group = "other")]
    oracle: Option<String>,
    /// Try every word of at most N letters, and report the first counterexample
    #[arg(long, value_name = "N", value_parser = length)]
    max_length: Option<usize>,
    /// Try long members and near misses for this long, such as 30s or 10m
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
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let budget = self.budget.or(WORD_BUDGET);
        let left = Machine::load(&self.machine)?.side(budget);
        let (right, right_name) = self.other_side(&left, budget)?;
        note_unshared_letters(&left, &self.machine, &right);
        note_unshared_letters(&right, &right_name, &left);
        let plan = Plan {
            max_length: self.max_length,
            time: self.time,
            default_words: if self.oracle.is_some() {
                DEFAULT_COMMAND_WORDS
            } else {
                DEFAULT_WORDS
            },
            shard: self.shard.unwrap_or(Shard::WHOLE),
            seed: self.seed,
        };
        let comparison = Comparison::new(left, right)?.with_shard(plan.shard);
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
        let undecided = searches.undecided();
        let (status, result) = match (&found, undecided) {
            (Some(_), _) => (Status::No, "counterexample"),
            (None, 0) => (Status::Yes, "agrees"),
            (None, _) => (Status::Undecided, "undecided"),
        };
        if self.format.json {
            output.json(&self.as_json(result, &searches, found.as_ref()))?;
            return Ok(status);
        }
        match &found {
            Some((word, verdict)) => {
                output.line(format_args!("counterexample: {word}"))?;
                output.line(format_args!(
                    "  {verdict}\t{}\n  {}\t{right_name}",
                    self.machine, !*verdict
                ))?;
            }
            None => output.line("no counterexample found (a bounded check, not a proof)")?,
        }
        searches
            .in_words(&plan)
            .try_for_each(|(key, text)| output.line(format_args!("{key}: {text}")))?;
        Ok(status)
    }

    fn other_side(&self, left: &Side, budget: Budget) -> Result<(Side, String)> {
        let Some(name) = &self.against else {
            let command = self.oracle.as_deref().unwrap_or_default();
            return Ok((
                Side::command(command, left.alphabet(), self.oracle_timeout)?,
                "the oracle command".into(),
            ));
        };
        Ok(match Machine::load(name)? {
            Machine::Witness(witness) => {
                (Side::oracle_of(&witness), format!("{name} (by its definition)"))
            }
            file => (file.side(budget), name.clone()),
        })
    }

    fn as_json(
        &self,
        result: &str,
        searches: &Searches,
        found: Option<&(String, Verdict)>,
    ) -> Value {
        let report = |report: &Report| json!({ "words": report.words, "undecided": report.undecided, "length": report.length });
        json!({
            "result": result,
            "counterexample": found.map(|(word, _)| word),
            "machine": found.map(|(_, verdict)| verdict.to_string()),
            "against": found.map(|(_, verdict)| (!*verdict).to_string()),
            "exhaustive": searches.exhaustive.as_ref().map(report),
            "random": searches.random.as_ref().map(report),
            "seed": self.seed,
        })
    }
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

fn advise_on_timeout(error: &anyhow::Error) {
    if let Some(Error::Command(CommandError::Hangs { .. } | CommandError::Buffers)) =
        error.downcast_ref()
    {
        output::note("--oracle-timeout gives a slow oracle command more time");
    }
}
