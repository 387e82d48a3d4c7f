//! A language with an automaton, an oracle and generators.

use std::sync::Arc;

use wtl_engine::{Automaton, Budget, Family, Letter, Runner, Verdict, WordError};
use wtl_generators::{Language, Random, Word};
use wtl_lba::Lba;
use wtl_oracles::Oracle;

use crate::catalogue::{ENTRIES, NIDPDA, Role};
use crate::{Error, LbaLanguage, bundled_lba, bundled_lba_names};

/// The moves that an LBA may make for one test word.
const TEST_WORD_EFFORT: u64 = 20_000;

/// A language from the paper.
#[derive(Clone, Debug)]
pub struct Witness {
    name: String,
    definition: String,
    place: &'static str,
    family: Family,
    automaton: Automaton,
    file: Option<&'static str>,
    role: Role,
    words: Words,
}

#[derive(Clone, Debug)]
enum Words {
    Fixed(Language),
    /// VALC′ if the witness is negated, else INVALC′.
    OfLba(Arc<LbaLanguage>),
}

impl Witness {
    /// Every name that [`Self::named`] knows.
    pub fn names() -> impl Iterator<Item = String> {
        let of_lbas =
            bundled_lba_names().flat_map(|lba| [format!("invalc:{lba}"), format!("valc:{lba}")]);
        ENTRIES.iter().map(|entry| entry.name.to_owned()).chain(of_lbas)
    }

