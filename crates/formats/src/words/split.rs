//! Splits letters that are written together.

use wtl_engine::Letter;

use super::Alphabet;
use crate::limits;

/// Why a text does not split in exactly one way.
pub(super) enum Split<'a> {
    Foreign(&'a str),
    Ambiguous([Vec<Letter>; 2]),
    TooLong,
    TooHard,
}

/// The most bytes that may be compared with letters' names to split one word.
const MAX_EFFORT: u64 = 1 << 31;

impl Alphabet {
    /// Appends the letters of `text`, which has no blanks, to `word`, and adds to `effort`.
    pub(super) fn split<'a>(
        &self,
        text: &'a str,
        word: &mut Vec<Letter>,
        effort: &mut u64,
    ) -> Result<(), Split<'a>> {
        let longest = self.lengths.first().copied().unwrap_or(1);
        let fewest_letters = if self.compact { text.chars().count() } else { text.len() / longest };
        if fewest_letters > limits::WORD_LETTERS {
            return Err(Split::TooLong);
        }
        let fitting = self.lengths.iter().rev().take_while(|&&length| length <= text.len());
        let (tries, bytes) = fitting.fold((0, 0), |(count, sum), &it| (count + 1, sum + it as u64));
        // ways[i] counts the splits of text[..i], up to 2.
        let mut ways = vec![0_u8; text.len() + 1];
        ways[0] = 1;
        for end in 1..=text.len() {
            ways[end] = self
                .last_letters(text, &ways, end)
                .fold(0, |sum, (start, _)| (sum + ways[start]).min(2));
            *effort += if ways[end] > 0 { bytes } else { tries };
            if *effort > MAX_EFFORT {
                return Err(Split::TooHard);
            }
        }
        match ways[text.len()] {
            0 => Err(Split::Foreign(self.foreign_part(text, &ways))),
            1 => {
                word.extend(self.read_back(text, &ways, false));
                Ok(())
            }
            _ => {
                Err(Split::Ambiguous([false, true].map(|other| self.read_back(text, &ways, other))))
            }
        }
    }

    /// The letters that can end a split of `text[..end]`, each with its start.
    fn last_letters(
        &self,
        text: &str,
        ways: &[u8],
        end: usize,
    ) -> impl Iterator<Item = (usize, Letter)> {
        let too_long = self.lengths.partition_point(|&length| length > end);
        self.lengths[too_long..].iter().filter_map(move |&length| {
            let start = Some(end - length).filter(|&start| ways[start] > 0)?;
            Some((start, *self.letters.get(text.get(start..end)?)?))
        })
    }

    /// One split, or with `other` one that differs from it.
    fn read_back(&self, text: &str, ways: &[u8], other: bool) -> Vec<Letter> {
        let (mut letters, mut end) = (Vec::new(), text.len());
        while let Some((start, letter)) =
            self.last_letters(text, ways, end).take(1 + usize::from(other)).last()
        {
            letters.push(letter);
            end = start;
        }
        letters.reverse();
        letters
    }

    /// What to blame: a short text whole if letters are long, else the first character that no
    /// split gets past.
    fn foreign_part<'a>(&self, text: &'a str, ways: &[u8]) -> &'a str {
        if !self.compact && self.lengths.first().is_some_and(|&longest| text.len() <= longest) {
            return text;
        }
        let rest = &text[ways.iter().rposition(|&count| count > 0).unwrap_or(0)..];
        &rest[..rest.ceil_char_boundary(1)]
    }
}
