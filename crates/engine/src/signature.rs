//! The input alphabet Σ and its partition into Σ_D, Σ_R and Σ_N.

use rustc_hash::FxHashMap;

use crate::Letter;
use crate::error::{BuildError, WordError, check_name};

/// The runners keep positions in 32 bits.
const MAX_WORD_LENGTH: usize = 1 << 30;

/// What reading a letter does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum LetterKind {
    /// A letter of Σ_D pushes one symbol.
    Push,
    /// A letter of Σ_R pops one symbol, or leaves ⊥.
    Pop,
    /// A letter of Σ_N leaves the stack alone.
    Neutral,
}

/// An ordered alphabet in which every letter pushes, pops or is neutral.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    names: Vec<String>,
    kinds: Vec<LetterKind>,
    by_name: FxHashMap<String, Letter>,
}

impl Signature {
    /// The most letters that an alphabet can have.
    pub const MAX_LETTERS: usize = Letter::MAX as usize;

    /// Numbers the letters in the order given, which is the alphabet's order.
    ///
    /// # Errors
    /// If a name is repeated, empty or holds a control character, or there are too many.
    pub fn new<N: Into<String>>(
        letters: impl IntoIterator<Item = (N, LetterKind)>,
    ) -> Result<Self, BuildError> {
        let (names, kinds): (Vec<String>, Vec<_>) =
            letters.into_iter().map(|(name, kind)| (name.into(), kind)).unzip();
        if names.len() > Self::MAX_LETTERS {
            return Err(BuildError::TooManyLetters {
                count: names.len(),
                limit: Self::MAX_LETTERS,
            });
        }
        let mut by_name = FxHashMap::default();
        for (name, letter) in names.iter().zip(0..=Letter::MAX) {
            check_name(name)?;
            if by_name.insert(name.clone(), letter).is_some() {
                return Err(BuildError::RepeatedLetter { name: name.clone() });
            }
        }
        Ok(Self { names, kinds, by_name })
    }

    /// The letters' names, indexed by [`Letter`].
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Every letter, in the alphabet's order.
    pub fn letters(&self) -> std::ops::Range<Letter> {
        0..self.names.len() as Letter
    }

    /// The letter with this name.
    pub fn letter(&self, name: &str) -> Option<Letter> {
        self.by_name.get(name).copied()
    }

    /// The name of one of [`Self::letters`]. Like indexing, it panics on any other number.
    pub fn name(&self, letter: Letter) -> &str {
        &self.names[usize::from(letter)]
    }

    /// The kind of one of [`Self::letters`]. Like indexing, it panics on any other number.
    pub fn kind(&self, letter: Letter) -> LetterKind {
        self.kinds[usize::from(letter)]
    }

    /// Confirms that `word` is over this alphabet.
    ///
    /// # Errors
    /// If it holds a number that is no letter, or has more than 2³⁰ letters.
    pub fn check(&self, word: &[Letter]) -> Result<(), WordError> {
        check_length(word.len())?;
        // A maximum vectorises, where a search for the first offender would not.
        match word.iter().copied().max() {
            Some(letter) if usize::from(letter) >= self.names.len() => {
                Err(WordError::ForeignLetter { letter, alphabet_size: self.names.len() })
            }
            _ => Ok(()),
        }
    }
}

fn check_length(length: usize) -> Result<(), WordError> {
    if length > MAX_WORD_LENGTH {
        return Err(WordError::TooLong { length, limit: MAX_WORD_LENGTH });
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_has_at_most_two_to_the_thirty_letters() {
        let (length, limit) = (1_073_741_825, 1_073_741_824);
        assert_eq!(check_length(limit), Ok(()));
        assert_eq!(check_length(length), Err(WordError::TooLong { length, limit }));
    }
}
