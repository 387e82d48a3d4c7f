//! The constructions, on any language that has the automaton for them.
//!
//! ```
//! use wtl::{Budget, convert};
//!
//! let others = convert::complement(&wtl::load("abc-star")?, Budget::default())?;
//! assert!(others.accepts("ba")? && !others.accepts("ab")?);
//! # Ok::<(), wtl::Error>(())
//! ```
//!
//! Each function fails if a language has no suitable automaton, if the result would be too large,
//! or if its budget runs out.

use itertools::Itertools;
pub use wtl_constructions::Npda;
use wtl_constructions::{ordinary, pushdown};
use wtl_engine::Automaton;

use crate::{Budget, Error, Form, Loaded};

const NAME: &str = "the result";

/// The non-returning simulation, also of a pushdown automaton that is not input-driven.
pub fn non_returning(language: &Loaded) -> Result<Loaded, Error> {
    Ok(match language.form() {
        Form::Pushdown(automaton) => Loaded::of_pushdown(NAME, pushdown::non_returning(automaton)?),
        _ => result(wtl_constructions::non_returning(language.automaton()?)?),
    })
}

/// A deterministic automaton, for one that has no translucent letters or is deterministic already.
pub fn deterministic(language: &Loaded, budget: Budget) -> Result<Loaded, Error> {
    let automaton = language.automaton()?;
    if automaton.family().deterministic {
        return Ok(result(automaton.clone()));
    }
    require_ordinary(language, "with them, nondeterminism adds power (Theorem 3)")?;
    Ok(result(ordinary::deterministic(automaton, budget)?))
}

/// The complement of an automaton that is deterministic or has no translucent letters. It is
/// deterministic.
pub fn complement(language: &Loaded, budget: Budget) -> Result<Loaded, Error> {
    let automaton = language.automaton()?;
    Ok(result(if ordinary::is_ordinary(automaton) {
        ordinary::complement(automaton, budget)?
    } else {
        wtl_constructions::complement(automaton)?
    }))
}

/// The union of automata with compatible signatures.
pub fn union(languages: &[Loaded], budget: Budget) -> Result<Loaded, Error> {
    let parts = automata(languages)?;
    // The paper's construction always applies, but its translucent start state would put an end to
    // exact answers about the result.
    let union = ordinary::union(&parts, budget).or_else(|_| wtl_constructions::union(&parts));
    Ok(result(union?))
}

/// The intersection of automata with compatible signatures and no translucent letters.
pub fn intersection(languages: &[Loaded], budget: Budget) -> Result<Loaded, Error> {
    const WHY: &str = "with them, three of the four families are not closed under intersection \
                       (Propositions 10 and 11), and for nrNIDPDAwtl that is open";
    languages.iter().try_for_each(|language| require_ordinary(language, WHY))?;
    let parts = automata(languages)?;
    let none = || Error::Unsuitable("an intersection needs at least one automaton".into());
    let (first, others) = parts.split_first().ok_or_else(none)?;
    Ok(result(ordinary::intersection(first, others, budget)?))
}

/// An NPDA for a letter-equivalent sublanguage, for an automaton of either kind that is returning
/// or has no translucent letters.
pub fn npda(language: &Loaded, budget: Budget) -> Result<Npda, Error> {
    Ok(match language.form() {
        Form::Pushdown(automaton) => pushdown::npda(automaton, budget)?,
        _ => wtl_constructions::npda(&returning_if_ordinary(language.automaton()?), budget)?,
    })
}

/// Without translucent letters the mode makes no difference, so what holds for returning automata
/// can be used.
pub(crate) fn returning_if_ordinary(automaton: &Automaton) -> Automaton {
    ordinary::returning(automaton).unwrap_or_else(|_| automaton.clone())
}

fn result(automaton: Automaton) -> Loaded {
    Loaded::of_automaton(NAME, automaton)
}

fn automata(languages: &[Loaded]) -> Result<Vec<Automaton>, Error> {
    languages.iter().map(|language| language.automaton().cloned()).try_collect()
}

fn require_ordinary(language: &Loaded, why: &str) -> Result<(), Error> {
    let checked = ordinary::joint_signature(std::slice::from_ref(language.automaton()?));
    let name = language.name();
    checked.map(drop).map_err(|error| Error::Unsuitable(format!("in `{name}`, {error}: {why}")))
}
