//! Asking a language about many words.

use crate::{Answer, Letter};

/// One thread's means of asking a language, which may keep scratch memory from word to word.
///
/// A closure from a word to an [`Answer`] is one.
pub trait Judge {
    /// Whether `word` is a member.
    ///
    /// # Errors
    /// As for [`Language::contains`](crate::Language::contains).
    fn contains(&mut self, word: &[Letter]) -> Answer<bool>;

    /// Appends for each word whether it is a member, or `None` where that is undecided. A judge
    /// that talks to another process overrides this, to ask all at once.
    ///
    /// # Errors
    /// If something fails, as opposed to being [undecided](crate::NoAnswer::is_undecided).
    fn contains_each(&mut self, batch: &Batch, verdicts: &mut Vec<Option<bool>>) -> Answer<()> {
        for word in batch.words() {
            verdicts.push(match self.contains(word) {
                Ok(member) => Some(member),
                Err(why) if why.is_undecided() => None,
                Err(failure) => return Err(failure),
            });
        }
        Ok(())
    }
}

impl<F: FnMut(&[Letter]) -> Answer<bool>> Judge for F {
    fn contains(&mut self, word: &[Letter]) -> Answer<bool> {
        self(word)
    }
}

/// Words that lie one after another in memory, so that none is allocated by itself.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    letters: Vec<Letter>,
    ends: Vec<usize>,
}

impl Batch {
    /// Appends a word.
    #[inline]
    pub fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    /// Removes all words, and keeps the memory.
    pub fn clear(&mut self) {
        self.letters.clear();
        self.ends.clear();
    }

    /// The words, in the order in which they came.
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = &[Letter]> + Clone {
        self.ends
            .iter()
            .scan(0, |start, &end| Some(&self.letters[std::mem::replace(start, end)..end]))
    }
}
