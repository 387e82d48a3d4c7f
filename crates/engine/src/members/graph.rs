//! The runs of an automaton on all words at once.
//!
//! A node is a configuration whose remaining input is a [`Pattern`], and an edge reads one letter.
//! For aⁿbⁿcⁿ, one sweep leaves a\* b\* c\* and so does every later one. So the graph is a short path
//! into a cycle, whatever the length.
//!
//! Every word that fits the pattern at the end of an edge is left by some word that fits the
//! pattern at its start. So a path to acceptance always belongs to a real run on a real word.
//!
//! A run that accepts early goes on here, in a node without branches that reads whatever is left.
//! Then every accepting path has one edge for each letter of the word.

use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use wtl_language::Meter;

use super::branches::{Accepted, Branch, Branching, Stacks};
use super::needs::{Needs, Progression};
use super::pattern::{LetterSet, LetterSets, Pattern};
use super::store;
use crate::{Automaton, Budget, Exhausted, Letter, Read};

/// A node's place in the [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Node(u32);

/// A pattern's place in the [`Graph`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PatternId(u32);

/// Any number of steps on the endmarker, and then one that reads a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    /// The letter, unless it is a fixed one.
    pub(super) tail_letter: Option<Letter>,
    /// Where the steps on the endmarker end.
    pub(super) reader: Node,
    pub(super) to: Node,
}

struct Facts {
    /// τ of all its branches.
    translucent: LetterSet,
    need: Progression,
    /// Its places in [`Graph::edges`], and whether it accepts when nothing is left, once known.
    expansion: Option<(Range<usize>, bool)>,
}

/// The part of the graph that has been looked at.
pub(super) struct Graph {
    pub(super) automaton: Automaton,
    pub(super) meter: Meter,
    pub(super) sets: LetterSets,
    branching: Branching,
    /// By state.
    translucent: Vec<LetterSet>,
    patterns: IndexSet<Pattern, FxBuildHasher>,
    nodes: IndexSet<(Box<[Branch]>, PatternId), FxBuildHasher>,
    facts: Vec<Facts>,
    edges: Vec<Edge>,
}

impl Graph {
    const ANYTHING: PatternId = PatternId(0);

