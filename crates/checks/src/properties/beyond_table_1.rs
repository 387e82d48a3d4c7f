//! Post's problem, and automata without translucent letters.

use super::Property;

pub(super) const PROPERTIES: &[Property] = &[];
