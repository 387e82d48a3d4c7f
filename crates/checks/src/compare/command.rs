//! An outside program as an oracle.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use wtl_formats::Alphabet;
use wtl_language::{Answer, Batch, Budget, Judge, Language, Letter, NoAnswer, Random, Word};

/// How long a command gets to react to the end of its input.
const GRACE: Duration = Duration::from_secs(1);

/// An answer is one character. This much of a longer line is shown.
const MAX_ANSWER_BYTES: u64 = 200;

/// How an oracle command failed.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CommandError {
    /// The shell did not start.
    #[error("the oracle command cannot be started: {0}")]
    Start(String),
    /// It ended before it had answered.
    #[error("the oracle command ended ({status}) before it answered the word `{word}`")]
    Ended {
        /// How it ended.
        status: String,
        /// The first word without an answer.
        word: String,
    },
    /// It did not answer in time.
    #[error(
        "the oracle command hangs: it gave no answer for the word `{word}` within the timeout of {timeout:?}"
    )]
    Hangs {
        /// The first word without an answer.
        word: String,
        /// How long it had.
        timeout: Duration,
    },
    /// It answered only once its input was closed.
    #[error(
        "the oracle command answered only after its input was closed: either it buffers its output and must flush after each line (in Python, `print(..., flush=True)`), or it needs a longer timeout"
    )]
    Buffers,
    /// It answered something other than `1` or `0`.
    #[error(
        "the oracle command answered {answer:?} for the word `{word}`, but an answer is a line `1` or `0`"
    )]
    Nonsense {
        /// Its line.
        answer: String,
        /// The word that it was for.
        word: String,
    },
    /// It answered more often than it was asked.
    #[error(
        "the oracle command wrote more lines than it was sent words, so its answers cannot be trusted"
    )]
    Surplus,
}

/// The words for which a command answers `1`.
pub(super) struct CommandLanguage {
    alphabet: Vec<String>,
    command: Mutex<OracleCommand>,
}

impl CommandLanguage {
    pub(super) fn start(
        command: &str,
        alphabet: &[String],
        timeout: Duration,
    ) -> Result<Self, CommandError> {
        let command = Mutex::new(OracleCommand::start(command, alphabet, timeout)?);
        Ok(Self { alphabet: alphabet.to_vec(), command })
    }

    pub(super) fn finish(&self) -> Result<(), CommandError> {
        self.command.lock().unwrap_or_else(PoisonError::into_inner).finish()
    }

    fn ask<'a>(&self, words: impl Iterator<Item = &'a [Letter]> + Clone) -> Answer<Vec<bool>> {
        let mut command = self.command.lock().unwrap_or_else(PoisonError::into_inner);
        command.ask(words).map_err(NoAnswer::failed)
    }
}

impl Language for CommandLanguage {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        Ok(self.ask([word].into_iter())? == [true])
    }

    fn judge(&self, _: Budget) -> Box<dyn Judge + '_> {
        Box::new(InBatches(self))
    }

    fn test_word(&self, _: usize, _: &mut Random) -> Option<Word> {
        None
    }
}

/// Sends a whole batch before it waits for the first answer.
struct InBatches<'a>(&'a CommandLanguage);

impl Judge for InBatches<'_> {
    fn contains(&mut self, word: &[Letter]) -> Answer<bool> {
        self.0.contains(word, Budget::default())
    }

    fn contains_each(&mut self, batch: &Batch, verdicts: &mut Vec<Option<bool>>) -> Answer<()> {
        verdicts.extend(self.0.ask(batch.words())?.into_iter().map(Some));
        Ok(())
    }
}

struct OracleCommand {
    child: Child,
    alphabet: Alphabet,
    timeout: Duration,
    /// Dropping it closes the command's input.
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
    messages: JoinHandle<()>,
    /// Every thread that asks after a failure must hear of that one.
    failure: Option<CommandError>,
}

