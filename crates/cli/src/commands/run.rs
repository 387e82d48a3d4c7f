use std::io::BufReader;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use serde_json::json;
use wtl_engine::{Budget, Exhausted, Letter, Verdict};
use wtl_formats::{Alphabet, WordList};
use wtl_lba::Fate;

use crate::files;
use crate::machine::{self, Machine};
use crate::options::{BudgetOptions, Json, how_to_raise};
use crate::output::{self, Output, Stream};
use crate::status::Status;

/// Decide whether words are accepted
///
/// Prints a line for each word: `accept`, `reject` or `undecided`, a tab, and the word. The status
/// is 2 if any word is bad, else 3 if any is undecided, else 1 if any is rejected, else 0.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl run first-block 'abba#b' λ
  wtl run mirror-union \"a b' a''\"
  wtl sample nsl --max-length 60 --all | wtl run mine.wtl --words -")]
pub(crate) struct Run {
    /// A witness or a .wtl file; or an LBA, as lba:NAME or a .lba file
    machine: String,
    /// Words, with blanks between the letters or, where that is unambiguous, without
    #[arg(value_name = "WORD", required_unless_present = "list", conflicts_with = "list")]
    words: Vec<String>,
    /// Read the words from a file, one a line; - is standard input
    #[arg(long = "words", value_name = "FILE")]
    list: Option<PathBuf>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

type Decide = Box<dyn FnMut(&[Letter]) -> Result<Verdict>>;

impl Run {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let from_standard_input = self.list.as_deref().is_some_and(|path| path == "-");
        if from_standard_input && self.machine == "-" {
            bail!("the machine and the words cannot both come from standard input");
        }
        let (alphabet, mut decide) = load(&self.machine, self.budget.budget())?;
        let words = self.words(&alphabet)?;
        let (mut stream, mut status, mut exhausted) =
            (Stream::new(output, self.format.json), Status::Yes, None);
        let mut is_empty = true;
        for word in words {
            is_empty = false;
            match word.and_then(|word| Ok((decide(&word)?, alphabet.write(&word)))) {
                Ok((verdict, word)) => {
                    stream.item(
                        format_args!("{verdict}\t{word}"),
                        || json!({ "word": word, "verdict": verdict.to_string() }),
                    )?;
                    status = status.max(verdict.into());
                    if let Verdict::Undecided(part) = verdict {
                        exhausted = Some(part);
                    }
                }
                Err(error) => {
                    stream.output.flush()?;
                    output::error(&error);
                    status = Status::Error;
                }
            }
            // Whoever writes the next word may be waiting for this answer.
            if from_standard_input {
                stream.output.flush()?;
            }
            if stream.output.is_closed() {
                break;
            }
        }
        stream.finish()?;
        output.flush()?;
        if is_empty {
            output::note(
                "the list has no words; a blank line is skipped, and `λ` is the empty word",
            );
        }
        exhausted.map(how_to_raise).into_iter().for_each(output::note);
        Ok(status)
    }

    fn words<'a>(
        &'a self,
        alphabet: &'a Alphabet,
    ) -> Result<Box<dyn Iterator<Item = Result<Vec<Letter>>> + 'a>> {
        let Some(path) = &self.list else {
            let read = |(index, word): (usize, &String)| {
                alphabet.read(word).with_context(|| format!("word {}", index + 1))
            };
            return Ok(Box::new(self.words.iter().enumerate().map(read)));
        };
        let name = if path.as_path() == "-" {
            "standard input".into()
        } else {
            path.display().to_string()
        };
        let list =
            WordList::new(BufReader::new(files::open(path)?), alphabet).context(name.clone())?;
        Ok(Box::new(list.map(move |word| word.with_context(|| name.clone()))))
    }
}

fn load(name: &str, budget: Budget) -> Result<(Alphabet, Decide)> {
    if !machine::is_lba(name) {
        let machine = Machine::load(name)?;
        let mut decider = machine.decider(budget);
        return Ok((machine.alphabet(), Box::new(move |word| Ok(decider.decide(word)?))));
    }
    let lba = machine::lba(name)?;
    let alphabet = machine::input_alphabet(&lba);
    let decide = move |word: &[Letter]| {
        Ok(match lba.run(&machine::input_symbols(&lba, word), budget.steps)? {
            Fate::Accepts { .. } => Verdict::Accept,
            Fate::Rejects | Fate::Loops => Verdict::Reject,
            Fate::Undecided => Verdict::Undecided(Exhausted::Steps(budget.steps)),
        })
    };
    Ok((alphabet, Box::new(decide)))
}
