//! Sends words to a command, one a line, and reads its answers.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use wtl_formats::{Alphabet, printable};
use wtl_language::{Answer, Letter, NoAnswer};

use super::CommandError;
use super::group::Group;
use crate::compare::Watch;

/// How long a command gets to react to the end of its input.
const GRACE: Duration = Duration::from_secs(1);

/// An answer is one character. This much of a longer line is shown.
const MAX_ANSWER_BYTES: u64 = 200;

pub(super) struct Dialogue {
    group: Group,
    alphabet: Alphabet,
    timeout: Duration,
    pub(super) watch: Watch,
    /// Dropping it closes the command's input.
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
    messages: JoinHandle<()>,
    /// Every thread that asks after a failure must hear of that one.
    failure: Option<NoAnswer>,
}

impl Dialogue {
    /// Each pipe gets a thread, so that no behaviour of the command can block the caller.
    pub(super) fn start(
        command: &str,
        alphabet: &[String],
        timeout: Duration,
    ) -> Result<Self, CommandError> {
        let (group, mut stdin, stdout, mut stderr) =
            Group::start(command).map_err(|error| CommandError::Start(error.to_string()))?;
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
        Ok(Self {
            group,
            alphabet: Alphabet::new(alphabet),
            timeout,
            watch: Watch::default(),
            questions: Some(questions),
            answers,
            messages,
            failure: None,
        })
    }

    pub(super) fn ask(&mut self, words: &[&[Letter]]) -> Answer<Vec<bool>> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        if let Some(questions) = &self.questions {
            let lines = words.iter().map(|word| self.alphabet.write_with_blanks(word) + "\n");
            // If this fails the command has stopped reading, which its missing answers will show.
            drop(questions.send(lines.collect()));
        }
        let answers: Answer<_> = words.iter().map(|word| self.answer(word)).collect();
        answers.inspect_err(|failure| {
            self.failure = Some(failure.clone());
            self.group.end();
        })
    }

    fn answer(&mut self, word: &[Letter]) -> Answer<bool> {
        let answer = self.next_line()?;
        if let Ok(digit @ ("0" | "1")) = answer.as_deref() {
            return Ok(digit == "1");
        }
        let word = printable(&self.alphabet.write(word)).to_string();
        self.questions = None;
        Err(NoAnswer::failed(match answer {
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
        }))
    }

    /// Fails if the search is stopped while it waits.
    fn next_line(&self) -> Answer<Result<String, RecvTimeoutError>> {
        let deadline = || Instant::now().checked_add(self.timeout);
        let line =
            self.answers.try_recv().ok().or_else(|| self.watch.wait_for(&self.answers, deadline()));
        if self.watch.is_stopped() {
            return Err(NoAnswer::Incomplete("the search was stopped".into()));
        }
        Ok(line.map_or_else(|| self.answers.recv_timeout(Duration::ZERO), Ok))
    }

    /// Waits a moment for its status and its last messages.
    fn how_it_ended(&mut self) -> String {
        let deadline = Instant::now() + GRACE;
        loop {
            match self.group.status() {
                Some(status) if self.messages.is_finished() || Instant::now() >= deadline => {
                    return status.to_string();
                }
                _ if Instant::now() >= deadline => return "it closed its output".into(),
                _ => thread::sleep(Duration::from_millis(5)),
            }
        }
    }

    pub(super) fn finish(&mut self) -> Result<(), CommandError> {
        self.questions = None;
        // After a stop, answers are left over that were asked for.
        let has_surplus = self.failure.is_none() && self.answers.recv_timeout(GRACE).is_ok();
        self.group.end();
        if has_surplus { Err(CommandError::Surplus) } else { Ok(()) }
    }
}
