//! The search for a shortest word that one automaton accepts and another does not.
//!
//! It follows one run of the first automaton and, as a [relation](super::relations), all runs of
//! the second. Stacks are never built. What happens between a push and its pop depends only on how
//! both automata enter, so that is explored once, as a *level*, and joined to every push that
//! enters alike. The outermost level has the prefixes whose pushes are never popped.
//!
//! An *item* says that a word leads from the start of a level to a place, with a relation. Of two
//! items at one place, that with the smaller relation leaves the second automaton fewer ways to
//! accept. So an item is dropped if one with a subset and a word no longer has been kept, and what
//! is kept is about an antichain.
//!
//! Items are taken up as in A*, in the order of their length plus the fewest letters that it takes
//! to enter their level and leave it again. So the first word found is a shortest, and nothing that
//! only a longer word needs is looked at.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use indexmap::IndexMap;
use indexmap::map::Entry;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;
use wtl_engine::{Exhausted, Letter, LetterKind};
use wtl_language::Meter;

use super::items::{Batch, Item, Level, Place};
use super::parts::Parts;
use super::relations::{Relation, Relations, SLOT_BYTES};
use super::rows::{BOTTOM, State, Symbol};
use super::spelling::{Spelling, Spellings};
use crate::Evidence;

const OUTERMOST: usize = 0;

/// Which of the items of one length comes first, and may thereby drop the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// That with the smallest relation, which drops the most.
    Smallest,
    /// That whose word is first in the alphabet's order. The word found is then the first too.
    Alphabetical,
}

type Map<K, V> = IndexMap<K, V, FxBuildHasher>;

pub(super) struct Search<'a> {
    parts: &'a Parts,
    order: Order,
    meter: &'a mut Meter,
    relations: Relations<'a>,
    /// By the top, the state and the relation with which they start.
    levels: Map<Option<(Symbol, State, Relation)>, Level>,
    /// The relations kept at each place, with their fingerprints.
    places: Map<Place, Vec<(u128, Relation)>>,
    /// By the number of their place and their relation.
    items: Map<(usize, Relation), Item>,
    spellings: Spellings,
    /// By the least length of a whole word, then by the items' own length, which always grows.
    queue: BTreeMap<(BigUint, BigUint), Batch>,
}

/// A word, and the last state of the run that accepts it.
pub(super) type Found = (Evidence, State);

impl<'a> Search<'a> {
    pub(super) fn new(parts: &'a Parts, order: Order, meter: &'a mut Meter) -> Self {
        Self {
            parts,
            order,
            meter,
            relations: Relations::new(parts),
            levels: Map::from_iter([(None, Level::default())]),
            places: Map::default(),
            items: Map::default(),
            spellings: Spellings::default(),
            queue: BTreeMap::new(),
        }
    }

    /// A shortest word that, for one of the `pairs`, the first state accepts and the second does not.
    pub(super) fn run(mut self, pairs: &[(State, State)]) -> Result<Option<Found>, Exhausted> {
        for &(state, other) in pairs {
            let relation = self.relations.start(other);
            let place = Place::Inside { level: OUTERMOST, top: BOTTOM, state };
            self.offer(place, relation, Spelling::Empty)?;
        }
        while let Some(mut due) = self.queue.first_entry() {
            if let Some((push, pop)) = due.get_mut().joins.pop() {
                self.join(push, pop)?;
                continue;
            }
            let mut batch = due.remove().items;
            batch.retain(|&item| self.items[item].is_waiting);
            self.sort(&mut batch);
            if let Some(found) = batch.iter().find_map(|&item| self.as_answer(item)) {
                return Ok(Some(found));
            }
            batch.into_iter().try_for_each(|item| self.take_up(item))?;
        }
        self.meter.check().map(|()| None)
    }

    fn key(&self, item: usize) -> (Place, Relation) {
        let (&(place, relation), _) = self.items.get_index(item).expect("items are never removed");
        (*self.places.get_index(place).expect("places are never removed").0, relation)
    }

