//! Sets of stacks, each stored once.
//!
//! A set is written as its tops, each with the set of what lies under that top. So {X⊥, XY⊥, Y⊥}
//! is "X on {⊥, Y⊥}, or Y on {⊥}". There is just one way to write each set, so equal sets get equal
//! numbers however they came about, and a union is worked out only once.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_language::Meter;

use crate::{Exhausted, StackSymbol, Top};

/// What a set takes beyond its parts, and what a known union takes, in steps and in bytes.
const SET_COST: (usize, usize) = (4, 72);
const UNION_COST: (usize, usize) = (2, 24);

/// A set's place in the [`StackSets`]. No set is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct StackSet(u32);

impl StackSet {
    /// {⊥}. It is also what lies under ⊥, since a pop leaves that.
    pub(super) const BOTTOM: Self = Self(0);
}

/// The stacks with one top: that top on any stack of the set.
pub(super) type Part = (Top, StackSet);

pub(super) struct StackSets {
    /// The parts of each set, in the order of their tops.
    sets: IndexSet<Box<[Part]>, FxBuildHasher>,
    /// By set, how high its lowest and its highest stack are.
    heights: Vec<[u32; 2]>,
    unions: FxHashMap<[StackSet; 2], StackSet>,
}

impl StackSets {
    /// With no more bytes than this, places fit into 32 bits.
    pub(super) const MAX_BYTES: usize = (u32::MAX as usize).saturating_mul(SET_COST.1 / 2);

    pub(super) fn new() -> Self {
        let sets = IndexSet::from_iter([[(Top::Bottom, StackSet::BOTTOM)].into()]);
        Self { sets, heights: vec![[0, 0]], unions: FxHashMap::default() }
    }

    pub(super) fn parts(&self, set: StackSet) -> &[Part] {
        &self.sets[set.0 as usize]
    }

    /// How high the lowest and the highest stack of `part` are.
    pub(super) fn heights(&self, (top, below): Part) -> [u32; 2] {
        self.heights[below.0 as usize].map(|height| height + u32::from(top != Top::Bottom))
    }

    pub(super) fn of(&mut self, parts: &[Part], meter: &mut Meter) -> StackSet {
        debug_assert!(parts.is_sorted_by(|one, other| one.0 < other.0), "each top comes once");
        if let Some(known) = self.sets.get_index_of(parts) {
            return StackSet(known as u32);
        }
        let widen = |[low, high]: [u32; 2], [l, h]: [u32; 2]| [low.min(l), high.max(h)];
        self.heights.push(parts.iter().map(|&part| self.heights(part)).fold([u32::MAX, 0], widen));
        meter.charge(SET_COST.0, SET_COST.1 + size_of_val(parts));
        StackSet(self.sets.insert_full(parts.into()).0 as u32)
    }

    pub(super) fn union(
        &mut self,
        pair: [StackSet; 2],
        meter: &mut Meter,
    ) -> Result<StackSet, Exhausted> {
        // Stacks can be too deep for recursion, so a union waits here for those under its tops.
        let (mut waiting, mut parts) = (Vec::new(), Vec::new());
        loop {
            let current = waiting.last().copied().unwrap_or(pair);
            if let Some(union) = self.known_union(current) {
                if waiting.pop().is_none() {
                    return Ok(union);
                }
                continue;
            }
            parts.clear();
            current.iter().for_each(|&set| parts.extend_from_slice(self.parts(set)));
            parts.sort_unstable();
            meter.spend(1 + parts.len() / 4)?;
            let waited = waiting.len();
            parts.dedup_by(|(top, below), (kept_top, kept_below)| {
                if top == kept_top {
                    match self.known_union([*kept_below, *below]) {
                        Some(union) => *kept_below = union,
                        None => waiting.push([*kept_below, *below]),
                    }
                }
                top == kept_top
            });
            if waiting.len() == waited {
                let ([one, other], union) = (current, self.of(&parts, meter));
                meter.charge(UNION_COST.0, UNION_COST.1);
                self.unions.insert([one.min(other), one.max(other)], union);
            }
        }
    }

    fn known_union(&self, [one, other]: [StackSet; 2]) -> Option<StackSet> {
        if one == other {
            Some(one)
        } else {
            self.unions.get(&[one.min(other), one.max(other)]).copied()
        }
    }

    /// Whether `stack`, written bottom first, is in `set`.
    pub(super) fn contains(&self, set: StackSet, stack: &[StackSymbol]) -> bool {
        let mut tops = stack.iter().rev().map(|&symbol| Top::Symbol(symbol)).chain([Top::Bottom]);
        let under = |set, top| Some(self.parts(set).iter().find(|part| part.0 == top)?.1);
        tops.try_fold(set, under).is_some()
    }

    /// One stack of `part`, written bottom first.
    pub(super) fn any_of(&self, mut part: Part) -> Vec<StackSymbol> {
        let mut stack = Vec::new();
        while let (Top::Symbol(symbol), below) = part {
            stack.push(symbol);
            part = self.parts(below)[0];
        }
        stack.reverse();
        stack
    }
}
