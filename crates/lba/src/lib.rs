//! Deterministic linear bounded automata and their normal form.
