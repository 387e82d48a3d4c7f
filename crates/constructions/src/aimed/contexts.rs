//! The ways from each nonterminal up to the start symbol.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::grammar::{Grammar, NodeId, Production};
use crate::npda::StackEffect;

/// Lengths are cut off here, so that a few can be added. No such run is ever built.
const HUGE: usize = usize::MAX / 8;

/// A production of `node`, and the fewest letters in an accepting run that uses it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) node: NodeId,
    pub(super) production: Production,
    pub(super) length: usize,
}

/// A place where a nonterminal is used.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parent {
    pub(super) site: Site,
    /// Whether the nonterminal is the second of a pair.
    pub(super) is_second: bool,
    /// Whether the production pops, so that the nonterminal lies one level deeper.
    pub(super) pops: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Context {
    /// The fewest letters that the nonterminal derives.
    pub(super) inside: usize,
    /// The fewest letters in the rest of an accepting run, unless it is on none that is short enough.
    pub(super) outside: Option<usize>,
    pub(super) parents: Vec<Parent>,
    /// The index of the parent that gives `outside`.
    pub(super) shortest: usize,
    /// The most pops on a way up; `usize::MAX` if there is no bound.
    pub(super) height: usize,
}

#[derive(Debug)]
pub(super) struct Contexts {
    nodes: Vec<Context>,
    max_length: usize,
}

impl Contexts {
    /// Only runs of at most `max_length` letters count.
    pub(super) fn new(grammar: &Grammar, max_length: usize) -> Self {
        let nodes = (0..grammar.node_count() as NodeId).map(|node| Context {
            inside: usize::try_from(&grammar.node(node).length)
                .map_or(HUGE, |length| length.min(HUGE)),
            ..Context::default()
        });
        let mut contexts = Self { nodes: nodes.collect(), max_length: max_length.min(HUGE - 1) };
        contexts.find_parents(grammar);
        contexts.find_heights();
        contexts
    }

    pub(super) fn of(&self, node: NodeId) -> &Context {
        &self.nodes[node as usize]
    }

    /// The fewest letters that `production` derives.
    pub(super) fn inside(&self, grammar: &Grammar, production: Production) -> usize {
        let own = match production {
            Production::Move(_, step) => grammar.machine.moves[step as usize].length(),
            _ => 0,
        };
        production.children().map(|child| self.of(child).inside).sum::<usize>() + own
    }

    /// Every production that is on an accepting run.
    pub(super) fn sites(&self, grammar: &Grammar) -> Vec<Site> {
        (0..self.nodes.len() as NodeId).flat_map(|node| self.sites_of(grammar, node)).collect()
    }

    /// Whether a run that is short enough uses this `production` of `node`.
    pub(super) fn is_site(&self, grammar: &Grammar, node: NodeId, production: Production) -> bool {
        self.site(grammar, node, production).is_some()
    }

    fn site(&self, grammar: &Grammar, node: NodeId, production: Production) -> Option<Site> {
        let length = self.of(node).outside? + self.inside(grammar, production);
        (length <= self.max_length).then_some(Site { node, production, length })
    }

    fn sites_of(&self, grammar: &Grammar, node: NodeId) -> impl Iterator<Item = Site> {
        let productions = grammar.node(node).productions.iter();
        productions.filter_map(move |&production| self.site(grammar, node, production))
    }

    /// Dijkstra's algorithm, downwards from the start symbol.
    fn find_parents(&mut self, grammar: &Grammar) {
        let Some(goal) = grammar.goal() else { return };
        self.nodes[goal as usize].outside = Some(0);
        let mut agenda = BinaryHeap::from([Reverse((0, goal))]);
        while let Some(Reverse((outside, node))) = agenda.pop() {
            if self.of(node).outside != Some(outside) {
                continue;
            }
            for site in Vec::from_iter(self.sites_of(grammar, node)) {
                let pops = matches!(site.production, Production::Move(_, step)
                    if grammar.machine.moves[step as usize].effect == StackEffect::Pop);
                for (child, is_second) in site.production.children().zip([false, true]) {
                    let context = &mut self.nodes[child as usize];
                    let outside = site.length - context.inside;
                    if context.outside.is_none_or(|known| outside < known) {
                        (context.outside, context.shortest) =
                            (Some(outside), context.parents.len());
                        agenda.push(Reverse((outside, child)));
                    }
                    context.parents.push(Parent { site, is_second, pops });
                }
            }
        }
    }

    /// A cycle through a pop can be climbed any number of times.
    fn find_heights(&mut self) {
        let upwards = self.nodes.iter().zip(0..).flat_map(|(context, node)| {
            context.parents.iter().map(move |parent| (node, parent.site.node))
        });
        let mut is_done = vec![false; self.nodes.len()];
        // A component comes after those that it leads to.
        for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(upwards)) {
            let parents = component.iter().flat_map(|node| &self.nodes[node.index()].parents);
            let heights = parents.map(|&Parent { site, pops, .. }| {
                match (is_done[site.node as usize], pops) {
                    (true, _) => self.of(site.node).height.saturating_add(pops.into()),
                    (false, true) => usize::MAX,
                    (false, false) => 0,
                }
            });
            let height = heights.max().unwrap_or(0);
            for node in component {
                (self.nodes[node.index()].height, is_done[node.index()]) = (height, true);
            }
        }
    }
}
