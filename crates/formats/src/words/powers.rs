//! Words with powers, such as `a^3 b^{12} (ab)⁵`.
//!
//! A sign that is part of a letter stays so: over the letters `(` and `)`, the word `(^2 )^2` is
//! `(())`, and brackets do not group.

use wtl_engine::Letter;

use super::{Alphabet, WordError};
use crate::limits::WORD_LETTERS;
use crate::lines::is_blank;
use crate::syntax::unquote;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn is_power_sign(character: char) -> bool {
    character == '^' || SUPERSCRIPTS.contains(&character)
}

fn is_sign(character: char) -> bool {
    is_power_sign(character) || matches!(character, '(' | ')')
}

impl Alphabet {
    pub(super) fn has_powers(&self, text: &str) -> bool {
        text.contains(is_power_sign)
            && self.signs(text).any(|at| text[at..].starts_with(is_power_sign))
    }

    pub(super) fn read_powers(&self, text: &str) -> Result<Vec<Letter>, WordError> {
        let bad = |problem| WordError::BadPower { problem };
        let too_long = WordError::TooLong { limit: WORD_LETTERS };
        let (mut word, mut open_groups) = (Vec::new(), Vec::new());
        // Where in `word` the letter or group starts that a power would repeat.
        let mut base = None;
        // Letters that an exponent 0 has dropped count too, since they took time.
        let (mut done, mut dropped) = (0, 0);
        for at in self.signs(text).chain([text.len()]) {
            // Digits of the last exponent.
            let Some(letters) = text.get(done..at) else { continue };
            if !letters.chars().all(is_blank) {
                let letters = self.read_without_powers(letters)?;
                base = Some(word.len() + letters.len().saturating_sub(1));
                word.extend(letters);
            }
            done = at + 1;
            match text[at..].chars().next() {
                None => {}
                Some('(') => {
                    open_groups.push(word.len());
                    base = None;
                }
                Some(')') => base = Some(open_groups.pop().ok_or(bad("a `)` closes no bracket"))?),
                Some(_) => {
                    let start =
                        base.take().ok_or(bad("a power needs a letter or a bracket before it"))?;
                    let (times, rest) =
                        exponent(&text[at..]).ok_or(bad("an exponent must be a numeral"))?;
                    done = text.len() - rest.len();
                    let end = (word.len() - start).saturating_mul(times).saturating_add(start);
                    if end > WORD_LETTERS - dropped {
                        return Err(too_long);
                    }
                    dropped += word.len().saturating_sub(end);
                    while word.len() < end {
                        word.extend_from_within(start..word.len().min(start + end - word.len()));
                    }
                    word.truncate(end);
                }
            }
            if word.len() + dropped > WORD_LETTERS {
                return Err(too_long);
            }
        }
        if open_groups.is_empty() { Ok(word) } else { Err(bad("a `(` is never closed")) }
    }

    /// The places of the brackets and exponents in `text` that are not part of a letter.
    fn signs<'a>(&'a self, text: &'a str) -> impl Iterator<Item = usize> + 'a {
        // The bound keeps an alphabet of many long names from slowing every character down.
        const MAX_LENGTHS: usize = 64;
        let lengths = self.names.iter().filter(|name| name.contains(is_sign)).map(String::len);
        let lengths = std::collections::BTreeSet::from_iter(lengths);
        let mut letter_end = 0;
        text.char_indices().filter_map(move |(at, character)| {
            if at < letter_end {
                return None;
            }
            let is_letter = |name: &str| name.contains(is_sign) && self.letters.contains_key(name);
            let near =
                &text[at..text.ceil_char_boundary(at + 2 * lengths.last().unwrap_or(&0) + 2)];
            let in_quotes = unquote(near, |_| true).filter(|(name, _)| is_letter(name));
            let mut lengths = lengths
                .iter()
                .take(MAX_LENGTHS)
                .copied()
                .filter(|&length| text.get(at..at + length).is_some_and(is_letter));
            let length = in_quotes.map(|(_, length)| length).or_else(|| lengths.by_ref().last());
            letter_end = at + length.unwrap_or(0);
            (length.is_none() && is_sign(character)).then_some(at)
        })
    }
}

/// The number at the start of `text`, written `^12`, `^{12}`, `^(12)` or `¹²`, and what follows it.
fn exponent(text: &str) -> Option<(usize, &str)> {
    let Some(text) = text.strip_prefix('^').map(|rest| rest.trim_start_matches(is_blank)) else {
        return numeral(text, |character| SUPERSCRIPTS.iter().position(|&it| it == character));
    };
    let digit = |character: char| character.to_digit(10).map(|digit| digit as usize);
    for (open, close) in [('{', '}'), ('(', ')')] {
        if let Some(inside) = text.strip_prefix(open) {
            let (number, rest) = numeral(inside.trim_start_matches(is_blank), digit)?;
            return Some((number, rest.trim_start_matches(is_blank).strip_prefix(close)?));
        }
    }
    numeral(text, digit)
}

fn numeral(text: &str, digit: impl Fn(char) -> Option<usize>) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|character| digit(character).is_some());
    let digits = text[..text.len() - rest.len()].chars().filter_map(digit);
    Some((digits.reduce(|number, digit| number.saturating_mul(10).saturating_add(digit))?, rest))
}
