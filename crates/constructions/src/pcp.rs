//! The automaton for an instance of Post's correspondence problem.
