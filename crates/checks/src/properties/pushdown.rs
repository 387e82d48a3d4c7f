//! Pushdown automata that are not input-driven.

use super::Property;

pub(super) const PROPERTIES: &[Property] = &[];
