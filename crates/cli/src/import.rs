//! Importing the files of other tools.
