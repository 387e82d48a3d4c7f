//! The matcher's memory, and how it keeps "no" apart from "not found".

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use wtl_language::{Answer, Budget, Exhausted, Judge, Letter, Meter, NoAnswer, Word};

use super::program::Program;
use crate::arithmetic::{Doubt, Interval, NoValue, Slot, Term, Test};
use crate::form::Form;

pub(crate) type Run<T> = Result<T, Exhausted>;

#[derive(Debug, thiserror::Error)]
#[error("the word has letter number {0}, which is not in the alphabet")]
struct ForeignLetter(Letter);

/// What is known so far of some words and the names of one tangled group.
#[derive(Default)]
pub(super) struct Knot {
    pub(super) group: usize,
    /// For a name and a word: whether it is a member, and the questions that asked.
    pub(super) questions: IndexMap<(usize, Word), (bool, Vec<usize>), FxBuildHasher>,
    pub(super) current: usize,
}

pub(crate) struct Matcher<'a> {
    pub(super) program: &'a Program,
    pub(crate) form: &'a Form,
    /// The word, and behind it the words that are derived from it. Places count from its start.
    pub(crate) tape: Word,
    /// The value in each slot.
    pub(crate) values: Vec<i64>,
    pub(crate) meter: Meter,
    pub(crate) doubt: Option<Doubt>,
    /// The ends that the open plans have reported.
    pub(super) reported: Vec<usize>,
    pub(super) knots: Vec<Knot>,
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(program: &'a Program, budget: Budget) -> Self {
        Self {
            program,
            form: &program.form,
            tape: Vec::new(),
            values: vec![0; program.plans.ranges.len()],
            meter: Meter::new(budget),
            doubt: None,
            reported: Vec::new(),
            knots: Vec::new(),
        }
    }

    /// Forgets the word in hand and what was spent on it.
    #[inline]
    pub(crate) fn reset(&mut self) {
        (self.meter, self.doubt) = (Meter::new(self.meter.budget()), None);
        self.tape.clear();
        self.reported.clear();
        self.knots.clear();
    }

    /// Whether `word` is a member, on what is left of the budget.
    #[inline]
    pub(crate) fn is_member(&mut self, word: &[Letter]) -> Answer<bool> {
        let from = self.tape.len();
        self.tape.extend_from_slice(word);
        let truth =
            self.truth(|matcher| matcher.matches(matcher.form.root, from, from + word.len()));
        self.tape.truncate(from);
        truth?.map_err(|doubt| self.explain(doubt))
    }

    /// Confirms that no doubt has been noted.
    pub(crate) fn without_doubt(&self) -> Answer<()> {
        self.doubt.map_or(Ok(()), |doubt| Err(self.explain(doubt)))
    }

    fn explain(&self, doubt: Doubt) -> NoAnswer {
        NoAnswer::Incomplete(match doubt {
            Doubt::Unbounded(slot) => {
                let name = self
                    .form
                    .slot_names
                    .get(slot)
                    .map_or("an exponent".into(), |name| format!("`{name}`"));
                format!(
                    "the word does not bound {name}, and none of the values that were tried fits"
                )
            }
            Doubt::Erased => {
                "a morphism erases letters, and none of the preimages that were tried fits".into()
            }
            Doubt::TooLarge => "a number is too large to work out".into(),
        })
    }

    /// What `search` finds, or the doubt that it has if it finds nothing.
    #[inline]
    pub(crate) fn truth(
        &mut self,
        search: impl FnOnce(&mut Self) -> Run<bool>,
    ) -> Run<Result<bool, Doubt>> {
        let outer = self.doubt.take();
        let is_found = search(self)?;
        Ok(std::mem::replace(&mut self.doubt, outer)
            .filter(|_| !is_found)
            .map_or(Ok(is_found), Err))
    }

    /// Whether `search` surely has the result `sought`.
    #[inline]
    pub(super) fn surely(
        &mut self,
        sought: bool,
        search: impl FnOnce(&mut Self) -> Run<bool>,
    ) -> Run<bool> {
        let truth = self.truth(search)?;
        self.note(truth.err());
        Ok(truth == Ok(sought))
    }

    #[inline]
    pub(crate) fn note(&mut self, doubt: Option<Doubt>) {
        if self.doubt.is_none() {
            self.doubt = doubt;
        }
    }

    #[inline]
    pub(crate) fn value(&mut self, term: &Term) -> Option<i64> {
        let value = term.value(&self.values);
        if value == Err(NoValue::TooLarge) {
            self.note(Some(Doubt::TooLarge));
        }
        value.ok()
    }

    /// An exponent, unless it gives no word.
    #[inline]
    pub(crate) fn copies(&mut self, exponent: &Term) -> Option<usize> {
        self.value(exponent)
            .filter(|&copies| copies >= 0)
            .map(|copies| usize::try_from(copies).unwrap_or(usize::MAX))
    }

    #[inline]
    pub(crate) fn place(&self, slot: Slot) -> usize {
        self.values[slot] as usize
    }

    /// Where the value of a word variable is on the tape.
    #[inline]
    pub(crate) fn span_of(&self, word: usize) -> Range<usize> {
        let word = &self.form.words[word];
        self.place(word.start)..self.place(word.start) + self.place(word.length)
    }

    /// Bounds in which the `known` slots have their values.
    pub(crate) fn bounds(&self, known: impl IntoIterator<Item = Slot>) -> Vec<Interval> {
        let mut bounds = self.program.plans.ranges.clone();
        known.into_iter().for_each(|slot| bounds[slot] = Interval::point(self.values[slot]));
        bounds
    }

    #[inline]
    pub(crate) fn holds(&mut self, test: &Test) -> Run<bool> {
        match test {
            Test::Compare(..) | Test::Prime(_) => {
                Ok(test.truth(&self.values).unwrap_or_else(|| {
                    self.note(Some(Doubt::TooLarge));
                    false
                }))
            }
            _ => self.compound_holds(test),
        }
    }

    fn compound_holds(&mut self, test: &Test) -> Run<bool> {
        match test {
            Test::All(parts) | Test::Any(parts) => {
                let decisive = matches!(test, Test::Any(_));
                let mut doubt = None;
                for part in parts {
                    match self.truth(|matcher| matcher.holds(part))? {
                        Ok(truth) if truth == decisive => return Ok(decisive),
                        truth => doubt = doubt.or(truth.err()),
                    }
                }
                self.note(doubt);
                Ok(!decisive && doubt.is_none())
            }
            Test::Not(inner) => self.surely(false, |matcher| matcher.holds(inner)),
            Test::In(word, language) => {
                let mark = self.tape.len();
                let Some(span) = self.spelled(*word)? else { return Ok(false) };
                let is_member = self.matches(*language, span.start, span.end);
                self.tape.truncate(mark);
                is_member
            }
            Test::Compare(..) | Test::Prime(_) => self.holds(test),
        }
    }
}

impl Judge for Matcher<'_> {
    #[inline]
    fn contains(&mut self, word: &[Letter]) -> Answer<bool> {
        let form = self.form;
        if let Some(&letter) =
            word.iter().max().filter(|&&letter| usize::from(letter) >= form.alphabet_size)
        {
            return Err(NoAnswer::failed(ForeignLetter(letter)));
        }
        // Most words end here, before anything is copied.
        if !form.outlines[form.root].accepts(word) {
            return Ok(false);
        }
        self.reset();
        if form.facts[form.root].is_regular { Ok(true) } else { self.is_member(word) }
    }
}
