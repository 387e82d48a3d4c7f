//! Yes, no, or why there is neither.

use std::error::Error;
use std::fmt;
use std::sync::Arc;

use crate::Exhausted;

/// What a [`Language`](crate::Language) answers, unless it cannot.
pub type Answer<T> = Result<T, NoAnswer>;

/// Why a question about a language has no answer. None of these ever means "no".
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum NoAnswer {
    /// The budget ran out.
    #[error(transparent)]
    Exhausted(#[from] Exhausted),
    /// The search cannot be complete, whatever its budget. The sentence says why.
    #[error("{0}")]
    Incomplete(String),
    /// Only trying every word would answer it, and there are too many.
    #[error("this would try every word, and up to length {length} there are more than {limit}")]
    TooManyWords {
        /// The greatest length asked for.
        length: usize,
        /// The most words that are tried.
        limit: u64,
    },
    /// The question was bad, such as a word with a foreign letter, or whoever answers is broken.
    #[error(transparent)]
    Failed(Arc<dyn Error + Send + Sync>),
}

impl NoAnswer {
    /// Wraps the `error` that kept a question from being answered.
    pub fn failed(error: impl Error + Send + Sync + 'static) -> Self {
        Self::Failed(Arc::new(error))
    }

    /// Whether a search gave up, as opposed to something being wrong.
    pub fn is_undecided(&self) -> bool {
        matches!(self, Self::Exhausted(_) | Self::Incomplete(_))
    }
}

/// Whether a word is accepted. It displays as `accept`, `reject` or `undecided`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Some run accepts.
    Accept,
    /// No run accepts.
    Reject,
    /// The budget ran out before every run was tried.
    Undecided(Exhausted),
}

impl Verdict {
    /// Whether the word is in the language, if that was decided.
    pub fn accepted(self) -> Option<bool> {
        match self {
            Self::Accept => Some(true),
            Self::Reject => Some(false),
            Self::Undecided(_) => None,
        }
    }

    /// The same as an [`Answer`].
    ///
    /// # Errors
    /// If it is undecided.
    #[inline]
    pub fn answer(self) -> Answer<bool> {
        match self {
            Self::Accept => Ok(true),
            Self::Reject => Ok(false),
            Self::Undecided(exhausted) => Err(exhausted.into()),
        }
    }
}

impl From<bool> for Verdict {
    fn from(accepted: bool) -> Self {
        if accepted { Self::Accept } else { Self::Reject }
    }
}

impl std::ops::Not for Verdict {
    type Output = Self;

    /// The verdict for the complement language: undecided stays undecided.
    fn not(self) -> Self {
        self.accepted().map_or(self, |accepted| Self::from(!accepted))
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Undecided(_) => "undecided",
        })
    }
}
