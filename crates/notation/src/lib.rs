//! Languages, written as on paper.
