//! Cases, and how bytes become them.

use std::sync::{LazyLock, OnceLock};

use arbitrary::{Error, Result, Unstructured};
use wtl_engine::{Automaton, Letter, Mode};
use wtl_generators::cases::{self, Settings};
use wtl_generators::{Random, Word};
use wtl_lba::Lba;
use wtl_witnesses::{Decider, Witness};

use super::Problem;

const WORDS_PER_CASE: usize = 8;

/// Brute force tries all words, so its automata have at most this many letters.
const FEW_LETTERS: usize = 3;

/// What a property is checked on.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) subject: Subject,
    /// Over the alphabet of the witness, of the first automaton, or of the LBA's computations.
    pub(crate) words: Vec<Word>,
}

#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Witness(String),
    Automata(Vec<Automaton>),
    Lba(Box<Lba>),
    Bytes(Vec<u8>),
}

impl Case {
    pub(super) fn automaton(&self) -> Result<&Automaton, Problem> {
        match &self.subject {
            Subject::Automata(automata) if !automata.is_empty() => Ok(&automata[0]),
            _ => Err("this check is about an automaton".into()),
        }
    }
}

type Loaded = Result<(Witness, Decider), String>;

/// Building the automata for LBAs takes far longer than a case.
static WITNESSES: LazyLock<Vec<(String, OnceLock<Loaded>)>> =
    LazyLock::new(|| Witness::names().map(|name| (name, OnceLock::new())).collect());

pub(super) fn witness(name: &str) -> Result<&'static (Witness, Decider), Problem> {
    let (_, slot) =
        WITNESSES.iter().find(|(known, _)| known == name).ok_or("there is no such witness")?;
    let load = || {
        Witness::named(name)
            .map(|witness| (witness.clone(), witness.runner()))
            .map_err(|error| error.to_string())
    };
    Ok(slot.get_or_init(load).as_ref()?)
}

pub(super) fn of_witness(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let name = bytes.choose(&WITNESSES)?.0.clone();
    let mut words = Vec::new();
    // If it does not load, the check will say so.
    if let Ok((witness, _)) = witness(&name) {
        let scale = if witness.lba_language().is_some() { 8 } else { 1 };
        let (max_length, random) =
            (scale * bytes.choose(&[8, 16, 30, 60, 150])?, &mut seeded(bytes)?);
        words.extend(
            (0..WORDS_PER_CASE)
                .filter_map(|index| witness.test_word(index % 2 == 0, max_length, random)),
        );
        words.push(spelled_out(witness.automaton(), bytes)?);
    }
    Ok(Case { subject: Subject::Witness(name), words })
}

pub(super) fn of_any_automaton(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&Settings::default(), bytes)
}

pub(super) fn of_returning(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&settings(|settings| settings.mode = Some(Mode::Returning)), bytes)
}

pub(super) fn of_deterministic(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&settings(|settings| settings.deterministic = true), bytes)
}

/// The runners' bit trees change shape at 64 and 4,096 blocks of equal letters.
pub(super) fn of_long_word(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let (max_length, random) =
        (*bytes.choose(&[70, 130, 130, 300, 300, 300, 1_000, 9_000])?, &mut seeded(bytes)?);
    let deterministic = bytes.ratio(1, 2)?;
    let automaton =
        cases::automaton(&settings(|settings| settings.deterministic = deterministic), bytes)?;
    let mut words = cases::words(&automaton, 2, max_length, random);
    // Only a word whose letter changes all the time has that many blocks.
    words.push(random.word(automaton.signature().names().len(), max_length));
    Ok(Case { subject: Subject::Automata(vec![automaton]), words })
}

pub(super) fn of_small_automaton(bytes: &mut Unstructured<'_>) -> Result<Case> {
    without_words(None, bytes)
}

pub(super) fn of_small_returning(bytes: &mut Unstructured<'_>) -> Result<Case> {
    without_words(Some(Mode::Returning), bytes)
}

/// The second automaton's alphabet is the first's, or only the start of it.
pub(super) fn of_compatible_pair(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let (lacking, random) = (*bytes.choose(&[0, 0, 1])?, &mut seeded(bytes)?);
    let first = cases::automaton(&Settings::default(), bytes)?;
    let signature = first.signature();
    let kinds = signature
        .letters()
        .rev()
        .skip(lacking)
        .rev()
        .map(|letter| signature.kind(letter))
        .collect();
    let second = cases::automaton(&settings(|settings| settings.kinds = Some(kinds)), bytes)?;
    let words =
        [&first, &second].map(|part| cases::words(part, WORDS_PER_CASE / 2, 12, random)).concat();
    Ok(Case { subject: Subject::Automata(vec![first, second]), words })
}

pub(super) fn settings(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    change(&mut settings);
    settings
}

pub(super) fn with_words(settings: &Settings, bytes: &mut Unstructured<'_>) -> Result<Case> {
    let (max_length, random) = (*bytes.choose(&[4, 10, 16, 24])?, &mut seeded(bytes)?);
    let automaton = cases::automaton(settings, bytes)?;
    let mut words = cases::words(&automaton, WORDS_PER_CASE, max_length, random);
    words.push(spelled_out(&automaton, bytes)?);
    Ok(Case { subject: Subject::Automata(vec![automaton]), words })
}

fn without_words(mode: Option<Mode>, bytes: &mut Unstructured<'_>) -> Result<Case> {
    let settings =
        settings(|settings| (settings.mode, settings.max_letters) = (mode, Some(FEW_LETTERS)));
    Ok(Case {
        subject: Subject::Automata(vec![cases::automaton(&settings, bytes)?]),
        words: Vec::new(),
    })
}

pub(super) fn seeded(bytes: &mut Unstructured<'_>) -> Result<Random, Error> {
    Ok(Random::new(bytes.arbitrary::<u32>()?.into()))
}

/// A word with a byte for each letter, so that a fuzzer can change one letter at a time.
pub(super) fn spelled_out(automaton: &Automaton, bytes: &mut Unstructured<'_>) -> Result<Word> {
    let Some(last) = automaton.signature().letters().last() else { return Ok(Vec::new()) };
    (0..bytes.int_in_range(0..=20)?).map(|_| bytes.int_in_range::<Letter>(0..=last)).collect()
}
