//! The readers, writers and importers, through the crate's public interface.

mod common;
mod import;
mod lba;
mod limits;
mod saved;
mod words;
mod wtl;
