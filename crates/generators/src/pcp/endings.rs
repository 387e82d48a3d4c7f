//! From which overhangs a solution can be finished with just so many letters.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use wtl_language::{BigUint, Exhausted, Meter};

use super::overhangs::{Edge, Overhangs, SOLVED, START};

const PAIR_BYTES: usize = 40;

/// The pairs of a node and a number of letters, for the solutions up to a length.
#[derive(Default)]
pub(super) struct Endings {
    horizon: usize,
    pairs: FxHashSet<(usize, usize)>,
}

impl Endings {
    /// The length up to which it is complete.
    pub(super) fn horizon(&self) -> usize {
        self.horizon
    }

    /// Makes it complete up to `horizon`, as `graph` must be. After an error it is as it was.
    pub(super) fn extend_to(
        &mut self,
        horizon: usize,
        graph: &Overhangs<'_>,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let (mut pairs, mut pending) = (FxHashSet::default(), vec![(SOLVED, 0)]);
        while let Some((node, rest)) = pending.pop() {
            if pairs.insert((node, rest)) {
                meter.charge(4 + 4 * graph.nodes[node].backward.len(), PAIR_BYTES);
                meter.check()?;
                pending.extend(earlier(graph, node, rest, horizon));
            }
        }
        meter.release(PAIR_BYTES * self.pairs.len());
        *self = Self { horizon, pairs };
        Ok(())
    }

    pub(super) fn has_solution(&self, length: usize) -> bool {
        self.pairs.contains(&(START, length))
    }

    /// The edges from `node` with which a solution can be finished in `rest` letters.
    pub(super) fn onward<'a>(
        &'a self,
        graph: &'a Overhangs<'_>,
        node: usize,
        rest: usize,
    ) -> impl Iterator<Item = Edge> + Clone {
        graph.nodes[node].onward.iter().copied().filter(move |edge| {
            rest.checked_sub(edge.length)
                .is_some_and(|rest| self.pairs.contains(&(edge.node, rest)))
        })
    }
}

/// The nodes one tile before `node`, and what is left there, in solutions within `horizon`.
fn earlier(
    graph: &Overhangs<'_>,
    node: usize,
    rest: usize,
    horizon: usize,
) -> impl Iterator<Item = (usize, usize)> {
    let steps = graph.nodes[node].backward.iter().map(move |edge| (edge.node, rest + edge.length));
    steps.filter(move |&(node, rest)| graph.nodes[node].distance + rest <= horizon)
}

/// The number of solutions of `length` letters, up to which `graph` must be complete.
pub(super) fn count(
    graph: &Overhangs<'_>,
    length: usize,
    meter: &mut Meter,
) -> Result<BigUint, Exhausted> {
    let bytes = |ways: &BigUint| PAIR_BYTES + ways.bits() as usize / 8;
    let mut layers = BTreeMap::from([(0, FxHashMap::from_iter([(SOLVED, BigUint::from(1_u8))]))]);
    while let Some((rest, mut layer)) = layers.pop_first() {
        if rest == length {
            return Ok(layer.remove(&START).unwrap_or_default());
        }
        for (node, ways) in layer {
            for (node, rest) in earlier(graph, node, rest, length) {
                let sum = layers.entry(rest).or_default().entry(node).or_default();
                meter.release(if sum.bits() == 0 { 0 } else { bytes(sum) });
                *sum += &ways;
                meter.charge(bytes(sum) / 16, bytes(sum));
                meter.check()?;
            }
            meter.release(bytes(&ways));
        }
    }
    Ok(BigUint::ZERO)
}

/// Goes through the solutions of one length in order, and never into a dead end.
#[derive(Default)]
pub(super) struct Walk {
    /// Each step's node, the letters left there, and the least tile not yet tried.
    path: Vec<(usize, usize, usize)>,
}

impl Walk {
    pub(super) fn new(length: usize) -> Self {
        Self { path: vec![(START, length, 0)] }
    }

    pub(super) fn next(&mut self, graph: &Overhangs<'_>, endings: &Endings) -> Option<Vec<usize>> {
        loop {
            let (node, rest, untried) = self.path.last_mut()?;
            let Some(edge) = endings.onward(graph, *node, *rest).find(|it| it.tile >= *untried)
            else {
                self.path.pop();
                continue;
            };
            *untried = edge.tile + 1;
            match *rest - edge.length {
                0 => return Some(self.path.iter().map(|&(.., untried)| untried - 1).collect()),
                rest => self.path.push((edge.node, rest, 0)),
            }
        }
    }
}
