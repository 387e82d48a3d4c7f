//! Theorem 12 for automata that are not input-driven.
