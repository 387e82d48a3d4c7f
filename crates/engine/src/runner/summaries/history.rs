//! How each item came about, so that a run can be read back from the shared stacks.
//!
//! Following each item back to its cause is not enough. Several pushes lead to one item, and only
//! the later pop tells which of them the run took, by the link that it followed. Going backwards,
//! that pop comes first, so its link is kept until the push is reached.

use std::marker::PhantomData;

use super::stacks::Link;
use crate::Step;
use crate::runner::answer::Answer;

/// An item's place in the [`History`].
#[derive(Clone, Copy, Default)]
pub(super) struct ItemId(usize);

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
    /// A push. Several may lead to the item; this is the link that the first one made.
    Pushed(Link),
    /// A pop that followed this link.
    Popped(Edge, Link),
}

/// It stays empty unless the [`Answer`] has steps, so that a bare verdict does not pay for it.
pub(super) struct History<A> {
    /// By item.
    causes: Vec<Cause>,
    /// By link, the push that made it.
    pushes: Vec<Edge>,
    answer: PhantomData<A>,
}

impl<A: Answer> History<A> {
    pub(super) fn new() -> Self {
        Self { causes: Vec::new(), pushes: Vec::new(), answer: PhantomData }
    }

    pub(super) fn add_item(&mut self, cause: Cause) -> Option<ItemId> {
        A::HAS_STEPS.then(|| {
            self.causes.push(cause);
            ItemId(self.causes.len() - 1)
        })
    }

    pub(super) fn add_push(&mut self, link: Link, edge: Edge) {
        if A::HAS_STEPS {
            debug_assert_eq!(link.index(), self.pushes.len(), "every link has its push");
            self.pushes.push(edge);
        }
    }

    /// A run from the initial configuration to `item`.
    pub(super) fn run_to(&self, mut item: ItemId) -> Vec<Step> {
        let (mut steps, mut awaited) = (Vec::new(), Vec::new());
        loop {
            let edge = match self.causes[item.0] {
                Cause::Start => break,
                Cause::Kept(edge) => edge,
                Cause::Pushed(first) => self.pushes[awaited.pop().unwrap_or(first).index()],
                Cause::Popped(edge, link) => {
                    awaited.push(link);
                    edge
                }
            };
            steps.push(edge.step);
            item = edge.source;
        }
        debug_assert!(awaited.is_empty(), "every pop has met its push");
        steps.reverse();
        steps
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.causes) + size_of_val(&*self.pushes)
    }
}
