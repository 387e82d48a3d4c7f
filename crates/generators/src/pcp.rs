//! Words for an instance of Post's correspondence problem.
