//! Constructions and decision procedures for input-driven pushdown automata with translucent letters.
