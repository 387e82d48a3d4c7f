//! How each item came about, so that a run can be read back from the shared stacks.

use crate::Step;

/// An item's place in the [`History`].
pub(super) type ItemId = usize;

/// A step from an item.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) source: ItemId,
    pub(super) step: Step,
}

/// The first way in which an item was reached.
#[derive(Clone, Copy)]
pub(super) enum Cause {
    Start,
    /// A step that left the stack as it was.
    Kept(Edge),
    /// A push. Several may lead to the item; this is the index of the first.
    Pushed(usize),
    /// A pop that undid the push with this index.
    Popped(Edge, usize),
}

#[derive(Default)]
pub(super) struct History {
    /// By item.
    pub(super) causes: Vec<Cause>,
    /// By link of the shared stacks, the push that made it.
    pub(super) pushes: Vec<Edge>,
}

impl History {
    /// A run from the initial configuration to `item`.
    pub(super) fn run_to(&self, mut item: ItemId) -> Vec<Step> {
        let mut steps = Vec::new();
        // Going backwards, a pop comes before its push and decides which one that is.
        let mut awaited = Vec::new();
        loop {
            let edge = match self.causes[item] {
                Cause::Start => break,
                Cause::Kept(edge) => edge,
                Cause::Pushed(first) => self.pushes[awaited.pop().unwrap_or(first)],
                Cause::Popped(edge, push) => {
                    awaited.push(push);
                    edge
                }
            };
            steps.push(edge.step);
            item = edge.source;
        }
        steps.reverse();
        steps
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.causes) + size_of_val(&*self.pushes)
    }
}
