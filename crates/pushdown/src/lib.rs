//! Pushdown automata with translucent letters that are not input-driven.
