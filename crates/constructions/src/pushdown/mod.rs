//! Theorem 12 and the conversions, for pushdown automata that are not input-driven.
//!
//! Each rule is cut into moves that change the stack by one symbol at most. From there on the code
//! is that for input-driven automata. An automaton without translucent letters counts as returning,
//! whatever its mode, because its head never leaves the left end.

mod non_returning;

use num_bigint::BigUint;
use wtl_language::{Answer, Budget, Exhausted, Lengths, Members, until_first_error};
use wtl_pushdown::{Automaton, Mode};

pub use self::non_returning::non_returning;
use crate::decide::{decide_emptiness, decide_finiteness, decide_universality};
use crate::npda::machine::Machine;
use crate::npda::rules::Rules;
use crate::words::listing::{self, Listing};
use crate::{AcceptedWords, Error, Evidence, Npda, Size};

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
/// If `automaton` is no DPDAwtl, so that there is no procedure, or the budget runs out.
pub fn shortest_rejected(automaton: &Automaton, budget: Budget) -> Result<Option<Evidence>, Error> {
    decide_universality(&deterministic(automaton)?, budget)
}

/// Decides finiteness.
///
/// # Errors
/// If `automaton` is non-returning, where there is no procedure, or the budget runs out.
pub fn size(automaton: &Automaton, budget: Budget) -> Result<Size, Error> {
    decide_finiteness(&automaton.into(), budget)
}

/// An NPDA whose language is part of the automaton's and has the same Parikh image, as
/// [`crate::npda()`] gives for an input-driven one.
///
/// No run of it can take λ-moves for ever. If the automaton's λ-moves can push, or push and pop, in
/// a circle, that takes an NPDA which is [rebuilt](Npda::is_rebuilt) from its grammar.
///
/// # Errors
/// If `automaton` is non-returning, the budget runs out, or the result would be too large.
pub fn npda(automaton: &Automaton, budget: Budget) -> Result<Npda, Error> {
    let rules = Rules::from(automaton);
    if rules.frame().mode() != Mode::Returning {
        return Err(Error::NoProcedure(
            "Proposition 5 holds for returning automata only: a non-returning one can accept a language that is not semilinear (Theorem 4)",
        ));
    }
    crate::npda::of_returning(rules, budget)
}

/// [`AcceptedWords::search`] for a pushdown automaton of any family.
///
/// # Errors
/// If the budget runs out before a word is found or it is certain that there is none.
pub fn accepted_words(
    automaton: &Automaton,
    wanted: Lengths,
    budget: Budget,
) -> Result<AcceptedWords, Exhausted> {
    let rules = Rules::from(automaton);
    AcceptedWords::of_machine(|| Machine::new(rules.clone()), &wanted, budget)
}

/// The same for the words that a deterministic automaton rejects.
///
/// # Errors
/// If `automaton` is not deterministic, or the budget runs out.
pub fn rejected_words(
    automaton: &Automaton,
    wanted: Lengths,
    budget: Budget,
) -> Result<AcceptedWords, Error> {
    let rules = deterministic(automaton)?;
    Ok(AcceptedWords::of_machine(|| Machine::of_complement(rules.clone()), &wanted, budget)?)
}

/// All accepted words with these `lengths`, in order. `budget` bounds the work from one to the next,
/// which in returning mode is polynomial in their length.
pub fn members(automaton: &Automaton, lengths: Lengths, budget: Budget) -> Members<'static> {
    let mut listing = Listing::new(automaton, lengths, budget);
    until_first_error(std::iter::from_fn(move || listing.next_word().transpose()))
}

/// The exact number of accepted words of `length` letters. Prefixes after which the automaton can
/// be in the same configurations are counted together, so far more can be counted than listed.
///
/// # Errors
/// If the budget runs out.
pub fn count(automaton: &Automaton, length: usize, budget: Budget) -> Answer<BigUint> {
    listing::count(automaton, length, budget)
}

fn deterministic(automaton: &Automaton) -> Result<Rules, Error> {
    if !automaton.family().deterministic {
        return Err(Error::NoProcedure(
            "universality of nondeterministic pushdown automata is undecidable, even without translucent letters",
        ));
    }
    Ok(automaton.into())
}
