//! Accepted words of given lengths, for an automaton of any family.
//!
//! A random derivation in the [grammar](crate::grammar) of runs gives the moves, and then each
//! letter is put where that run could have found it. No word is guessed, so a sparse language is
//! no harder than a dense one.

mod derivation;
pub(crate) mod listing;
pub(crate) mod placement;

use std::ops::RangeInclusive;

use wtl_engine::{Automaton, Budget, Exhausted, Letter};
use wtl_language::Meter;

use crate::Error;
use crate::grammar::lengths::{LengthSet, lengths};
use crate::grammar::{Grammar, Keep};
use crate::npda::machine::Machine;

/// The search goes on for at least this many steps, so that it knows more than the first few runs.
const FIRST_STAGE_STEPS: u64 = 400_000;

/// Draws a number below the one given, which is never 0.
type Below<'a> = &'a mut dyn FnMut(usize) -> usize;

/// What was being collected when the budget ran out.
enum OutOfBudget {
    Runs(Exhausted),
    Lengths(Exhausted),
}

/// The accepting runs of an automaton up to some length, or as many as it took to find a word.
#[derive(Debug)]
pub struct AcceptedWords {
    grammar: Grammar,
    lengths: Vec<LengthSet>,
    complete: bool,
}

impl AcceptedWords {
    /// Collects runs, shortest first, until they give a word with a `wanted` length or it is
    /// certain that there is none. The shortest word found is a shortest of the language.
    ///
    /// # Errors
    /// If the budget runs out before either.
    pub fn search(
        automaton: &Automaton,
        wanted: RangeInclusive<usize>,
        budget: Budget,
    ) -> Result<Self, Exhausted> {
        Self::of_machine(|| Machine::new(automaton), &wanted, budget)
    }

    /// Like [`Self::search`] on the complement, of which only the part that is reached is built.
    ///
    /// # Errors
    /// If `automaton` is not deterministic, or the budget runs out.
    pub fn search_rejected(
        automaton: &Automaton,
        wanted: RangeInclusive<usize>,
        budget: Budget,
    ) -> Result<Self, Error> {
        if !automaton.family().deterministic {
            return Err(Error::Nondeterministic(automaton.family()));
        }
        Ok(Self::of_machine(|| Machine::of_complement(automaton), &wanted, budget)?)
    }

    pub(crate) fn of_machine(
        machine: impl Fn() -> Machine,
        wanted: &RangeInclusive<usize>,
        budget: Budget,
    ) -> Result<Self, Exhausted> {
        Self::in_stages(machine(), wanted, budget, FIRST_STAGE_STEPS)
            .or_else(|exhausted| {
                // Each production is charged for each length, so fewer runs may do where many cannot.
                let modest = budget.steps / (*wanted.end() as u64).saturating_add(1);
                match exhausted {
                    OutOfBudget::Lengths(_) if modest < FIRST_STAGE_STEPS => {
                        Self::in_stages(machine(), wanted, budget, modest.div_ceil(4).max(1))
                    }
                    _ => Err(exhausted),
                }
            })
            .map_err(|(OutOfBudget::Runs(exhausted) | OutOfBudget::Lengths(exhausted))| exhausted)
    }

    fn in_stages(
        machine: Machine,
        wanted: &RangeInclusive<usize>,
        budget: Budget,
        mut stage: u64,
    ) -> Result<Self, OutOfBudget> {
        let grammar = Grammar::new(machine, Meter::new(budget), None, Keep::All);
        let mut words = Self { grammar, lengths: Vec::new(), complete: false };
        let bound = (*wanted.end()).into();
        let is_complete =
            |grammar: &Grammar| grammar.frontier().is_none_or(|length| *length > bound);
        loop {
            let grammar = &mut words.grammar;
            let grown =
                grammar.grow_until(|grammar| is_complete(grammar) || grammar.meter.steps() > stage);
            words.complete = is_complete(grammar);
            if let Some(goal) = grammar.goal() {
                words.lengths = lengths(grammar, goal, *wanted.end(), &mut Meter::new(budget))
                    .map_err(OutOfBudget::Lengths)?;
            }
            if words.complete || words.lengths().any(|length| wanted.contains(&length)) {
                return Ok(words);
            }
            grown.map_err(OutOfBudget::Runs)?;
            stage *= 4;
        }
    }

    /// The lengths for which it has a word, in order, up to the end of those wanted.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.grammar.goal().into_iter().flat_map(|goal| self.lengths[goal as usize].iter())
    }

    /// Whether it knows every run up to the end of the lengths wanted, so that [`Self::lengths`]
    /// are all that the language has there.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// An accepted word, if `length` is one of [`Self::lengths`]. `below(n)` must give a random
    /// number less than n.
    ///
    /// Words are not equally likely. Each draw gives the productions fresh random weights, follows
    /// those that can still end at `length`, and puts each letter in a random place that fits.
    pub fn draw(
        &self,
        length: usize,
        mut below: impl FnMut(usize) -> usize,
    ) -> Option<Vec<Letter>> {
        let goal =
            self.grammar.goal().filter(|&goal| self.lengths[goal as usize].contains(length))?;
        let below: Below<'_> = &mut |bound| below(bound) % bound;
        let run = derivation::random_run(&self.grammar, &self.lengths, goal, length, below);
        Some(placement::word_along(&self.grammar.machine, &run, below))
    }
}
