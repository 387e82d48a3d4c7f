//! The notation, as its users see it.

mod common;
mod textbook;
