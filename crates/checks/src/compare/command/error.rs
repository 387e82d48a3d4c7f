//! How an oracle command can misbehave.

use std::time::Duration;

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
