//! Theorem 12: emptiness, finiteness and deterministic universality of returning automata.
//!
//! The NPDA of Proposition 5 has the same word lengths as the automaton and only words that it
//! accepts, so the questions are put to that NPDA's [grammar](crate::grammar).

mod acyclic;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use wtl_engine::{Automaton, Budget, Exhausted, Letter, Mode};
use wtl_language::Meter;

use crate::Error;
use crate::grammar::cycles::Components;
use crate::grammar::{Grammar, Keep};
use crate::npda::machine::Machine;
use crate::npda::reachability::{distances_to_acceptance, saturate};
use crate::npda::rules::Rules;

/// The grammar alone settles most automata within this many steps. Only a dense one needs more,
/// and gains from first finding what is reachable at all.
const UNGUIDED_STEPS: u64 = 500_000;

/// A word that shows an answer, or only its length if it is too long to build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evidence {
    /// The number of letters.
    pub length: BigUint,
    /// The letters, if there are at most [`Self::MAX_BUILT`].
    pub word: Option<Vec<Letter>>,
}

impl Evidence {
    /// The length of the longest word that is built.
    pub const MAX_BUILT: usize = 1_000_000;

    pub(crate) fn new(length: BigUint, build: impl FnOnce() -> Vec<Letter>) -> Self {
        Self { word: (length <= Self::MAX_BUILT.into()).then(build), length }
    }
}

/// The words u vⁱ w xⁱ y for i ≥ 0, which are all accepted. v and x are not both empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pumping {
    /// The start.
    pub u: Evidence,
    /// The first part that repeats.
    pub v: Evidence,
    /// The middle.
    pub w: Evidence,
    /// The second part that repeats.
    pub x: Evidence,
    /// The end.
    pub y: Evidence,
}

impl Pumping {
    /// u, v, w, x and y.
    pub fn parts(&self) -> [&Evidence; 5] {
        [&self.u, &self.v, &self.w, &self.x, &self.y]
    }

    /// u vⁱ w xⁱ y, if all five parts were built.
    pub fn word(&self, i: usize) -> Option<Vec<Letter>> {
        let parts = self.parts().into_iter().zip([1, i, 1, i, 1]);
        let parts = parts.map(|(part, times)| Some(part.word.as_ref()?.repeat(times)));
        parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
    }
}

/// How many words a language has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Size {
    /// None.
    Empty,
    /// Finitely many, of which this is a longest.
    Finite(Evidence),
    /// Infinitely many, among them these.
    Infinite(Box<Pumping>),
}

/// Decides emptiness: gives a shortest accepted word, or `None` if there is no accepted word.
///
/// # Errors
/// If `automaton` is non-returning, where there is no procedure, or the budget runs out.
pub fn shortest_accepted(automaton: &Automaton, budget: Budget) -> Result<Option<Evidence>, Error> {
    decide_emptiness(&automaton.into(), budget)
}

/// Decides universality: gives a shortest rejected word, or `None` if every word is accepted.
///
/// # Errors
/// If `automaton` is nondeterministic, where the question is not semidecidable, or non-returning,
/// where there is no procedure; or if the budget runs out.
pub fn shortest_rejected(automaton: &Automaton, budget: Budget) -> Result<Option<Evidence>, Error> {
    if !automaton.family().deterministic {
        return Err(Error::NoProcedure(
            "universality of nondeterministic automata with translucent letters is not semidecidable (Theorem 14)",
        ));
    }
    decide_universality(&automaton.into(), budget)
}

/// Decides finiteness.
///
/// # Errors
/// If `automaton` is non-returning, where there is no procedure, or the budget runs out.
pub fn size(automaton: &Automaton, budget: Budget) -> Result<Size, Error> {
    decide_finiteness(&automaton.into(), budget)
}

