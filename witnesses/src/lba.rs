//! The bundled LBAs, and the computations of any LBA.

use std::ops::RangeInclusive;

use wtl_constructions::{Test, invalc};
use wtl_engine::{Automaton, Letter};
use wtl_generators::{Computations, Flaw, Random, Word};
use wtl_lba::{Lba, Renaming};
use wtl_oracles::ValidComputations;

use crate::Error;

const BUNDLED: [(&str, &str); 4] = [
    ("tiny", include_str!("../lbas/tiny.lba")),
    ("anbncn", include_str!("../lbas/anbncn.lba")),
    ("ww", include_str!("../lbas/ww.lba")),
    ("nothing", include_str!("../lbas/nothing.lba")),
];

/// How often a flaw is drawn before a word is cut or padded to the length wanted.
const FLAW_TRIES: usize = 24;

/// The names of the bundled LBAs.
pub fn bundled_lba_names() -> impl Iterator<Item = &'static str> {
    BUNDLED.into_iter().map(|(name, _)| name)
}

/// The bundled LBA with this name.
///
/// # Errors
/// If there is none.
pub fn bundled_lba(name: &str) -> Result<Lba, Error> {
    let (_, file) = BUNDLED
        .iter()
        .find(|(known, _)| *known == name)
        .ok_or_else(|| Error::Unknown(name.into()))?;
    let parsed = wtl_formats::lba::read(file)
        .map_err(|diagnostics| Error::Broken { name: name.into(), diagnostics })?;
    Ok(parsed.value)
}

/// VALC′ of one LBA: its oracle and its generators.
#[derive(Debug)]
pub struct LbaLanguage {
    original: Lba,
    renamings: Vec<Renaming>,
    oracle: ValidComputations,
    computations: Computations,
    alphabet_size: usize,
}

impl LbaLanguage {
    /// Also gives the automaton for INVALC′.
    pub(crate) fn new(original: &Lba) -> Result<(Self, Automaton), Error> {
        let automaton = invalc(original, &Test::ALL)?;
        let alphabet = automaton.signature().names();
        let (lba, renamings) = original.normal_form().renamed_apart();
        let language = Self {
            original: original.clone(),
            renamings,
            oracle: ValidComputations::new(&lba, alphabet),
            computations: Computations::new(&lba, alphabet)
                .ok_or_else(|| Error::WrongAlphabet("invalc".into()))?,
            alphabet_size: alphabet.len(),
        };
        Ok((language, automaton))
    }

    /// The machine as it was given.
    pub fn lba(&self) -> &Lba {
        &self.original
    }

    /// The names that had to change to become letters of computations.
    pub fn renamings(&self) -> &[Renaming] {
        &self.renamings
    }

    /// The generators. They take the tape symbols of [`Self::lba`].
    pub fn computations(&self) -> &Computations {
        &self.computations
    }

    /// The oracle's answer: whether `word` is in VALC′.
    pub fn is_valid(&self, word: &[Letter]) -> bool {
        self.oracle.contains(word)
    }

    /// A word of INVALC′ with one of these `lengths`, aimed at a random one of the four tests.
    /// Where no such word turns up, it is one that was cut or padded, and so has a wrong format.
    pub fn invalid(
        &self,
        lengths: RangeInclusive<usize>,
        effort: u64,
        random: &mut Random,
    ) -> Option<Word> {
        let mut last = Vec::new();
        for _ in 0..FLAW_TRIES {
            // Each test has the same chance, though two have three places.
            let test = random.below(Test::ALL.len());
            let flaws =
                [&Flaw::ALL[..1], &Flaw::ALL[1..2], &Flaw::ALL[2..5], &Flaw::ALL[5..]][test];
            let Some(word) =
                self.computations.flawed(*random.pick(flaws)?, &lengths, effort, random)
            else {
                continue;
            };
            if lengths.contains(&word.len()) && !self.is_valid(&word) {
                return Some(word);
            }
            last = word;
        }
        let length = last.len().max(*lengths.start()).min(*lengths.end());
        last.extend(random.word(self.alphabet_size, length));
        last.truncate(length);
        if self.is_valid(&last) {
            last.reverse();
        }
        lengths.contains(&length).then_some(last)
    }
}
