//! One side of a comparison: a language with a budget, seen over the alphabet of both sides.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexSet;
use wtl_engine::Automaton;
use wtl_generators::AutomatonLanguage;
use wtl_language::{Answer, Batch, Budget, Judge, Language, Letter, Predicate, Random, Word};
use wtl_witnesses::Witness;

use super::command::{CommandError, CommandLanguage};

/// A language to compare.
pub struct Side {
    language: Arc<dyn Language>,
    budget: Budget,
    /// The same language, if it is a command's, which has to be ended.
    command: Option<Arc<CommandLanguage>>,
    /// By letter of the comparison, this side's; `None` if the alphabets are the same.
    own_letters: Option<Vec<Option<Letter>>>,
    /// By letter of this side, the comparison's.
    shared_letters: Vec<Letter>,
}

impl Side {
    /// Any language, with `budget` for each word.
    pub fn new(language: Arc<dyn Language>, budget: Budget) -> Self {
        Self { language, budget, command: None, own_letters: None, shared_letters: Vec::new() }
    }

    /// What `automaton` accepts, with `budget` for each word.
    pub fn automaton(automaton: &Automaton, budget: Budget) -> Self {
        Self::new(Arc::new(AutomatonLanguage::new(automaton)), budget)
    }

    /// What the engine answers for `witness`, with `budget` for each word.
    pub fn run_of(witness: &Witness, budget: Budget) -> Self {
        Self::new(witness.as_run(), budget)
    }

    /// What the oracle of `witness` answers.
    pub fn oracle_of(witness: &Witness) -> Self {
        Self::new(witness.as_defined(), Budget::default())
    }

    /// The words over `alphabet` for which `contains` holds.
    pub fn predicate(
        alphabet: &[String],
        contains: impl Fn(&[Letter]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(Arc::new(Predicate::new(alphabet, contains)), Budget::default())
    }

    /// What a shell command answers. It is started once and sent one word a line, with blanks
    /// between the letters, and must answer each with a line `1` or `0` within `timeout`.
    ///
    /// # Errors
    /// If the shell cannot be started.
    pub fn command(
        command: &str,
        alphabet: &[String],
        timeout: Duration,
    ) -> Result<Self, CommandError> {
        let command = Arc::new(CommandLanguage::start(command, alphabet, timeout)?);
        Ok(Self { command: Some(Arc::clone(&command)), ..Self::new(command, Budget::default()) })
    }

    /// Its letters' names.
    pub fn alphabet(&self) -> &[String] {
        self.language.alphabet()
    }

    pub(super) fn within(mut self, alphabet: &IndexSet<String>) -> Self {
        let shared = self.alphabet().iter().filter_map(|name| alphabet.get_index_of(name));
        self.shared_letters = shared.map(|index| index as Letter).collect();
        if !self.alphabet().iter().eq(alphabet) {
            let own_letters = self.own_letters.insert(vec![None; alphabet.len()]);
            for (own, &shared) in (0..=Letter::MAX).zip(&self.shared_letters) {
                own_letters[usize::from(shared)] = Some(own);
            }
        }
        self
    }

    /// A judge of words over the comparison's alphabet.
    pub(super) fn judge(&self) -> Box<dyn Judge + '_> {
        let judge = self.language.judge(self.budget);
        match &self.own_letters {
            None => judge,
            Some(own_letters) => Box::new(Translating { judge, own_letters }),
        }
    }

    pub(super) fn finish(&self) -> Result<(), CommandError> {
        self.command.as_ref().map_or(Ok(()), |command| command.finish())
    }

    /// A word that is in the language or close to it, over the comparison's alphabet.
    pub(super) fn telling_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        let word = self.language.test_word(max_length, random)?;
        word.into_iter()
            .map(|letter| self.shared_letters.get(usize::from(letter)).copied())
            .collect()
    }
}

/// Puts words into a side's own letters, and rejects those with a letter that it lacks.
struct Translating<'a> {
    judge: Box<dyn Judge + 'a>,
    own_letters: &'a [Option<Letter>],
}

impl Translating<'_> {
    fn translate(&self, word: &[Letter], own: &mut Word) -> bool {
        own.clear();
        own.extend(word.iter().map_while(|&letter| self.own_letters[usize::from(letter)]));
        own.len() == word.len()
    }
}

impl Judge for Translating<'_> {
    fn contains(&mut self, word: &[Letter]) -> Answer<bool> {
        let mut own = Word::new();
        Ok(self.translate(word, &mut own) && self.judge.contains(&own)?)
    }

    fn contains_each(&mut self, batch: &Batch, verdicts: &mut Vec<Option<bool>>) -> Answer<()> {
        let (mut own, mut asked, mut is_asked) = (Word::new(), Batch::default(), Vec::new());
        for word in batch.words() {
            is_asked.push(self.translate(word, &mut own));
            if own.len() == word.len() {
                asked.push(&own);
            }
        }
        let mut answers = Vec::new();
        self.judge.contains_each(&asked, &mut answers)?;
        let mut answers = answers.into_iter();
        verdicts.extend(
            is_asked.into_iter().map(|asked| if asked { answers.next()? } else { Some(false) }),
        );
        Ok(())
    }
}
