use std::io::{BufReader, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde_json::json;
use wtl::{Answer, Loaded, NoAnswer, Word};
use wtl_checks::counted;
use wtl_formats::dataset::Rows;

use crate::inputs::{self, Inputs};
use crate::options::{BudgetOptions, Json, explain};
use crate::output::{self, Output, Stream};
use crate::progress;
use crate::status::Status;

/// Decide whether words are accepted
///
/// Prints a line for each word: `accept`, `reject` or `undecided`, a tab, and the word. The status
/// is 2 if any word is bad, else 3 if any is undecided, else 1 if any is rejected, else 0. Where a
/// list has labels, the status 1 means that a verdict differs from its label, and that line says so.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl run first-block 'abba#b' λ
  wtl run '{ a^n b^n | n >= 1 }' 'a^3 b^3'
  wtl sample nsl --max-length 60 --all | wtl run mine.wtl --words -")]
pub(crate) struct Run {
    /// An automaton, a definition or any other language
    language: String,
    /// Words, with blanks between the letters or, where that is unambiguous, without
    #[arg(value_name = "WORD", required_unless_present = "list", conflicts_with = "list")]
    words: Vec<String>,
    /// Read the words from a list, one a line, or from a data set; - is standard input
    #[arg(long = "words", value_name = "FILE")]
    list: Option<PathBuf>,
    #[command(flatten)]
    format: Json,
    #[command(flatten)]
    budget: BudgetOptions,
}

/// Each word with its label, if it has one.
type Words<'a> = Box<dyn Iterator<Item = Result<(Word, Option<bool>)>> + 'a>;

/// What the words so far come to.
#[derive(Default)]
struct Tally {
    words: u64,
    labelled: u64,
    differing: u64,
    undecided: Option<NoAnswer>,
}

impl Run {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let from_standard_input = self.list.as_deref().is_some_and(|path| path == "-");
        if from_standard_input && self.language == "-" {
            bail!("the machine and the words cannot both come from standard input");
        }
        let language = inputs.load(&self.language)?;
        let words = match &self.list {
            Some(path) => listed(path, &language, inputs)?,
            None => Box::new(self.words.iter().zip(1..).map(|(word, number)| {
                Ok((language.read(word).with_context(|| format!("word {number}"))?, None))
            })),
        };
        let mut judge = language.judge(self.budget.budget());
        let mut stream = Stream::new(output, self.format.json);
        if from_standard_input && std::io::stdin().is_terminal() {
            progress::end();
        }
        let (mut status, mut tally) = (Status::Yes, Tally::default());
        for word in words {
            tally.words += 1;
            let judged = word.and_then(|(word, label)| match judge.contains(&word) {
                Err(failure) if !failure.is_undecided() => Err(failure.into()),
                answer => Ok((language.write(&word), answer, label)),
            });
            status = status.max(match judged {
                Ok((word, answer, label)) => tally.print(&word, answer, label, &mut stream)?,
                Err(error) => {
                    stream.output.flush()?;
                    output::error(&error);
                    Status::Error
                }
            });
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
        tally.sum_up();
        Ok(status)
    }
}

impl Tally {
    fn print(
        &mut self,
        word: &str,
        answer: Answer<bool>,
        label: Option<bool>,
        stream: &mut Stream<'_>,
    ) -> Result<Status> {
        let accepted = answer.map_err(|why| self.undecided = Some(why)).ok();
        let verdict = accepted.map_or("undecided", |it| if it { "accept" } else { "reject" });
        let compared = accepted.zip(label).map(|(accepted, label)| accepted == label);
        self.labelled += u64::from(compared.is_some());
        self.differing += u64::from(compared == Some(false));
        let remark = match (compared, label) {
            (Some(false), Some(true)) => "\tdiffers from its label 1",
            (Some(false), _) => "\tdiffers from its label 0",
            _ => "",
        };
        stream.item(format_args!("{verdict}\t{word}{remark}"), || match label {
            Some(label) => json!({ "word": word, "verdict": verdict, "label": u8::from(label) }),
            None => json!({ "word": word, "verdict": verdict }),
        })?;
        Ok(compared.or(accepted).into())
    }

    fn sum_up(&self) {
        if self.words == 0 {
            output::note(
                "the list has no words; a blank line is skipped, and `λ` is the empty word",
            );
        }
        let labelled = counted(self.labelled, "labelled word");
        match self.differing {
            _ if self.labelled == 0 => {}
            0 => output::note(format_args!("the verdict agrees with the label on {labelled}")),
            count => {
                output::note(format_args!(
                    "the verdict differs from the label on {count} of {labelled}"
                ));
            }
        }
        self.undecided.iter().map(explain).for_each(output::note);
    }
}

/// A FLaRe data set is a folder, or its `main.tok`, with the labels in a file beside it.
fn listed<'a>(path: &Path, language: &'a Loaded, inputs: &mut Inputs) -> Result<Words<'a>> {
    let tokens = Some(path.join("main.tok")).filter(|tokens| tokens.is_file());
    let path = tokens.as_deref().unwrap_or(path);
    ensure!(!path.is_dir(), "{} is a folder; name one of its files", path.display());
    let (name, labels) = (inputs::shown(path), path.with_file_name("labels.txt"));
    let (words, alphabet) = (BufReader::new(inputs.open(path)?), language.spelling());
    let mut rows = if path.ends_with("main.tok") && labels.is_file() {
        Rows::flare(words, BufReader::new(inputs.open(&labels)?), alphabet)
    } else {
        Rows::new(words, alphabet)
    }
    .context(name.clone())?;
    Ok(Box::new(std::iter::from_fn(move || {
        let row = rows.next();
        rows.take_note().into_iter().for_each(|note| output::note(format_args!("{name}: {note}")));
        Some(row?.map(|row| (row.word, row.label)).with_context(|| name.clone()))
    })))
}
