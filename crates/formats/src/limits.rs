//! The most that the readers take. Past a limit they refuse at once and name it.

use crate::fault::Fault;

/// Bytes in an automaton file, an LBA file or a file to import: 64 MiB.
pub const FILE_BYTES: usize = 64 << 20;

/// Bytes in one line of a `.wtl` or `.lba` file: 4 MiB.
pub const LINE_BYTES: usize = 4 << 20;

/// States of an automaton.
pub const STATES: usize = 1_000_000;

/// Letters of an alphabet, and likewise stack symbols and tape symbols.
pub const LETTERS: usize = wtl_engine::Signature::MAX_LETTERS;

/// Names in all declarations of a file together, translucent sets included.
pub const DECLARED_NAMES: usize = 4_000_000;

/// Rules as written, counting each target.
pub const RULES: usize = 2_000_000;

/// Rules after each `*` is expanded to every top.
pub const EXPANDED_RULES: usize = 500_000_000;

/// Letters in a word.
pub const WORD_LETTERS: usize = 50_000_000;

/// Bytes in one line of a word list: 256 MiB.
pub const WORD_BYTES: usize = 256 << 20;

/// States times tape symbols of a Turing machine to import, and of the LBA that it becomes.
pub(crate) const LBA_PAIRS: usize = 500_000;

/// Tags and attributes in a JFLAP file.
pub(crate) const XML_PARTS: usize = 2_000_000;

/// Automata and included files in an Ultimate file.
pub(crate) const AUTOMATA: usize = 100_000;

/// Steps that an import may take to follow λ-moves, or a Turing machine beside its input.
pub(crate) const IMPORT_STEPS: usize = 20_000_000;

pub(crate) fn check(what: &str, count: usize, limit: usize) -> Result<(), Fault> {
    if count > limit {
        return Err(Fault::in_file(format!("too many {what}: the limit is {limit}")));
    }
    Ok(())
}
