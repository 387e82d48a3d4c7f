//! Names for arbitrary machines.

use arbitrary::{Result, Unstructured};

/// Pieces that mean something in a file, a word or an output format.
const AWKWARD: [&str; 44] = [
    "a",
    "b",
    "c",
    "q",
    "ab",
    "a'",
    "'",
    "#",
    "$",
    "¢",
    "é",
    " ",
    "\"",
    "\\",
    "|",
    ",",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    ":",
    "->",
    "→",
    "//",
    "*",
    "◁",
    "⊥",
    "∅",
    "λ",
    "ε",
    "accept",
    "Accept",
    "end",
    "END",
    "bottom",
    "push:",
    "translucent",
    "<",
    "&",
    "_",
    "%",
    "\u{a0}",
];

/// What the parts of an arbitrary machine are called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Names {
    /// `a`, `q0` and so on, which make a finding easy to read.
    #[default]
    Plain,
    /// Reserved words, punctuation and blanks.
    Awkward,
}

impl Names {
    /// `count` distinct names; the plain ones are `plain(0)` and so on.
    pub(super) fn draw(
        self,
        count: usize,
        plain: fn(usize) -> String,
        bytes: &mut Unstructured<'_>,
    ) -> Result<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        for index in 0..count {
            let mut name = plain(index);
            if self == Self::Awkward {
                name.clear();
                for _ in 0..*bytes.choose(&[1, 1, 1, 2, 3])? {
                    name += bytes.choose(&AWKWARD)?;
                }
            }
            while names.contains(&name) {
                name += &index.to_string();
            }
            names.push(name);
        }
        Ok(names)
    }
}

pub(super) fn letter(index: usize) -> String {
    char::from(b'a' + index as u8).into()
}

pub(super) fn capital(index: usize) -> String {
    char::from(b'A' + index as u8).into()
}

pub(super) fn state(index: usize) -> String {
    format!("q{index}")
}
