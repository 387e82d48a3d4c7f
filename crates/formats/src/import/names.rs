//! Other tools' names, made fit for `wtl`'s files.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::source::printable;

/// Hands out names of which no two are alike.
#[derive(Default)]
pub(super) struct Names {
    /// Each name so far, with the last number that was put after a namesake.
    taken: FxHashMap<String, usize>,
}

impl Names {
    /// `wanted` with its control characters spelled out and, if it is taken, a number after it.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let spell = |c: char| if c.is_control() { c.escape_default().collect() } else { vec![c] };
        let base: String = match wanted {
            "" => "unnamed".into(),
            _ if wanted.contains(char::is_control) => {
                wanted.chars().flat_map(spell).nfc().collect()
            }
            _ => wanted.nfc().collect(),
        };
        let mut name = base.clone();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(base.clone()).or_insert(1);
            *number += 1;
            name = format!("{base}_{number}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

/// The first few of `names` for a message, and how many more there are.
pub(super) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const SHOWN: usize = 20;
    let mut names = names.into_iter();
    let shown = names.by_ref().take(SHOWN).map(|name| format!("`{}`", name.as_ref())).join(", ");
    match names.count() {
        0 => printable(&shown),
        more => format!("{} and {more} more", printable(&shown)),
    }
}
