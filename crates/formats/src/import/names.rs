//! Other tools' names, made fit for `wtl`'s files.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::result::Note;
use crate::source::printable;

/// A message lists this many names, or renamings, and counts the rest.
const SHOWN: usize = 20;

/// Hands out names of which no two are alike.
#[derive(Clone, Default)]
pub(super) struct Names {
    /// Each name so far, with the last number that was put after a namesake.
    taken: FxHashMap<String, usize>,
}

impl Names {
    /// [`spelled`] `wanted` and, if that is taken, a number after it.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let base = spelled(wanted);
        let mut name = base.clone();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(base.clone()).or_insert(1);
            *number += 1;
            name = format!("{base}_{number}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }

    /// A name for each of `wanted`. The first to want a name that is fit gets it, before any other
    /// name is made up: `q q q_2` become `q q_3 q_2`.
    pub(super) fn for_all(&mut self, wanted: &[&str]) -> Vec<String> {
        let mut keep = |&name: &&str| {
            (spelled(name) == name && !self.taken.contains_key(name)).then(|| self.fresh(name))
        };
        let kept = wanted.iter().map(&mut keep).collect_vec();
        kept.into_iter()
            .zip(wanted)
            .map(|(kept, it)| kept.unwrap_or_else(|| self.fresh(it)))
            .collect()
    }
}

/// `name` in composed form, with its control characters as escapes such as `\n`.
pub(super) fn spelled(name: &str) -> String {
    let spell = |c: char| match c {
        '\u{8}' => r"\b".to_owned(),
        '\u{c}' => r"\f".to_owned(),
        _ if c.is_control() => c.escape_default().collect(),
        _ => c.into(),
    };
    match name {
        "" => "unnamed".into(),
        _ if name.contains(char::is_control) => name.chars().map(spell).join("").nfc().collect(),
        _ => name.nfc().collect(),
    }
}

/// The name of the `number`th state that is put in after `origin`.
pub(super) fn inner(origin: &str, number: usize) -> String {
    // A million inner states must not each repeat a huge name.
    const NAME_BYTES: usize = 40;
    format!("{}.{number}", &origin[..origin.floor_char_boundary(NAME_BYTES)])
}

/// A note for each renamed state, given by a description and its new name.
pub(super) fn renamings<'a>(mut states: impl Iterator<Item = (String, &'a str)>) -> Vec<Note> {
    let note = |(state, name)| Note::new(&format!("the state {state} is renamed to `{name}`"));
    let mut notes = states.by_ref().take(SHOWN).map(note).collect_vec();
    let more = states.count();
    notes.extend((more > 0).then(|| Note::new(&format!("and {more} more are renamed"))));
    notes
}

pub(super) fn left_out(states: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Note> {
    let states = listed(states);
    (!states.is_empty()).then(|| Note::new(&format!("no run reaches {states}: left out")))
}

/// The first few of `names` for a message, and how many more there are.
pub(super) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let shown = names.by_ref().take(SHOWN).map(|name| format!("`{}`", name.as_ref())).join(", ");
    match names.count() {
        0 => printable(&shown),
        more => format!("{} and {more} more", printable(&shown)),
    }
}
