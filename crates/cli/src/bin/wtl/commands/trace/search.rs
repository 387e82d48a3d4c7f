//! From a MACHINE and a WORD to the run that `trace` and `draw` show.

use std::io::BufReader;
use std::path::Path;

use anyhow::{Context, Result, bail};
use wtl::{Budget, Error, Form, Letter, Loaded, NoAnswer};
use wtl_engine::Verdict;
use wtl_formats::WordList;
use wtl_render::{RunError, Transcript};

use crate::inputs::{self, Inputs};
use crate::options::how_to_raise;
use crate::progress;

/// A machine and a word over its alphabet.
pub(crate) struct Search {
    machine: Loaded,
    pub(crate) word: Vec<Letter>,
}

/// A run that the budget does not hold.
pub(crate) struct Missing {
    /// With the flag that helps.
    pub(crate) why: String,
    /// The verdict, if it is known all the same.
    pub(crate) verdict: Option<Verdict>,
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
        if !matches!(machine.form(), Form::Pushdown(_)) {
            machine.runs()?;
        }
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

    pub(crate) fn run(&self, budget: Budget) -> Result<Result<Transcript<'_>, Missing>> {
        progress::doing("looking for a run");
        Ok(match self.machine.transcript(&self.word, budget) {
            Err(Error::Run(RunError::Undecided(exhausted))) => {
                Err(Missing { why: how_to_raise(exhausted), verdict: None })
            }
            Err(Error::Run(error @ RunError::TooLong { accepted })) => Err(Missing {
                why: format!("{error} within --max-steps and --max-memory"),
                verdict: Some(accepted.into()),
            }),
            run => Ok(run?),
        })
    }

    /// The verdict alone, for which a budget may be enough that is too small to record a run.
    pub(crate) fn verdict(&self, budget: Budget) -> Result<Verdict> {
        match self.machine.contains(&self.word, budget) {
            Err(NoAnswer::Exhausted(exhausted)) => Ok(Verdict::Undecided(exhausted)),
            answer => Ok(answer?.into()),
        }
    }
}
