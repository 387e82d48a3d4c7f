//! The numbers of rules, which traces and the δ table share.

use indexmap::IndexMap;
use wtl_engine::{State, Top, Tops};
use wtl_pushdown::Read;

use crate::machine::{Action, Machine};

/// The left sides in the order in which they are first given, each with its right sides.
#[derive(Clone, Debug)]
pub(crate) struct Numbering<'a>(IndexMap<(State, Read, Tops), Vec<Action<'a>>>);

impl<'a> Numbering<'a> {
    pub(crate) fn of(machine: &'a Machine) -> Self {
        let mut left_sides = IndexMap::<_, Vec<_>>::new();
        for rule in machine.rules() {
            left_sides.entry((rule.state, rule.read, rule.tops)).or_default().push(rule.action);
        }
        Self(left_sides)
    }

    pub(crate) fn left_sides(&self) -> impl Iterator<Item = (State, Read, Tops)> {
        self.0.keys().copied()
    }

    pub(crate) fn actions(&self, left_side: (State, Read, Tops)) -> &[Action<'a>] {
        self.0.get(&left_side).map_or(&[], Vec::as_slice)
    }

    /// The number, counted from 1, and the tops of the left side that a step of a run uses. One
    /// for its own top goes before one for every top.
    pub(crate) fn rule_of(&self, state: State, read: Read, top: Top) -> Option<(usize, Tops)> {
        [Tops::Only(top), Tops::Every]
            .into_iter()
            .find_map(|tops| Some((self.0.get_index_of(&(state, read, tops))? + 1, tops)))
    }
}
