//! An outside program as an oracle.

mod dialogue;
mod error;
mod group;
mod memory;

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use itertools::Itertools;
use wtl_language::{Answer, Batch, Budget, Judge, Language, Letter, Random, Word};

use self::dialogue::Dialogue;
pub use self::error::CommandError;
use self::memory::Memory;
use super::Watch;

/// The words for which a command answers `1`.
pub(super) struct CommandLanguage {
    alphabet: Vec<String>,
    /// One lock for both, so that two threads cannot both ask about a new word.
    command: Mutex<(Dialogue, Memory)>,
}

impl CommandLanguage {
    pub(super) fn start(
        command: &str,
        alphabet: &[String],
        timeout: Duration,
    ) -> Result<Self, CommandError> {
        let command = Mutex::new((Dialogue::start(command, alphabet, timeout)?, Memory::default()));
        Ok(Self { alphabet: alphabet.to_vec(), command })
    }

    /// Gives up waiting for an answer once `watch` is stopped.
    pub(super) fn obey(&self, watch: &Watch) {
        self.lock().0.watch = watch.clone();
    }

    pub(super) fn finish(&self) -> Result<(), CommandError> {
        self.lock().0.finish()
    }

    fn lock(&self) -> MutexGuard<'_, (Dialogue, Memory)> {
        self.command.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sends all the new words before it waits for the first answer.
    fn ask<'a>(&self, words: impl Iterator<Item = &'a [Letter]>) -> Answer<Vec<bool>> {
        let words = words.map(|word| (memory::key(word), word)).collect_vec();
        let (dialogue, memory) = &mut *self.lock();
        memory.make_room();
        let new = words.iter().filter(|(key, _)| memory.recall(*key).is_none());
        let (keys, new): (Vec<_>, Vec<_>) = new.unique_by(|(key, _)| key).copied().unzip();
        for (key, member) in keys.into_iter().zip(dialogue.ask(&new)?) {
            memory.keep(key, member);
        }
        Ok(words.iter().map(|&(key, _)| memory.recall(key) == Some(true)).collect())
    }
}

impl Language for CommandLanguage {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        Ok(self.ask([word].into_iter())? == [true])
    }

    fn judge(&self, _: Budget) -> Box<dyn Judge + '_> {
        Box::new(InBatches(self))
    }

    fn test_word(&self, _: usize, _: &mut Random) -> Option<Word> {
        None
    }
}

struct InBatches<'a>(&'a CommandLanguage);

impl Judge for InBatches<'_> {
    fn contains(&mut self, word: &[Letter]) -> Answer<bool> {
        self.0.contains(word, Budget::default())
    }

    fn contains_each(&mut self, batch: &Batch, verdicts: &mut Vec<Option<bool>>) -> Answer<()> {
        verdicts.extend(self.0.ask(batch.words())?.into_iter().map(Some));
        Ok(())
    }
}
