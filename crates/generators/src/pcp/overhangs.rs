//! The graph in which solutions are paths.
//!
//! A sequence can only become a solution while one track is a prefix of the other, and then only the
//! rest of the longer one matters: its *overhang*. After the tile `a/ab` it is `b`, below. Overhangs
//! are the nodes, tiles the edges, and a solution leads from [`START`] to [`SOLVED`].
//!
//! The graph is infinite in general. It is grown in the order of a lower bound on the length of any
//! solution through a node, as in A*, so all solutions up to some length are in a finite part.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use wtl_constructions::pcp::Instance;
use wtl_language::{Exhausted, Meter};

/// No tile yet.
pub(super) const START: usize = 0;

/// No overhang, after at least one tile.
pub(super) const SOLVED: usize = 1;

const NODE_BYTES: usize = 250;
const EDGE_BYTES: usize = 64;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Overhang {
    /// The index of the longer track; 0 if neither is.
    track: usize,
    letters: Rc<[char]>,
}

impl Overhang {
    /// The overhang after one more tile, unless the tracks then differ.
    pub(super) fn with(&self, tile: &[Vec<char>; 2]) -> Option<Self> {
        let (ahead, behind) = (self.letters.iter().chain(&tile[self.track]), &tile[1 - self.track]);
        if ahead.clone().zip(behind).any(|(x, y)| x != y) {
            return None;
        }
        let (track, letters): (_, Rc<[char]>) = match self.letters.len() + tile[self.track].len() {
            length if length < behind.len() => (1 - self.track, behind[length..].into()),
            _ => (self.track, ahead.skip(behind.len()).copied().collect()),
        };
        Some(Self { track: if letters.is_empty() { 0 } else { track }, letters })
    }
}

/// The number of letters in a tile's word.
pub(super) fn length_of(tile: &[Vec<char>; 2]) -> usize {
    1 + 2 * (tile[0].len() + tile[1].len())
}

/// A tile, and the node at its other end.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) tile: usize,
    pub(super) node: usize,
    /// The length of the tile's word.
    pub(super) length: usize,
}

pub(super) struct Node {
    overhang: Overhang,
    /// The length of the shortest word that leads here.
    pub(super) distance: usize,
    is_expanded: bool,
    /// In the order of the tiles.
    pub(super) onward: Vec<Edge>,
    pub(super) backward: Vec<Edge>,
}

pub(super) struct Overhangs<'a> {
    tiles: &'a [[Vec<char>; 2]],
    /// For an overhang on each track, the tile that shortens it the most for its length: that
    /// length, and by how much.
    best_rate: [Option<(usize, usize)>; 2],
    pub(super) nodes: Vec<Node>,
    numbers: FxHashMap<Overhang, usize>,
    /// Lower bounds, with their nodes.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl<'a> Overhangs<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let tiles = instance.tiles();
        let best_rate = [0, 1].map(|track| {
            let gain =
                |tile: &[Vec<char>; 2]| tile[1 - track].len().saturating_sub(tile[track].len());
            let rates = tiles.iter().map(|tile| (length_of(tile), gain(tile)));
            rates.filter(|&(_, gain)| gain > 0).min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))
        });
        Self {
            tiles,
            best_rate,
            nodes: [0, usize::MAX].map(|distance| node(Overhang::default(), distance)).into(),
            numbers: FxHashMap::from_iter([(Overhang::default(), SOLVED)]),
            queue: BinaryHeap::from([Reverse((0, START))]),
        }
    }

    /// The length of the shortest solution's word, if it is at most `max_length`.
    pub(super) fn shortest(
        &mut self,
        max_length: usize,
        meter: &mut Meter,
    ) -> Result<Option<usize>, Exhausted> {
        while !self.nodes[SOLVED].is_expanded && self.expand_next(max_length, meter)? {}
        let solved = &self.nodes[SOLVED];
        Ok(Some(solved.distance).filter(|&length| solved.is_expanded && length <= max_length))
    }

    /// Makes the graph hold every solution of at most `max_length` letters.
    pub(super) fn grow_to(
        &mut self,
        max_length: usize,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        while self.expand_next(max_length, meter)? {}
        Ok(())
    }

    /// Says whether there was a node within `max_length`.
    fn expand_next(&mut self, max_length: usize, meter: &mut Meter) -> Result<bool, Exhausted> {
        let Some(&Reverse((_, from))) = self.queue.peek().filter(|it| it.0.0 <= max_length) else {
            return Ok(false);
        };
        meter.spend(self.tiles.len())?;
        self.queue.pop();
        if std::mem::replace(&mut self.nodes[from].is_expanded, true) {
            return Ok(true);
        }
        for (tile, words) in self.tiles.iter().enumerate() {
            let Some(overhang) = self.nodes[from].overhang.with(words) else { continue };
            let Some(rest) = self.least_rest(&overhang) else { continue };
            meter.charge(32 + overhang.letters.len() / 2, EDGE_BYTES);
            let to = *self.numbers.entry(overhang).or_insert_with_key(|overhang| {
                meter.charge(0, NODE_BYTES + size_of_val(&*overhang.letters));
                self.nodes.push(node(overhang.clone(), usize::MAX));
                self.nodes.len() - 1
            });
            let length = length_of(words);
            self.nodes[from].onward.push(Edge { tile, node: to, length });
            self.nodes[to].backward.push(Edge { tile, node: from, length });
            let distance = self.nodes[from].distance + length;
            if distance < self.nodes[to].distance {
                self.nodes[to].distance = distance;
                self.queue.push(Reverse((distance + rest, to)));
            }
        }
        Ok(true)
    }

    /// A lower bound on the letters that it takes to close `overhang`, unless no tile shortens it.
    fn least_rest(&self, overhang: &Overhang) -> Option<usize> {
        match overhang.letters.len() {
            0 => Some(0),
            letters => self.best_rate[overhang.track].map(|(length, gain)| letters * length / gain),
        }
    }
}

fn node(overhang: Overhang, distance: usize) -> Node {
    Node { overhang, distance, is_expanded: false, onward: Vec::new(), backward: Vec::new() }
}
