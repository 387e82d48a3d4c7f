//! Reads and writes words.

mod powers;
mod split;

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc, is_nfc_quick};
use wtl_engine::{Automaton, Letter};

use self::split::Split;
use crate::limits;
use crate::lines::is_blank;
use crate::printable::printable;
use crate::syntax::{quoted, unquote};

const EMPTY_WORDS: [&str; 2] = ["λ", "ε"];

/// Whether `text` is one of the ways to write the empty word.
pub(crate) fn is_name_of_empty_word(text: &str) -> bool {
    let name = text.strip_prefix('\\').unwrap_or(text);
    EMPTY_WORDS.contains(&text)
        || text == "ϵ"
        || ["lambda", "eps", "epsilon", "varepsilon"].iter().any(|it| it.eq_ignore_ascii_case(name))
}

/// `text` with each prime as an apostrophe, which is how a keyboard has it.
fn with_plain_primes(text: &str) -> Cow<'_, str> {
    if !text.contains(['′', '’', '‘', '″', '‴']) {
        return text.into();
    }
    text.replace(['′', '’', '‘'], "'").replace('″', "''").replace('‴', "'''").into()
}

/// Why a text is no word.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WordError {
    /// It has a letter from outside the alphabet.
    #[error("`{letter}` is not a letter of the alphabet {{{alphabet}}}")]
    ForeignLetter {
        /// The text at which no letter fits.
        letter: String,
        /// The alphabet's letters.
        alphabet: String,
    },
    /// It splits into letters in two ways.
    #[error(
        "the word splits in two ways, `{first}` and `{second}`; put blanks between its letters, or quotes round a lone one"
    )]
    Ambiguous {
        /// One way, with blanks between the letters.
        first: String,
        /// Another way.
        second: String,
    },
    /// It is longer than [`limits::WORD_LETTERS`].
    #[error("the word is too long: the limit is {limit} letters")]
    TooLong {
        /// The most letters allowed.
        limit: usize,
    },
    /// The letters' names have so many lengths that splitting it would take too long.
    #[error("the word is too long to split over this alphabet; put blanks between its letters")]
    TooHardToSplit,
    /// It has a power, such as `a^3`, that cannot be read.
    #[error("{problem}; powers are written as in `a^3 b^{{12}} (ab)^5`")]
    BadPower {
        /// What is wrong.
        problem: &'static str,
    },
}

/// Reads and writes the words over one alphabet.
#[derive(Clone, Debug)]
pub struct Alphabet {
    names: Vec<String>,
    /// The names as they stand between blanks: in quotes if they could be misread.
    spellings: Vec<String>,
    letters: FxHashMap<String, Letter>,
    /// The lengths in bytes that names have, longest first.
    lengths: Vec<usize>,
    /// Whether every letter is one ordinary character, so that words need no blanks.
    compact: bool,
    /// The same letters with plain primes, if that changes a name and makes no two alike.
    plain_primes: Option<Box<Alphabet>>,
}

impl Alphabet {
    /// The alphabet whose letter number i is `names[i]`.
    pub fn new(names: &[impl AsRef<str>]) -> Self {
        let names: Vec<String> = names.iter().map(|name| name.as_ref().to_owned()).collect();
        let needs_quotes = |name: &str| name.contains(is_blank) || name.starts_with('"');
        let spell = |name: &String| if needs_quotes(name) { quoted(name) } else { name.clone() };
        // An accent on its own would join the letter before it.
        let is_ordinary = |name: &String| {
            name.chars().count() == 1
                && !name.contains(is_blank)
                && is_nfc_quick(name.chars()) == IsNormalized::Yes
                && name.chars().all(|character| canonical_combining_class(character) == 0)
        };
        let plain = names.iter().map(|name| with_plain_primes(name).into_owned()).collect_vec();
        let has_twin = plain != names && plain.iter().all_unique();
        Self {
            plain_primes: has_twin.then(|| Box::new(Self::new(&plain))),
            spellings: names.iter().map(spell).collect(),
            letters: names.iter().cloned().zip(0..=Letter::MAX).collect(),
            lengths: names
                .iter()
                .map(String::len)
                .filter(|&length| length > 0)
                .sorted()
                .rev()
                .dedup()
                .collect(),
            compact: names.iter().all(is_ordinary),
            names,
        }
    }

    /// The input alphabet of `automaton`.
    pub fn of(automaton: &Automaton) -> Self {
        Self::new(automaton.signature().names())
    }

    /// The letters' names, indexed by [`Letter`].
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn spellings(&self) -> &[String] {
        &self.spellings
    }

    pub(crate) fn letter(&self, name: &str) -> Option<Letter> {
        self.letters.get(name).copied()
    }

    /// The error for a `name` that is no letter.
    pub(crate) fn foreign(&self, name: &str) -> WordError {
        self.explain(Split::Foreign(name))
    }

