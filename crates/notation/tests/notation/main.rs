//! The notation, as its users see it.

mod common;
mod errors;
mod large;
mod meaning;
mod textbook;
