//! Words as text.

use wtl_language::{Answer, Budget, Language, Letter, Word};
use wtl_notation::Definition;

pub(crate) fn read(text: &str) -> Definition {
    Definition::read(text).unwrap_or_else(|error| panic!("{text}: {error:?}"))
}

pub(crate) fn text_of(definition: &Definition, word: &[Letter]) -> String {
    word.iter().map(|&letter| definition.alphabet()[usize::from(letter)].as_str()).collect()
}

/// Each character is a letter.
pub(crate) fn word_of(definition: &Definition, text: &str) -> Word {
    let place = |character: char| {
        definition.alphabet().iter().position(|letter| letter.chars().eq([character]))
    };
    text.chars().map(|character| place(character).expect("it is a letter") as Letter).collect()
}

pub(crate) fn verdict(text: &str, word: &str) -> Answer<bool> {
    let definition = read(text);
    definition.contains(&word_of(&definition, word), Budget::default())
}

/// The members of up to `max_length` letters, between spaces.
pub(crate) fn members(definition: &Definition, max_length: usize) -> String {
    let members = definition.members(0..=max_length, Budget::default());
    let shown = |word: Word| if word.is_empty() { "λ".into() } else { text_of(definition, &word) };
    members.map(|word| shown(word.unwrap())).collect::<Vec<_>>().join(" ")
}
