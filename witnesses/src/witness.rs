//! A language with an automaton, an oracle and generators.

use std::sync::Arc;

use wtl_constructions::{Test, invalc};
use wtl_engine::{Automaton, Budget, Family, Letter, Runner};
use wtl_formats::{Fault, Severity};
use wtl_generators::{AutomatonLanguage, FixedLanguage, Language, Random, Word};
use wtl_language::Language as _;
use wtl_lba::Lba;
use wtl_notation::Definition;
use wtl_oracles::Oracle;

use crate::catalogue::{ENTRIES, NIDPDA, NR_DIDPDA, Role};
use crate::pcp::Pcp;
use crate::run::AsRun;
use crate::{ComputationLanguage, Decider, Error, LbaLanguage, bundled_lba, bundled_lba_names};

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
    /// Its automaton was replaced by one that is yet to be judged.
    on_trial: bool,
    words: Words,
}

#[derive(Clone, Debug)]
enum Words {
    Fixed(Language),
    OfLba(ComputationLanguage),
    OfTiles(Pcp),
}

impl Witness {
    /// One of the family `pcp:TILES`, whose shortest solution is 3, 2, 3, 1.
    pub const PCP_EXAMPLE: &str = "pcp:a/baa,ab/aa,bba/bb";

    /// The names of the paper's witnesses, with the bundled LBAs.
    pub fn names() -> impl Iterator<Item = String> {
        let of_lbas =
            bundled_lba_names().flat_map(|lba| [format!("invalc:{lba}"), format!("valc:{lba}")]);
        ENTRIES.iter().map(|entry| entry.name.to_owned()).chain(of_lbas)
    }

