//! What `.wtl` and `.lba` files share: each line is a declaration `KEYWORD: …` or a rule `… -> …`.

mod cursor;
mod grammar;
mod names;
mod readings;
pub(crate) mod remarks;
mod sets;
mod survey;
mod tokens;

pub(crate) use cursor::{Cursor, PUNCTUATION};
pub(crate) use grammar::{Declaration, Grammar, RuleLine, Statement};
pub(crate) use names::{MAX_SUGGESTIONS, closest, declaration, quote, quoted, typo_help, unquote};
pub(crate) use readings::{Reading, read_best};
pub(crate) use sets::{members, set_once, without_braces};
pub(crate) use survey::Survey;
pub(crate) use tokens::{Token, lines};
