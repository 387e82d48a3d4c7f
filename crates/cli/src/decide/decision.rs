//! An answer with its evidence.

use std::collections::HashMap;

use wtl_constructions::Evidence;
use wtl_engine::Verdict;
use wtl_formats::Alphabet;

use crate::{Budget, Error, Exhausted, Letter, Loaded, Word};

#[derive(Clone, Debug)]
enum Fact {
    Text(String),
    /// A word, and what the engine must say of it unless it is only part of one.
    Word(Word, Option<Verdict>),
    /// The start of a sentence that ends in the budget that ran out.
    Spent(&'static str, Exhausted),
}

/// An answer with its evidence.
#[derive(Clone, Debug)]
pub struct Decision {
    answer: Option<bool>,
    facts: Vec<(&'static str, Fact)>,
    alphabet: Alphabet,
}

impl Decision {
    /// Yes, no, or `None` if it is undecided.
    pub fn answer(&self) -> Option<bool> {
        self.answer
    }

    /// The words that show it. For two languages, the first one's letters are numbered first, and
    /// then those that only the second has.
    pub fn witnesses(&self) -> impl Iterator<Item = &Word> {
        self.facts.iter().filter_map(|(_, fact)| match fact {
            Fact::Word(word, Some(_)) => Some(word),
            _ => None,
        })
    }

    /// The evidence for a reader, each text with a key such as `witness`, `tried` or `note`.
    /// `spent` puts a budget that ran out into words.
    pub fn lines(
        &self,
        spent: impl Fn(Exhausted) -> String,
    ) -> impl Iterator<Item = (&'static str, String)> {
        self.facts.iter().map(move |(key, fact)| match fact {
            Fact::Text(text) => (*key, text.clone()),
            Fact::Word(word, _) => (*key, self.alphabet.write(word)),
            Fact::Spent(start, exhausted) => (*key, format!("{start}{}", spent(*exhausted))),
        })
    }

    pub(super) fn new(answer: Option<bool>) -> Self {
        Self { answer, facts: Vec::new(), alphabet: Alphabet::new(&[""; 0]) }
    }

    /// `no`, because of a word that gets `verdict`.
    pub(super) fn refuted(word: Word, verdict: Verdict, evidence: &str) -> Self {
        let length = word.len().to_string();
        Self::new(Some(false))
            .with_witness(word, verdict)
            .with("length", length)
            .with("evidence", evidence)
    }

    pub(super) fn with_spent(
        mut self,
        key: &'static str,
        start: &'static str,
        part: Exhausted,
    ) -> Self {
        self.facts.push((key, Fact::Spent(start, part)));
        self
    }

    pub(super) fn with(mut self, key: &'static str, text: impl Into<String>) -> Self {
        self.facts.push((key, Fact::Text(text.into())));
        self
    }

    pub(super) fn because(self, reason: impl Into<String>) -> Self {
        self.with("note", reason)
    }

    pub(super) fn with_witness(mut self, word: Word, verdict: Verdict) -> Self {
        self.facts.push(("witness", Fact::Word(word, Some(verdict))));
        self
    }

    /// Adds a word with its length and what it `is`, or the length alone if it was not built.
    pub(super) fn with_evidence(self, evidence: Evidence, verdict: Verdict, is: &str) -> Self {
        let length = evidence.length.to_string();
        match evidence.word {
            Some(word) => {
                self.with_witness(word, verdict).with("length", length).with("evidence", is)
            }
            None => self
                .with("length", length)
                .with("evidence", format!("the length of {is}, which is too long to build")),
        }
    }

    pub(super) fn with_part(mut self, key: &'static str, part: &Evidence) -> Self {
        let unbuilt = || Fact::Text(format!("({} letters, too long to build)", part.length));
        self.facts
            .push((key, part.word.clone().map_or_else(unbuilt, |word| Fact::Word(word, None))));
        self
    }

    /// Runs each witness, so that no wrong evidence is ever given.
    pub(super) fn confirmed_by(self, language: &Loaded) -> Result<Self, Error> {
        self.confirm(language, language.alphabet(), |claimed| claimed)?;
        Ok(Self { alphabet: language.spelling().clone(), ..self })
    }

    /// The same for words over `letters`, to which `right` must give the other verdict.
    pub(super) fn confirmed_by_both(
        self,
        [left, right]: [&Loaded; 2],
        letters: &[String],
    ) -> Result<Self, Error> {
        self.confirm(left, letters, |claimed| claimed)?;
        self.confirm(right, letters, |claimed| !claimed)?;
        Ok(Self { alphabet: Alphabet::new(letters), ..self })
    }

    fn confirm(
        &self,
        language: &Loaded,
        letters: &[String],
        expected: fn(Verdict) -> Verdict,
    ) -> Result<(), Error> {
        let own: HashMap<&String, Letter> =
            language.alphabet().iter().zip(0..=Letter::MAX).collect();
        let own: Vec<_> = letters.iter().map(|name| own.get(name).copied()).collect();
        let mut judge = language.judge(Budget::default());
        for (_, fact) in &self.facts {
            let Fact::Word(word, Some(claimed)) = fact else { continue };
            let word: Option<Word> = word.iter().map(|&letter| own[usize::from(letter)]).collect();
            match word.map_or(Ok(false), |word| judge.contains(&word)) {
                Ok(accepted) if Verdict::from(accepted) != expected(*claimed) => {
                    return Err(Error::Contradiction);
                }
                Err(failure) if !failure.is_undecided() => return Err(failure.into()),
                _ => {}
            }
        }
        Ok(())
    }
}
