//! Diagrams and tables of automata that are not input-driven. Their runs are
//! [`Transcript`](crate::Transcript)s.

use wtl_pushdown::Automaton;

use crate::machine::Machine;
use crate::{Diagram, DrawError, Format};

/// Like [`diagram`](crate::diagram()). A rule that replaces the top is labelled `pop, push …`.
///
/// # Errors
/// If a TikZ picture would exceed the [`limits`](crate::limits).
pub fn diagram(automaton: &Automaton, format: Format) -> Result<Diagram, DrawError> {
    crate::diagram::of(&Machine::Pushdown(automaton.clone()), format)
}

/// Like [`latex_table`](crate::latex_table). A target is a state and what replaces the top.
pub fn latex_table(automaton: &Automaton) -> String {
    crate::table::of(&Machine::Pushdown(automaton.clone()))
}
