//! A language from a function.

use crate::{Answer, Budget, Language, Letter, Random, Word};

/// The words over an alphabet for which a function holds.
#[derive(Clone, Debug)]
pub struct Predicate<F> {
    alphabet: Vec<String>,
    contains: F,
}

impl<F: Fn(&[Letter]) -> bool + Send + Sync> Predicate<F> {
    /// `contains` is asked only about words over `alphabet`.
    pub fn new(alphabet: &[impl AsRef<str>], contains: F) -> Self {
        Self { alphabet: alphabet.iter().map(|name| name.as_ref().to_owned()).collect(), contains }
    }
}

impl<F: Fn(&[Letter]) -> bool + Send + Sync> Language for Predicate<F> {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        let is_over_alphabet = word.iter().all(|&letter| usize::from(letter) < self.alphabet.len());
        Ok(is_over_alphabet && (self.contains)(word))
    }

    /// Trying random words is all that it could do, and a comparison does that by itself.
    fn test_word(&self, _: usize, _: &mut Random) -> Option<Word> {
        None
    }
}
