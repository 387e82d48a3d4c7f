//! Looking for a word on which two languages differ.

use wtl_checks::compare::{Comparison, Plan, Searches, Side};
use wtl_formats::Alphabet;
use wtl_language::Budget;

use crate::{Error, Form, Loaded};

/// What [`compare`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compared {
    /// The left side's letters, then those that only the right side has.
    pub alphabet: Alphabet,
    /// What was tried.
    pub searches: Searches,
}

impl Compared {
    /// A word on which the sides differ, and whether it is the left one that accepts it. To find
    /// none is only evidence, unless it [is a proof](Searches::is_proof).
    pub fn counterexample(&self) -> Option<(String, bool)> {
        let found = self.searches.counterexample()?;
        Some((self.alphabet.write(&found.word), found.left_accepts))
    }
}

/// Runs the searches of `plan` on two languages, whose letters are matched by name.
///
/// For shards, other budgets, progress or an outside program, make a [`Comparison`] of their
/// [sides](Loaded::side).
///
/// # Errors
/// If a side fails, or the two have too many letters together.
pub fn compare(left: &Loaded, right: &Loaded, plan: &Plan) -> Result<Compared, Error> {
    let comparison = Comparison::new(left.side(Plan::WORD_BUDGET), right.side(Plan::WORD_BUDGET))?;
    let searches = plan.run(&comparison)?;
    Ok(Compared { alphabet: Alphabet::new(comparison.alphabet()), searches })
}

impl Loaded {
    /// It as one side of a comparison, with `budget` for each word.
    pub fn side(&self, budget: Budget) -> Side {
        match self.form() {
            // With an automaton at hand, a search can aim at its rules.
            Form::Automaton(automaton) => Side::automaton(automaton, budget),
            Form::Witness(witness) => Side::run_of(witness, budget),
            Form::Oracle(witness) => Side::oracle_of(witness),
            _ => Side::new(self.language(), budget),
        }
    }
}