    /// The witness with this name, such as `nsl`, `invalc:tiny` or `pcp:a/ab,ba/a`.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self, Error> {
        match name.split_once(':') {
            Some(("invalc", lba)) => return Self::invalc(lba, &bundled_lba(lba)?),
            Some(("valc", lba)) => return Self::valc(lba, &bundled_lba(lba)?),
            Some(("pcp", tiles)) => return Ok(Self::of_tiles(tiles, Pcp::new(tiles)?)),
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
            on_trial: false,
            words: Words::Fixed(entry.language),
        })
    }

    /// INVALC′ of any LBA, under the name `invalc:LBA_NAME`.
    ///
    /// # Errors
    /// If its automaton would be too large.
    pub fn invalc(lba_name: &str, lba: &Lba) -> Result<Self, Error> {
        Self::of_lba(lba_name, lba, false)
    }

    /// VALC′ of any LBA, under the name `valc:LBA_NAME`.
    ///
    /// # Errors
    /// If the automaton for its complement would be too large.
    pub fn valc(lba_name: &str, lba: &Lba) -> Result<Self, Error> {
        Self::of_lba(lba_name, lba, true)
    }

    fn of_lba(lba_name: &str, lba: &Lba, valid: bool) -> Result<Self, Error> {
        let (kind, words, role) = if valid {
            ("valc", "VALC′, the valid computations", Role::AcceptsComplement)
        } else {
            ("invalc", "INVALC′, the words that are no valid computation", Role::Accepts)
        };
        let name = format!("{kind}:{lba_name}");
        let (automaton, language) = (invalc(lba, &Test::ALL)?, LbaLanguage::new(lba)?);
        if automaton.signature().names() != language.alphabet() {
            return Err(Error::WrongAlphabet(name));
        }
        Ok(Self {
            name,
            definition: format!("{words} of the LBA {lba_name}"),
            place: "Lemma 13",
            family: NIDPDA,
            automaton,
            file: None,
            role,
            on_trial: false,
            words: Words::OfLba(ComputationLanguage::new(language, valid)),
        })
    }

    fn of_tiles(tiles: &str, pcp: Pcp) -> Self {
        Self {
            name: format!("pcp:{tiles}"),
            definition: format!("the solutions of Post's problem for the tiles {tiles}"),
            place: "Table 1",
            family: NR_DIDPDA,
            automaton: pcp.automaton().clone(),
            file: None,
            role: Role::Accepts,
            on_trial: false,
            words: Words::OfTiles(pcp),
        }
    }

    /// The same language with another automaton to be judged against it.
    ///
    /// # Errors
    /// If `automaton` has another alphabet.
    pub fn with_automaton(&self, automaton: Automaton) -> Result<Self, Error> {
        if automaton.signature().names() != self.automaton.signature().names() {
            return Err(Error::WrongAlphabet(self.name.clone()));
        }
        Ok(Self { automaton, file: None, on_trial: true, ..self.clone() })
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

    /// The definition in the `language:` lines of that file: what the automaton is meant to accept.
    ///
    /// # Errors
    /// If those lines do not read.
    pub fn stated(&self) -> Result<Option<Definition>, Error> {
        let broken = |diagnostics| Error::Broken { name: self.name.clone(), diagnostics };
        let file = self.file.map(wtl_formats::wtl::read_all).transpose().map_err(broken)?;
        let Some(lines) = file.and_then(|file| file.value.language) else { return Ok(None) };
        let read = Definition::read_with_letters(lines.text(), self.automaton.signature().names());
        read.map(Some).map_err(|error| {
            broken(lines.diagnostics([(Severity::Error, Fault::at(&error.span, error.message))]))
        })
    }

    /// For a table that is wrong as printed, the language that it really accepts. The witness's
    /// oracle and generators are for the language that the paper claims.
    pub fn really_accepts(&self) -> Option<Oracle> {
        if let Role::Erratum(oracle) = self.role { Some(oracle) } else { None }
    }

    /// Its exact generators, unless it is about an LBA or tiles.
    pub fn language(&self) -> Option<Language> {
        if let Words::Fixed(language) = self.words { Some(language) } else { None }
    }

    /// Its LBA's computations, if it is about one.
    pub fn lba_language(&self) -> Option<&LbaLanguage> {
        if let Words::OfLba(language) = &self.words { Some(language.of_lba()) } else { None }
    }

    /// Its instance of Post's problem, if it is about one.
    pub fn pcp(&self) -> Option<&Pcp> {
        if let Words::OfTiles(pcp) = &self.words { Some(pcp) } else { None }
    }

    /// The language as the engine decides it, by running the automaton.
    pub fn as_run(&self) -> Arc<dyn wtl_language::Language> {
        Arc::new(AsRun {
            automaton: AutomatonLanguage::new(&self.automaton),
            defined: self.as_defined(),
            negated: self.is_negated(),
            doubted: self.on_trial || self.really_accepts().is_some(),
        })
    }

    /// The language as the oracle and the generators know it, without the automaton.
    pub fn as_defined(&self) -> Arc<dyn wtl_language::Language> {
        match &self.words {
            Words::Fixed(language) => Arc::new(FixedLanguage::from(*language)),
            Words::OfLba(language) => Arc::new(language.clone()),
            Words::OfTiles(pcp) => Arc::new(pcp.clone()),
        }
    }

    /// Decides words by running the automaton in the engine.
    pub fn runner(&self) -> Decider {
        Decider::new(Runner::new(&self.automaton), self.is_negated())
    }

    /// The oracle's answer, which does not involve the automaton.
    pub fn contains(&self, word: &[Letter]) -> bool {
        match &self.words {
            Words::Fixed(language) => language.oracle().contains(word),
            Words::OfLba(language) => language.of_lba().is_valid(word) == self.is_negated(),
            Words::OfTiles(pcp) => matches!(pcp.contains(word, Budget::default()), Ok(true)),
        }
    }

    /// A member or else a near miss of at most `max_length` letters, chosen to tell automata apart.
    /// Gives `None` if a short search finds none.
    pub fn test_word(&self, member: bool, max_length: usize, random: &mut Random) -> Option<Word> {
        match &self.words {
            Words::Fixed(language) => language.test_word(member, max_length, random),
            Words::OfLba(language) => language.telling_word(member, max_length, random),
            Words::OfTiles(pcp) => (0..8)
                .filter_map(|_| pcp.test_word(max_length, random))
                .find(|word| self.contains(word) == member),
        }
    }
}
