//! An NPDA without endless λ-runs for a machine whose λ-moves push and pop in a cycle.
//!
//! Such a cycle can matter: `q λ S -> q S A` guesses how many A there will be before it reads the
//! first. So it cannot be cut. Instead the machine's [grammar](crate::grammar) is freed of λ and of
//! cycles A ⇒⁺ A, and parsed from the left corner, which guesses a production only once its first
//! part has been read.
//!
//! The state says which nonterminal has just been found, or that a new one begins. The stack symbol
//! (C, D) says that C is sought, and that finding it completes D. Every push is followed by a letter,
//! so a λ-run can only pop and go up unit productions, and ends.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use wtl_engine::{Builder, Letter, Mode, Top};
use wtl_language::Meter;

use super::lambda_cycles::{components, without_unreachable_states};
use super::machine::Machine;
use super::types::{Npda, StackEffect, Transition};
use crate::Error;
use crate::error::check_size;
use crate::grammar::{Grammar, Keep, NodeId, Production};

/// The states. Those from `FOUND` on stand for the nonterminals.
const BEGIN: usize = 0;
const ACCEPT: usize = 1;
const FOUND: usize = 2;

/// The right side of a production without λ.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Body {
    /// Its left corner, unless it is a single letter.
    first: Option<usize>,
    then: Then,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Then {
    Nothing,
    Letter(Letter),
    Nonterminal(usize),
}

pub(super) fn rebuild(machine: Machine, meter: Meter) -> Result<Npda, Error> {
    let mut names = Builder::new(Mode::Returning, machine.automaton.signature().clone());
    let mut grammar = Grammar::new(machine, meter, None, Keep::All);
    grammar.grow_until(|_| false)?;
    let (mut transitions, mut states) = (Vec::new(), vec!["begin".to_owned(), "accept".to_owned()]);
    if let Some(goal) = grammar.goal() {
        let (start, bodies) = without_lambda(&grammar, goal);
        states.extend((0..bodies.len()).map(|number| format!("found{number}")));
        transitions = parser(start, &bodies, &mut names, &mut grammar.meter)?;
        if grammar.node(goal).length == BigUint::ZERO {
            let (top, effect) = (Top::Bottom, StackEffect::Keep);
            transitions.push(Transition { from: BEGIN, read: None, top, effect, to: ACCEPT });
        }
    }
    let start = names.state("begin");
    let (source, finals) = (names.build(start)?, vec![ACCEPT]);
    Ok(without_unreachable_states(Npda { source, states, finals, transitions, is_rebuilt: true }))
}

/// The start symbol, and by nonterminal the productions, of a grammar for the words other than λ.
/// Nonterminals that derive each other are made one.
fn without_lambda(grammar: &Grammar, goal: NodeId) -> (usize, Vec<IndexSet<Body>>) {
    let useful = grammar.useful(goal);
    let with_letters = grammar.with_letters(useful.iter().copied());
    let number = |node| useful.get_index_of(&node).filter(|_| with_letters.contains_key(&node));
    // What can stand for a part: itself without λ, and nothing if it derives λ.
    let forms = |node| {
        let is_nullable = grammar.node(node).length == BigUint::ZERO;
        number(node).map(Some).into_iter().chain(is_nullable.then_some(None))
    };
    let mut productions = Vec::new();
    for (head, &node) in useful.iter().enumerate() {
        for &production in &grammar.node(node).productions {
            let (first, thens): (_, Vec<_>) = match production {
                Production::Empty => continue,
                Production::Move(first, step) => {
                    match &grammar.machine.moves[step as usize].letters[..] {
                        [] => (first, vec![Then::Nothing]),
                        letters => (first, letters.iter().copied().map(Then::Letter).collect()),
                    }
                }
                Production::Pair(first, second) => {
                    let then = |form: Option<_>| form.map_or(Then::Nothing, Then::Nonterminal);
                    (first, forms(second).map(then).collect())
                }
            };
            productions.extend(itertools::iproduct!(forms(first), thens).filter_map(|body| {
                let (first, then) = match body {
                    (None, Then::Nothing) => return None,
                    (None, Then::Nonterminal(only)) => (Some(only), Then::Nothing),
                    body => body,
                };
                Some((head, Body { first, then }))
            }));
        }
    }
    let units = productions.iter().filter(|(_, body)| body.then == Then::Nothing);
    let merged =
        components(useful.len(), units.filter_map(|(head, body)| Some((*head, body.first?))));
    let mut bodies = vec![IndexSet::new(); useful.len()];
    for (head, Body { first, mut then }) in productions {
        let (head, first) = (merged[head], first.map(|first| merged[first]));
        if let Then::Nonterminal(second) = &mut then {
            *second = merged[*second];
        }
        if (first, then) != (Some(head), Then::Nothing) {
            bodies[head].insert(Body { first, then });
        }
    }
    (merged[0], bodies)
}

fn parser(
    start: usize,
    bodies: &[IndexSet<Body>],
    names: &mut Builder,
    meter: &mut Meter,
) -> Result<Vec<Transition>, Error> {
    let (mut transitions, mut symbols) = (Vec::new(), FxHashMap::default());
    let mut pending = vec![(Top::Bottom, start, StackEffect::Keep, ACCEPT)];
    while let Some((top, sought, effect, to)) = pending.pop() {
        transitions.push(Transition { from: FOUND + sought, read: None, top, effect, to });
        let (mut corners, mut done) = (IndexSet::from([sought]), 0);
        while let Some(&head) = corners.get_index(done) {
            done += 1;
            for &Body { first, then } in &bodies[head] {
                corners.extend(first);
                let (read, effect, to) = match then {
                    Then::Nothing => (None, StackEffect::Keep, FOUND + head),
                    Then::Letter(letter) => (Some(letter), StackEffect::Keep, FOUND + head),
                    Then::Nonterminal(second) => {
                        let symbol = *symbols.entry((second, head)).or_insert_with(|| {
                            let symbol = names.stack_symbol(&format!("{second}:{head}"));
                            let top = Top::Symbol(symbol);
                            pending.push((top, second, StackEffect::Pop, FOUND + head));
                            symbol
                        });
                        (None, StackEffect::Push(symbol), BEGIN)
                    }
                };
                let from = first.map_or(BEGIN, |first| FOUND + first);
                transitions.push(Transition { from, read, top, effect, to });
            }
            meter.spend(bodies[head].len())?;
            check_size(transitions.len())?;
        }
    }
    Ok(transitions)
}
