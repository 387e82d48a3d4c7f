//! What is worked out once for an automaton, and shared by all its runners.

use std::sync::OnceLock;

use super::beams::Outlook;
use super::classes::Classes;
use super::table::Table;
use crate::Automaton;

#[derive(Debug)]
pub(super) struct Program {
    pub(super) automaton: Automaton,
    pub(super) classes: Classes,
    /// `None` if it would be too large. Summaries need no table.
    pub(super) table: Option<Table>,
    outlook: OnceLock<Option<Outlook>>,
}

impl Program {
    pub(super) fn new(automaton: &Automaton) -> Self {
        let classes = Classes::new(automaton);
        let table = Table::new(automaton, &classes);
        Self { automaton: automaton.clone(), classes, table, outlook: OnceLock::new() }
    }

    /// Only a hard word asks for this, so it is made then.
    pub(super) fn outlook(&self) -> Option<&Outlook> {
        self.outlook.get_or_init(|| Outlook::new(&self.automaton)).as_ref()
    }
}
