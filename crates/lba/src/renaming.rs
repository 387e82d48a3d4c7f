//! Makes an LBA's names fit to be letters of its computations.

use std::collections::HashSet;
use std::fmt;

use indexmap::IndexSet;

use crate::Lba;

/// One name that had to change. It displays as a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renaming {
    what: &'static str,
    old: String,
    new: String,
}

impl fmt::Display for Renaming {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { what, old, new } = self;
        write!(
            f,
            "the {what} `{old}` is renamed to `{new}`, so that computations have distinct letters"
        )
    }
}

impl Lba {
    /// The same machine with names such that its tape symbols, its states, `#`, the copies of all
    /// these with `'` and `''`, and `c` are distinct. A name that collides gets underscores.
    pub fn renamed_apart(&self) -> (Self, Vec<Renaming>) {
        let copies = |name: &str| ["", "'", "''"].map(|primes| format!("{name}{primes}"));
        let mut taken: HashSet<String> = copies("#").into_iter().chain(["c".into()]).collect();
        let mut renamings = Vec::new();
        let mut rename = |what, old: &String| {
            let mut new = old.clone();
            let belongs_to_another = |new: &String| {
                new != old && (self.symbols.contains(new) || self.states.contains(new))
            };
            while belongs_to_another(&new) || copies(&new).iter().any(|copy| taken.contains(copy)) {
                new.push('_');
            }
            taken.extend(copies(&new));
            if new != *old {
                renamings.push(Renaming { what, old: old.clone(), new: new.clone() });
            }
            new
        };
        let symbols: IndexSet<_> =
            self.symbols.iter().map(|old| rename("tape symbol", old)).collect();
        let states = self.states.iter().map(|old| rename("state", old)).collect();
        (Self { states, symbols, ..self.clone() }, renamings)
    }
}
