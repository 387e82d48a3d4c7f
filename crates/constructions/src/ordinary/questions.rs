//! Universality, inclusion and equivalence.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use wtl_engine::{Automaton, Budget};
use wtl_language::Meter;

use super::parts::Parts;
use super::rows::State;
use super::search::{Order, Search};
use super::sharing::Sharing;
use super::simulation;
use crate::{Error, Evidence};

/// The most steps for an attempt that the answer does not depend on.
const EXTRA_STEPS: u64 = 5_000_000;

/// Putting words in order means writing them out, so it is not tried for longer ones.
const MAX_ORDERED_LENGTH: usize = 2_000;

/// A shortest word that is in just one of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The word, over the [joint signature](super::joint_signature).
    pub evidence: Evidence,
    /// Whether it is the first automaton that accepts it.
    pub left_accepts: bool,
    /// Whether it is known to be the first of its length in the alphabet's order. It is unless it
    /// has more than 2,000 letters, or finding the first would take much longer than finding any.
    pub is_first: bool,
}

/// Decides universality: gives a shortest rejected word, or `None` if every word is accepted.
///
/// # Errors
/// If `automaton` has a translucent letter, or the budget runs out.
pub fn universal(automaton: &Automaton, budget: Budget) -> Result<Option<Difference>, Error> {
    let difference = compare(std::slice::from_ref(automaton), budget, |parts| {
        vec![(parts.accepted[0], parts.starts[0])]
    })?;
    Ok(difference.map(|difference| Difference { left_accepts: false, ..difference }))
}

/// Decides inclusion: gives a shortest word that `left` accepts and `right` does not, or `None`.
///
/// # Errors
/// If the automata have no [joint signature](super::joint_signature), or the budget runs out.
pub fn included(
    left: &Automaton,
    right: &Automaton,
    budget: Budget,
) -> Result<Option<Difference>, Error> {
    compare(&[left, right].map(Automaton::clone), budget, |parts| {
        vec![(parts.starts[0], parts.starts[1])]
    })
}

/// Decides equivalence: gives a shortest word that just one automaton accepts, or `None`.
///
/// # Errors
/// If the automata have no [joint signature](super::joint_signature), or the budget runs out.
pub fn equivalent(
    left: &Automaton,
    right: &Automaton,
    budget: Budget,
) -> Result<Option<Difference>, Error> {
    compare(&[left, right].map(Automaton::clone), budget, |parts| {
        vec![(parts.starts[0], parts.starts[1]), (parts.starts[1], parts.starts[0])]
    })
}

/// `claims` gives pairs of states, of which the second should accept all that the first does.
fn compare(
    automata: &[Automaton],
    budget: Budget,
    claims: impl FnOnce(&Parts) -> Vec<(State, State)>,
) -> Result<Option<Difference>, Error> {
    let meter = &mut Meter::new(budget);
    let parts = &Parts::new(automata, meter)?;
    let mut claims = claims(parts);
    drop_the_simulated(&mut claims, (automata, parts), meter)?;

    let Some(any) = Search::new(parts, Order::Smallest, meter).run(&claims)? else {
        return Ok(None);
    };
    let steps = meter.steps().saturating_mul(4).saturating_add(EXTRA_STEPS);
    let search = |meter: &mut Meter| Search::new(parts, Order::Alphabetical, meter).run(&claims);
    let is_short = any.0.length <= MAX_ORDERED_LENGTH.into();
    let first = if is_short { within(steps, meter, search).ok().flatten() } else { None };
    let is_first = first.is_some();
    let (evidence, state) = first.unwrap_or(any);
    Ok(Some(Difference { evidence, left_accepts: state <= parts.accepted[0], is_first }))
}

/// Removes the `claims` that a simulation proves.
fn drop_the_simulated(
    claims: &mut Vec<(State, State)>,
    (automata, by_name): (&[Automaton], &Parts),
    meter: &mut Meter,
) -> Result<(), Error> {
    let mut tried = Vec::new();
    for sharing in [Sharing::Name, Sharing::Position, Sharing::Role] {
        if claims.is_empty() {
            break;
        }
        let keys = automata.iter().map(|automaton| sharing.keys(automaton)).collect_vec();
        let partners = partners(&keys);
        if tried.contains(&partners) {
            continue;
        }
        let anew = (!tried.is_empty()).then(|| Parts::sharing(sharing, automata, meter));
        let (anew, steps) = (anew.transpose()?, EXTRA_STEPS.min(meter.budget().steps / 8));
        let parts = anew.as_ref().unwrap_or(by_name);
        claims.retain(|&claim| {
            within(steps, meter, |meter| simulation::holds(parts, claim, meter)) != Ok(true)
        });
        tried.push(partners);
    }
    Ok(())
}

/// For each symbol of the later automata, the first one's with the same key.
fn partners(keys: &[Vec<String>]) -> Vec<Option<usize>> {
    let first: FxHashMap<&String, usize> = keys[0].iter().zip(0..).collect();
    keys[1..].iter().flatten().map(|key| first.get(key).copied()).collect()
}

/// Gives `attempt` at most `steps` of what is left. Its memory is free again afterwards.
fn within<T>(steps: u64, meter: &mut Meter, attempt: impl FnOnce(&mut Meter) -> T) -> T {
    let budget = meter.budget();
    let steps = steps.min(budget.steps.saturating_sub(meter.steps()));
    let mut share = Meter::new(Budget { steps, ..budget });
    let result = attempt(&mut share);
    meter.charge(share.steps().min(steps) as usize, 0);
    result
}
