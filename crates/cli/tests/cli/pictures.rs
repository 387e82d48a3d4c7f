//! `wtl trace`, `wtl draw` and `wtl show --latex`.
