//! The four families.

use std::fmt;

use wtl_engine::Mode;

/// One of the four families. It displays as its name, such as `nrDPDAwtl`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Family {
    /// Returning or not.
    pub mode: Mode,
    /// Whether no left side has two targets, and no state and top have a λ-rule and another rule.
    pub deterministic: bool,
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if self.mode == Mode::Returning { "" } else { "nr" };
        f.pad(&format!("{prefix}{}PDAwtl", if self.deterministic { 'D' } else { 'N' }))
    }
}
