//! The readers, writers and importers, through the crate's public interface.

mod common;
mod dataset;
mod diagnostics;
mod import;
mod json;
mod kinds;
mod lba;
mod limits;
mod saved;
mod words;
mod wtl;