    /// Items of different levels cannot drop each other, so only those of one level are compared.
    fn sort(&self, batch: &mut [usize]) {
        match self.order {
            Order::Smallest => {
                batch.sort_by_cached_key(|&item| self.relations.pairs(self.key(item).1).len());
            }
            Order::Alphabetical => batch.sort_by(|&first, &second| {
                let [level, other] = [first, second].map(|item| self.key(item).0.level());
                let words =
                    || self.spellings.compare(self.spellings[first], self.spellings[second]);
                level.cmp(&other).then_with(words)
            }),
        }
    }

    fn as_answer(&self, item: usize) -> Option<Found> {
        let (Place::Inside { level: OUTERMOST, top, state }, relation) = self.key(item) else {
            return None;
        };
        (self.parts.is_final(state, top) && !self.relations.accepts(relation)).then(|| {
            (Evidence::new(self.items[item].length.clone(), || self.spellings.word(item)), state)
        })
    }

    /// Keeps `item` and offers what follows from it, unless a kept one is as good.
    fn take_up(&mut self, item: usize) -> Result<(), Exhausted> {
        self.items[item].is_waiting = false;
        if self.is_covered(item) {
            return self.meter.check();
        }
        let (place, relation) = self.key(item);
        self.places[&place].push((self.relations.fingerprint(relation), relation));
        self.meter.charge(1, SLOT_BYTES);
        if self.order == Order::Alphabetical {
            self.spellings.write_out(item, self.meter);
        }
        match place {
            Place::Inside { level, top, state } => self.read_on(item, level, top, state)?,
            Place::Push { inner, .. } => self.await_pop(item, inner, 0),
            Place::Pop { level, .. } => {
                let newest = self.levels[level].pops.len();
                self.levels[level].pops.push(item);
                for push in std::mem::take(&mut self.levels[level].idle) {
                    self.await_pop(push, level, newest);
                }
            }
        }
        self.meter.check()
    }

    fn read_on(
        &mut self,
        item: usize,
        level: usize,
        top: Symbol,
        state: State,
    ) -> Result<(), Exhausted> {
        let (parts, inside) = (self.parts, self.key(item).1);
        for &letter in &parts.row(state).letters {
            self.meter.spend(1)?;
            let (kind, word) = (parts.signature.kind(letter), Spelling::Extended(item, letter));
            if kind == LetterKind::Pop && level == OUTERMOST && top != BOTTOM {
                continue;
            }
            for step in parts.moves(state, letter, top) {
                let (state, relation) =
                    (step.state, self.relations.read(inside, letter, self.meter));
                if relation == Relation::SURE {
                    break;
                }
                let place = match kind {
                    LetterKind::Push => {
                        let inner = self.enter(item, letter, (step.pushed, state), relation)?;
                        Place::Push { level, top, inner }
                    }
                    LetterKind::Pop if level != OUTERMOST => Place::Pop { level, state },
                    _ => Place::Inside { level, top, state },
                };
                self.offer(place, relation, word)?;
            }
        }
        self.meter.check()
    }

    /// Follows `item` by the push `letter`, and gives the level that this enters.
    fn enter(
        &mut self,
        item: usize,
        letter: Letter,
        (top, state): (Symbol, State),
        link: Relation,
    ) -> Result<usize, Exhausted> {
        let outer = self.key(item).0.level();
        if outer == OUTERMOST {
            let relation = self.relations.enter_for_good(link, self.meter);
            let place = Place::Inside { level: OUTERMOST, top, state };
            self.offer(place, relation, Spelling::Extended(item, letter))?;
        }
        let relation = self.relations.enter(link, self.meter);
        let start = Some((top, state, relation));
        if let Some(level) = self.levels.get_index_of(&start) {
            return Ok(level);
        }
        let outside = &self.levels[outer].outside + &self.items[item].length + 2_u8;
        let (level, _) = self.levels.insert_full(start, Level { outside, ..Level::default() });
        self.meter.charge(1, 4 * SLOT_BYTES);
        self.offer(Place::Inside { level, top, state }, relation, Spelling::Empty).map(|()| level)
    }

