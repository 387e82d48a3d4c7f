//! Choosing among lengths.

use wtl_language::Lengths;

/// A near miss is at most this far in length from a member.
pub(crate) const EDITS: usize = 2;

/// The lengths of the members from which near misses with these `lengths` can come.
pub(crate) fn within_edits(lengths: &Lengths) -> Lengths {
    lengths.start().saturating_sub(EDITS)..=lengths.end().saturating_add(EDITS)
}

/// How many lengths are drawn for one near miss, since a length may have none.
pub(crate) fn tries(lengths: &Lengths) -> usize {
    if lengths.start() == lengths.end() { 1 } else { 100 }
}