/// Refuses a `$question` about non-returning `$rules`.
macro_rules! require_returning {
    ($rules:expr, $question:literal) => {
        if $rules.frame().mode() != Mode::Returning {
            return Err(Error::NoProcedure(concat!(
                $question,
                " is an open question in the paper's Table 1, and undecidable by this project's ",
                "unrefereed reduction from Post's problem"
            )));
        }
    };
}

pub(crate) fn decide_emptiness(rules: &Rules, budget: Budget) -> Result<Option<Evidence>, Error> {
    require_returning!(rules, "emptiness of non-returning automata");
    Ok(shortest_of(|| Machine::new(rules.clone()), budget)?)
}

/// The `rules` must be deterministic.
pub(crate) fn decide_universality(
    rules: &Rules,
    budget: Budget,
) -> Result<Option<Evidence>, Error> {
    require_returning!(rules, "universality of non-returning deterministic automata");
    Ok(shortest_of(|| Machine::of_complement(rules.clone()), budget)?)
}

pub(crate) fn decide_finiteness(rules: &Rules, budget: Budget) -> Result<Size, Error> {
    require_returning!(rules, "finiteness of non-returning automata");
    let machine = || Machine::new(rules.clone());
    let at_once = size_of_language(&mut unguided(machine(), budget, Keep::All));
    Ok(at_once.or_else(|_| Explored::new(machine(), budget)?.size())?)
}

fn shortest_of(
    machine: impl Fn() -> Machine,
    budget: Budget,
) -> Result<Option<Evidence>, Exhausted> {
    let at_once = shortest(&mut unguided(machine(), budget, Keep::Shortest));
    at_once.or_else(|_| Explored::new(machine(), budget)?.shortest())
}

fn unguided(machine: Machine, budget: Budget, keep: Keep) -> Grammar {
    let meter = Meter::new(Budget { steps: budget.steps.min(UNGUIDED_STEPS), ..budget });
    Grammar::new(machine, meter, None, keep)
}

/// A machine with all that is reachable in it, and each control's distance to acceptance.
struct Explored {
    machine: Machine,
    meter: Meter,
    estimates: Vec<Option<usize>>,
}

impl Explored {
    fn new(mut machine: Machine, budget: Budget) -> Result<Self, Exhausted> {
        let mut meter = Meter::new(budget);
        saturate(&mut machine, &mut meter)?;
        Ok(Self { estimates: distances_to_acceptance(&machine), machine, meter })
    }

    fn shortest(self) -> Result<Option<Evidence>, Exhausted> {
        shortest(&mut self.grammar(Keep::Shortest))
    }

    fn size(mut self) -> Result<Size, Exhausted> {
        match acyclic::size(&mut self.machine, &self.estimates, &mut self.meter)? {
            Some(size) => Ok(size),
            None => size_of_language(&mut self.grammar(Keep::All)),
        }
    }

    fn grammar(self, keep: Keep) -> Grammar {
        Grammar::new(self.machine, self.meter, Some(self.estimates), keep)
    }
}

fn shortest(grammar: &mut Grammar) -> Result<Option<Evidence>, Exhausted> {
    grammar.grow_until(|grammar| grammar.goal().is_some())?;
    let evidence =
        |goal| Evidence::new(grammar.node(goal).length.clone(), || grammar.shortest_letters(goal));
    Ok(grammar.goal().map(evidence))
}

/// A cycle in part of the grammar is one in the whole, so look for one each time it has doubled.
fn size_of_language(grammar: &mut Grammar) -> Result<Size, Exhausted> {
    loop {
        let enough = 2 * grammar.node_count();
        grammar.grow_until(|grammar| grammar.goal().is_some() && grammar.node_count() > enough)?;
        let Some(goal) = grammar.goal() else { return Ok(Size::Empty) };
        let components = Components::new(grammar, goal);
        if let Some(pumping) = components.pumping() {
            return Ok(Size::Infinite(Box::new(pumping)));
        }
        if grammar.frontier().is_none() {
            return Ok(Size::Finite(components.longest()));
        }
    }
}
