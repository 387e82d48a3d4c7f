//! One pass over the word, a letter at a time, with a limit on the branches that it follows.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use indexmap::IndexMap;
use indexmap::map::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_language::Meter;

use super::history::{Edge, History, ItemId};
use super::outlook::Outlook;
use super::stack_sets::{Part, StackSet, StackSets};
use crate::runner::remainder::RankedWord;
use crate::runner::remainders::{RemainderId, Remainders};
use crate::{Exhausted, LetterKind, Outcome, Read, State, Step, Target, Top};

/// What an item takes, with its share of the empty places.
const ITEM_BYTES: usize = 80;

/// Which items a level keeps when it has too many. No one taste suits every automaton.
#[derive(Clone, Copy)]
pub(super) enum Taste {
    /// Equally many of each height of the stack.
    EveryHeight,
    /// Those with a low stack and few push letters to come.
    Low,
    /// Those whose head has skipped least.
    Thorough,
}

/// Which branches a pass follows.
#[derive(Clone, Copy)]
pub(super) struct Beam<'a> {
    /// Drops those that cannot accept.
    pub(super) outlook: Option<&'a Outlook>,
    /// The most items with which a level starts.
    pub(super) width: usize,
    pub(super) taste: Taste,
}

/// How a pass ends.
pub(super) enum End {
    /// This step accepts, from an item with these stacks.
    Accepts(Edge, Part),
    /// Every branch that was followed has stopped.
    Stops { followed_all: bool, letters_read: usize },
    /// The word is cut down to its first sweep, and a branch has begun a second.
    SweepsAgain,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    state: State,
    remainder: RemainderId,
    top: Top,
}

#[derive(Clone, Copy)]
struct Stacks {
    /// All that can lie under the item's top.
    below: StackSet,
    id: ItemId,
    /// Whether the steps from the item have been taken since `below` last grew.
    is_expanded: bool,
}

/// The branches that have read the same number of letters.
#[derive(Default)]
struct Level {
    items: IndexMap<Item, Stacks, FxBuildHasher>,
    remainders: Remainders,
}

pub(super) struct Pass<'a> {
    word: RankedWord<'a>,
    beam: Beam<'a>,
    sets: StackSets,
    level: Level,
    next: Level,
    /// The places of the level's items that are not expanded.
    pending: VecDeque<usize>,
    history: Option<History>,
    pub(super) meter: Meter,
}

impl<'a> Pass<'a> {
    pub(super) fn new(word: RankedWord<'a>, beam: Beam<'a>, records: bool, meter: Meter) -> Self {
        let (mut level, next, pending): (Level, _, _) = Default::default();
        let remainder = level.remainders.intern(word.whole());
        let start = Item { state: word.automaton.start(), remainder, top: Top::Bottom };
        let stacks = Stacks { below: StackSet::BOTTOM, id: ItemId::default(), is_expanded: false };
        level.items.insert(start, stacks);
        let history = records.then(History::new);
        Self { word, beam, sets: StackSets::new(), level, next, pending, history, meter }
    }

    pub(super) fn explore(&mut self) -> Result<End, Exhausted> {
        let (mut followed_all, mut letters_read) = (true, 0);
        loop {
            self.pending.extend(0..self.level.items.len());
            while let Some(place) = self.pending.pop_front() {
                if let Some(end) = self.expand(place)? {
                    return Ok(end);
                }
                let levels = [&self.level, &self.next]
                    .map(|level| level.items.len() * ITEM_BYTES + level.remainders.bytes());
                let bytes = self.meter.bytes() + levels[0] + levels[1];
                self.meter.budget().allows(self.meter.steps(), bytes)?;
            }
            if self.next.items.is_empty() {
                return Ok(End::Stops { followed_all, letters_read });
            }
            letters_read += 1;
            std::mem::swap(&mut self.level, &mut self.next);
            self.next.items.clear();
            self.next.remainders.clear();
            if self.level.items.len() > self.beam.width {
                self.narrow(letters_read);
                followed_all = false;
            }
        }
    }