    pub(super) fn new(automaton: &Automaton, needs: Option<Rc<Needs>>, budget: Budget) -> Self {
        let mut sets = LetterSets::new(automaton.signature().names().len());
        let mut meter = Meter::new(budget);
        let alphabet = sets.of(automaton.signature().letters(), &mut meter);
        let translucent = (automaton.states())
            .map(|state| sets.of(automaton.translucent(state).iter().copied(), &mut meter))
            .collect();
        Self {
            automaton: automaton.clone(),
            meter,
            sets,
            branching: Branching::new(automaton, needs),
            translucent,
            patterns: IndexSet::from_iter([Pattern::anything(alphabet)]),
            nodes: IndexSet::default(),
            facts: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// The initial configuration on any word, unless it plainly accepts none.
    pub(super) fn start(&mut self) -> Option<Node> {
        let initial = vec![(self.automaton.start(), Stacks::EMPTY)];
        self.nodes_for(Ok(initial), Self::ANYTHING).pop()
    }

    pub(super) fn pattern(&self, node: Node) -> &Pattern {
        &self.patterns[self.nodes[node.0 as usize].1.0 as usize]
    }

    pub(super) fn translucent(&self, node: Node) -> LetterSet {
        self.facts[node.0 as usize].translucent
    }

    /// Holds every number of remaining letters, fixed or not, with which `node` accepts.
    pub(super) fn need(&self, node: Node) -> Progression {
        self.facts[node.0 as usize].need
    }

    pub(super) fn edge(&self, place: usize) -> Edge {
        self.edges[place]
    }

    /// The places of the edges from `node`, and whether it accepts with an empty tail and no step
    /// on a letter.
    pub(super) fn expand(&mut self, node: Node) -> Result<(Range<usize>, bool), Exhausted> {
        if let Some(known) = &self.facts[node.0 as usize].expansion {
            return Ok(known.clone());
        }
        let (mut edges, mut accepts) = (Vec::new(), false);
        let mut readers = IndexSet::<_, FxBuildHasher>::from_iter([node]);
        let mut visited = 0;
        while let Some(&reader) = readers.get_index(visited) {
            visited += 1;
            accepts |= self.has_accepted(reader) && self.pattern(reader).fixed.is_empty();
            readers.extend(self.take_steps(reader, &mut edges));
            self.meter.check()?;
        }
        edges.sort_unstable();
        edges.dedup();
        store(&mut self.meter, size_of_val(&*edges));
        let places = self.edges.len()..self.edges.len() + edges.len();
        self.edges.extend(edges);
        Ok(self.facts[node.0 as usize].expansion.insert((places, accepts)).clone())
    }

    /// Fixes the first letter of the tail in each of `roots`, and runs on until the heads look at
    /// the tail again. A *root* is such a node: nothing is known of its tail yet.
    pub(super) fn fix(&mut self, roots: &[Node], letter: Letter) -> Result<Vec<Node>, Exhausted> {
        let (mut pending, mut seen, mut next) = (Vec::new(), FxHashSet::default(), Vec::new());
        for &root in roots {
            if self.translucent(root) == LetterSet::EMPTY {
                // It reads the letter at once, which its own edges know all about.
                let edges = self.expand(root)?.0;
                let edges = &self.edges[edges];
                let first = edges.partition_point(|edge| edge.tail_letter < Some(letter));
                let edges = edges[first..].iter().take_while(|e| e.tail_letter == Some(letter));
                pending.extend(edges.filter(|edge| edge.reader == root).map(|edge| edge.to));
            } else {
                let mut pattern = self.pattern(root).clone();
                pattern.fixed.push(letter);
                let (branches, pattern) = (self.branches(root).to_vec(), self.number(pattern));
                pending.extend(self.nodes_for(Ok(branches), pattern));
            }
        }
        while let Some(node) = pending.pop() {
            self.meter.spend(1)?;
            if self.has_accepted(node) {
                return Ok(self.nodes_for(Err(Accepted), Self::ANYTHING));
            }
            if self.pattern(node).fixed_in_sight(self.translucent(node), &self.sets).is_none() {
                next.push(node);
            } else if seen.insert(node) {
                let edges = self.expand(node)?.0;
                pending.extend(self.edges[edges].iter().map(|edge| edge.to));
            }
        }
        next.sort_unstable();
        next.dedup();
        Ok(next)
    }

    fn branches(&self, node: Node) -> &[Branch] {
        &self.nodes[node.0 as usize].0
    }

    fn has_accepted(&self, node: Node) -> bool {
        self.branches(node).is_empty()
    }

    /// Adds the steps of `reader` on letters to `edges`, and gives those on the endmarker.
    fn take_steps(&mut self, reader: Node, edges: &mut Vec<Edge>) -> Vec<Node> {
        let (mode, translucent) = (self.automaton.mode(), self.translucent(reader));
        let pattern = &self.patterns[self.nodes[reader.0 as usize].1.0 as usize];
        let (sets, meter) = (&mut self.sets, &mut self.meter);
        if let Some(place) = pattern.fixed_in_sight(translucent, sets) {
            let (letter, left) = (pattern.fixed[place], pattern.without_fixed(place, mode));
            let next = self.step(reader, letter.into(), &left);
            edges.extend(next.into_iter().map(|to| Edge { tail_letter: None, reader, to }));
            return Vec::new();
        }
        let rewound = pattern.after_endmarker(translucent, sets, meter);
        for (letters, left) in pattern.after_tail_letters(translucent, mode, sets, meter) {
            for letter in letters {
                let (next, tail_letter) = (self.step(reader, letter.into(), &left), Some(letter));
                edges.extend(next.into_iter().map(|to| Edge { tail_letter, reader, to }));
            }
        }
        self.step(reader, Read::Endmarker, &rewound)
    }

    fn step(&mut self, node: Node, read: Read, left: &Pattern) -> Vec<Node> {
        let next = match &*self.nodes[node.0 as usize].0 {
            [] => Err(Accepted),
            branches => self.branching.step(branches, read, &mut self.meter),
        };
        if next.as_ref().is_ok_and(Vec::is_empty) {
            return Vec::new();
        }
        self.meter.charge(left.bytes() / 16, 0);
        let pattern = match self.patterns.get_index_of(left) {
            Some(known) => PatternId(known as u32),
            None => self.number(left.clone()),
        };
        self.nodes_for(next, pattern)
    }

    /// One node for each τ among the branches that may still accept: those see the same letter.
    fn nodes_for(&mut self, next: Result<Vec<Branch>, Accepted>, left: PatternId) -> Vec<Node> {
        let Ok(branches) = next else {
            return vec![self.node(Box::default(), left, LetterSet::EMPTY, Progression::ALL)];
        };
        let mut hopeful = Vec::from_iter(branches.into_iter().filter_map(|branch| {
            let need = self.branching.need(branch, &mut self.meter)?;
            Some((self.translucent[branch.0.index()], branch, need))
        }));
        hopeful.sort_unstable_by_key(|&(translucent, branch, _)| (translucent, branch));
        let nodes = hopeful.chunk_by(|one, other| one.0 == other.0).map(|alike| {
            let (translucent, _, need) = alike[0];
            let need = alike[1..].iter().fold(need, |need, other| need.or(other.2));
            self.node(alike.iter().map(|member| member.1).collect(), left, translucent, need)
        });
        nodes.collect()
    }

    fn node(
        &mut self,
        branches: Box<[Branch]>,
        pattern: PatternId,
        translucent: LetterSet,
        need: Progression,
    ) -> Node {
        let bytes = 96 + size_of::<Facts>() + size_of_val(&*branches);
        let (index, is_new) = self.nodes.insert_full((branches, pattern));
        if is_new {
            store(&mut self.meter, bytes);
            self.facts.push(Facts { translucent, need, expansion: None });
        }
        Node(index as u32)
    }

    fn number(&mut self, pattern: Pattern) -> PatternId {
        let bytes = 64 + pattern.bytes();
        let (index, is_new) = self.patterns.insert_full(pattern);
        store(&mut self.meter, if is_new { bytes } else { 0 });
        PatternId(index as u32)
    }
}
