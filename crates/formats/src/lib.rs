//! Readers and writers for wtl's automata, LBAs and words, and imports from JFLAP and Ultimate.
