//! Definitions against their naive evaluator.

use super::Property;

pub(super) const PROPERTIES: &[Property] = &[];
