//! Whether a grammar's language is infinite, and if not its longest word.
//!
//! Every nonterminal has a derivation, so those that the start symbol leads to are all useful.
//! The language is infinite just if one of these derives itself together with a letter.

use std::collections::VecDeque;

use num_bigint::BigUint;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use wtl_engine::Letter;

use super::{Grammar, NodeId, Production};
use crate::npda::machine::MoveId;
use crate::{Evidence, Pumping};

/// A production, and which of its children a path goes on to.
type Descent = (Production, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// What stands beside a path.
#[derive(Clone, Copy)]
enum Sibling {
    Node(NodeId),
    Move(MoveId),
    /// A nonterminal that must not derive λ, by the production that sees to it.
    Nonempty(Production),
}

/// The useful part of a grammar, cut into strongly connected components.
pub(crate) struct Components<'a> {
    grammar: &'a Grammar,
    goal: NodeId,
    /// The useful nonterminals, nearest to the start symbol first.
    useful: Vec<NodeId>,
    /// The components, each after all that it leads to.
    members: Vec<Vec<NodeId>>,
    /// By useful nonterminal.
    component: Vec<usize>,
}

impl<'a> Components<'a> {
    pub(crate) fn new(grammar: &'a Grammar, goal: NodeId) -> Self {
        let useful = grammar.useful(goal);
        let edges = useful.iter().enumerate().flat_map(|(index, &node)| {
            let children =
                grammar.node(node).productions.iter().flat_map(|production| production.children());
            let useful = &useful;
            children
                .filter_map(move |child| Some((index as u32, useful.get_index_of(&child)? as u32)))
        });
        let components = kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges));
        let members: Vec<Vec<NodeId>> = components
            .iter()
            .map(|nodes| nodes.iter().map(|node| useful[node.index()]).collect())
            .collect();
        let mut component = vec![0; grammar.node_count()];
        for (index, nodes) in members.iter().enumerate() {
            nodes.iter().for_each(|&node| component[node as usize] = index);
        }
        Self { grammar, goal, useful: useful.into_iter().collect(), members, component }
    }

    /// A family u vⁱ w xⁱ y from a cycle Goal ⇒* u A y, A ⇒⁺ v A x, if there is one with a letter.
    pub(crate) fn pumping(&self) -> Option<Pumping> {
        let with_letters = self.grammar.with_letters(self.useful.iter().copied());
        let (node, (side, letters), child) = self.useful.iter().find_map(|&node| {
            self.descents(node).find_map(|(descent, child)| {
                if self.component[child as usize] != self.component[node as usize] {
                    return None;
                }
                let (side, sibling) = beside(descent);
                let letters = match sibling {
                    Sibling::Node(other) => Sibling::Nonempty(*with_letters.get(&other)?),
                    _ => sibling,
                };
                (self.length(letters) != BigUint::ZERO).then_some((node, (side, letters), child))
            })
        })?;
        let [u, y] = self.sides(&self.path(self.goal, node));
        let [v, x] = self.sides(&[vec![(side, letters)], self.path(child, node)].concat());
        Some(Pumping { u, v, w: self.evidence(&[Sibling::Node(node)]), x, y })
    }

    /// The longest word, if there is no [`Self::pumping`]. The nonterminals of a component then
    /// all derive the same words.
    pub(crate) fn longest(&self) -> Evidence {
        let mut best: Vec<(BigUint, Production)> = Vec::new();
        for (index, members) in self.members.iter().enumerate() {
            let productions = members.iter().flat_map(|&node| &self.grammar.node(node).productions);
            let leaving = productions.filter(|production| {
                production.children().all(|child| self.component[child as usize] != index)
            });
            let length = |child: NodeId| &best[self.component[child as usize]].0;
            let longest = leaving
                .map(|&production| (self.grammar.length_of(production, length), production))
                .max_by(|first, second| first.0.cmp(&second.0));
            best.push(longest.expect("every nonterminal has a derivation"));
        }
        let best_of = |node: NodeId| &best[self.component[node as usize]];
        let (length, production) = best_of(self.goal).clone();
        let choice = |node| (best_of(node).0 != BigUint::ZERO).then_some(best_of(node).1);
        Evidence::new(length, || self.grammar.letters(production, choice))
    }

    fn descents(&self, node: NodeId) -> impl Iterator<Item = (Descent, NodeId)> {
        self.grammar.node(node).productions.iter().flat_map(|&production| {
            production
                .children()
                .enumerate()
                .map(move |(index, child)| ((production, index), child))
        })
    }

    /// What stands beside a shortest way down from one nonterminal to another that it leads to.
    fn path(&self, from: NodeId, to: NodeId) -> Vec<(Side, Sibling)> {
        let mut came_by = FxHashMap::from_iter([(from, None)]);
        let mut pending = VecDeque::from([from]);
        while let Some(node) = pending.pop_front().filter(|&node| node != to) {
            for (descent, child) in self.descents(node) {
                came_by.entry(child).or_insert_with(|| {
                    pending.push_back(child);
                    Some((node, descent))
                });
            }
        }
        let upwards = std::iter::successors(came_by[&to], |(parent, _)| came_by[parent]);
        let mut path: Vec<_> = upwards.map(|(_, descent)| beside(descent)).collect();
        path.reverse();
        path
    }

    /// The words left and right of a path.
    fn sides(&self, path: &[(Side, Sibling)]) -> [Evidence; 2] {
        let on = |side| path.iter().filter(move |part| part.0 == side).map(|part| part.1);
        let (left, right) = (on(Side::Left), on(Side::Right).rev());
        [self.evidence(&Vec::from_iter(left)), self.evidence(&Vec::from_iter(right))]
    }

    fn evidence(&self, parts: &[Sibling]) -> Evidence {
        let length = parts.iter().map(|&part| self.length(part)).sum();
        Evidence::new(length, || parts.iter().flat_map(|&part| self.letters(part)).collect())
    }

    fn length(&self, sibling: Sibling) -> BigUint {
        match sibling {
            Sibling::Node(node) => self.grammar.node(node).length.clone(),
            Sibling::Move(step) => self.grammar.machine.moves[step as usize].length().into(),
            Sibling::Nonempty(production) => {
                self.grammar.length_of(production, |child| &self.grammar.node(child).length)
            }
        }
    }

    fn letters(&self, sibling: Sibling) -> Vec<Letter> {
        match sibling {
            Sibling::Node(node) => self.grammar.shortest_letters(node),
            Sibling::Nonempty(production) => self.grammar.letters_under(production),
            Sibling::Move(step) => {
                Vec::from_iter(self.grammar.machine.moves[step as usize].letters.first().copied())
            }
        }
    }
}

fn beside(descent: Descent) -> (Side, Sibling) {
    match descent {
        (Production::Move(_, step), _) => (Side::Right, Sibling::Move(step)),
        (Production::Pair(_, second), 0) => (Side::Right, Sibling::Node(second)),
        (Production::Pair(first, _), _) => (Side::Left, Sibling::Node(first)),
        (Production::Empty, _) => unreachable!("a descent has a child"),
    }
}
