//! Input-driven automata without translucent letters.
