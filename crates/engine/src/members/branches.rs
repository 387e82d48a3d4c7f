//! All branches of a nondeterministic automaton that have read the same letters, as one value.
//!
//! An automaton that pushes X or Y on each a has 2ⁿ stacks after aⁿ. Here they are two [`Stacks`]:
//! "X on any of those before" and "Y on any of those before". Equal sets get the same number, so
//! that the search notices when it comes to the same place twice.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_language::Meter;

use super::needs::{Needs, Progression};
use super::store;
use crate::{Automaton, LetterKind, Read, State, Target, Top};

/// A set of stacks with one top, as its place in the [`Branching`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Stacks(u32);

impl Stacks {
    pub(super) const EMPTY: Self = Self(0);
}

/// A state with any of some stacks.
pub(super) type Branch = (State, Stacks);

/// Some branch has accepted.
pub(super) struct Accepted;

/// Takes steps with sets of branches, and keeps their stacks.
pub(super) struct Branching {
    automaton: Automaton,
    needs: Option<Rc<Needs>>,
    /// By [`Stacks`], the top and what can lie under it.
    stacks: IndexSet<(Top, Box<[Stacks]>), FxBuildHasher>,
    /// By [`Stacks`], what each state of [`Needs::popped_into`] needs once the top is popped.
    after_pop: Vec<Box<[Option<Progression>]>>,
}

impl Branching {
    pub(super) fn new(automaton: &Automaton, needs: Option<Rc<Needs>>) -> Self {
        let stacks = IndexSet::from_iter([(Top::Bottom, Box::default())]);
        Self { automaton: automaton.clone(), needs, stacks, after_pop: vec![Box::default()] }
    }

    /// Where `branches` can be after a step on `read`, in order.
    pub(super) fn step(
        &mut self,
        branches: &[Branch],
        read: Read,
        meter: &mut Meter,
    ) -> Result<Vec<Branch>, Accepted> {
        let signature = self.automaton.signature();
        let pops = matches!(read, Read::Letter(x) if signature.kind(x) == LetterKind::Pop);
        let (mut next, mut pushes) = (Vec::new(), Vec::new());
        for &(state, stacks) in branches {
            let (top, below) = &self.stacks[stacks.0 as usize];
            for target in self.automaton.targets(state, read, *top) {
                match target {
                    Target::Accept => return Err(Accepted),
                    Target::Push(state, symbol) => pushes.push(((state, symbol), stacks)),
                    Target::Go(state) if pops && stacks != Stacks::EMPTY => {
                        next.extend(below.iter().map(|&stacks| (state, stacks)));
                    }
                    Target::Go(state) => next.push((state, stacks)),
                }
            }
        }
        meter.charge(4 * (branches.len() + next.len() + pushes.len()), 0);
        pushes.sort_unstable();
        pushes.dedup();
        for alike in pushes.chunk_by(|one, other| one.0 == other.0) {
            let ((state, symbol), below) = (alike[0].0, alike.iter().map(|push| push.1).collect());
            next.push((state, self.stack_up(Top::Symbol(symbol), below, meter)));
        }
        next.sort_unstable();
        next.dedup();
        Ok(next)
    }

    /// How many letters may be left if `branch` is to accept. `None` says that it never will.
    pub(super) fn need(&self, (state, stacks): Branch, meter: &mut Meter) -> Option<Progression> {
        let Some(needs) = &self.needs else { return Some(Progression::ALL) };
        let (top, after_pop) =
            (self.stacks[stacks.0 as usize].0, &self.after_pop[stacks.0 as usize]);
        let states = needs.popped_into(top);
        needs.from((state, top), |state| after_pop[states.binary_search(&state).ok()?], meter)
    }

    fn stack_up(&mut self, top: Top, below: Box<[Stacks]>, meter: &mut Meter) -> Stacks {
        let (index, is_new) = self.stacks.insert_full((top, below));
        if is_new {
            let below = &self.stacks[index].1;
            let states = self.needs.as_ref().map_or(&[][..], |needs| needs.popped_into(top));
            let after_pop = states.iter().map(|&state| {
                let needs = below.iter().filter_map(|&stacks| self.need((state, stacks), meter));
                needs.reduce(Progression::or)
            });
            let after_pop: Box<[_]> = after_pop.collect();
            store(meter, 96 + size_of_val(&**below) + size_of_val(&*after_pop));
            self.after_pop.push(after_pop);
        }
        Stacks(index as u32)
    }
}
