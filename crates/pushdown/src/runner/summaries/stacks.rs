//! The stacks of all branches as one graph, and the branches that have read equally many letters.
//!
//! A node stands for a set of stacks: the labels along the paths from it to the root. All branches
//! that push the same symbol in the same state with the same input left share one node for what
//! lies under it. A λ-move that pushes for ever is then just a cycle in the graph.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{State, Top};

use super::history::{History, NOTHING, Piece};
use super::rests::Rest;

type NodeId = u32;

/// The node under ⊥.
const ROOT: NodeId = 0;

/// Ends a linked list.
const NONE: u32 = u32::MAX;

/// What an entry of the tables takes, with its share of the empty places.
const ENTRY_BYTES: usize = 80;

/// The configurations with this state, input and top, and any stack of `below` under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Branch {
    pub(super) state: State,
    pub(super) rest: Rest,
    pub(super) top: Top,
    below: NodeId,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    last_edge: u32,
    /// Counts only while the node can still get edges.
    last_pop: u32,
    /// A run from the start to a push that made it.
    reach: Piece,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    label: Top,
    to: NodeId,
    /// The run from the push that made `to` up to the one that made this edge.
    run: Piece,
    previous: u32,
}

/// A branch has popped its top and uncovered a node.
#[derive(Clone, Copy, Debug)]
struct Pop {
    state: State,
    rest: Rest,
    run: Piece,
    previous: u32,
}

/// What can be found twice among the branches that have read equally many letters.
#[derive(Clone, Copy, Debug)]
enum Fact {
    Branch(Branch),
    Edge(NodeId, Top, NodeId),
    Pop(State, Rest, NodeId),
}

impl Fact {
    /// As plain numbers, which are far quicker to hash and compare.
    #[inline]
    fn key(self) -> (u64, u64, u64) {
        let pair = |high: usize, low: u32| (high as u64) << u32::BITS | u64::from(low);
        match self {
            Self::Branch(it) => {
                (pair(it.state.index(), it.below), it.rest, pair(it.top.index(), 0))
            }
            Self::Edge(from, label, to) => (from.into(), to.into(), pair(label.index(), 1)),
            Self::Pop(state, rest, node) => (pair(state.index(), node), rest, 2),
        }
    }
}

/// What a node lies under.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Cover {
    /// The new top after a push.
    Top(State, Rest, Top),
    /// A further symbol of that push, on an edge from this node.
    Symbol(NodeId, Top),
}

#[derive(Debug, Default)]
pub(super) struct Stacks {
    pub(super) history: History,
    /// The branches of this level, each with a run to it from the push that made its node.
    pub(super) branches: Vec<(Branch, Piece)>,
    /// How many facts were looked up since this was last reset.
    pub(super) work: usize,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The nodes from here on were made on this level, and only they can still get edges.
    first_open: NodeId,
    open: FxHashMap<Cover, NodeId>,
    pops: Vec<Pop>,
    facts: FxHashSet<(u64, u64, u64)>,
}

impl Stacks {
    /// Starts afresh, with one branch that has only ⊥ on its stack.
    pub(super) fn restart(&mut self, state: State, rest: Rest, keeps_history: bool) {
        self.history.restart(keeps_history);
        self.edges.clear();
        self.nodes.clear();
        self.nodes.push(Node { last_edge: NONE, last_pop: NONE, reach: NOTHING });
        self.next_level();
        self.work = 0;
        self.add(Branch { state, rest, top: Top::Bottom, below: ROOT }, NOTHING);
    }

    /// Forgets the branches, to make room for those that have read one more letter.
    pub(super) fn next_level(&mut self) {
        // Clearing takes as long as a table is large, so one large level must not slow all others.
        if self.facts.capacity() > 16 * self.facts.len().max(16) {
            (self.facts, self.open) = Default::default();
        }
        self.facts.clear();
        self.open.clear();
        self.pops.clear();
        self.branches.clear();
        self.first_open = self.nodes.len() as NodeId;
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.nodes)
            + size_of_val(&*self.edges)
            + self.facts.len() * ENTRY_BYTES
            + self.history.bytes()
    }

    /// The whole run to a branch, from the piece that it is stored with.
    pub(super) fn run_to(&mut self, branch: Branch, run: Piece) -> Piece {
        self.history.join(self.nodes[branch.below as usize].reach, run)
    }

    /// Adds the branches in which `from` has entered `state`, with `rest` left and `symbols` in
    /// place of its top. `run` includes that step.
    pub(super) fn replace_top(
        &mut self,
        from: Branch,
        (state, rest): (State, Rest),
        mut symbols: impl DoubleEndedIterator<Item = Top>,
        run: Piece,
    ) {
        let Some(top) = symbols.next() else { return self.pop(state, rest, from.below, run) };
        let Some(lowest) = symbols.next_back() else {
            return self.add(Branch { state, rest, top, below: from.below }, run);
        };
        let reach = self.run_to(from, run);
        let mut node = self.node(Cover::Top(state, rest, top), reach);
        self.add(Branch { state, rest, top, below: node }, NOTHING);
        for symbol in symbols {
            let lower = self.node(Cover::Symbol(node, symbol), reach);
            self.connect(node, symbol, lower, NOTHING);
            node = lower;
        }
        self.connect(node, lowest, from.below, run);
    }

    fn is_new(&mut self, fact: Fact) -> bool {
        self.work += 1;
        self.facts.insert(fact.key())
    }

    fn add(&mut self, branch: Branch, run: Piece) {
        if self.is_new(Fact::Branch(branch)) {
            self.branches.push((branch, run));
        }
    }

    fn node(&mut self, cover: Cover, reach: Piece) -> NodeId {
        match self.open.entry(cover) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                self.nodes.push(Node { last_edge: NONE, last_pop: NONE, reach });
                *place.insert(self.nodes.len() as NodeId - 1)
            }
        }
    }

    fn connect(&mut self, node: NodeId, label: Top, to: NodeId, run: Piece) {
        if !self.is_new(Fact::Edge(node, label, to)) {
            return;
        }
        let Node { last_edge, last_pop, .. } = &mut self.nodes[node as usize];
        let previous = std::mem::replace(last_edge, self.edges.len() as u32);
        let (edge, mut index) = (Edge { label, to, run, previous }, *last_pop);
        self.edges.push(edge);
        while let Some(&pop) = self.pops.get(index as usize) {
            self.uncover(pop, edge);
            index = pop.previous;
        }
    }

    fn pop(&mut self, state: State, rest: Rest, node: NodeId, run: Piece) {
        if !self.is_new(Fact::Pop(state, rest, node)) {
            return;
        }
        let Node { last_edge, last_pop, .. } = &mut self.nodes[node as usize];
        let (pop, mut index) = (Pop { state, rest, run, previous: *last_pop }, *last_edge);
        if node >= self.first_open {
            *last_pop = self.pops.len() as u32;
            self.pops.push(pop);
        }
        while let Some(&edge) = self.edges.get(index as usize) {
            self.uncover(pop, edge);
            index = edge.previous;
        }
    }

    fn uncover(&mut self, pop: Pop, edge: Edge) {
        let branch = Branch { state: pop.state, rest: pop.rest, top: edge.label, below: edge.to };
        if self.is_new(Fact::Branch(branch)) {
            self.branches.push((branch, self.history.join(edge.run, pop.run)));
        }
    }
}
