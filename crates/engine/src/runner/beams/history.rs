//! How each item got its stacks, so that a run can be read back.
//!
//! An item's stacks come from many steps. So one stack is picked at the end of the run, and traced
//! back through whichever step first brought just that stack.

use super::stack_sets::{Part, StackSet, StackSets};
use crate::{Automaton, LetterKind, Read, Step, Target, Top};

/// An item's place in the [`History`]. The default is the initial configuration.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct ItemId(usize);

/// A step from an item.
pub(super) type Edge = (ItemId, Step);

/// By item, the steps that brought it new stacks, each with what these have under their top.
pub(super) struct History(Vec<Vec<(Edge, StackSet)>>);

impl History {
    /// What an entry takes, with its share of the spare room.
    pub(super) const ENTRY_BYTES: usize = 2 * size_of::<(Edge, StackSet)>();

    pub(super) fn new() -> Self {
        Self(vec![Vec::new()])
    }

    pub(super) fn add_item(&mut self) -> ItemId {
        self.0.push(Vec::with_capacity(1));
        ItemId(self.0.len() - 1)
    }

    pub(super) fn add_cause(&mut self, item: ItemId, edge: Edge, below: StackSet) {
        self.0[item.0].push((edge, below));
    }

    /// A run from the initial configuration to `item`, whose stacks are `part`.
    pub(super) fn run_to(
        &self,
        automaton: &Automaton,
        sets: &StackSets,
        mut item: ItemId,
        part: Part,
    ) -> Vec<Step> {
        let (mut steps, mut stack) = (Vec::new(), sets.any_of(part));
        while item != ItemId::default() {
            let (under_top, causes) = (&stack[..stack.len().saturating_sub(1)], &self.0[item.0]);
            // If no earlier cause brought the stack, the last one did.
            let (last, earlier) = causes.split_last().expect("an item has a cause");
            let cause = earlier.iter().find(|cause| sets.contains(cause.1, under_top));
            let (source, step) = cause.unwrap_or(last).0;
            match (step.target, step.from.read, step.from.top) {
                (Target::Push(..), ..) => _ = stack.pop(),
                (_, Read::Letter(letter), Top::Symbol(symbol))
                    if automaton.signature().kind(letter) == LetterKind::Pop =>
                {
                    stack.push(symbol);
                }
                _ => {}
            }
            debug_assert_eq!(Top::of(&stack), step.from.top, "the step saw this stack");
            steps.push(step);
            item = source;
        }
        steps.reverse();
        steps
    }
}
