//! The numbers of rules, which traces and the δ table share.

use indexmap::IndexMap;
use wtl_engine::{Automaton, Read, State, Step, Target, Tops};

/// The left sides in the order in which they are first given, each with its targets.
#[derive(Clone, Debug)]
pub(crate) struct Numbering(IndexMap<(State, Read, Tops), Vec<Target>>);

impl Numbering {
    pub(crate) fn of(automaton: &Automaton) -> Self {
        let mut left_sides = IndexMap::<_, Vec<_>>::new();
        for rule in automaton.rules() {
            left_sides.entry((rule.state, rule.read, rule.tops)).or_default().push(rule.target);
        }
        Self(left_sides)
    }

    pub(crate) fn left_sides(&self) -> impl Iterator<Item = (State, Read, Tops)> {
        self.0.keys().copied()
    }

    pub(crate) fn targets(&self, left_side: (State, Read, Tops)) -> &[Target] {
        self.0.get(&left_side).map_or(&[], Vec::as_slice)
    }

    /// The number, counted from 1, and the tops of the left side that a step of a run uses. One
    /// for its own top goes before one for every top.
    pub(crate) fn rule_of(&self, Step { from, .. }: Step) -> Option<(usize, Tops)> {
        [Tops::Only(from.top), Tops::Every]
            .into_iter()
            .find_map(|tops| Some((self.0.get_index_of(&(from.state, from.read, tops))? + 1, tops)))
    }
}
