use std::hash::{BuildHasher, RandomState};
use std::io::IsTerminal;

use anyhow::{Context, Result, bail, ensure};
use clap::ArgGroup;
use wtl::{Form, Lack, Lengths, Loaded, NoAnswer, Sampling, Wanted, Word};
use wtl_formats::limits;
use wtl_generators::Draw;
use wtl_language::{Nearest, Random};

use crate::inputs::Inputs;
use crate::options::{BudgetOptions, Json, explain, length};
use crate::output::{self, Output, Stream};
use crate::status::Status;

/// Print members of a language, or near misses, one a line
///
/// A witness's members of one length are drawn exactly uniformly; with --max-length, the length is
/// uniform among those that have a member. The words of an automaton are built along random accepting
/// runs, those of a definition from random values of its variables, and those of valc: and invalc:
/// from random inputs; these are not uniform.
#[derive(clap::Args)]
#[command(group = ArgGroup::new("lengths"), after_help = "Examples:
  wtl sample rep --length 10 --count 5 --seed 1
  wtl sample '{ ww | w in {0,1}* }' --max-length 6 --all
  wtl sample mine.wtl --length 40 --near-miss
  wtl sample valc:anbncn --input abc")]
pub(crate) struct Sample {
    /// An automaton, a definition or any other language
    language: String,
    /// Words of exactly N letters
    #[arg(long, value_name = "N", value_parser = length, group = "lengths")]
    length: Option<usize>,
    /// Words of at least N letters
    #[arg(long, value_name = "N", value_parser = length, conflicts_with = "length")]
    min_length: Option<usize>,
    /// Words of at most N letters [default: 30, or 1000 for an LBA's computations, or twice
    /// --min-length if that is more]
    #[arg(long, value_name = "N", value_parser = length, group = "lengths")]
    max_length: Option<usize>,
    /// How many words to draw [default: 1, or no limit with --all]
    #[arg(long, value_name = "K")]
    count: Option<usize>,
    /// Print no word twice
    #[arg(long)]
    distinct: bool,
    /// One seed gives the same words on every platform [default: a random one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Non-members that are close to a member; for valc:, computations with one flaw
    #[arg(long)]
    near_miss: bool,
    /// Every member, in length-then-alphabet order
    #[arg(long, requires = "lengths", conflicts_with = "near_miss")]
    all: bool,
    /// For valc:LBA, the computation on this input
    #[arg(long, value_name = "WORD",
        conflicts_with_all = ["length", "min_length", "max_length", "distinct", "all", "near_miss"])]
    input: Option<String>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

/// A word, or the status and the note with which the command ends for lack of one.
type Words<'a> = Box<dyn Iterator<Item = Result<Word, (Status, String)>> + 'a>;

