//! Members, near misses and arbitrary automata for wtl.
