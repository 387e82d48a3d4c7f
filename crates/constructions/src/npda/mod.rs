//! Proposition 5: a pushdown automaton for a letter-equivalent sublanguage.

pub(crate) mod letter_sets;
pub(crate) mod machine;
pub(crate) mod pattern;
pub(crate) mod reachability;

use itertools::Itertools;
use wtl_engine::{Automaton, Budget, Letter, Mode, StackSymbol, Top};
use wtl_language::Meter;

use self::machine::{Control, HeadId, Machine};
use crate::Error;
use crate::error::check_size;

/// An ordinary nondeterministic pushdown automaton. It starts in state 0 with only ⊥ on the stack,
/// and accepts in a final state once it has read its whole input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Npda {
    /// The automaton that it was made from, whose letters and stack symbols it shares.
    pub source: Automaton,
    /// The states' names, which are distinct. `q{a,b}` is the source's state `q` when only `a` and
    /// `b` can be left, and plain `q` is that state when any letter can.
    pub states: Vec<String>,
    /// The final states, as indices into `states`.
    pub finals: Vec<usize>,
    /// The transitions that some run can take.
    pub transitions: Vec<Transition>,
}

/// One transition of an [`Npda`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition {
    /// The state that it leaves.
    pub from: usize,
    /// The letter that it reads, or `None` for a λ-move.
    pub read: Option<Letter>,
    /// What must be on top of the stack.
    pub top: Top,
    /// What it does to the stack.
    pub effect: StackEffect,
    /// The state that it enters.
    pub to: usize,
}

/// What a [`Transition`] does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StackEffect {
    /// Nothing.
    Keep,
    /// Puts a symbol on the top.
    Push(StackSymbol),
    /// Removes the top, which is not ⊥.
    Pop,
}

/// An NPDA whose language is part of the automaton's and has the same Parikh image.
///
/// It reads the letters in the order in which `automaton` consumes them, and keeps the set of
/// letters that can still be left: after a move on the endmarker in q, only those of τ(q). After
/// `accept` it reads any word over that set. Only the sets that occur are built.
///
/// # Errors
/// If `automaton` is non-returning, the budget runs out, or the result would be too large.
pub fn npda(automaton: &Automaton, budget: Budget) -> Result<Npda, Error> {
    if automaton.mode() != Mode::Returning {
        return Err(Error::NonReturning(automaton.family()));
    }
    let (mut machine, mut meter) = (Machine::new(automaton), Meter::new(budget));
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
    Ok(Npda {
        source: automaton.clone(),
        states: state_names(&machine),
        finals: finals.collect(),
        transitions,
    })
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
