//! A random derivation with a given number of letters.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Below;
use crate::grammar::lengths::LengthSet;
use crate::grammar::{Grammar, NodeId, Production};
use crate::npda::machine::MoveId;
use crate::npda::rules::Rules;

/// The moves of a run of `goal`, which has one of this `length`. Moves that read no letter may be
/// left out where they tell nothing new about the input.
pub(super) fn random_run(
    grammar: &Grammar,
    lengths: &[LengthSet],
    goal: NodeId,
    length: usize,
    below: Below<'_>,
) -> Vec<MoveId> {
    let has_idle_calls = matches!(grammar.machine.rules, Rules::Stepwise(_));
    let weights = FxHashMap::default();
    let mut deriver = Deriver { grammar, lengths, below, weights, has_idle_calls };
    // The run grows from its end, because a move is the last part of its production.
    let (mut run, mut pending) = (Vec::new(), vec![Part::Node(goal, length)]);
    while let Some(part) = pending.pop() {
        match part {
            Part::Move(step) => run.push(step),
            Part::Node(node, 0) if has_idle_calls => {
                run.extend(idle_run(grammar, node).into_iter().rev());
            }
            Part::Node(node, length) => pending.extend(deriver.expand(node, length)),
        }
    }
    run.reverse();
    run
}

#[derive(Clone, Copy)]
enum Part {
    Move(MoveId),
    /// A nonterminal, and how many letters it is to derive.
    Node(NodeId, usize),
}

/// A way to go on from a nonterminal.
#[derive(Clone, Copy)]
enum Attempt {
    Production(Production),
    /// A pair of which each part gets letters.
    Shared(NodeId, NodeId),
    /// A pair of which the first part gets this many letters.
    Split(NodeId, NodeId, usize),
}

/// A nonterminal on a way down which all the letters take, and the part without letters beside it.
struct Descent {
    untried: Vec<Attempt>,
    before: Option<Part>,
    after: Option<Part>,
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    lengths: &'a [LengthSet],
    below: Below<'a>,
    /// Fixed for one word, so that some words stay long in one loop and some in another.
    weights: FxHashMap<NodeId, Vec<usize>>,
    /// Whether pushes and pops can do without a letter, so that pairs too can lead in a circle.
    has_idle_calls: bool,
}

impl Deriver<'_> {
    /// Applies productions until the letters are split up or one is read, and gives the parts.
    ///
    /// Those that pass all letters on are tried depth first, since a random walk among them could
    /// take very long.
    fn expand(&mut self, node: NodeId, length: usize) -> Vec<Part> {
        let mut visited = FxHashSet::from_iter([node]);
        let mut trail = vec![self.descent(node, None, None)];
        let middle = loop {
            let untried = &mut (trail.last_mut())
                .expect("the nonterminal has a derivation of this length")
                .untried;
            let (child, before, after) = match untried.pop() {
                None => {
                    trail.pop();
                    continue;
                }
                Some(Attempt::Production(Production::Empty)) if length == 0 => break Vec::new(),
                Some(Attempt::Production(Production::Empty)) => continue,
                Some(Attempt::Production(Production::Move(child, step))) => {
                    if self.grammar.machine.moves[step as usize].length() == 0 {
                        (child, None, Some(Part::Move(step)))
                    } else if length > 0 && self.derives(child, length - 1) {
                        break vec![Part::Node(child, length - 1), Part::Move(step)];
                    } else {
                        continue;
                    }
                }
                Some(Attempt::Production(Production::Pair(first, second))) => {
                    let Some(split) = self.random_split(first, second, length, 0..=length) else {
                        continue;
                    };
                    // The other kinds of split are there in case this one leads in a circle.
                    untried.push(Attempt::Shared(first, second));
                    untried.extend([0, length, split].map(|at| Attempt::Split(first, second, at)));
                    continue;
                }
                Some(Attempt::Shared(first, second)) => {
                    let split = self.random_split(first, second, length, 1..=length - 1);
                    untried.extend(split.map(|at| Attempt::Split(first, second, at)));
                    continue;
                }
                Some(Attempt::Split(first, second, at)) => {
                    let parts = [Part::Node(first, at), Part::Node(second, length - at)];
                    if !self.derives(first, at) || !self.derives(second, length - at) {
                        continue;
                    } else if !self.has_idle_calls || (0 < at && at < length) {
                        break parts.into();
                    } else if at == 0 {
                        (second, Some(parts[0]), None)
                    } else {
                        (first, None, Some(parts[1]))
                    }
                }
            };
            if self.derives(child, length) && visited.insert(child) {
                trail.push(self.descent(child, before, after));
            }
        };
        let before = trail.iter().filter_map(|descent| descent.before);
        before.chain(middle).chain(trail.iter().rev().filter_map(|descent| descent.after)).collect()
    }

    fn derives(&self, node: NodeId, length: usize) -> bool {
        self.lengths[node as usize].contains(length)
    }

    /// Puts the productions of `node` in a random order.
    fn descent(&mut self, node: NodeId, before: Option<Part>, after: Option<Part>) -> Descent {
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
        let untried = productions.into_iter().rev().map(Attempt::Production).collect();
        Descent { untried, before, after }
    }

    /// A length for `first` that leaves a possible one for `second`. The `allowed` lengths are the
    /// same for both.
    fn random_split(
        &mut self,
        first: NodeId,
        second: NodeId,
        length: usize,
        allowed: RangeInclusive<usize>,
    ) -> Option<usize> {
        let (first, second) = (&self.lengths[first as usize], &self.lengths[second as usize]);
        let swapped = second.count < first.count;
        let (fewer, more) = if swapped { (second, first) } else { (first, second) };
        let fitting = fewer
            .iter()
            .take_while(|&part| part <= length)
            .filter(|part| allowed.contains(part) && more.contains(length - part));
        let fitting: Vec<_> = fitting.collect();
        let part = *fitting.get((self.below)(fitting.len().max(1)))?;
        Some(if swapped { length - part } else { part })
    }
}

/// Stands for a run of `node` without letters, which may be exponentially long.
///
/// What such a run learns of the input depends only on its first move on the endmarker, which starts
/// at the head, and on the set of its later ones. Expanding each nonterminal twice finds these.
fn idle_run(grammar: &Grammar, node: NodeId) -> Vec<MoveId> {
    let (mut run, mut pending) = (Vec::new(), vec![Part::Node(node, 0)]);
    let mut visits = FxHashMap::<NodeId, usize>::default();
    while let Some(part) = pending.pop() {
        match part {
            Part::Move(step) => run.push(step),
            Part::Node(node, _) => {
                if *visits.entry(node).and_modify(|visits| *visits += 1).or_insert(1) > 2 {
                    continue;
                }
                pending.extend(match grammar.node(node).shortest {
                    Production::Empty => continue,
                    Production::Move(child, step) => [Part::Move(step), Part::Node(child, 0)],
                    Production::Pair(first, second) => [second, first].map(|n| Part::Node(n, 0)),
                });
            }
        }
    }
    run
}
