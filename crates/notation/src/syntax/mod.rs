//! From text to a tree, and back.
//!
//! [`lexer`] makes Unicode, ASCII and LaTeX one notation. [`lines`] finds the alphabet and the
//! names, which the parser needs to split text such as `aSb`. [`scopes`] gives each variable to its
//! builder, and [`names`] finds what is recursive.

mod commands;
mod conditions;
mod expressions;
mod file;
mod lexer;
mod lines;
mod names;
mod numbers;
mod operands;
mod parser;
pub(crate) mod print;
mod scopes;
mod spelling;
mod tidy;
mod tokens;
pub(crate) mod tree;

pub(crate) use file::read;
