//! A context-free grammar for the accepting runs of a [`Machine`], built shortest runs first.
//!
//! An *entry* is the head right after a push, or the initial one. For entries e, f and control c:
//!
//! | nonterminal | the runs | productions |
//! |---|---|---|
//! | Level(e, c) | from e to c, with e's top on top again | λ; Level(e, b) move; Call(e, f) Exit(f, c) |
//! | Call(e, f) | from e through a push to f | Level(e, b) push |
//! | Exit(e, c) | from e through the pop of its top to c | Level(e, b) pop |
//! | Reach(f) | from the start to f | λ; Reach(e) Call(e, f) |
//! | Goal | from the start to acceptance | Reach(e) Level(e, c) for a final c |
//!
//! Nonterminals are settled in the order of the shortest run from the start through them: Knuth's
//! generalisation of Dijkstra's algorithm, with an optional estimate of the rest as in A*. A
//! production is made once both its parts are settled, so every nonterminal has a derivation, and
//! the grammar is right for its runs however early the search stops.

pub(crate) mod cycles;
pub(crate) mod lengths;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::{IndexMap, IndexSet};
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_engine::{Exhausted, Letter, Top};
use wtl_language::Meter;

use crate::npda::StackEffect;
use crate::npda::machine::{ControlId, HeadId, Machine, MoveId};

/// An index into [`Grammar::nodes`].
pub(crate) type NodeId = u32;

/// What a nonterminal takes, with its places in the tables and on the agenda.
const NODE_BYTES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Nonterminal {
    Level(HeadId, ControlId),
    Call(HeadId, HeadId),
    Exit(HeadId, ControlId),
    Reach(HeadId),
    Goal,
}

/// The right side of a production.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Production {
    Empty,
    Move(NodeId, MoveId),
    Pair(NodeId, NodeId),
}

impl Production {
    pub(crate) fn children(self) -> impl Iterator<Item = NodeId> {
        let (first, second) = match self {
            Self::Empty => (None, None),
            Self::Move(child, _) => (Some(child), None),
            Self::Pair(first, second) => (Some(first), Some(second)),
        };
        first.into_iter().chain(second)
    }
}

#[derive(Debug)]
pub(crate) struct Node {
    /// The fewest letters in a run found so far, and the production that gives it.
    pub(crate) length: BigUint,
    pub(crate) shortest: Production,
    /// Empty unless the grammar keeps [`Keep::All`].
    pub(crate) productions: Vec<Production>,
    settled: bool,
}

/// The settled nonterminals about one entry.
#[derive(Debug)]
struct Entry {
    reach: NodeId,
    calls: Vec<(HeadId, NodeId)>,
    exits: Vec<(ControlId, NodeId)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    Shortest,
    All,
}

#[derive(Debug)]
pub(crate) struct Grammar {
    pub(crate) machine: Machine,
    pub(crate) meter: Meter,
    nodes: IndexMap<Nonterminal, Node, FxBuildHasher>,
    entries: FxHashMap<HeadId, Entry>,
    agenda: BinaryHeap<Reverse<(BigUint, NodeId)>>,
    /// By control, a consistent lower bound on the letters left; a control without is a dead end.
    estimates: Option<Vec<Option<usize>>>,
    keep: Keep,
}

impl Grammar {
    pub(crate) fn new(
        machine: Machine,
        meter: Meter,
        estimates: Option<Vec<Option<usize>>>,
        keep: Keep,
    ) -> Self {
        let (nodes, entries, agenda) = Default::default();
        let mut grammar = Self { machine, meter, nodes, entries, agenda, estimates, keep };
        grammar.add(Nonterminal::Reach(Machine::START), Production::Empty);
        grammar
    }

    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The start symbol, once an accepting run is known. The first to be found is a shortest.
    pub(crate) fn goal(&self) -> Option<NodeId> {
        self.nodes.get_index_of(&Nonterminal::Goal).map(|index| index as NodeId)
    }

