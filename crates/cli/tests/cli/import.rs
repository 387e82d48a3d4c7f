//! `wtl import`.
