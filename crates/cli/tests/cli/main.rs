//! The command as a user meets it: arguments and files in, output and a status out.

mod check;
mod constructions;
mod dataset;
mod definitions;
mod docs;
mod files;
mod import;
#[cfg(unix)]
mod interrupts;
mod pictures;
mod sandbox;
mod verify;
mod words;
