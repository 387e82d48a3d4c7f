//! All branches that have read the same number of letters.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::history::{Cause, ItemId};
use super::remainder::Remainder;
use super::stacks::Node;
use crate::{StackSymbol, State};

/// What an entry of a hash table takes, with its share of the empty places.
const ENTRY_BYTES: usize = 64;

/// Configurations with one state, one remaining input and any of the stacks of one node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub(super) state: State,
    /// An index into the level's remainders.
    pub(super) remainder: usize,
    pub(super) stack: Node,
}

#[derive(Default)]
pub(super) struct Level {
    /// Each item once, with its place in the history.
    pub(super) items: Vec<(Item, ItemId)>,
    known: FxHashSet<Item>,
    remainders: IndexSet<Box<Remainder>, FxBuildHasher>,
    remainder_bytes: usize,
    /// The nodes pushed on the way to this level, by state, remainder and symbol.
    pub(super) nodes: FxHashMap<(State, usize, StackSymbol), Node>,
    /// Their links.
    pub(super) links: FxHashSet<(Node, Node)>,
}

impl Level {
    /// Adds `item` unless it is known, and its cause to `causes` if these are kept.
    pub(super) fn add(&mut self, item: Item, cause: Cause, causes: Option<&mut Vec<Cause>>) {
        if self.known.insert(item) {
            self.items.push((item, causes.as_ref().map_or(0, |causes| causes.len())));
            if let Some(causes) = causes {
                causes.push(cause);
            }
        }
    }

    pub(super) fn remainder(&self, index: usize) -> &Remainder {
        &self.remainders[index]
    }

    pub(super) fn intern(&mut self, remainder: &Remainder) -> usize {
        self.remainders.get_index_of(remainder).unwrap_or_else(|| {
            self.remainder_bytes += size_of_val(remainder);
            self.remainders.insert_full(remainder.into()).0
        })
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.known.clear();
        self.remainders.clear();
        self.remainder_bytes = 0;
        self.nodes.clear();
        self.links.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        let tables = [self.known.len(), self.remainders.len(), self.nodes.len(), self.links.len()];
        tables.iter().sum::<usize>() * ENTRY_BYTES
            + size_of_val(&*self.items)
            + self.remainder_bytes
    }
}
