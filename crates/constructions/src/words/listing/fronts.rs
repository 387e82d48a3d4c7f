//! All runs on a prefix, each followed until it has to look past the prefix.
//!
//! Their stacks are shared in a graph, as in Earley's parser: the runs that push the same symbol at
//! the same point share one node for what lies under it, so λ-moves that push for ever only close a
//! cycle. Equal parts of the graph are stored once, so that equal fronts can be recognised.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_engine::{Exhausted, Letter, Top};
use wtl_language::Meter;

use super::completions::{Completions, Node, NodeId};
use super::points::{Move, Point, Points, Sequel};
use crate::grammar::lengths::LengthSet;
use crate::npda::StackEffect;
use crate::npda::rules::Rules;

/// What an entry of the tables takes, with its share of the empty places.
const ENTRY_BYTES: usize = 64;

/// Making a front takes about as long as this many steps, and a few more for each item.
const FRONT_STEPS: usize = 16;

/// The node under ⊥.
const ROOT: NodeId = 0;

/// Numbers from here on stand for the nodes that the present letter has made.
const FRESH: NodeId = 1 << 31;

/// The runs at a point whose stack is this top on a stack of this node.
type Item = (Point, Top, NodeId);

/// An index into [`Fronts::fronts`].
pub(super) type FrontId = u32;

#[derive(Debug)]
pub(super) struct Fronts {
    completions: Completions,
    /// The waiting items in order, or `None` once a run has accepted; and how many letters can follow.
    fronts: IndexMap<Option<Vec<Item>>, LengthSet, FxBuildHasher>,
    successors: FxHashMap<(FrontId, Letter), FrontId>,
    /// The nodes that one letter has made, and the number of the first of them.
    layers: FxHashMap<Vec<Node>, NodeId>,
    bytes: usize,
}

/// The runs that one more letter lets go on.
#[derive(Default)]
struct Closure {
    items: IndexSet<Item, FxBuildHasher>,
    waiting: Vec<Item>,
    /// By the point and the top after a push.
    nodes: IndexMap<(Point, Top), FreshNode, FxBuildHasher>,
    has_accepted: bool,
    steps: usize,
}

#[derive(Default)]
struct FreshNode {
    edges: IndexSet<(Top, NodeId), FxBuildHasher>,
    /// The points at which it was uncovered.
    pops: IndexSet<Point, FxBuildHasher>,
}

impl Fronts {
    /// Works out lengths up to `horizon`. Also gives the front of λ.
    pub(super) fn new(
        rules: Rules,
        horizon: usize,
        meter: &mut Meter,
    ) -> Result<(Self, FrontId), Exhausted> {
        let (points, start) = Points::new(rules);
        let mut completions = Completions::new(points, horizon, meter)?;
        completions.nodes.push(Node::new());
        let (fronts, successors, layers, bytes) = Default::default();
        let mut fronts = Self { completions, fronts, successors, layers, bytes };
        let items = IndexSet::from_iter([(start, Top::Bottom, ROOT)]);
        let start = fronts.close(Closure { items, ..Closure::default() }, meter)?;
        Ok((fronts, start))
    }

    pub(super) fn horizon(&self) -> usize {
        self.completions.horizon
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.completions.bytes()
    }

    /// Whether `letters` more may complete a word. For 0, and in returning mode, they then do.
    pub(super) fn can_end_after(&self, front: FrontId, letters: usize) -> bool {
        self.fronts[front as usize].contains(letters)
    }

    /// The front of the prefix that is one `letter` longer.
    pub(super) fn after(
        &mut self,
        front: FrontId,
        letter: Letter,
        meter: &mut Meter,
    ) -> Result<FrontId, Exhausted> {
        if let Some(&known) = self.successors.get(&(front, letter)) {
            return Ok(known);
        }
        let Some((Some(items), _)) = self.fronts.get_index(front as usize) else {
            return Ok(front);
        };
        let (mut closure, mut moves) = (Closure::default(), Vec::new());
        for &(point, top, node) in items {
            // Its λ-moves were taken when it was made.
            let point = self.completions.points.extended(point, letter);
            if !self.completions.points.known_moves(point, top, &mut moves) {
                closure.waiting.push((point, top, node));
            }
            closure.take(&mut moves, top, node, &self.completions.nodes);
        }
        let longer = self.close(closure, meter)?;
        self.successors.insert((front, letter), longer);
        self.bytes += ENTRY_BYTES;
        Ok(longer)
    }

