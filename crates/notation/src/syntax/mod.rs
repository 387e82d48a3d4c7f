//! From text to a tree, and back.
//!
//! [`lexer`] makes Unicode, ASCII and LaTeX one notation. [`lines`] finds the alphabet and the
//! names, which the parser needs to split text such as `aSb`. [`scopes`] gives each variable to its
//! builder, and [`names`] finds what is recursive. [`habits`] and [`slips`] tell the writer what was
//! likely meant otherwise.

mod commands;
mod conditions;
mod expressions;
mod file;
mod habits;
mod lexer;
mod lines;
mod names;
mod numbers;
mod operands;
mod parser;
pub(crate) mod print;
mod scopes;
mod slips;
mod spelling;
mod tidy;
mod ties;
mod tokens;
pub(crate) mod tree;

pub(crate) use file::read;
