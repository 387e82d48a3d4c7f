//! A language together with the form in which it was given.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use wtl_engine::Automaton;
use wtl_formats::{Alphabet, printable};
use wtl_generators::AutomatonLanguage;
use wtl_generators::pushdown::PushdownLanguage;
use wtl_language::{Budget, Language, Letter, Word};
use wtl_lba::{AcceptedInputs, Lba};
use wtl_notation::Definition;
use wtl_witnesses::{ComputationLanguage, Witness};

use crate::Error;

/// A language with a name. It dereferences to its [`Language`].
#[derive(Clone)]
pub struct Loaded {
    name: String,
    form: Form,
    language: Arc<dyn Language>,
    alphabet: Arc<Alphabet>,
    pub(crate) stated: Option<Box<Stated>>,
}

/// The `language:` lines of a file.
#[derive(Clone)]
pub(crate) struct Stated {
    pub(crate) text: String,
    pub(crate) language: Loaded,
}

/// How a language was given, for what needs more than its words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Form {
    /// An input-driven automaton.
    Automaton(Automaton),
    /// A pushdown automaton that is not input-driven.
    Pushdown(wtl_pushdown::Automaton),
    /// A linear bounded automaton, for the inputs that it accepts.
    Lba(Box<Lba>),
    /// A definition, as on paper.
    Definition(Definition),
    /// A witness, as the engine runs it.
    Witness(Box<Witness>),
    /// A witness, as its oracle and its generators know it.
    Oracle(Box<Witness>),
    /// The same for an LBA's computations, without the automaton, which can be huge.
    Computations(ComputationLanguage),
    /// Any other kind.
    Other,
}

impl Loaded {
    /// A language of your own kind.
    pub fn new(name: &str, language: impl Language + 'static) -> Self {
        Self::of_parts(name, Form::Other, Arc::new(language))
    }

    /// The language of `automaton`.
    pub fn of_automaton(name: &str, automaton: Automaton) -> Self {
        let language = Arc::new(AutomatonLanguage::new(&automaton));
        Self::of_parts(name, Form::Automaton(automaton), language)
    }

    /// The language of a pushdown automaton that is not input-driven.
    pub fn of_pushdown(name: &str, automaton: wtl_pushdown::Automaton) -> Self {
        let language = Arc::new(PushdownLanguage::new(&automaton));
        Self::of_parts(name, Form::Pushdown(automaton), language)
    }

    /// The inputs that `lba` accepts.
    pub fn of_lba(name: &str, lba: Lba) -> Self {
        let language = Arc::new(AcceptedInputs::new(&lba));
        Self::of_parts(name, Form::Lba(Box::new(lba)), language)
    }

    pub(crate) fn of_parts(name: &str, form: Form, language: Arc<dyn Language>) -> Self {
        let alphabet = Arc::new(Alphabet::new(language.alphabet()));
        Self { name: printable(name).to_string(), form, language, alphabet, stated: None }
    }

    /// What it is called in messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it was given.
    pub fn form(&self) -> &Form {
        &self.form
    }

    /// Its words, to be kept or shared.
    pub fn language(&self) -> Arc<dyn Language> {
        Arc::clone(&self.language)
    }

    /// What its file's `language:` lines say that it is meant to accept.
    pub fn stated(&self) -> Option<&Self> {
        self.stated.as_ref().map(|stated| &stated.language)
    }

    /// Reads and writes words over its letters.
    pub fn spelling(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Reads a word, such as `aab`, `a a' b` or `a^3 b^3`.
    ///
    /// # Errors
    /// If `text` is no word over the alphabet, or can be split in two ways.
    pub fn read(&self, text: &str) -> Result<Word, Error> {
        Ok(self.alphabet.read(text)?)
    }

    /// Writes a word so that it reads back.
    pub fn write(&self, word: &[Letter]) -> String {
        self.alphabet.write(word)
    }

    /// Whether the word that `text` spells is a member, within the default [`Budget`].
    ///
    /// # Errors
    /// If `text` is no word, or the answer is undecided.
    pub fn accepts(&self, text: &str) -> Result<bool, Error> {
        Ok(self.contains(&self.read(text)?, Budget::default())?)
    }

    /// Its input-driven automaton.
    ///
    /// # Errors
    /// If it has none. The message says what it is instead.
    pub fn automaton(&self) -> Result<&Automaton, Error> {
        match self.runs()? {
            (automaton, false) => Ok(automaton),
            (_, true) => {
                let name = &self.name;
                let (why, complement) = match name.as_str() {
                    "rep" => ("none exists (Theorem 8)", "rep-complement".to_owned()),
                    _ => ("the paper gives none", format!("in{name}")),
                };
                Err(Error::Unsuitable(format!(
                    "`{name}` has no automaton: {why}; its words are decided by negating the run of `{complement}`"
                )))
            }
        }
    }

    /// The input-driven automaton that decides its words, and whether its verdicts are negated.
    ///
    /// # Errors
    /// If it has none. The message says what it is instead.
    pub fn runs(&self) -> Result<(&Automaton, bool), Error> {
        let name = &self.name;
        Err(Error::Unsuitable(match &self.form {
            Form::Automaton(automaton) => return Ok((automaton, false)),
            Form::Witness(witness) | Form::Oracle(witness) => {
                return Ok((witness.automaton(), witness.is_negated()));
            }
            Form::Pushdown(automaton) => format!(
                "`{name}` is no input-driven automaton, as this needs: its family is {}",
                automaton.family()
            ),
            Form::Lba(_) => {
                let lba = name.strip_prefix("lba:").unwrap_or(name);
                format!(
                    "`{name}` is an LBA, and this needs an automaton; for its computations write invalc:{lba} or valc:{lba}"
                )
            }
            Form::Definition(_) => format!("`{name}` is a definition, and this needs an automaton"),
            _ => format!("`{name}` is a language without an automaton, and this needs one"),
        }))
    }
}

impl Deref for Loaded {
    type Target = dyn Language;

    fn deref(&self) -> &Self::Target {
        &*self.language
    }
}

impl fmt::Debug for Loaded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loaded").field("name", &self.name).field("form", &self.form).finish()
    }
}
