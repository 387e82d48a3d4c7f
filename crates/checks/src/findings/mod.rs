//! A case on which a property fails, as a file that a person can read and a test can replay.

mod file;
mod shrink;

use std::fmt;

use crate::properties::{Case, Problem};
use crate::{Property, Tally};

/// A case on which a property has failed.
#[derive(Clone, Debug)]
pub struct Finding {
    property: Property,
    case: Case,
    problem: String,
}

/// Why a file is no saved finding.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct FindingError(String);

impl Finding {
    pub(crate) fn new(property: Property, case: Case, Problem(problem): Problem) -> Self {
        Self { property, case, problem }
    }

    /// The property that failed.
    pub fn property(&self) -> Property {
        self.property
    }

    /// Checks the case again, and gives what is wrong if it still fails.
    pub fn replay(&self) -> Option<String> {
        self.property
            .check_case(&self.case, &mut Tally::default())
            .err()
            .map(|Problem(problem)| problem)
    }
}

/// Shows the file that would be saved.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_file(&self.file_name()))
    }
}

impl std::error::Error for Finding {}

#[cfg(test)]
mod tests;
