//! Traces, pictures and tables of input-driven pushdown automata with translucent letters.
