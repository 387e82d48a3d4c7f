//! All branches that have read the same number of letters.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::history::ItemId;
use super::stacks::Node;
use crate::runner::remainders::{RemainderId, Remainders};
use crate::{StackSymbol, State};

/// What an entry of a [`Numbering`] takes, with its share of the empty places.
const ENTRY_BYTES: usize = 48;

/// Configurations with one state, one remaining input and any of the stacks of one node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub(super) state: State,
    pub(super) remainder: RemainderId,
    pub(super) stack: Node,
}

/// Its memory is used again for a later level, so a narrow search allocates only for its stacks.
#[derive(Default)]
pub(super) struct Level {
    pub(super) items: Numbering<Item>,
    /// By item, if a history is kept.
    pub(super) ids: Vec<ItemId>,
    pub(super) remainders: Remainders,
    /// The pushes on the way to this level. Each has a node, and these are made in this order.
    pub(super) pushes: Numbering<(State, RemainderId, StackSymbol)>,
    /// Their links, as the upper and the lower node.
    pub(super) links: Numbering<(Node, Node)>,
}

impl Level {
    /// Adds `item` unless it is known.
    #[inline]
    pub(super) fn add(&mut self, item: Item, id: impl FnOnce() -> Option<ItemId>) {
        if self.items.number(item).1 {
            self.ids.extend(id());
        }
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.ids.clear();
        self.remainders.clear();
        self.pushes.clear();
        self.links.clear();
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        (self.items.len() + self.pushes.len() + self.links.len()) * ENTRY_BYTES
            + size_of_val(&*self.ids)
            + self.remainders.bytes()
    }
}

/// Numbers values in the order in which they first come. Most levels have a handful, and comparing
/// with each of those is quicker than hashing.
pub(super) struct Numbering<T> {
    first: Vec<T>,
    rest: IndexSet<T, FxBuildHasher>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { first: Vec::new(), rest: IndexSet::default() }
    }
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    const HANDFUL: usize = 6;

    /// The number of `value`, and whether it is new.
    #[inline]
    pub(super) fn number(&mut self, value: T) -> (usize, bool) {
        if let Some(number) = self.first.iter().position(|known| *known == value) {
            return (number, false);
        }
        if self.first.len() < Self::HANDFUL {
            self.first.push(value);
            return (self.first.len() - 1, true);
        }
        let (number, is_new) = self.rest.insert_full(value);
        (Self::HANDFUL + number, is_new)
    }

    #[inline]
    pub(super) fn get(&self, number: usize) -> Option<T> {
        self.first
            .get(number)
            .or_else(|| self.rest.get_index(number.checked_sub(Self::HANDFUL)?))
            .copied()
    }

    pub(super) fn len(&self) -> usize {
        self.first.len() + self.rest.len()
    }

    #[inline]
    fn clear(&mut self) {
        self.first.clear();
        if !self.rest.is_empty() {
            self.rest.clear();
        }
    }
}