    /// All accepting runs with fewer letters than this are in the grammar; with `None`, all are.
    pub(crate) fn frontier(&self) -> Option<&BigUint> {
        self.agenda.peek().map(|Reverse((priority, _))| priority)
    }

    /// Settles nonterminals until the grammar is `enough` or complete.
    pub(crate) fn grow_until(&mut self, enough: impl Fn(&Self) -> bool) -> Result<(), Exhausted> {
        while !enough(self) {
            self.meter.check()?;
            let Some(Reverse((_, id))) = self.agenda.pop() else { break };
            let (&nonterminal, node) =
                self.nodes.get_index_mut(id as usize).expect("nodes are never removed");
            if !std::mem::replace(&mut node.settled, true) {
                self.settle(nonterminal, id);
            }
        }
        Ok(())
    }

    fn settle(&mut self, nonterminal: Nonterminal, id: NodeId) {
        match nonterminal {
            Nonterminal::Goal => {}
            Nonterminal::Reach(entry) => {
                self.entry(entry, id);
                self.add(Nonterminal::Level(entry, self.machine.parts(entry).0), Production::Empty);
            }
            Nonterminal::Level(entry, control) => self.settle_level(entry, control, id),
            Nonterminal::Call(caller, entry) => {
                let reach = Production::Pair(self.entries[&caller].reach, id);
                let Some(reach) = self.add(Nonterminal::Reach(entry), reach) else { return };
                self.entry(entry, reach).calls.push((caller, id));
                for (control, exit) in self.entries[&entry].exits.clone() {
                    self.add(Nonterminal::Level(caller, control), Production::Pair(id, exit));
                }
            }
            Nonterminal::Exit(entry, control) => {
                self.entries.entry(entry).and_modify(|entry| entry.exits.push((control, id)));
                for (caller, call) in self.entries[&entry].calls.clone() {
                    self.add(Nonterminal::Level(caller, control), Production::Pair(call, id));
                }
            }
        }
    }

    fn settle_level(&mut self, entry: HeadId, control: ControlId, id: NodeId) {
        if self.machine.is_final(control) {
            self.add(Nonterminal::Goal, Production::Pair(self.entries[&entry].reach, id));
        }
        let head = self.machine.head(control, self.machine.parts(entry).1);
        for step in self.machine.moves_of(head, &mut self.meter) {
            let to = self.machine.moves[step as usize].to;
            let nonterminal = match self.machine.moves[step as usize].effect {
                StackEffect::Keep => Nonterminal::Level(entry, to),
                StackEffect::Pop => Nonterminal::Exit(entry, to),
                StackEffect::Push(symbol) => {
                    Nonterminal::Call(entry, self.machine.head(to, Top::Symbol(symbol)))
                }
            };
            self.add(nonterminal, Production::Move(id, step));
        }
    }

    fn entry(&mut self, entry: HeadId, reach: NodeId) -> &mut Entry {
        self.entries.entry(entry).or_insert(Entry { reach, calls: Vec::new(), exits: Vec::new() })
    }

    /// Adds a production, unless its left side is a dead end.
    fn add(&mut self, nonterminal: Nonterminal, production: Production) -> Option<NodeId> {
        self.meter.charge(1, 0);
        let (context, control) = match nonterminal {
            Nonterminal::Level(entry, control) | Nonterminal::Exit(entry, control) => {
                (Some(entry), Some(control))
            }
            Nonterminal::Call(caller, entry) => (Some(caller), Some(self.machine.parts(entry).0)),
            Nonterminal::Reach(entry) => (None, Some(self.machine.parts(entry).0)),
            Nonterminal::Goal => (None, None),
        };
        let estimate = match (&self.estimates, control) {
            (Some(estimates), Some(control)) => estimates[control as usize]?,
            _ => 0,
        };
        let length = self.length_of(production, |child| &self.node(child).length);
        let slot = self.nodes.entry(nonterminal);
        let id = slot.index() as NodeId;
        let mut improves = matches!(slot, indexmap::map::Entry::Vacant(_));
        let node = slot.or_insert_with(|| Node {
            length: length.clone(),
            shortest: production,
            productions: Vec::new(),
            settled: false,
        });
        improves |= length < node.length;
        if self.keep == Keep::All {
            node.productions.push(production);
            self.meter.charge(0, 4 * size_of::<Production>());
        }
        if improves {
            (node.length, node.shortest) = (length.clone(), production);
            self.meter.charge(0, NODE_BYTES + length.bits() as usize / 4);
            let before = context.map(|entry| &self.node(self.entries[&entry].reach).length);
            let priority = before.into_iter().fold(length + estimate, |sum, before| sum + before);
            self.agenda.push(Reverse((priority, id)));
        }
        Some(id)
    }

