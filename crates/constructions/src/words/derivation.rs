//! A random derivation with a given number of letters.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Below;
use crate::grammar::lengths::LengthSet;
use crate::grammar::{Grammar, NodeId, Production};
use crate::npda::machine::MoveId;

/// The moves of a run of `goal`, which has one of this `length`.
pub(super) fn random_run(
    grammar: &Grammar,
    lengths: &[LengthSet],
    goal: NodeId,
    length: usize,
    below: Below<'_>,
) -> Vec<MoveId> {
    let mut deriver = Deriver { grammar, lengths, below, weights: FxHashMap::default() };
    // The run grows from its end, because a move is the last part of its production.
    let (mut run, mut pending) = (Vec::new(), vec![(goal, length)]);
    while let Some((node, length)) = pending.pop() {
        pending.extend(deriver.expand(node, length, &mut run));
    }
    run.reverse();
    run
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    lengths: &'a [LengthSet],
    below: Below<'a>,
    /// Fixed for one word, so that some words stay long in one loop and some in another.
    weights: FxHashMap<NodeId, Vec<usize>>,
}

impl Deriver<'_> {
    /// Applies λ-moves and then one other production, and gives its children with their lengths.
    ///
    /// λ-moves are tried depth first, since a random walk among them could take very long.
    fn expand(
        &mut self,
        node: NodeId,
        length: usize,
        run: &mut Vec<MoveId>,
    ) -> Vec<(NodeId, usize)> {
        let mut visited = FxHashSet::from_iter([node]);
        let mut trail = vec![self.in_random_order(node)];
        loop {
            let untried =
                trail.last_mut().expect("the nonterminal has a derivation of this length");
            match untried.next() {
                None => drop((trail.pop(), run.pop())),
                Some(Production::Empty) if length == 0 => return Vec::new(),
                Some(Production::Empty) => {}
                Some(Production::Pair(first, second)) => {
                    if let Some(split) = self.random_split(first, second, length) {
                        return vec![(first, split), (second, length - split)];
                    }
                }
                Some(Production::Move(child, step)) => {
                    let rest =
                        length.checked_sub(self.grammar.machine.moves[step as usize].length());
                    match rest.filter(|&rest| self.lengths[child as usize].contains(rest)) {
                        Some(rest) if rest < length => {
                            run.push(step);
                            return vec![(child, rest)];
                        }
                        Some(_) if visited.insert(child) => {
                            run.push(step);
                            trail.push(self.in_random_order(child));
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    fn in_random_order(&mut self, node: NodeId) -> std::vec::IntoIter<Production> {
        let Self { grammar, below, weights, .. } = self;
        let mut productions = grammar.node(node).productions.clone();
        if productions.len() > 1 {
            let weights = weights
                .entry(node)
                .or_insert_with(|| productions.iter().map(|_| 64 << below(4)).collect());
            let mut ranked: Vec<_> =
                weights.iter().map(|&weight| below(weight)).zip(productions).collect();
            ranked.sort_by_key(|&(rank, _)| Reverse(rank));
            productions = ranked.into_iter().map(|(_, production)| production).collect();
        }
        productions.into_iter()
    }

    /// A length for `first` that leaves a possible one for `second`.
    fn random_split(&mut self, first: NodeId, second: NodeId, length: usize) -> Option<usize> {
        let (first, second) = (&self.lengths[first as usize], &self.lengths[second as usize]);
        let swapped = second.count < first.count;
        let (fewer, more) = if swapped { (second, first) } else { (first, second) };
        let fitting = fewer
            .iter()
            .take_while(|&part| part <= length)
            .filter(|part| more.contains(length - part));
        let fitting: Vec<_> = fitting.collect();
        let part = *fitting.get((self.below)(fitting.len().max(1)))?;
        Some(if swapped { length - part } else { part })
    }
}
