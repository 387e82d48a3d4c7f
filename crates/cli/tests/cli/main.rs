//! The command as a user meets it: arguments and files in, output and a status out.

mod check;
mod constructions;
mod dataset;
mod docs;
mod files;
mod import;
mod pictures;
mod sandbox;
mod verify;
mod words;
