//! The bundled LBAs, and the computations of any LBA.
//!
//! Lemma 13 writes a run of an LBA as one word, with the even configurations in front of a `c` and
//! the odd ones, mirrored and primed, behind it. The run w₀ ⊢ w₁ ⊢ w₂ ⊢ w₃ becomes
//! w₀ # w₂ c (w₃ᴿ′ #′ ⧢ w₁ᴿ″). VALC′ is the set of such words for halting runs, and INVALC′ is all
//! other words.
//!
//! The automaton for INVALC′ guesses one of four tests that a word may fail. Nearly every random
//! word fails the first, on its format, and so says nothing about the other three. That is why
//! [`LbaLanguage::invalid`] starts from a valid computation and plants one flaw for one test.

use std::ops::RangeInclusive;

use wtl_constructions::Test;
use wtl_engine::{BuildError, Letter, Signature};
use wtl_generators::{Computations, Flaw, Place, Random, Word};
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

/// The flaws that only one test finds. A test is drawn first, so that the two with three flaws are
/// not aimed at three times as often.
const FLAWS_BY_TEST: [&[Flaw]; Test::ALL.len()] = {
    use Place::{First, Last, Middle};
    [
        &[Flaw::Format],
        &[Flaw::Count],
        &[Flaw::EvenStep(First), Flaw::EvenStep(Middle), Flaw::EvenStep(Last)],
        &[Flaw::OddStep(First), Flaw::OddStep(Middle), Flaw::OddStep(Last)],
    ]
};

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
    alphabet: Vec<String>,
}

impl LbaLanguage {
    /// The computations of the [normal form](Lba::normal_form) of `original`. This builds no
    /// automaton, and so is quick for a large machine too.
    ///
    /// # Errors
    /// If they would have too many letters.
    pub fn new(original: &Lba) -> Result<Self, Error> {
        let (lba, renamings) = original.normal_form().renamed_apart();
        let alphabet = alphabet(&lba);
        let (count, limit) = (alphabet.len(), Signature::MAX_LETTERS);
        let computations = Computations::new(&lba, &alphabet).filter(|_| count <= limit);
        let too_many = wtl_constructions::Error::from(BuildError::TooManyLetters { count, limit });
        Ok(Self {
            original: original.clone(),
            renamings,
            oracle: ValidComputations::new(&lba, &alphabet),
            computations: computations.ok_or(too_many)?,
            alphabet,
        })
    }

    /// The letters of computations.
    pub fn alphabet(&self) -> &[String] {
        &self.alphabet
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
            let flaws = FLAWS_BY_TEST[random.below(Test::ALL.len())];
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
        // No flaw gave a length that is wanted, so the last word is padded or cut to one.
        let length = last.len().max(*lengths.start()).min(*lengths.end());
        last.extend(random.word(self.alphabet.len(), length));
        last.truncate(length);
        // Cutting can undo the flaw. A valid word starts with `[` and its mirror image does not.
        if self.is_valid(&last) {
            last.reverse();
        }
        lengths.contains(&length).then_some(last)
    }
}

/// The tape symbols, the states and `#`; then `c`; then the former with one prime, and with two.
fn alphabet(lba: &Lba) -> Vec<String> {
    let symbols = lba.symbols().map(|symbol| lba.symbol_name(symbol));
    let signs = symbols.chain(lba.states().map(|state| lba.state_name(state))).chain(["#"]);
    let with = |primes: &'static str| signs.clone().map(move |sign| format!("{sign}{primes}"));
    with("").chain(["c".to_owned()]).chain(with("'")).chain(with("''")).collect()
}
