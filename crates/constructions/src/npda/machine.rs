//! The pushdown automaton that reads letters in the order in which an automaton consumes them.
//!
//! Its control is the automaton's state with a [`Pattern`]. It is built as it is explored: in
//! returning mode it is finite, and is the NPDA of Proposition 5; otherwise it may be infinite.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use wtl_engine::{Automaton, Letter, LetterKind, Read, State, Target, Top};
use wtl_language::Meter;

use super::StackEffect;
use super::letter_sets::{LetterSet, LetterSets};
use super::pattern::Pattern;

/// An index into [`Machine::controls`].
pub(crate) type ControlId = u32;
/// An index into [`Machine::heads`].
pub(crate) type HeadId = u32;
/// An index into [`Machine::moves`].
pub(crate) type MoveId = u32;

/// What an entry of the tables takes, with its share of the empty places.
const ENTRY_BYTES: usize = 96;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Control {
    Running(State, Pattern),
    /// The automaton has accepted, and any of these letters may be left.
    Accepted(LetterSet),
}

/// The moves of one head that differ only in their letter.
#[derive(Debug)]
pub(crate) struct Move {
    /// None for a move on the endmarker, which is a λ-move here.
    pub(crate) letters: Vec<Letter>,
    pub(crate) effect: StackEffect,
    pub(crate) from: ControlId,
    pub(crate) to: ControlId,
}

impl Move {
    pub(crate) fn length(&self) -> usize {
        usize::from(!self.letters.is_empty())
    }
}

#[derive(Debug)]
pub(crate) struct Machine {
    pub(crate) automaton: Automaton,
    pub(crate) sets: LetterSets,
    /// τ, by state.
    pub(crate) translucent: Vec<LetterSet>,
    pub(crate) controls: IndexSet<Control, FxBuildHasher>,
    /// Pairs of a control and a top, with their moves once these are asked for.
    pub(crate) heads: IndexMap<(ControlId, Top), Option<Range<MoveId>>, FxBuildHasher>,
    pub(crate) moves: Vec<Move>,
}

impl Machine {
    /// The initial control on ⊥.
    pub(crate) const START: HeadId = 0;

    pub(crate) fn new(automaton: &Automaton) -> Self {
        let mut sets = LetterSets::default();
        let translucent = automaton
            .states()
            .map(|q| sets.intern(automaton.translucent(q).iter().copied()))
            .collect();
        let anything =
            Pattern::new(sets.intern(automaton.signature().letters()), ()).reduced(&mut sets);
        Self {
            automaton: automaton.clone(),
            sets,
            translucent,
            controls: IndexSet::from_iter([Control::Running(automaton.start(), anything)]),
            heads: IndexMap::from_iter([((0, Top::Bottom), None)]),
            moves: Vec::new(),
        }
    }

    pub(crate) fn head(&mut self, control: ControlId, top: Top) -> HeadId {
        let entry = self.heads.entry((control, top));
        let index = entry.index();
        entry.or_default();
        index as HeadId
    }

    pub(crate) fn parts(&self, head: HeadId) -> (ControlId, Top) {
        *self.heads.get_index(head as usize).expect("heads are never removed").0
    }

    pub(crate) fn is_final(&self, control: ControlId) -> bool {
        matches!(self.controls[control as usize], Control::Accepted(_))
    }

    pub(crate) fn moves_of(&mut self, head: HeadId, meter: &mut Meter) -> Range<MoveId> {
        if let Some(known) = &self.heads[head as usize] {
            return known.clone();
        }
        let (from, top) = self.parts(head);
        let steps = match self.controls[from as usize].clone() {
            Control::Running(state, pattern) => self.steps(state, &pattern, top, meter),
            Control::Accepted(left) => self
                .sets
                .letters(left)
                .iter()
                .map(|&letter| (Some(letter), StackEffect::Keep, from))
                .collect(),
        };
        let mut grouped = IndexMap::<_, Vec<Letter>, FxBuildHasher>::default();
        for (letter, effect, to) in steps {
            grouped.entry((letter.is_some(), effect, to)).or_default().extend(letter);
        }
        meter.charge(0, (grouped.len() + 1) * ENTRY_BYTES);
        let start = self.moves.len() as MoveId;
        self.moves.extend(grouped.into_iter().map(|((_, effect, to), letters)| Move {
            letters,
            effect,
            from,
            to,
        }));
        self.heads[head as usize].insert(start..self.moves.len() as MoveId).clone()
    }

    fn steps(
        &mut self,
        state: State,
        pattern: &Pattern,
        top: Top,
        meter: &mut Meter,
    ) -> Vec<(Option<Letter>, StackEffect, ControlId)> {
        let automaton = self.automaton.clone();
        let translucent = self.translucent[state.index()];
        let mut steps = Vec::new();
        for index in pattern.head..pattern.gaps.len() {
            let letters = self.sets.letters(pattern.gaps[index].letters).to_vec();
            meter.charge(letters.len(), 0);
            let mut after = None;
            for letter in
                letters.into_iter().filter(|&letter| !automaton.is_translucent(state, letter))
            {
                let pops =
                    automaton.signature().kind(letter) == LetterKind::Pop && top != Top::Bottom;
                for target in automaton.targets(state, letter.into(), top) {
                    let after = after.get_or_insert_with(|| {
                        let after = pattern.after_letter(
                            index,
                            (),
                            translucent,
                            automaton.mode(),
                            &mut self.sets,
                        );
                        after.reduced(&mut self.sets)
                    });
                    let effect = match target {
                        Target::Push(_, symbol) => StackEffect::Push(symbol),
                        Target::Go(_) if pops => StackEffect::Pop,
                        _ => StackEffect::Keep,
                    };
                    steps.push((Some(letter), effect, self.control(target, after, meter)));
                }
            }
        }
        for target in automaton.targets(state, Read::Endmarker, top) {
            let after =
                pattern.after_endmarker(translucent, &mut self.sets).reduced(&mut self.sets);
            steps.push((None, StackEffect::Keep, self.control(target, &after, meter)));
        }
        steps
    }

    fn control(&mut self, target: Target, pattern: &Pattern, meter: &mut Meter) -> ControlId {
        let control = match target.state() {
            Some(state) => Control::Running(state, pattern.clone()),
            None => Control::Accepted(pattern.letters(&mut self.sets)),
        };
        let (index, is_new) = self.controls.insert_full(control);
        let bytes = ENTRY_BYTES + size_of_val(&*pattern.gaps);
        meter.charge(1 + pattern.gaps.len(), if is_new { bytes } else { 0 });
        index as ControlId
    }
}