    /// The witness with this name, such as `nsl` or `invalc:tiny`.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self, Error> {
        match name.split_once(':') {
            Some(("invalc", lba)) => return Self::invalc(lba, &bundled_lba(lba)?),
            Some(("valc", lba)) => return Self::valc(lba, &bundled_lba(lba)?),
            _ => {}
        }
        let entry = ENTRIES
            .iter()
            .find(|entry| entry.name == name)
            .ok_or_else(|| Error::Unknown(name.into()))?;
        let parsed = wtl_formats::wtl::read(entry.file);
        let automaton =
            parsed.map_err(|diagnostics| Error::Broken { name: name.into(), diagnostics })?.value;
        if automaton.signature().names() != entry.language.oracle().alphabet() {
            return Err(Error::WrongAlphabet(name.into()));
        }
        Ok(Self {
            name: name.into(),
            definition: entry.definition.into(),
            place: entry.place,
            family: entry.family,
            automaton,
            file: Some(entry.file),
            role: entry.role,
            words: Words::Fixed(entry.language),
        })
    }

    /// INVALC′ of any LBA, under the name `invalc:LBA_NAME`.
    ///
    /// # Errors
    /// If its automaton would be too large.
    pub fn invalc(lba_name: &str, lba: &Lba) -> Result<Self, Error> {
        let (language, automaton) = LbaLanguage::new(lba)?;
        Ok(Self {
            name: format!("invalc:{lba_name}"),
            definition: format!(
                "INVALC′, the words that are no valid computation of the LBA {lba_name}"
            ),
            place: "Lemma 13",
            family: NIDPDA,
            automaton,
            file: None,
            role: Role::Accepts,
            words: Words::OfLba(Arc::new(language)),
        })
    }

    /// VALC′ of any LBA, under the name `valc:LBA_NAME`.
    ///
    /// # Errors
    /// If the automaton for its complement would be too large.
    pub fn valc(lba_name: &str, lba: &Lba) -> Result<Self, Error> {
        Ok(Self {
            name: format!("valc:{lba_name}"),
            definition: format!("VALC′, the valid computations of the LBA {lba_name}"),
            role: Role::AcceptsComplement,
            ..Self::invalc(lba_name, lba)?
        })
    }

    /// The same language with another automaton to be judged against it.
    ///
    /// # Errors
    /// If `automaton` has another alphabet.
    pub fn with_automaton(&self, automaton: Automaton) -> Result<Self, Error> {
        if automaton.signature().names() != self.automaton.signature().names() {
            return Err(Error::WrongAlphabet(self.name.clone()));
        }
        Ok(Self { automaton, file: None, ..self.clone() })
    }

    /// Its name on the command line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its language, in a line.
    pub fn definition(&self) -> &str {
        &self.definition
    }

    /// Where it is in the paper.
    pub fn place(&self) -> &'static str {
        self.place
    }

    /// The family that its [automaton](Self::automaton) is claimed to be in.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The automaton for the language or, if the witness [is negated](Self::is_negated), for its
    /// complement.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// Whether the language is decided by negating the run of an automaton for its complement.
    pub fn is_negated(&self) -> bool {
        matches!(self.role, Role::AcceptsComplement)
    }

    /// The commented `.wtl` file of the automaton, unless that was constructed.
    pub fn file(&self) -> Option<&'static str> {
        self.file
    }

    /// For a table that is wrong as printed, the language that it really accepts. The witness's
    /// oracle and generators are for the language that the paper claims.
    pub fn really_accepts(&self) -> Option<Oracle> {
        if let Role::Erratum(oracle) = self.role { Some(oracle) } else { None }
    }

    /// Its exact generators, unless it is about an LBA.
    pub fn language(&self) -> Option<Language> {
        if let Words::Fixed(language) = self.words { Some(language) } else { None }
    }

    /// Its LBA's computations, if it is about one.
    pub fn lba_language(&self) -> Option<&LbaLanguage> {
        if let Words::OfLba(language) = &self.words { Some(language) } else { None }
    }

    /// Decides words by running the automaton in the engine.
    pub fn runner(&self) -> Decider {
        Decider { runner: Runner::new(&self.automaton), negated: self.is_negated() }
    }

    /// The oracle's answer, which does not involve the automaton.
    pub fn contains(&self, word: &[Letter]) -> bool {
        match &self.words {
            Words::Fixed(language) => language.oracle().contains(word),
            Words::OfLba(language) => language.is_valid(word) == self.is_negated(),
        }
    }

    /// A member or else a near miss of at most `max_length` letters, chosen to tell automata apart.
    /// Gives `None` if a short search finds none.
    pub fn test_word(&self, member: bool, max_length: usize, random: &mut Random) -> Option<Word> {
        match &self.words {
            Words::Fixed(language) => {
                let from = random.below(max_length.saturating_add(1));
                let mut lengths = (0..=from).rev().chain(from..=max_length);
                if member {
                    language.varied(lengths.find(|&length| language.has_member(length))?, random)
                } else {
                    let near_member =
                        lengths.filter(|&length| language.has_member(length)).take(16);
                    near_member.into_iter().find_map(|length| {
                        language.near_miss(
                            (length + random.below(5)).saturating_sub(2).min(max_length),
                            random,
                        )
                    })
                }
            }
            Words::OfLba(language) if member == self.is_negated() => {
                language.computations().valid(0..=max_length, TEST_WORD_EFFORT, random).found()
            }
            Words::OfLba(language) => language.invalid(0..=max_length, TEST_WORD_EFFORT, random),
        }
    }
}

/// A [`Runner`] whose verdicts are negated where the automaton is for the complement.
#[derive(Clone, Debug)]
pub struct Decider {
    runner: Runner,
    negated: bool,
}

impl From<Runner> for Decider {
    fn from(runner: Runner) -> Self {
        Self { runner, negated: false }
    }
}

impl Decider {
    /// Sets the budget for each word.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { runner: self.runner.with_budget(budget), ..self }
    }

    /// Decides whether `word` is in the language.
    ///
    /// # Errors
    /// If `word` is not over the alphabet.
    pub fn decide(&mut self, word: &[Letter]) -> Result<Verdict, WordError> {
        self.runner.decide(word).map(|verdict| if self.negated { !verdict } else { verdict })
    }
}
