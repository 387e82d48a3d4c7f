//! What is asked, and how hard to try.

use crate::{Budget, Watch};

/// A question about one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Has it no word?
    Empty,
    /// Has it finitely many words?
    Finite,
    /// Has it every word?
    Universal,
}

/// A question about two languages. Their letters are matched by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// Is every word of the first in the second?
    Included,
    /// Have they the same words?
    Equivalent,
}

/// How hard to try. What is left out gets a value that suits the method.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The bound of the search, where there is no exact procedure.
    pub max_length: Option<usize>,
    /// The steps of the [`Budget`].
    pub max_steps: Option<u64>,
    /// The memory of the [`Budget`].
    pub max_memory: Option<usize>,
    /// Follows and stops a search that tries words.
    pub watch: Watch,
}

impl Options {
    pub(super) fn budget_or(&self, default: Budget) -> Budget {
        Budget {
            steps: self.max_steps.unwrap_or(default.steps),
            memory: self.max_memory.unwrap_or(default.memory),
        }
    }
}
