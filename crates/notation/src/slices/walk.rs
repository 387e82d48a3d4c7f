//! Goes through the words of a slice.

use wtl_language::{Letter, Word};

use super::terms::{LAMBDA, Slice, Slices, Term};
use crate::matcher::Run;

struct Level {
    slice: Slice,
    /// How many letters have been tried after this prefix.
    tried: usize,
    has_word: bool,
}

/// A depth-first search through the derivatives, which remembers its dead ends.
pub(super) struct Walk {
    word: Word,
    /// One for each prefix of `word`.
    levels: Vec<Level>,
}

impl Walk {
    pub(super) fn new(slice: Slice) -> Self {
        Self { word: Vec::new(), levels: vec![Level { slice, tried: 0, has_word: false }] }
    }

    /// A walk in alphabet order that has just given `word`.
    pub(super) fn after(slices: &mut Slices<'_>, mut slice: Slice, word: &[Letter]) -> Run<Self> {
        let mut levels = Vec::new();
        for &letter in word {
            levels.push(Level { slice, tried: usize::from(letter) + 1, has_word: true });
            slice = slices.derivative(slice, letter)?;
        }
        Ok(Self { word: word[..word.len().saturating_sub(1)].to_vec(), levels })
    }

    /// The next word. At each place the letters are tried in order, from the one in `firsts` on.
    pub(super) fn next(
        &mut self,
        slices: &mut Slices<'_>,
        firsts: Option<&[Letter]>,
    ) -> Run<Option<Word>> {
        let size = slices.matcher.form.alphabet_size;
        while let Some(level) = self.levels.last_mut() {
            let found =
                if level.tried == 0 { slices.only_word(&self.word, level.slice)? } else { None };
            if found.is_none() && level.tried < size && !slices.is_dead[level.slice as usize] {
                let letter = firsts.map_or(level.tried, |firsts| {
                    (level.tried + usize::from(firsts[self.word.len()])) % size
                }) as Letter;
                level.tried += 1;
                let slice = slices.derivative(level.slice, letter)?;
                if !slices.is_dead[slice as usize] {
                    self.word.push(letter);
                    self.levels.push(Level { slice, tried: 0, has_word: false });
                }
                continue;
            }
            let has_word = level.has_word || found.is_some();
            slices.is_dead[level.slice as usize] = !has_word;
            self.levels.pop();
            self.word.pop();
            self.levels.last_mut().into_iter().for_each(|above| above.has_word |= has_word);
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

impl Slices<'_> {
    /// `prefix` and the word of `slice`, if that is plainly one word.
    fn only_word(&mut self, prefix: &[Letter], slice: Slice) -> Run<Option<Word>> {
        let length = self.length(slice);
        Ok(Some(match *self.term(slice) {
            _ if slice == LAMBDA => prefix.to_vec(),
            Term::Text(start) => [prefix, &self.matcher.tape[start..start + length]].concat(),
            Term::Run(letter) => {
                self.matcher.reserve(length)?;
                prefix.iter().copied().chain(std::iter::repeat_n(letter, length)).collect()
            }
            _ => return Ok(None),
        }))
    }
}
