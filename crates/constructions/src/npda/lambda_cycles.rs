//! Cycles of λ-moves, which a simulator such as JFLAP never leaves.

use indexmap::IndexSet;
use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{Exhausted, Top};
use wtl_language::Meter;

use super::types::{Npda, StackEffect, Transition};

/// An NPDA for the same language, without cycles among the λ-moves that leave the stack alone.
///
/// Such moves cannot change the top. So where they form a cycle in the diagram, they enter new
/// states that each serve one top, and those that can reach each other on that top are made one.
/// This at most triples the transitions.
pub(super) fn untangle(mut npda: Npda) -> Npda {
    let is_idle = |step: &Transition| step.read.is_none() && step.effect == StackEffect::Keep;
    let idle = npda.transitions.iter().filter(|step| is_idle(step));
    let tangle = components(npda.states.len(), idle.map(|step| (step.from, step.to)));
    let on_cycle = |step: &Transition| is_idle(step) && tangle[step.from] == tangle[step.to];

    let mut heads = IndexSet::new();
    let mut head = |state, top| heads.insert_full((state, top)).0;
    let edges = npda.transitions.iter().filter(|step| on_cycle(step));
    let edges =
        edges.map(|step| (head(step.from, step.top), head(step.to, step.top))).collect_vec();
    if edges.is_empty() {
        return npda;
    }
    let merged = components(heads.len(), edges.into_iter());
    let first_new = npda.states.len();
    let new_state = |state, top| Some(first_new + merged[heads.get_index_of(&(state, top))?]);

    let mut names: IndexSet<String> = npda.states.into_iter().collect();
    let members = merged.iter().zip(&heads).sorted().dedup_by(|one, other| one.0 == other.0);
    for (_, &(state, top)) in members {
        let mut name = format!("{}/{}", names[state], npda.source.top_name(top));
        while !names.insert(name.clone()) {
            name.push('\'');
        }
    }
    let mut transitions = IndexSet::new();
    for &step in &npda.transitions {
        let Some(from) = new_state(step.from, step.top) else {
            transitions.insert(step);
            continue;
        };
        let to = new_state(step.to, step.top).filter(|_| on_cycle(&step)).unwrap_or(step.to);
        transitions.insert(Transition { read: None, effect: StackEffect::Keep, to: from, ..step });
        if to != from {
            transitions.insert(Transition { from, to, ..step });
        }
    }
    // A final state has no λ-moves, so none was copied.
    (npda.states, npda.transitions) = (Vec::from_iter(names), Vec::from_iter(transitions));
    without_unreachable_states(npda)
}

/// By vertex, the number of its strongly connected component.
pub(super) fn components(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut numbers = vec![0; count];
    for (number, members) in kosaraju_scc(&graph(count, edges)).into_iter().enumerate() {
        members.into_iter().for_each(|member| numbers[member.index()] = number);
    }
    numbers
}

fn graph(count: usize, edges: impl Iterator<Item = (usize, usize)>) -> DiGraph<(), ()> {
    let mut graph = DiGraph::from_edges(edges.map(|(from, to)| (from as u32, to as u32)));
    while graph.node_count() < count {
        graph.add_node(());
    }
    graph
}

pub(super) fn without_unreachable_states(mut npda: Npda) -> Npda {
    let mut leaving = npda.transitions.drain(..).into_group_map_by(|step| step.from);
    let (mut reached, mut from) = (IndexSet::from([0]), 0);
    while let Some(old) = reached.get_index(from) {
        for step in leaving.remove(old).unwrap_or_default() {
            npda.transitions.push(Transition { from, to: reached.insert_full(step.to).0, ..step });
        }
        from += 1;
    }
    npda.finals = npda.finals.iter().filter_map(|old| reached.get_index_of(old)).sorted().collect();
    npda.states = reached.iter().map(|&old| std::mem::take(&mut npda.states[old])).collect();
    npda
}

/// Whether λ-moves can go on for ever: just if they can lead from a state and a top to the same
/// again without popping that top.
pub(super) fn can_run_for_ever(npda: &Npda, meter: &mut Meter) -> Result<bool, Exhausted> {
    type Head = (usize, Top);
    let idle = npda.transitions.iter().filter(|step| step.read.is_none());
    let idle = idle.into_group_map_by(|step| (step.from, step.top));
    // Depth first: a head is open until all that it leads to have their exits.
    let (mut exits, mut open) = (FxHashMap::<Head, Vec<usize>>::default(), FxHashSet::default());
    let mut pending = idle.keys().copied().sorted().collect_vec();
    while let Some(&head @ (_, top)) = pending.last() {
        if exits.contains_key(&head) {
            pending.pop();
            continue;
        }
        open.insert(head);
        let (mut found, mut missing) = (Vec::new(), Vec::new());
        let mut exits_of = |head: Head| match exits.get(&head) {
            Some(known) => &known[..],
            None => {
                missing.push(head);
                &[]
            }
        };
        for step in idle.get(&head).into_iter().flatten() {
            match step.effect {
                StackEffect::Pop => found.push(step.to),
                StackEffect::Keep => found.extend(exits_of((step.to, top))),
                StackEffect::Push(symbol) => {
                    for &back in exits_of((step.to, Top::Symbol(symbol))) {
                        found.extend(exits_of((back, top)));
                    }
                }
            }
        }
        meter.spend(1 + found.len() + missing.len())?;
        if missing.iter().any(|next| open.contains(next)) {
            return Ok(true);
        }
        if missing.is_empty() {
            let found = found.into_iter().unique().collect_vec();
            meter.charge(0, size_of_val(&*found));
            exits.insert(head, found);
        }
        pending.extend(missing);
    }
    Ok(false)
}
