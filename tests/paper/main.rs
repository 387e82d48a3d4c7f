//! The paper, one file per example or theorem.