    /// Takes every step from the item at `place`, unless one ends the pass.
    fn expand(&mut self, place: usize) -> Result<Option<End>, Exhausted> {
        let (&item, stacks) = self.level.items.get_index_mut(place).expect("it is this level's");
        stacks.is_expanded = true;
        let (source, part, automaton) = (stacks.id, (item.top, stacks.below), self.word.automaton);
        let sight = self.level.remainders.look(&self.word, item.remainder, item.state);
        let from = sight.situation(item.state, item.top);
        let pops = matches!(from.read, Read::Letter(x) if automaton.signature().kind(x) == LetterKind::Pop);
        for target in automaton.targets(from.state, from.read, from.top) {
            let edge = (source, Step { from, target });
            let Some(state) = target.state() else { return Ok(Some(End::Accepts(edge, part))) };
            let (mut steps, later) = (1, &mut self.next.remainders);
            let remainder =
                self.level.remainders.step(&self.word, item.remainder, sight, later, &mut steps);
            self.meter.charge(steps as usize, 0);
            if let Target::Push(_, symbol) = target {
                let below = self.sets.of(&[part], &mut self.meter);
                self.add(edge, state, remainder, (Top::Symbol(symbol), below))?;
            } else if pops {
                for index in 0..self.sets.parts(part.1).len() {
                    self.add(edge, state, remainder, self.sets.parts(part.1)[index])?;
                }
            } else if self.add(edge, state, remainder, part)?
                && from.read == Read::Endmarker
                && self.word.is_first_sweep_only()
            {
                return Ok(Some(End::SweepsAgain));
            }
        }
        Ok(None)
    }

    /// Adds what `edge` leads to, if that may still accept, and tells whether it may.
    fn add(
        &mut self,
        edge: Edge,
        state: State,
        remainder: RemainderId,
        part @ (top, below): Part,
    ) -> Result<bool, Exhausted> {
        let stays = edge.1.from.read == Read::Endmarker;
        let level = if stays { &mut self.level } else { &mut self.next };
        self.meter.charge(1, 0);
        let balance = i64::from(level.remainders.get(remainder).balance);
        let [least, most] = self.sets.heights(part).map(|height| i64::from(height) + balance);
        if self.beam.outlook.is_some_and(|outlook| !outlook.may_accept((state, top), least..=most))
        {
            return Ok(false);
        }
        let entry = level.items.entry(Item { state, remainder, top });
        let (place, was_pending);
        let id = match entry {
            Entry::Vacant(vacant) => {
                (place, was_pending) = (vacant.index(), false);
                let id = self.history.as_mut().map(History::add_item).unwrap_or_default();
                vacant.insert(Stacks { below, id, is_expanded: false }).id
            }
            Entry::Occupied(mut known) => {
                let union = self.sets.union([known.get().below, below], &mut self.meter)?;
                if union == known.get().below {
                    return Ok(true);
                }
                (place, was_pending) = (known.index(), !known.get().is_expanded);
                known.insert(Stacks { below: union, is_expanded: false, ..*known.get() }).id
            }
        };
        if stays && !was_pending {
            self.pending.push_back(place);
        }
        if let Some(history) = &mut self.history {
            self.meter.charge(0, History::ENTRY_BYTES);
            history.add_cause(id, edge, below);
        }
        Ok(true)
    }

    /// Keeps as many items as the beam is wide. Ties are broken by a hash, afresh for each `salt`.
    fn narrow(&mut self, salt: usize) {
        let Level { items, remainders } = &mut self.level;
        let Beam { width, taste, .. } = self.beam;
        self.meter.charge(items.len(), 0);
        let lot = |item: &Item| FxBuildHasher.hash_one((item, salt, width));
        items.sort_by_cached_key(|item, _| lot(item));
        let mut of_height = FxHashMap::default();
        let mut ranked = Vec::from_iter(items.drain(..).map(|(item, stacks)| {
            let height = i64::from(self.sets.heights((item.top, stacks.below))[0]);
            let remainder = remainders.get(item.remainder);
            let rank = match taste {
                Taste::EveryHeight => *of_height.entry(height).and_modify(|n| *n += 1).or_insert(0),
                Taste::Low => 2 * height + i64::from(remainder.balance),
                Taste::Thorough => remainder.head.into(),
            };
            (rank, item, stacks)
        }));
        ranked.sort_by_key(|entry| entry.0);
        items.extend(ranked[..width].iter().map(|&(_, item, stacks)| (item, stacks)));
    }

    /// The run of an [`End::Accepts`], if the pass records.
    pub(super) fn accepting_run(&self, (source, last): Edge, part: Part) -> Vec<Step> {
        [self.run_to(source, part), vec![last]].concat()
    }

    /// After [`End::Stops`], if the pass records and has no outlook: a run into its last level.
    pub(super) fn furthest_run(&self) -> Outcome {
        let (item, stacks) = self.level.items.last().expect("a level is never empty");
        let steps = self.run_to(stacks.id, (item.top, stacks.below));
        self.word.run_out(steps, (item.state, item.top), self.level.remainders.get(item.remainder))
    }

    fn run_to(&self, item: ItemId, part: Part) -> Vec<Step> {
        let history = self.history.as_ref().expect("only a pass that records is asked for a run");
        history.run_to(self.word.automaton, &self.sets, item, part)
    }
}
