//! The witnesses for Post's correspondence problem.
