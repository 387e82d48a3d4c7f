//! From a MACHINE and a WORD to the run that `trace` and `draw` show.

use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, bail};
use wtl::Loaded;
use wtl_engine::{Budget, Exhausted, Letter, Runner, Verdict};
use wtl_formats::WordList;
use wtl_render::{Run, RunError};

use crate::inputs::{self, Inputs};

/// A machine and a word over its alphabet.
pub(crate) struct Search {
    machine: Loaded,
    pub(crate) word: Vec<Letter>,
}

impl Search {
    /// Takes the word from `file` if there is one. The word `-` is standard input, unless the
    /// alphabet has that letter.
    pub(crate) fn new(
        name: &str,
        word: Option<&str>,
        file: Option<&Path>,
        inputs: &mut Inputs,
    ) -> Result<Self> {
        let machine = inputs.load(name)?;
        machine.runs()?;
        let alphabet = machine.spelling().clone();
        let path = match (file, alphabet.read(word.unwrap_or_default())) {
            (Some(path), _) => path,
            (None, Err(_)) if word == Some("-") => Path::new("-"),
            (None, word) => return Ok(Self { word: word?, machine }),
        };
        if path == "-" && name == "-" {
            bail!("the machine and the word cannot both come from standard input");
        }
        let source = inputs::shown(path);
        let mut words = WordList::new(BufReader::new(inputs.open(path)?), &alphabet)
            .with_context(|| source.clone())?;
        match (words.next(), words.next()) {
            (None, _) => bail!("{source} has no word; write λ for the empty word"),
            (Some(Ok(_)), Some(_)) => bail!("{source} has more than one word"),
            (Some(word), _) => Ok(Self { word: word.context(source)?, machine }),
        }
    }

    /// Whether the run is that of an automaton for the complement.
    pub(crate) fn is_negated(&self) -> bool {
        self.machine.runs().is_ok_and(|(_, negated)| negated)
    }

    /// The run, or the part of the budget that ran out.
    pub(crate) fn run(&self, budget: Budget) -> Result<Result<Run<'_>, Exhausted>> {
        match Run::find(&mut Runner::new(self.machine.runs()?.0).with_budget(budget), &self.word) {
            Ok(run) => Ok(Ok(run.negated(self.is_negated()))),
            Err(RunError::Undecided(exhausted)) => Ok(Err(exhausted)),
            Err(error) => Err(error.into()),
        }
    }

    /// The verdict alone, for which a budget may be enough that is too small to record a run.
    pub(crate) fn verdict(&self, budget: Budget) -> Result<Verdict> {
        let verdict = Runner::new(self.machine.runs()?.0).with_budget(budget).decide(&self.word)?;
        Ok(if self.is_negated() { !verdict } else { verdict })
    }
}
