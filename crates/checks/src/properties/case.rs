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
    /// A file of any kind. If it is text, a finding holds it as it is.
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
        let automaton = witness.automaton();
        for member in [true, false, true] {
            let Some(mut word) = witness.test_word(member, max_length, random) else { continue };
            words.push(word.clone());
            cases::steered_edit(&mut word, automaton.signature().names().len(), bytes)?;
            words.push(word);
        }
        words.extend(cases::steered_words(automaton, 3, max_length, bytes)?);
        words.push(spelled_out(automaton, bytes)?);
    }
    Ok(Case { subject: Subject::Witness(name), words })
}

pub(super) fn of_any_automaton(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&settings(|_| {}), bytes)
}

pub(super) fn of_returning(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&settings(|settings| settings.mode = Some(Mode::Returning)), bytes)
}

pub(super) fn of_deterministic(bytes: &mut Unstructured<'_>) -> Result<Case> {
    with_words(&settings(|settings| settings.deterministic = true), bytes)
}

/// The runners' bit trees change shape at 64 and 4,096 blocks of equal letters.
pub(super) fn of_long_word(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let max_length = match bytes.arbitrary::<u8>()? {
        0..64 => 70,
        64..144 => 130,
        144..224 => 300,
        224..240 => 1_000,
        240..252 => 4_200,
        252.. => 9_000,
    };
    let deterministic = bytes.ratio(1, 2)?;
    let automaton =
        cases::automaton(&settings(|settings| settings.deterministic = deterministic), bytes)?;
    let mut words = cases::steered_words(&automaton, 2, max_length, bytes)?;
    // Only a word whose letter changes all the time has that many blocks.
    let mut period = spelled_out(&automaton, bytes)?;
    period.extend(automaton.signature().letters());
    period.dedup();
    if period.len() > 1 && period.first() == period.last() {
        period.pop();
    }
    words.push(period.into_iter().cycle().take(max_length).collect());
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
    let lacking = *bytes.choose(&[0, 0, 1])?;
    let first = cases::automaton(&settings(|_| {}), bytes)?;
    let signature = first.signature();
    let kinds = signature
        .letters()
        .rev()
        .skip(lacking)
        .rev()
        .map(|letter| signature.kind(letter))
        .collect();
    let second = cases::automaton(&settings(|settings| settings.kinds = Some(kinds)), bytes)?;
    let mut words = cases::steered_words(&first, WORDS_PER_CASE / 2, 12, bytes)?;
    words.extend(cases::steered_words(&second, WORDS_PER_CASE / 2, 12, bytes)?);
    Ok(Case { subject: Subject::Automata(vec![first, second]), words })
}

pub(super) fn settings(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    settings.favours_sweeps = true;
    change(&mut settings);
    settings
}

pub(super) fn with_words(settings: &Settings, bytes: &mut Unstructured<'_>) -> Result<Case> {
    let max_length = *bytes.choose(&[4, 10, 16, 24])?;
    let automaton = cases::automaton(settings, bytes)?;
    let mut words = cases::steered_words(&automaton, WORDS_PER_CASE, max_length, bytes)?;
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
