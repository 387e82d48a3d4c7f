//! The pushdown automaton that reads letters in the order in which an automaton consumes them.
//!
//! Its control is the automaton's state with a [`Pattern`]. It is built as it is explored: in
//! returning mode it is finite, and is the NPDA of Proposition 5; otherwise it may be infinite.
//! The machine of a deterministic automaton's complement is built in the same way.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use wtl_engine::{Automaton, Letter, State, Top};
use wtl_language::Meter;
use wtl_pushdown::Read;

use super::endless::EndlessRuns;
use super::letter_sets::{LetterSet, LetterSets};
use super::pattern::Pattern;
use super::rules::Rules;
use super::types::StackEffect;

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
    /// None for a λ-move.
    pub(crate) letters: Vec<Letter>,
    /// Whether it is the λ-move that stands for a move on the endmarker.
    pub(crate) sees_endmarker: bool,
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
    /// For its names, τ and mode.
    pub(crate) automaton: Automaton,
    pub(crate) rules: Rules,
    /// Present if the machine is that of the complement.
    endless: Option<EndlessRuns>,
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

    pub(crate) fn new(rules: impl Into<Rules>) -> Self {
        let rules = rules.into();
        let automaton = rules.frame().clone();
        let mut sets = LetterSets::default();
        let translucent = automaton
            .states()
            .map(|q| sets.intern(automaton.translucent(q).iter().copied()))
            .collect();
        let anything =
            Pattern::new(sets.intern(automaton.signature().letters()), ()).reduced(&mut sets);
        Self {
            sets,
            translucent,
            controls: IndexSet::from_iter([Control::Running(automaton.start(), anything)]),
            heads: IndexMap::from_iter([((0, Top::Bottom), None)]),
            moves: Vec::new(),
            automaton,
            rules,
            endless: None,
        }
    }

    /// The machine for the words that deterministic `rules` reject. It accepts where they find no
    /// rule or loop, and has no move where they accept.
    pub(crate) fn of_complement(rules: impl Into<Rules>) -> Self {
        Self { endless: Some(EndlessRuns::default()), ..Self::new(rules) }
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
                .map(|&letter| (letter.into(), StackEffect::Keep, from))
                .collect(),
        };
        let mut grouped = IndexMap::<_, Vec<Letter>, FxBuildHasher>::default();
        for (read, effect, to) in steps {
            let letter = if let Read::Letter(letter) = read { Some(letter) } else { None };
            let kind = (letter.is_some(), read == Read::Endmarker);
            grouped.entry((kind, effect, to)).or_default().extend(letter);
        }
        meter.charge(0, (grouped.len() + 1) * ENTRY_BYTES);
        let start = self.moves.len() as MoveId;
        self.moves.extend(grouped.into_iter().map(
            |(((_, sees_endmarker), effect, to), letters)| Move {
                letters,
                sees_endmarker,
                effect,
                from,
                to,
            },
        ));
        self.heads[head as usize].insert(start..self.moves.len() as MoveId).clone()
    }

    fn steps(
        &mut self,
        state: State,
        pattern: &Pattern,
        top: Top,
        meter: &mut Meter,
    ) -> Vec<(Read, StackEffect, ControlId)> {
        let (rules, translucent) = (self.rules.clone(), self.translucent[state.index()]);
        let mut steps = Vec::new();
        if self.loops_from(state, pattern, top, meter) {
            steps.push((Read::Lambda, StackEffect::Keep, self.control(None, pattern, meter)));
        }
        for index in pattern.head..pattern.gaps.len() {
            let letters = self.sets.letters(pattern.gaps[index].letters).to_vec();
            meter.charge(letters.len(), 0);
            let (mut after, mode) = (None, self.automaton.mode());
            for letter in letters {
                if self.sets.contains(translucent, letter) {
                    continue;
                }
                for (next, effect) in self.targets(&rules, state, letter.into(), top) {
                    let after = after.get_or_insert_with(|| {
                        let sets = &mut self.sets;
                        pattern.after_letter(index, (), translucent, mode, sets).reduced(sets)
                    });
                    steps.push((letter.into(), effect, self.control(next, after, meter)));
                }
            }
        }
        for (next, effect) in self.targets(&rules, state, Read::Endmarker, top) {
            let after =
                pattern.after_endmarker(translucent, &mut self.sets).reduced(&mut self.sets);
            steps.push((Read::Endmarker, effect, self.control(next, &after, meter)));
        }
        for (next, effect) in self.targets(&rules, state, Read::Lambda, top) {
            steps.push((Read::Lambda, effect, self.control(next, pattern, meter)));
        }
        steps
    }

    /// The targets in `rules`; for the complement, with `accept` and no rule swapped.
    fn targets<'a>(
        &self,
        rules: &'a Rules,
        state: State,
        read: Read,
        top: Top,
    ) -> impl Iterator<Item = (Option<State>, StackEffect)> + use<'a> {
        let swaps = self.endless.is_some();
        let has_none = |read| rules.targets(state, read, top).next().is_none();
        let halts = swaps && read != Read::Lambda && has_none(read) && has_none(Read::Lambda);
        let kept =
            rules.targets(state, read, top).filter(move |(next, _)| !swaps || next.is_some());
        kept.chain(halts.then_some((None, StackEffect::Keep)))
    }

    /// Whether the complement accepts here, because the run loops on every input of `pattern`.
    fn loops_from(&mut self, state: State, pattern: &Pattern, top: Top, meter: &mut Meter) -> bool {
        let Self { endless: Some(endless), rules, translucent, sets, .. } = self else {
            return false;
        };
        let idle_move = |((state, pattern), top): &((State, Pattern), Top)| {
            if let Some((next, effect)) = rules.targets(*state, Read::Lambda, *top).next() {
                return Some(((next?, pattern.clone()), effect));
            }
            let (next, effect) = rules.targets(*state, Read::Endmarker, *top).next()?;
            let after = pattern.after_endmarker(translucent[state.index()], sets).reduced(sets);
            Some(((next?, after), effect))
        };
        endless.recurs(&((state, pattern.clone()), top), idle_move, meter)
    }

    fn control(&mut self, next: Option<State>, pattern: &Pattern, meter: &mut Meter) -> ControlId {
        let control = match next {
            Some(state) => Control::Running(state, pattern.clone()),
            None => Control::Accepted(pattern.letters(&mut self.sets)),
        };
        let (index, is_new) = self.controls.insert_full(control);
        let bytes = ENTRY_BYTES + size_of_val(&*pattern.gaps);
        meter.charge(1 + pattern.gaps.len(), if is_new { bytes } else { 0 });
        index as ControlId
    }
}
