//! The constructions, on any language that has the automaton for them.