    /// Queues the joining of `push` to the pop number `next` of `inner`. There are far more pairs
    /// than items, so none is looked at before its turn.
    fn await_pop(&mut self, push: usize, inner: usize, next: usize) {
        self.meter.charge(4, 0);
        let Some(&pop) = self.levels[inner].pops.get(next) else {
            return self.levels[inner].idle.push(push);
        };
        let length = &self.items[push].length + &self.items[pop].length;
        let turn = &self.levels[self.key(push).0.level()].outside + &length;
        self.queue.entry((turn, length)).or_default().joins.push((push, next));
    }

    /// Joins `push` to the pop number `next`, and to those after it that are as long.
    fn join(&mut self, push: usize, mut next: usize) -> Result<(), Exhausted> {
        let (Place::Push { level, top, inner }, link) = self.key(push) else {
            unreachable!("only pushes wait for pops");
        };
        let first = self.levels[inner].pops[next];
        while let Some(&pop) = self.levels[inner].pops.get(next)
            && self.items[pop].length == self.items[first].length
        {
            let (Place::Pop { state, .. }, exit) = self.key(pop) else {
                unreachable!("only pops leave a level");
            };
            let relation = self.relations.compose(link, exit, self.meter);
            self.offer(Place::Inside { level, top, state }, relation, Spelling::Joined(push, pop))?;
            next += 1;
        }
        self.await_pop(push, inner, next);
        Ok(())
    }

    /// Queues a new item, or gives a waiting one a better word.
    fn offer(&mut self, place: Place, relation: Relation, word: Spelling) -> Result<(), Exhausted> {
        self.meter.spend(4)?;
        let slot = self.places.entry(place);
        let key = (slot.index(), relation);
        if matches!(slot, Entry::Vacant(_)) {
            self.meter.charge(0, 4 * SLOT_BYTES);
        }
        slot.or_default();
        let known = self.items.get_index_of(&key);
        if known.is_some_and(|item| !self.items[item].is_waiting) {
            return Ok(());
        }
        let length = match word {
            Spelling::Empty => BigUint::ZERO,
            Spelling::Extended(item, _) => &self.items[item].length + 1_u8,
            Spelling::Joined(push, pop) => &self.items[push].length + &self.items[pop].length,
        };
        let item = match known.map(|item| (item, length.cmp(&self.items[item].length))) {
            Some((item, Ordering::Less)) => item,
            Some((item, Ordering::Equal)) if self.order == Order::Alphabetical => {
                if self.spellings.compare(word, self.spellings[item]).is_lt() {
                    self.spellings.set(item, word);
                }
                return Ok(());
            }
            Some(_) => return Ok(()),
            None => {
                self.meter.charge(16, 4 * SLOT_BYTES + length.bits() as usize / 4);
                let item = Item { length: BigUint::ZERO, is_waiting: true, compared: 0 };
                self.items.insert_full(key, item).0
            }
        };
        self.spellings.set(item, word);
        if self.is_covered(item) {
            self.items[item].is_waiting = false;
            return Ok(());
        }
        let turn = &self.levels[place.level()].outside + &length;
        let turn = match place {
            Place::Inside { .. } => turn,
            Place::Push { .. } => turn + 1_u8,
            Place::Pop { .. } => turn - 1_u8,
        };
        self.items[item].length.clone_from(&length);
        self.queue.entry((turn, length)).or_default().items.push(item);
        Ok(())
    }

    /// Whether an item that is kept at the same place has a subset of the relation.
    fn is_covered(&mut self, item: usize) -> bool {
        let (&(place, relation), item) = self.items.get_index_mut(item).expect("it exists");
        let kept = &self.places[place];
        let unseen = &kept[std::mem::replace(&mut item.compared, kept.len())..];
        if unseen.is_empty() {
            return false;
        }
        let bits = self.relations.fingerprint(relation);
        let position = unseen.iter().position(|&(fingerprint, smaller)| {
            fingerprint & !bits == 0 && self.relations.is_subset(smaller, relation, self.meter)
        });
        let work = self.relations.pairs(relation).len() + position.unwrap_or(unseen.len());
        self.meter.charge(work / 8, 0);
        position.is_some()
    }
}
