//! One side of a comparison: who decides its words, and where its members come from.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use indexmap::IndexSet;
use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Budget, Letter, Runner};
use wtl_generators::{Random, Word};
use wtl_witnesses::{Decider, Witness};

use super::command::OracleCommand;
use super::{CommandError, Error};

/// An automaton's runs are collected up to each of these lengths, when first needed.
const HORIZONS: [usize; 4] = [16, 64, 256, 4096];

/// About a tenth of a second for each horizon.
const HORIZON_BUDGET: Budget = Budget { steps: 1_500_000, memory: 256 << 20 };

/// Words that lie one after another in memory, so that none is allocated by itself.
#[derive(Default)]
pub(super) struct Batch {
    letters: Vec<Letter>,
    ends: Vec<usize>,
}

impl Batch {
    pub(super) fn push(&mut self, word: &[Letter]) {
        self.letters.extend_from_slice(word);
        self.ends.push(self.letters.len());
    }

    pub(super) fn clear(&mut self) {
        self.letters.clear();
        self.ends.clear();
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &[Letter]> {
        self.ends
            .iter()
            .scan(0, |start, &end| Some(&self.letters[std::mem::replace(start, end)..end]))
    }
}

type Predicate = Arc<dyn Fn(&[Letter]) -> bool + Send + Sync>;

#[derive(Clone)]
enum Authority {
    Engine(Decider),
    Predicate(Predicate),
    Command(Arc<Mutex<OracleCommand>>),
}

/// An automaton's accepted words, by horizon.
struct Runs {
    automaton: Automaton,
    by_horizon: [OnceLock<Option<AcceptedWords>>; HORIZONS.len()],
}

/// A language to compare.
pub struct Side {
    alphabet: Vec<String>,
    authority: Authority,
    witness: Option<Witness>,
    runs: Option<Runs>,
    /// By letter of the comparison, this side's; `None` if the alphabets are the same.
    own_letters: Option<Vec<Option<Letter>>>,
    /// By letter of this side, the comparison's.
    shared_letters: Vec<Letter>,
}

impl Side {
    /// What `automaton` accepts, with `budget` for each word.
    pub fn automaton(automaton: &Automaton, budget: Budget) -> Self {
        Self::engine(automaton, Decider::from(Runner::new(automaton)).with_budget(budget))
    }

    /// What the engine answers for `witness`, with `budget` for each word.
    pub fn run_of(witness: &Witness, budget: Budget) -> Self {
        Self {
            witness: Some(witness.clone()),
            ..Self::engine(witness.automaton(), witness.runner().with_budget(budget))
        }
    }

    /// What the oracle of `witness` answers.
    pub fn oracle_of(witness: &Witness) -> Self {
        let oracle = witness.clone();
        let side = Self::predicate(witness.automaton().signature().names(), move |word| {
            oracle.contains(word)
        });
        Self { witness: Some(witness.clone()), ..side }
    }

    /// The words over `alphabet` for which `contains` holds.
    pub fn predicate(
        alphabet: &[String],
        contains: impl Fn(&[Letter]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self::new(alphabet, Authority::Predicate(Arc::new(contains)))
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
        let command = OracleCommand::start(command, alphabet, timeout)?;
        Ok(Self::new(alphabet, Authority::Command(Arc::new(Mutex::new(command)))))
    }

    /// Its letters' names.
    pub fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn engine(automaton: &Automaton, decider: Decider) -> Self {
        let runs = Some(Runs { automaton: automaton.clone(), by_horizon: Default::default() });
        Self { runs, ..Self::new(automaton.signature().names(), Authority::Engine(decider)) }
    }

    fn new(alphabet: &[String], authority: Authority) -> Self {
        Self {
            alphabet: alphabet.to_vec(),
            authority,
            witness: None,
            runs: None,
            own_letters: None,
            shared_letters: Vec::new(),
        }
    }

    pub(super) fn within(mut self, alphabet: &IndexSet<String>) -> Self {
        let shared = self.alphabet.iter().filter_map(|name| alphabet.get_index_of(name));
        self.shared_letters = shared.map(|index| index as Letter).collect();
        if !self.alphabet.iter().eq(alphabet) {
            let own_letters = self.own_letters.insert(vec![None; alphabet.len()]);
            for (own, &shared) in (0..=Letter::MAX).zip(&self.shared_letters) {
                own_letters[usize::from(shared)] = Some(own);
            }
        }
        self
    }

    pub(super) fn judge(&self) -> Judge<'_> {
        Judge {
            authority: self.authority.clone(),
            own_letters: self.own_letters.as_deref(),
            word: Vec::new(),
        }
    }

