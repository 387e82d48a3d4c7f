//! Whether a node of the [`Graph`] leads to no member, to a few or to many.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, Node};
use super::store;
use crate::Exhausted;

/// A node, and how many letters its tail is to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Goal {
    pub(super) node: Node,
    pub(super) tail: usize,
}

impl Goal {
    /// What is still to do after `edge`, unless that reads a letter too many.
    pub(super) fn after(self, edge: Edge) -> Option<Self> {
        Some(Self {
            node: edge.to,
            tail: self.tail.checked_sub(edge.tail_letter.is_some().into())?,
        })
    }

    /// Each edge lowers this by one.
    pub(super) fn letters_left(self, graph: &Graph) -> usize {
        graph.pattern(self.node).fixed.len().saturating_add(self.tail)
    }
}

/// Counts the accepting paths from goals, but only up to `many`, and remembers the counts.
///
/// Stopping there keeps a dense language cheap, and remembering does so for a sparse one.
pub(super) struct Paths {
    pub(super) many: u32,
    counts: FxHashMap<Goal, u32>,
}

/// A goal whose paths are being counted.
struct Open {
    goal: Goal,
    untried: Range<usize>,
    count: u32,
}

impl Paths {
    pub(super) fn new(many: u32) -> Self {
        Self { many, counts: FxHashMap::default() }
    }

    /// The count, if it takes no search.
    pub(super) fn known(&self, graph: &Graph, goal: Goal) -> Option<u32> {
        if !graph.need(goal.node).contains(goal.letters_left(graph)) {
            return Some(0);
        }
        self.counts.get(&goal).copied()
    }

    /// The count, or `None` if it is not found before the graph's meter shows `deadline` steps.
    pub(super) fn count(
        &mut self,
        graph: &mut Graph,
        goal: Goal,
        deadline: u64,
    ) -> Result<Option<u32>, Exhausted> {
        if let Some(count) = self.known(graph, goal) {
            return Ok(Some(count));
        }
        let (mut current, mut callers) = (Open::new(graph, goal)?, Vec::new());
        while graph.meter.steps() <= deadline {
            graph.meter.spend(1)?;
            if let Some(place) = current.untried.next().filter(|_| current.count < self.many) {
                let Some(next) = current.goal.after(graph.edge(place)) else { continue };
                match self.known(graph, next) {
                    Some(count) => current.count += count,
                    None => callers.push(std::mem::replace(&mut current, Open::new(graph, next)?)),
                }
                continue;
            }
            let count = current.count.min(self.many);
            self.counts.insert(current.goal, count);
            let Some(caller) = callers.pop() else { return Ok(Some(count)) };
            current = Open { count: caller.count + count, ..caller };
        }
        Ok(None)
    }
}

impl Open {
    fn new(graph: &mut Graph, goal: Goal) -> Result<Self, Exhausted> {
        store(&mut graph.meter, size_of::<Self>());
        let (untried, accepts) = graph.expand(goal.node)?;
        Ok(Self { goal, untried, count: u32::from(accepts && goal.tail == 0) })
    }
}
