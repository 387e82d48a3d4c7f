//! The most that the readers take. Past a limit they refuse at once and name it.

use wtl_engine::Tops;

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

/// Stack symbols in all targets together.
pub const WRITTEN_SYMBOLS: usize = 50_000_000;

/// Values in a machine's JSON file.
pub const JSON_VALUES: usize = 5_000_000;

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

/// Counts an automaton's rules against the limits.
pub(crate) struct Rules {
    tops: usize,
    written: usize,
    expanded: usize,
    symbols: usize,
}

impl Rules {
    pub(crate) fn new(stack_symbols: usize) -> Self {
        Self { tops: stack_symbols + 1, written: 0, expanded: 0, symbols: 0 }
    }

    /// Adds a rule with this many symbols in its target.
    pub(crate) fn add(&mut self, tops: Option<Tops>, symbols: usize) -> Result<(), Fault> {
        self.written += 1;
        self.expanded += if tops == Some(Tops::Every) { self.tops } else { 1 };
        self.symbols += symbols;
        check("rules", self.written, RULES)?;
        check("rules after `*` is expanded", self.expanded, EXPANDED_RULES)?;
        check("stack symbols in targets", self.symbols, WRITTEN_SYMBOLS)
    }
}