    pub(crate) fn length_of<'a>(
        &self,
        production: Production,
        length: impl Fn(NodeId) -> &'a BigUint,
    ) -> BigUint {
        match production {
            Production::Empty => BigUint::ZERO,
            Production::Move(child, step) => {
                length(child) + self.machine.moves[step as usize].length()
            }
            Production::Pair(first, second) => length(first) + length(second),
        }
    }

    /// The letters that `production` derives when each nonterminal takes its `choice`, in the
    /// order in which they are consumed. A nonterminal that is to derive λ has no choice: its run
    /// may be exponentially long.
    pub(crate) fn letters(
        &self,
        production: Production,
        choice: impl Fn(NodeId) -> Option<Production>,
    ) -> Vec<Letter> {
        let (mut letters, mut pending) = (Vec::new(), vec![production]);
        while let Some(production) = pending.pop() {
            if let Production::Move(_, step) = production {
                letters.extend(self.machine.moves[step as usize].letters.first());
            }
            pending.extend(production.children().filter_map(&choice));
        }
        letters.reverse();
        letters
    }

    pub(crate) fn shortest_letters(&self, node: NodeId) -> Vec<Letter> {
        self.letters_under(self.node(node).shortest)
    }

    /// The shortest word that `production` derives.
    pub(crate) fn letters_under(&self, production: Production) -> Vec<Letter> {
        self.letters(production, |child| {
            let Node { length, shortest, .. } = self.node(child);
            (*length != BigUint::ZERO).then_some(*shortest)
        })
    }

    /// The nonterminals that `goal` leads to, nearest first.
    pub(crate) fn useful(&self, goal: NodeId) -> IndexSet<NodeId, FxBuildHasher> {
        let mut useful = IndexSet::from_iter([goal]);
        let mut done = 0;
        while let Some(&node) = useful.get_index(done) {
            useful.extend(
                self.node(node).productions.iter().flat_map(|production| production.children()),
            );
            done += 1;
        }
        useful
    }

    /// For each of these nonterminals that derives a word other than λ, a production whose shortest
    /// word is such a one.
    pub(crate) fn with_letters(
        &self,
        nodes: impl Iterator<Item = NodeId>,
    ) -> FxHashMap<NodeId, Production> {
        let (mut pending, mut parents) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for id in nodes {
            let node = self.node(id);
            let has_letter = |&&production: &&Production| {
                self.length_of(production, |child| &self.node(child).length) != BigUint::ZERO
            };
            match [&node.shortest].into_iter().chain(&node.productions).find(has_letter) {
                Some(&production) => pending.push((id, production)),
                // Whatever a child derives can then stand alone, with λ beside it.
                None => (node.productions.iter().flat_map(|production| production.children()))
                    .for_each(|child| parents.entry(child).or_default().push(id)),
            }
        }
        let mut found = FxHashMap::from_iter(pending.iter().copied());
        while let Some((child, production)) = pending.pop() {
            for parent in parents.remove(&child).unwrap_or_default() {
                pending.push((parent, *found.entry(parent).or_insert(production)));
            }
        }
        found
    }
}
