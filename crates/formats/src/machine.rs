//! What a machine's file holds.

use std::ops::Range;

use wtl_engine::Automaton;
use wtl_lba::Lba;

use crate::{Diagnostics, Fault, Severity};

/// A machine of any of `wtl`'s models.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
pub enum Machine {
    /// An input-driven pushdown automaton with translucent letters.
    InputDriven(Automaton),
    /// One that need not be input-driven.
    Pushdown(wtl_pushdown::Automaton),
    /// A linear bounded automaton.
    Lba(Lba),
}

/// All that a machine's file says.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MachineFile {
    /// The machine.
    pub machine: Machine,
    /// What it is meant to accept, if the file says.
    pub language: Option<LanguageLines>,
}

/// The `language:` lines of a file, which together are the text of a `.lang` file.
#[derive(Clone, Debug, Default)]
pub struct LanguageLines {
    text: String,
    /// For each line, where it starts in `text` and in `file`.
    starts: Vec<(usize, usize)>,
    /// The file, up to the last of these lines.
    file: String,
}

impl LanguageLines {
    /// The `lines` of `file`, unless they say nothing.
    pub(crate) fn within(file: &str, lines: &[Range<usize>]) -> Option<Self> {
        let mut this = Self { file: file[..lines.last()?.end].to_owned(), ..Self::default() };
        for line in lines {
            this.starts.push((this.text.len(), line.start));
            this.text.extend([&file[line.clone()], "\n"]);
        }
        this.text.pop();
        (!this.text.trim().is_empty()).then_some(this)
    }

    /// Lines that have no place in a file.
    pub(crate) fn detached(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    /// The lines as they were typed, without `language:`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Shows faults of [`Self::text`] at their places in the machine's file.
    pub fn diagnostics(&self, faults: impl IntoIterator<Item = (Severity, Fault)>) -> Diagnostics {
        let in_file = |offset: usize| {
            let line = self.starts.partition_point(|&(start, _)| start <= offset).checked_sub(1)?;
            let (in_text, in_file) = self.starts[line];
            Some(in_file + (offset.min(self.text.len()) - in_text))
        };
        let moved = faults.into_iter().map(|(severity, mut fault)| {
            fault.span = fault.span.and_then(|span| Some(in_file(span.start)?..in_file(span.end)?));
            (severity, fault)
        });
        Diagnostics::new(&self.file, moved)
    }
}
