mod of_automaton;
mod of_language;
mod of_lba;

use std::hash::{BuildHasher, RandomState};
use std::io::IsTerminal;
use std::ops::RangeInclusive;

use anyhow::{Result, bail};
use clap::ArgGroup;
use wtl_generators::{Random, Word};

use crate::machine::Machine;
use crate::options::{BudgetOptions, Json, length};
use crate::output::{self, Output, Stream};
use crate::status::Status;

/// Print members of a language, or near misses, one a line
///
/// A witness's members of one length are drawn exactly uniformly; with --max-length, the length is
/// uniform among those that have a member. The words of a .wtl file are built along random accepting
/// runs, and those of valc: and invalc: from random inputs; these are not uniform.
#[derive(clap::Args)]
#[command(group = ArgGroup::new("lengths"), after_help = "Examples:
  wtl sample rep --length 10 --count 5 --seed 1
  wtl sample nsl --max-length 60 --all
  wtl sample mine.wtl --length 40 --near-miss
  wtl sample valc:anbncn --input abc")]
pub(crate) struct Sample {
    /// A witness or a .wtl file
    machine: String,
    /// Words of exactly N letters
    #[arg(long, value_name = "N", value_parser = length, group = "lengths")]
    length: Option<usize>,
    /// Words of at most N letters [default: 30, or 1000 for an LBA's computations]
    #[arg(long, value_name = "N", value_parser = length, group = "lengths")]
    max_length: Option<usize>,
    /// How many words to draw, independently of each other [default: 1, or no limit with --all]
    #[arg(long, value_name = "K")]
    count: Option<usize>,
    /// One seed gives the same words on every platform [default: a random one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Non-members that are an edit or two from a member; for valc:, computations with one flaw
    #[arg(long)]
    near_miss: bool,
    /// Every member, in length-then-alphabet order
    #[arg(long, requires = "lengths", conflicts_with = "near_miss")]
    all: bool,
    /// For valc:LBA, the computation on this input
    #[arg(long, value_name = "WORD", conflicts_with_all = ["length", "max_length", "all", "near_miss"])]
    input: Option<String>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

/// Why there is no word: `No` if there is none, `Undecided` if the search gave up.
struct Lack(Status, String);

type Words<'a> = Box<dyn Iterator<Item = Result<Word, Lack>> + 'a>;

impl Sample {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let machine = Machine::load(&self.machine)?;
        let (alphabet, random) = (machine.alphabet(), Random::new(self.seed()));
        let count = self.count.unwrap_or(if self.all { usize::MAX } else { 1 });
        let words = self.words(&machine, random)?;
        let (mut stream, mut status) = (Stream::new(output, self.format.json), Status::Yes);
        for word in words.take(count) {
            match word {
                Ok(word) => {
                    let word = alphabet.write(&word);
                    stream.item(&word, || word.as_str().into())?;
                }
                Err(Lack(lack, why)) => {
                    stream.output.flush()?;
                    output::note(why);
                    status = lack;
                }
            }
            if status != Status::Yes || stream.output.is_closed() {
                break;
            }
        }
        stream.finish()?;
        Ok(status)
    }

    fn words<'a>(&'a self, machine: &'a Machine, random: Random) -> Result<Words<'a>> {
        if self.input.is_some() && !self.machine.starts_with("valc:") {
            bail!("--input is for valc:LBA, whose words are computations on an input");
        }
        let Machine::Witness(witness) = machine else {
            return of_automaton::words(self, machine.automaton()?, random);
        };
        if witness.really_accepts().is_some() {
            output::note(
                "these words follow the language that the paper claims; the printed table accepts more",
            );
        }
        match (witness.language(), witness.lba_language()) {
            (Some(language), _) => Ok(of_language::words(self, language, random)),
            (_, Some(language)) => of_lba::words(self, language, witness.is_negated(), random),
            (None, None) => of_automaton::words(self, machine.automaton()?, random),
        }
    }

    fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| {
            let seed = RandomState::new().hash_one(()) >> 32;
            if !self.all && std::io::stderr().is_terminal() {
                output::note(format_args!("to get these words again, add --seed {seed}"));
            }
            seed
        })
    }

    fn lengths(&self, default_max: usize) -> RangeInclusive<usize> {
        self.length.map_or(0..=self.max_length.unwrap_or(default_max), |length| length..=length)
    }

    /// Such as "of length 5" or "of length 5 or less".
    fn lengths_in_words(&self, lengths: &RangeInclusive<usize>) -> String {
        format!(
            "of length {}{}",
            lengths.end(),
            if self.length.is_some() { "" } else { " or less" }
        )
    }
}

const DEFAULT_MAX_LENGTH: usize = 30;

fn lacking<'a>(status: Status, why: String) -> Words<'a> {
    Box::new(std::iter::once(Err(Lack(status, why))))
}

/// Names the nearest lengths on each side of `length`, up to `reach` away, that have a member.
pub(super) fn nearest_lengths(
    length: usize,
    reach: usize,
    mut has_member: impl FnMut(usize) -> bool,
) -> String {
    let below = (length.saturating_sub(reach)..length).rev().find(|&length| has_member(length));
    let above = (length + 1..=length.saturating_add(reach)).find(|&length| has_member(length));
    match (below, above) {
        (Some(below), Some(above)) => {
            format!("the nearest lengths with a member are {below} and {above}")
        }
        (Some(only), None) | (None, Some(only)) => {
            format!("the nearest length with a member is {only}")
        }
        (None, None) => "no member was found at any length near it".to_owned(),
    }
}
