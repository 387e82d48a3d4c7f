//! Proposition 5: a pushdown automaton for a letter-equivalent sublanguage.

mod endless;
mod lambda_cycles;
mod left_corner;
pub(crate) mod letter_sets;
pub(crate) mod machine;
pub(crate) mod pattern;
pub(crate) mod reachability;
pub(crate) mod rules;
mod types;

use itertools::Itertools;
use wtl_engine::{Automaton, Budget, Mode};
use wtl_language::Meter;

use self::machine::{Control, HeadId, Machine};
use self::rules::Rules;
pub use self::types::{Npda, StackEffect, Transition};
use crate::Error;
use crate::error::check_size;

/// An NPDA whose language is part of the automaton's and has the same Parikh image.
///
/// It reads the letters in the order in which `automaton` consumes them, and keeps the set of
/// letters that can still be left: after a move on the endmarker in q, only those of τ(q). After
/// `accept` it reads any word over that set. Only the sets that occur are built. It has no cycle
/// of λ-moves, since many simulators would never leave one.
///
/// # Errors
/// If `automaton` is non-returning, the budget runs out, or the result would be too large.
pub fn npda(automaton: &Automaton, budget: Budget) -> Result<Npda, Error> {
    if automaton.mode() != Mode::Returning {
        return Err(Error::NonReturning(automaton.family()));
    }
    of_returning(automaton.into(), budget)
}

pub(crate) fn of_returning(rules: Rules, budget: Budget) -> Result<Npda, Error> {
    let (mut machine, mut meter) = (Machine::new(rules), Meter::new(budget));
    reachability::saturate(&mut machine, &mut meter)?;
    let mut transitions = Vec::new();
    for head in 0..machine.heads.len() as HeadId {
        let (from, top) = machine.parts(head);
        for id in machine.moves_of(head, &mut meter) {
            let step = &machine.moves[id as usize];
            let reads = step
                .letters
                .iter()
                .copied()
                .map(Some)
                .chain(step.letters.is_empty().then_some(None));
            let (from, to, effect) = (from as usize, step.to as usize, step.effect);
            transitions.extend(reads.map(|read| Transition { from, read, top, effect, to }));
        }
        check_size(transitions.len())?;
    }
    transitions.sort_by_key(|transition| transition.from);
    let finals =
        machine.controls.iter().positions(|control| matches!(control, Control::Accepted(_)));
    let npda = lambda_cycles::untangle(Npda {
        source: machine.automaton.clone(),
        states: state_names(&machine),
        finals: finals.collect(),
        // A λ-move and a move on the endmarker may have become the same.
        transitions: transitions.into_iter().unique().collect(),
        is_rebuilt: false,
    });
    let npda = match machine.rules {
        Rules::Stepwise(_) if lambda_cycles::can_run_for_ever(&npda, &mut meter)? => {
            left_corner::rebuild(machine, meter)?
        }
        _ => npda,
    };
    check_size(npda.transitions.len())?;
    Ok(npda)
}

fn state_names(machine: &Machine) -> Vec<String> {
    let signature = machine.automaton.signature();
    let mut names = indexmap::IndexSet::new();
    for control in &machine.controls {
        let (name, left) = match control {
            Control::Running(state, pattern) => {
                (machine.automaton.state_name(*state), pattern.gaps.first().map(|gap| gap.letters))
            }
            Control::Accepted(letters) => ("accept", Some(*letters)),
        };
        let left = left.map_or(&[][..], |set| machine.sets.letters(set));
        let mut name = name.to_owned();
        if left.len() < signature.names().len() {
            name +=
                &format!("{{{}}}", left.iter().map(|&letter| signature.name(letter)).format(","));
        }
        while !names.insert(name.clone()) {
            name.push('\'');
        }
    }
    names.into_iter().collect()
}