impl Sample {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let language = inputs.with(|loader| loader.load_as_defined(&self.language))?;
        note_erratum(&language);
        let words = match &self.input {
            Some(input) => on_input(input, &language, self.seed())?,
            None => self.words(&language)?,
        };
        let (mut stream, mut lack) = (Stream::new(output, self.format.json), None);
        for word in words.take(self.count.unwrap_or(if self.all { usize::MAX } else { 1 })) {
            match word.map(|word| language.write(&word)) {
                Ok(word) => stream.item(&word, || word.as_str().into())?,
                Err(why) => lack = Some(why),
            }
            if lack.is_some() || stream.output.is_closed() {
                break;
            }
        }
        stream.finish()?;
        output.flush()?;
        match lack {
            None => Ok(Status::Yes),
            Some((Status::Error, why)) => bail!(why),
            Some((status, why)) => {
                output::note(why);
                Ok(status)
            }
        }
    }

    fn words<'a>(&'a self, language: &'a Loaded) -> Result<Words<'a>> {
        let wanted = match (self.all, self.near_miss) {
            (true, _) => Wanted::All,
            (_, true) => Wanted::NearMisses,
            _ => Wanted::Members,
        };
        let lengths = self.lengths(language)?;
        let mut sampling = Sampling::new(wanted, lengths.clone());
        (sampling.seed, sampling.distinct) = (self.seed(), self.distinct);
        sampling.budget = self.budget.budget();
        let in_words = move |lack| self.lack_in_words(&lack, language, &lengths);
        Ok(Box::new(language.sample(&sampling).map(move |word| word.map_err(&in_words))))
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

    fn lengths(&self, language: &Loaded) -> Result<Lengths> {
        let usual = if matches!(language.form(), Form::Computations(_)) { 1_000 } else { 30 };
        let min = self.length.or(self.min_length).unwrap_or(0);
        let max = self.length.or(self.max_length);
        let max = max.unwrap_or((2 * min).clamp(usual, limits::WORD_LETTERS));
        ensure!(min <= max, "--min-length {min} is more than --max-length {max}");
        Ok(min..=max)
    }

    fn lack_in_words(&self, lack: &Lack, language: &Loaded, lengths: &Lengths) -> (Status, String) {
        let of_length = match (lengths.start(), lengths.end()) {
            (_, max) if self.length.is_some() => format!("of length {max}"),
            (0, max) => format!("of length {max} or less"),
            (min, max) => format!("of length {min} to {max}"),
        };
        let (name, noun) = (language.name(), if self.near_miss { "near miss" } else { "member" });
        let none = match language.form() {
            Form::Computations(it) if it.is_of_valid() != self.near_miss => {
                format!("the LBA has no valid computation {of_length}")
            }
            Form::Automaton(_) if !self.near_miss => {
                format!("`{name}` accepts no word {of_length}")
            }
            _ => format!("`{name}` has no {noun} {of_length}"),
        };
        match lack {
            Lack::NoWord(nearest) => {
                (Status::No, format!("{none}; {}", nearest_in_words(*nearest)))
            }
            Lack::NotFound => (Status::No, format!("{none} that a search could find")),
            Lack::OnlySoMany(count) => {
                (Status::No, format!("`{name}` has only {count} distinct members {of_length}"))
            }
            Lack::NoAnswer(why @ NoAnswer::TooManyWords { .. }) => {
                (Status::Error, format!("{why}; draw some with --count"))
            }
            Lack::NoAnswer(why) if !why.is_undecided() => (Status::Error, why.to_string()),
            Lack::NoAnswer(why) if self.all => {
                (Status::Undecided, format!("the list stops here: {}", explain(why)))
            }
            Lack::NoAnswer(why) => {
                (Status::Undecided, format!("no word {of_length} was found: {}", explain(why)))
            }
            lack => (Status::Undecided, format!("{lack}; without --distinct they may repeat")),
        }
    }
}

pub(super) fn note_erratum(language: &Loaded) {
    if matches!(language.form(), Form::Oracle(witness) if witness.really_accepts().is_some()) {
        output::note(
            "these words follow the language that the paper claims; the printed table accepts more",
        );
    }
}

pub(super) fn nearest_in_words(nearest: Nearest) -> String {
    match nearest {
        [Some(below), Some(above)] => {
            format!("the nearest lengths with a member are {below} and {above}")
        }
        [Some(only), None] | [None, Some(only)] => {
            format!("the nearest length with a member is {only}")
        }
        [None, None] => "no member was found at any length near it".to_owned(),
    }
}

fn on_input<'a>(text: &str, language: &'a Loaded, seed: u64) -> Result<Words<'a>> {
    let computations = match language.form() {
        Form::Computations(computations) if computations.is_of_valid() => computations,
        _ => bail!("--input is for valc:LBA, whose words are computations on an input"),
    };
    let lba = computations.of_lba().lba();
    let inputs = Loaded::of_lba("", lba.clone());
    let input =
        inputs.read(text).context("--input takes the letters as the LBA's file has them")?;
    let why = match lba.accepting() {
        Some(_) => "rejects it",
        None => "does not halt on it after an odd number of moves, three or more",
    };
    let (mut random, limit) = (Random::new(seed), limits::WORD_LETTERS);
    Ok(Box::new(std::iter::repeat_with(move || {
        match computations.on_input(&input, limit, &mut random) {
            Draw::Found(word) => Ok(word),
            Draw::None => Err((
                Status::No,
                format!("`{}` has no valid computation: the LBA {why}", inputs.write(&input)),
            )),
            Draw::Undecided => Err((
                Status::Undecided,
                format!("a computation on this input would pass the limit of {limit} letters"),
            )),
        }
    })))
}
