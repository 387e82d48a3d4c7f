//! What a MACHINE or an LBA on the command line stands for.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use itertools::Itertools;
use wtl_checks::compare::Side;
use wtl_engine::{Automaton, Budget, Letter, Runner};
use wtl_formats::Alphabet;
use wtl_lba::{Lba, Symbol};
use wtl_witnesses::{Decider, Witness, bundled_lba, bundled_lba_names};

use crate::files::{self, has_extension};
use crate::output;

/// A witness or an automaton from a file.
pub(crate) enum Machine {
    Witness(Box<Witness>),
    File(Automaton),
}

impl Machine {
    pub(crate) fn load(name: &str) -> Result<Self> {
        if let Some(witness) = witness(name)? {
            return Ok(Self::Witness(Box::new(witness)));
        }
        if is_lba(name) {
            let lba = name.strip_prefix("lba:").unwrap_or(name);
            bail!(
                "`{name}` is an LBA, and this needs an automaton; for its computations write invalc:{lba} or valc:{lba}"
            );
        }
        if has_extension(name, "jff") || has_extension(name, "ats") {
            bail!("`{name}` is not in wtl's format; convert it with `wtl import`");
        }
        if !is_file(name) {
            bail!("`{name}` is neither a witness nor a file; {}", advice(name));
        }
        files::read(Path::new(name), wtl_formats::wtl::read).map(Self::File)
    }

    /// The automaton for the machine's language, which a negated witness lacks.
    pub(crate) fn automaton(&self) -> Result<&Automaton> {
        match self {
            Self::Witness(witness) if witness.is_negated() => {
                let (name, why, complement) = match witness.name() {
                    "rep" => ("rep", "none exists (Theorem 8)", "rep-complement".to_owned()),
                    name => (name, "the paper gives none", format!("in{name}")),
                };
                bail!(
                    "`{name}` has no automaton: {why}; its words are decided by negating the run of `{complement}`"
                )
            }
            _ => Ok(self.runs()),
        }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::of(self.runs())
    }

    pub(crate) fn decider(&self, budget: Budget) -> Decider {
        match self {
            Self::Witness(witness) => witness.runner(),
            Self::File(automaton) => Runner::new(automaton).into(),
        }
        .with_budget(budget)
    }

    /// The machine as the engine runs it, for a comparison.
    pub(crate) fn side(&self, budget: Budget) -> Side {
        match self {
            Self::Witness(witness) => Side::run_of(witness, budget),
            Self::File(automaton) => Side::automaton(automaton, budget),
        }
    }

    /// The automaton that the engine runs, negated or not.
    pub(crate) fn runs(&self) -> &Automaton {
        match self {
            Self::Witness(witness) => witness.automaton(),
            Self::File(automaton) => automaton,
        }
    }
}

/// The witness with this name, if it is one's. A file of the same name needs `./` before it.
pub(crate) fn witness(name: &str) -> Result<Option<Witness>> {
    let witness = match name.split_once(':') {
        Some(("invalc", lba_name)) => Witness::invalc(lba_name, &lba(lba_name)?)?,
        Some(("valc", lba_name)) => Witness::valc(lba_name, &lba(lba_name)?)?,
        _ if Witness::names().any(|known| known == name) => Witness::named(name)?,
        _ => return Ok(None),
    };
    if Path::new(name).is_file() {
        output::note(format_args!("`{name}` is taken as the witness; for the file write ./{name}"));
    }
    witness
        .lba_language()
        .into_iter()
        .flat_map(|language| language.renamings())
        .for_each(output::note);
    Ok(Some(witness))
}

/// The witness with this name, for a command that takes no file.
pub(crate) fn required_witness(name: &str) -> Result<Witness> {
    witness(name)?.ok_or_else(|| match is_file(name) {
        true => {
            anyhow!("`{name}` is a file, and this command needs a witness; `wtl list` names them")
        }
        false => anyhow!("there is no witness `{name}`; {}", advice(name)),
    })
}

/// Whether a MACHINE is an LBA itself: `lba:NAME`, a `.lba` file, or such a file on standard input.
pub(crate) fn is_lba(name: &str) -> bool {
    let reads_as_one = |bytes: Vec<u8>| {
        wtl_formats::lba::read(&bytes).is_ok() && wtl_formats::wtl::read(&bytes).is_err()
    };
    name.starts_with("lba:")
        || has_extension(name, "lba") && !name.starts_with("invalc:") && !name.starts_with("valc:")
        || name == "-" && files::bytes(Path::new(name)).is_ok_and(reads_as_one)
}

/// A bundled LBA or one from a file.
pub(crate) fn lba(name: &str) -> Result<Lba> {
    let name = name.strip_prefix("lba:").unwrap_or(name);
    if bundled_lba_names().contains(name) {
        return Ok(bundled_lba(name)?);
    }
    if !is_file(name) {
        bail!("`{name}` is neither a file nor a bundled LBA ({})", bundled_lba_names().join(", "));
    }
    files::read(Path::new(name), wtl_formats::lba::read)
}

/// The alphabet in which an LBA's inputs are written.
pub(crate) fn input_alphabet(lba: &Lba) -> Alphabet {
    Alphabet::new(&lba.input_letters().iter().map(|&letter| lba.symbol_name(letter)).collect_vec())
}

/// A word over [`input_alphabet`] as tape symbols.
pub(crate) fn input_symbols(lba: &Lba, word: &[Letter]) -> Vec<Symbol> {
    word.iter().map(|&letter| lba.input_letters()[usize::from(letter)]).collect()
}

/// A file that cannot be looked at counts, so that reading it reports why.
fn is_file(name: &str) -> bool {
    name == "-" || Path::new(name).try_exists().unwrap_or(true)
}

fn advice(name: &str) -> String {
    let similar = Witness::names().map(|known| (strsim::osa_distance(name, &known), known)).min();
    match similar.filter(|(slips, _)| *slips <= 2) {
        Some((_, known)) => format!("did you mean `{known}`?"),
        None => "`wtl list` names the witnesses".to_owned(),
    }
}
