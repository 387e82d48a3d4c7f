//! The paper's four families.

use std::fmt;

/// Where the head goes after it has read a letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Back to the left end of the input.
    #[default]
    Returning,
    /// Nowhere: it returns only on the endmarker.
    NonReturning,
}

/// One of the four families. It displays as the paper's name, such as `nrDIDPDAwtl`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    /// Returning or not.
    pub mode: Mode,
    /// Whether no left side has two targets.
    pub deterministic: bool,
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match (self.mode, self.deterministic) {
            (Mode::Returning, true) => "DIDPDAwtl",
            (Mode::Returning, false) => "NIDPDAwtl",
            (Mode::NonReturning, true) => "nrDIDPDAwtl",
            (Mode::NonReturning, false) => "nrNIDPDAwtl",
        })
    }
}