    fn close(&mut self, mut closure: Closure, meter: &mut Meter) -> Result<FrontId, Exhausted> {
        let (mut done, mut moves) = (0, Vec::new());
        while let Some(&item @ (point, top, node)) = closure.items.get_index(done) {
            done += 1;
            let points = &mut self.completions.points;
            points.lambda_moves(point, top, &mut moves);
            if !points.known_moves(point, top, &mut moves) && points.waits(point, top) {
                closure.waiting.push(item);
            }
            closure.take(&mut moves, top, node, &self.completions.nodes);
            meter.charge(std::mem::take(&mut closure.steps), 0);
            meter
                .budget()
                .allows(meter.steps(), self.bytes() + closure.items.len() * ENTRY_BYTES)?;
        }
        meter.spend(FRONT_STEPS + closure.steps)?;
        let front = (!closure.has_accepted).then(|| self.store_nodes(closure));
        if let Some(known) = self.fronts.get_index_of(&front) {
            return Ok(known as FrontId);
        }
        let mut lengths = LengthSet::default();
        match &front {
            None => lengths = LengthSet::up_to(self.horizon()),
            Some(items) => {
                for &item in items {
                    self.completions.add_lengths(item, &mut lengths, meter)?;
                }
                self.bytes += 2 * ENTRY_BYTES + size_of_val(&**items) + self.horizon() / 8;
            }
        }
        Ok(self.fronts.insert_full(front, lengths).0 as FrontId)
    }

    /// Gives lasting numbers to the new nodes that are still needed, and the waiting items with them.
    fn store_nodes(&mut self, closure: Closure) -> Vec<Item> {
        let Closure { mut waiting, nodes, .. } = closure;
        waiting.sort_unstable();
        let mut needed = IndexSet::<_, FxBuildHasher>::default();
        let renumber = |node: NodeId, needed: &mut IndexSet<_, _>| match node.checked_sub(FRESH) {
            Some(index) => FRESH + needed.insert_full(index as usize).0 as NodeId,
            None => node,
        };
        waiting.iter_mut().for_each(|item| item.2 = renumber(item.2, &mut needed));
        let mut layer: Vec<Node> = Vec::new();
        while let Some(&index) = needed.get_index(layer.len()) {
            let edges = nodes[index].edges.iter().sorted_unstable();
            layer.push(edges.map(|&(top, to)| (top, renumber(to, &mut needed))).collect());
        }
        let lasting = |node: NodeId, first| node.checked_sub(FRESH).map_or(node, |n| first + n);
        let first = *self.layers.entry(layer).or_insert_with_key(|layer| {
            let first = self.completions.nodes.len() as NodeId;
            for edges in layer {
                self.bytes += 2 * (ENTRY_BYTES + size_of_val(&**edges));
                let edges = edges.iter().map(|&(top, to)| (top, lasting(to, first)));
                self.completions.nodes.push(edges.collect());
            }
            first
        });
        let items =
            waiting.into_iter().map(|(point, top, node)| (point, top, lasting(node, first)));
        items.sorted_unstable().dedup().collect()
    }
}

impl Closure {
    /// Takes and removes the `moves` of an item with `top` on `node`.
    fn take(&mut self, moves: &mut Vec<Move>, top: Top, node: NodeId, stored: &[Node]) {
        self.steps += 2;
        for (sequel, _) in moves.drain(..) {
            let Sequel::Go(point, effect) = sequel else {
                self.has_accepted = true;
                continue;
            };
            match (effect, node.checked_sub(FRESH)) {
                (StackEffect::Keep, _) => drop(self.items.insert((point, top, node))),
                (StackEffect::Pop, None) => {
                    let edges = &stored[node as usize];
                    self.steps += edges.len();
                    self.items.extend(edges.iter().map(|&(top, below)| (point, top, below)));
                }
                (StackEffect::Pop, Some(fresh)) => {
                    let FreshNode { edges, pops } = &mut self.nodes[fresh as usize];
                    if pops.insert(point) {
                        self.steps += edges.len();
                        self.items.extend(edges.iter().map(|&(top, below)| (point, top, below)));
                    }
                }
                (StackEffect::Push(symbol), _) => {
                    let entry = self.nodes.entry((point, Top::Symbol(symbol)));
                    self.items.insert((point, entry.key().1, FRESH + entry.index() as NodeId));
                    let FreshNode { edges, pops } = entry.or_default();
                    if edges.insert((top, node)) {
                        self.steps += pops.len();
                        self.items.extend(pops.iter().map(|&point| (point, top, node)));
                    }
                }
            }
        }
    }
}
