//! From a MACHINE and a WORD to the run that `trace` and `draw` show.

use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, bail};
use wtl_engine::{Budget, Exhausted, Letter, Runner, Verdict};
use wtl_formats::WordList;
use wtl_render::{Run, RunError};

use crate::files;
use crate::machine::Machine;

/// A machine and a word over its alphabet.
pub(crate) struct Search {
    machine: Machine,
    pub(crate) word: Vec<Letter>,
}

impl Search {
    /// Takes the word from `file` if there is one. The word `-` is standard input, unless the
    /// alphabet has that letter.
    pub(crate) fn new(name: &str, word: Option<&str>, file: Option<&Path>) -> Result<Self> {
        let machine = Machine::load(name)?;
        let alphabet = machine.alphabet();
        let path = match (file, alphabet.read(word.unwrap_or_default())) {
            (Some(path), _) => path,
            (None, Err(_)) if word == Some("-") => Path::new("-"),
            (None, word) => return Ok(Self { word: word?, machine }),
        };
        if path == "-" && name == "-" {
            bail!("the machine and the word cannot both come from standard input");
        }
        let source = if path == "-" { "standard input".into() } else { path.to_string_lossy() };
        let mut words = WordList::new(BufReader::new(files::open(path)?), &alphabet)
            .with_context(|| source.to_string())?;
        match (words.next(), words.next()) {
            (None, _) => bail!("{source} has no word; write λ for the empty word"),
            (Some(Ok(_)), Some(_)) => bail!("{source} has more than one word"),
            (Some(word), _) => Ok(Self { word: word.context(source.into_owned())?, machine }),
        }
    }

    /// Whether the run is that of an automaton for the complement.
    pub(crate) fn is_negated(&self) -> bool {
        matches!(&self.machine, Machine::Witness(witness) if witness.is_negated())
    }

    /// The run, or the part of the budget that ran out.
    pub(crate) fn run(&self, budget: Budget) -> Result<Result<Run<'_>, Exhausted>> {
        match Run::find(&mut Runner::new(self.machine.runs()).with_budget(budget), &self.word) {
            Ok(run) => Ok(Ok(run.negated(self.is_negated()))),
            Err(RunError::Undecided(exhausted)) => Ok(Err(exhausted)),
            Err(error) => Err(error.into()),
        }
    }

    /// The verdict alone, for which a budget may be enough that is too small to record a run.
    pub(crate) fn verdict(&self, budget: Budget) -> Result<Verdict> {
        Ok(self.machine.decider(budget).decide(&self.word)?)
    }
}