    /// Reads a word whose letters have blanks between them, or split in just one way without.
    /// `λ`, `ε` and no text at all are the empty word. A letter in double quotes stands as it is.
    ///
    /// Text that is no word in this way may have powers, as in `a^3 (bc)²`, may be `lambda`, `eps`
    /// or `epsilon`, and may have the primes `′ ″ ’` for apostrophes or the other way round.
    ///
    /// # Errors
    /// If the text has a foreign letter, splits in two ways, or is too long.
    pub fn read(&self, text: &str) -> Result<Vec<Letter>, WordError> {
        let text: Cow<'_, str> =
            if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect() };
        match self.read_without_powers(&text) {
            Err(WordError::ForeignLetter { .. }) if self.has_powers(&text) => {
                self.read_powers(&text)
            }
            result => result,
        }
    }

    fn read_without_powers(&self, text: &str) -> Result<Vec<Letter>, WordError> {
        let text = text.trim_matches(is_blank);
        if EMPTY_WORDS.contains(&text) {
            return Ok(Vec::new());
        }
        match self.read_letters(text) {
            Err(WordError::ForeignLetter { .. }) if is_name_of_empty_word(text) => Ok(Vec::new()),
            Err(error @ WordError::ForeignLetter { .. }) => {
                match (&self.plain_primes, with_plain_primes(text)) {
                    (Some(twin), plain) => twin.read_letters(&plain).or(Err(error)),
                    (None, Cow::Owned(plain)) => self.read_letters(&plain),
                    (None, Cow::Borrowed(_)) => Err(error),
                }
            }
            result => result,
        }
    }

    /// Like [`Self::read`], but text between blanks that is a letter is never anything else.
    pub(crate) fn read_separated(&self, text: &str) -> Result<Vec<Letter>, WordError> {
        let letters = self.pieces(text).map(|(_, letter)| letter).take(limits::WORD_LETTERS + 1);
        let word =
            letters.collect::<Option<Vec<_>>>().filter(|it| it.len() <= limits::WORD_LETTERS);
        word.map_or_else(|| self.read(text), Ok)
    }

    /// Reads text that has nothing but letters and blanks.
    pub(crate) fn read_letters(&self, text: &str) -> Result<Vec<Letter>, WordError> {
        // With blanks throughout, `ab c` is two letters even if `a` and `b` are letters too.
        let separated =
            text.contains(is_blank) && self.pieces(text).all(|(_, letter)| letter.is_some());
        let (mut word, mut effort) = (Vec::new(), 0);
        for (piece, letter) in self.pieces(text) {
            match letter.filter(|&letter| separated || piece != self.names[usize::from(letter)]) {
                Some(letter) => word.push(letter),
                None => self
                    .split(piece, &mut word, &mut effort)
                    .map_err(|fault| self.explain(fault))?,
            }
            if word.len() > limits::WORD_LETTERS {
                return Err(self.explain(Split::TooLong));
            }
        }
        Ok(word)
    }

    /// Writes a word so that [`Self::read`] gives it back: together if all of the alphabet's
    /// letters are one character long, else with blanks, and the empty word as `λ`.
    pub fn write(&self, word: &[Letter]) -> String {
        let text = match word {
            [] => return EMPTY_WORDS[0].to_owned(),
            _ if self.compact => word.iter().map(|&letter| text_of(&self.names, letter)).collect(),
            _ => self.write_with_blanks(word),
        };
        // A lone letter may look like several or like the empty word, and quotes like quoting.
        let suspect = word.len() == 1 || self.compact && text.starts_with('"');
        if suspect && self.read(&text).ok().as_deref() != Some(word) {
            return word.iter().map(|&letter| quoted(text_of(&self.names, letter))).join(" ");
        }
        text
    }

    /// Writes a word with a blank between its letters, and the empty word as no text at all.
    pub fn write_with_blanks(&self, word: &[Letter]) -> String {
        let letters = word.iter().map(|&letter| text_of(&self.spellings, letter));
        Itertools::intersperse(letters, " ").collect()
    }

    /// The texts between blanks, each with the letter that it is, bare or in quotes.
    fn pieces<'a>(&'a self, mut text: &'a str) -> impl Iterator<Item = (&'a str, Option<Letter>)> {
        // A quoted name is at most twice as long as the name, and has two quotes and a blank.
        let reach = 2 * self.lengths.first().unwrap_or(&0) + 6;
        std::iter::from_fn(move || {
            text = text.trim_start_matches(is_blank);
            let near = &text[..text.ceil_char_boundary(reach)];
            let in_quotes = unquote(near, |rest| rest.chars().next().is_none_or(is_blank))
                .and_then(|(name, length)| Some((length, *self.letters.get(&*name)?)));
            let length = in_quotes
                .map_or_else(|| text.find(is_blank).unwrap_or(text.len()), |found| found.0);
            let piece;
            (piece, text) = text.split_at(length);
            let letter =
                in_quotes.map(|found| found.1).or_else(|| self.letters.get(piece).copied());
            (!piece.is_empty()).then_some((piece, letter))
        })
    }

    fn explain(&self, fault: Split<'_>) -> WordError {
        match fault {
            Split::Foreign(text) => WordError::ForeignLetter {
                letter: printable(text),
                alphabet: printable(&self.spellings.join(", ")),
            },
            Split::Ambiguous(ways) => {
                let [first, second] = ways.map(|way| printable(&self.write_with_blanks(&way)));
                WordError::Ambiguous { first, second }
            }
            Split::TooLong => WordError::TooLong { limit: limits::WORD_LETTERS },
            Split::TooHard => WordError::TooHardToSplit,
        }
    }
}

/// A number that is no letter shows as the replacement character.
pub(crate) fn text_of(texts: &[String], letter: Letter) -> &str {
    texts.get(usize::from(letter)).map_or("\u{fffd}", String::as_str)
}
