//! What can be wrong with an automaton or a word.

use crate::Letter;

/// Why the parts given do not make an automaton.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A name could not be shown or written on one line.
    #[error("the name {name:?} is empty or holds a control character")]
    BadName {
        /// The name.
        name: String,
    },
    /// Two letters have one name.
    #[error("the letter `{name}` is in the signature twice")]
    RepeatedLetter {
        /// The name.
        name: String,
    },
    /// The alphabet is too large.
    #[error("the alphabet has {count} letters, and the limit is {limit}")]
    TooManyLetters {
        /// The number of letters given.
        count: usize,
        /// The most allowed.
        limit: usize,
    },
    /// A rule or a translucent set has a letter from outside the signature.
    #[error(transparent)]
    ForeignLetter(#[from] WordError),
    /// A state or a stack symbol belongs to another automaton.
    #[error("a state or a stack symbol was not made by this builder")]
    ForeignPart,
    /// A rule for a push letter has a target with nothing to push.
    #[error("`{letter}` is a push letter, but a rule for it in state `{state}` pushes nothing")]
    MissingPush {
        /// The rule's state.
        state: String,
        /// The rule's letter.
        letter: String,
    },
    /// A rule for a pop letter, a neutral letter or the endmarker pushes.
    #[error("`{letter}` is no push letter, but a rule for it in state `{state}` pushes")]
    UnexpectedPush {
        /// The rule's state.
        state: String,
        /// The rule's letter, or `◁`.
        letter: String,
    },
}

/// Why a list of numbers is no word for an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WordError {
    /// A number is no letter of the alphabet.
    #[error("there is no letter number {letter} in an alphabet of {alphabet_size} letters")]
    ForeignLetter {
        /// The number.
        letter: Letter,
        /// How many letters the alphabet has.
        alphabet_size: usize,
    },
    /// The word has more letters than the runners can number.
    #[error("the word has {length} letters, and the limit is {limit}")]
    TooLong {
        /// Its length.
        length: usize,
        /// The most allowed.
        limit: usize,
    },
}

pub(crate) fn check_name(name: &str) -> Result<(), BuildError> {
    if name.is_empty() || name.chars().any(char::is_control) {
        return Err(BuildError::BadName { name: name.to_owned() });
    }
    Ok(())
}
