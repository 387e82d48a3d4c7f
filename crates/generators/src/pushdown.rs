//! The words of a pushdown automaton that is not input-driven.
