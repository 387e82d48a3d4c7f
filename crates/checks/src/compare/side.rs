//! One side of a comparison: a language with a budget, seen over the alphabet of both sides.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexSet;
use wtl_engine::Automaton;
use wtl_generators::AutomatonLanguage;
use wtl_language::{Answer, Batch, Budget, Judge, Language, Letter, Predicate, Random, Word};
use wtl_witnesses::Witness;

use super::command::{CommandError, CommandLanguage};
use super::guide::Guide;
use super::watch::Watch;

/// A language to compare.
pub struct Side {
    language: Arc<dyn Language>,
    budget: Budget,
    /// The same language, if it is a command's, which has to be ended.
    command: Option<Arc<CommandLanguage>>,
    /// An input-driven automaton that has the language, or is meant to.
    guide: Option<Guide>,
    /// Whether the verdicts are those of that automaton.
    is_automaton: bool,
    /// By letter of the comparison, this side's; `None` if the alphabets are the same.
    own_letters: Option<Vec<Option<Letter>>>,
    /// By letter of this side, the comparison's.
    shared_letters: Vec<Letter>,
}

impl Side {
    /// Any language, with `budget` for each word.
    pub fn new(language: Arc<dyn Language>, budget: Budget) -> Self {
        Self {
            language,
            budget,
            command: None,
            guide: None,
            is_automaton: false,
            own_letters: None,
            shared_letters: Vec::new(),
        }
    }

    /// What `automaton` accepts, with `budget` for each word.
    pub fn automaton(automaton: &Automaton, budget: Budget) -> Self {
        Self::new(Arc::new(AutomatonLanguage::new(automaton)), budget).guided_by(automaton, true)
    }

    /// What the engine answers for `witness`, with `budget` for each word.
    pub fn run_of(witness: &Witness, budget: Budget) -> Self {
        let side = Self::new(witness.as_run(), budget);
        if witness.is_negated() { side } else { side.guided_by(witness.automaton(), true) }
    }

    /// What the oracle of `witness` answers.
    pub fn oracle_of(witness: &Witness) -> Self {
        let side = Self::new(witness.as_defined(), Budget::default());
        if witness.is_negated() { side } else { side.guided_by(witness.automaton(), false) }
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
    /// Its answers are remembered, and it ends with all its children when the side is dropped.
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

    fn guided_by(self, automaton: &Automaton, is_automaton: bool) -> Self {
        Self { guide: Some(Guide::new(automaton)), is_automaton, ..self }
    }

    /// The automaton at whose rules words are aimed.
    pub(super) fn guide(&self) -> Option<&Guide> {
        self.guide.as_ref()
    }

    /// The same, if it gives the verdicts.
    pub(super) fn judging_guide(&self) -> Option<&Guide> {
        self.guide().filter(|_| self.is_automaton)
    }

    pub(super) fn is_command(&self) -> bool {
        self.command.is_some()
    }

    /// The budget for a piece of work that is worth so many `words`.
    pub(super) fn budget_for(&self, words: u64) -> Budget {
        let most = self.budget.steps.max(Budget::default().steps);
        Budget { steps: self.budget.steps.saturating_mul(words).min(most), ..self.budget }
    }

    pub(super) fn obey(&self, watch: &Watch) {
        self.command.iter().for_each(|command| command.obey(watch));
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
        self.shared(self.language.test_word(max_length, random)?)
    }

    /// Its language, in its own letters.
    pub(super) fn language(&self) -> &Arc<dyn Language> {
        &self.language
    }

    /// Whether its own order of words is the comparison's.
    pub(super) fn is_in_order(&self) -> bool {
        self.shared_letters.is_sorted()
    }

    /// One of its own words in the comparison's letters.
    pub(super) fn shared(&self, mut word: Word) -> Option<Word> {
        for letter in &mut word {
            *letter = *self.shared_letters.get(usize::from(*letter))?;
        }
        Some(word)
    }

    /// A word of the comparison in its own letters, if it has them all.
    pub(super) fn own(&self, word: &[Letter]) -> Option<Word> {
        let Some(own_letters) = &self.own_letters else { return Some(word.to_vec()) };
        word.iter().map(|&letter| own_letters[usize::from(letter)]).collect()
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