impl OracleCommand {
    /// Each pipe gets a thread, so that no behaviour of the command can block the caller.
    fn start(command: &str, alphabet: &[String], timeout: Duration) -> Result<Self, CommandError> {
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        let mut child = (Command::new(shell).args([flag, command]))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| CommandError::Start(error.to_string()))?;
        let (Some(mut stdin), Some(stdout), Some(mut stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(CommandError::Start("it has no pipes".into()));
        };

        let (questions, unsent) = mpsc::channel::<String>();
        thread::spawn(move || {
            unsent.into_iter().try_for_each(|text| stdin.write_all(text.as_bytes()))
        });
        let (received, answers) = mpsc::sync_channel(1 << 16);
        thread::spawn(move || {
            let (mut stdout, mut line) = (BufReader::new(stdout), Vec::new());
            while stdout
                .by_ref()
                .take(MAX_ANSWER_BYTES)
                .read_until(b'\n', &mut line)
                .is_ok_and(|count| count > 0)
                && received.send(String::from_utf8_lossy(&line).trim().to_owned()).is_ok()
            {
                line.clear();
            }
        });
        let messages = thread::spawn(move || drop(io::copy(&mut stderr, &mut io::stderr())));
        let alphabet = Alphabet::new(alphabet);
        Ok(Self {
            child,
            alphabet,
            timeout,
            questions: Some(questions),
            answers,
            messages,
            failure: None,
        })
    }

    fn ask<'a>(
        &mut self,
        words: impl Iterator<Item = &'a [Letter]> + Clone,
    ) -> Result<Vec<bool>, CommandError> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        if let Some(questions) = &self.questions {
            // If this fails the command has stopped reading, which its missing answers will show.
            drop(questions.send(
                words.clone().map(|word| self.alphabet.write_with_blanks(word) + "\n").collect(),
            ));
        }
        let answers: Result<_, _> = words.map(|word| self.answer(word)).collect();
        answers.inspect_err(|failure| self.failure = Some(failure.clone()))
    }

    fn answer(&mut self, word: &[Letter]) -> Result<bool, CommandError> {
        let answer = self.answers.recv_timeout(self.timeout);
        if let Ok(digit @ ("0" | "1")) = answer.as_deref() {
            return Ok(digit == "1");
        }
        let word = self.alphabet.write(word);
        self.questions = None;
        Err(match answer {
            Ok(answer) => CommandError::Nonsense { answer, word },
            Err(RecvTimeoutError::Disconnected) => {
                CommandError::Ended { status: self.how_it_ended(), word }
            }
            Err(RecvTimeoutError::Timeout) => {
                // A buffer comes out all at once at the end; a slow command goes on trickling.
                let late = std::iter::from_fn(|| self.answers.recv_timeout(GRACE).ok());
                let deadline = Instant::now() + GRACE;
                let count = late.take_while(|_| Instant::now() < deadline).count();
                if count > 0 && Instant::now() < deadline {
                    CommandError::Buffers
                } else {
                    CommandError::Hangs { word, timeout: self.timeout }
                }
            }
        })
    }

    /// Waits a moment for its status and its last messages.
    fn how_it_ended(&mut self) -> String {
        let deadline = Instant::now() + GRACE;
        loop {
            match self.child.try_wait() {
                Ok(Some(status)) if self.messages.is_finished() || Instant::now() >= deadline => {
                    return status.to_string();
                }
                _ if Instant::now() >= deadline => return "it closed its output".into(),
                _ => thread::sleep(Duration::from_millis(5)),
            }
        }
    }

    fn finish(&mut self) -> Result<(), CommandError> {
        self.questions = None;
        if self.answers.recv_timeout(GRACE).is_ok() { Err(CommandError::Surplus) } else { Ok(()) }
    }
}

impl Drop for OracleCommand {
    fn drop(&mut self) {
        // Both fail only if it has ended already.
        drop(self.child.kill());
        drop(self.child.wait());
    }
}
