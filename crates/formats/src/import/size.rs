//! Keeps an import, which can be far larger than its source, within what the readers take back.

use crate::limits;
use crate::source::Fault;

/// Counts the rules of a machine in the making, and the work spent on it.
#[derive(Default)]
pub(super) struct Meter {
    rules: usize,
    name_bytes: usize,
    steps: usize,
}

impl Meter {
    /// Counts a rule that spells out these names.
    pub(super) fn rule(&mut self, names: &[&str]) -> Result<(), Fault> {
        self.rules += 1;
        self.name_bytes += names.iter().map(|name| name.len()).sum::<usize>();
        limits::check("rules", self.rules, limits::RULES)?;
        limits::check("bytes in the imported file", self.name_bytes, limits::FILE_BYTES)
    }

    pub(super) fn steps(&mut self, count: usize) -> Result<(), Fault> {
        self.steps += count;
        limits::check("steps to convert the machine", self.steps, limits::IMPORT_STEPS)
    }
}

/// Confirms that the readers will take `file`, with room to spare for a comment above it.
pub(super) fn check_written(file: &str) -> Result<(), Fault> {
    const COMMENT_BYTES: usize = 1 << 16;
    limits::check("bytes in the imported file", file.len() + COMMENT_BYTES, limits::FILE_BYTES)?;
    let longest = file.lines().map(str::len).max().unwrap_or(0);
    limits::check("bytes in a line of the imported file", longest, limits::LINE_BYTES)
}
