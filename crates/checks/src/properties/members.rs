//! An automaton's listed and counted members against brute force.

use super::Property;

pub(super) const PROPERTIES: &[Property] = &[];