    pub(super) fn finish(&self) -> Result<(), CommandError> {
        match &self.authority {
            Authority::Command(command) => {
                command.lock().unwrap_or_else(PoisonError::into_inner).finish()
            }
            _ => Ok(()),
        }
    }

    /// A word that is in the language or close to it, over the comparison's alphabet.
    pub(super) fn telling_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        let word = match (&self.witness, &self.runs) {
            (Some(witness), runs) if runs.is_none() || random.below(2) == 0 => {
                witness.test_word(random.below(2) == 0, max_length, random)
            }
            (_, runs) => runs.as_ref()?.word(max_length, random),
        };
        Some(word?.into_iter().map(|letter| self.shared_letters[usize::from(letter)]).collect())
    }
}

impl Runs {
    fn word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        let index =
            HORIZONS.partition_point(|&horizon| horizon < max_length).min(HORIZONS.len() - 1);
        let search =
            || AcceptedWords::search(&self.automaton, 0..=HORIZONS[index], HORIZON_BUDGET).ok();
        let words = self.by_horizon[index].get_or_init(search).as_ref()?;
        let lengths: Vec<_> = words.lengths().take_while(|&length| length <= max_length).collect();
        let length = *random.pick(&lengths)?;
        words.draw(length, |bound| random.below(bound))
    }
}

/// One thread's means of asking a side.
pub(super) struct Judge<'a> {
    authority: Authority,
    own_letters: Option<&'a [Option<Letter>]>,
    word: Word,
}

impl Judge<'_> {
    /// Appends whether each word is accepted, or `None` where that is undecided.
    pub(super) fn judge(
        &mut self,
        batch: &Batch,
        verdicts: &mut Vec<Option<bool>>,
    ) -> Result<(), Error> {
        let Self { authority, own_letters, word: translated } = self;
        if let Authority::Command(command) = authority {
            let mut command = command.lock().unwrap_or_else(PoisonError::into_inner);
            let words: Vec<_> = batch
                .words()
                .map(|word| translate(word, *own_letters, translated).map(Word::from))
                .collect();
            let mut answers = command.ask(words.iter().flatten())?.into_iter();
            verdicts.extend(
                words.iter().map(|word| word.as_ref().map_or(Some(false), |_| answers.next())),
            );
            return Ok(());
        }
        for word in batch.words() {
            verdicts.push(match (translate(word, *own_letters, translated), &mut *authority) {
                (Some(word), Authority::Engine(decider)) => decider.decide(word)?.accepted(),
                (Some(word), Authority::Predicate(contains)) => Some(contains(word)),
                _ => Some(false),
            });
        }
        Ok(())
    }
}

/// `word` in a side's own letters, unless it has one that the side lacks.
fn translate<'a>(
    word: &'a [Letter],
    own_letters: Option<&[Option<Letter>]>,
    buffer: &'a mut Word,
) -> Option<&'a [Letter]> {
    let Some(own_letters) = own_letters else { return Some(word) };
    buffer.clear();
    for &letter in word {
        buffer.push(own_letters[usize::from(letter)]?);
    }
    Some(buffer)
}
