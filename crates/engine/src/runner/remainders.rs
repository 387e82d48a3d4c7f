//! The [remainders](super::remainder) of one level of a search, each stored once.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::remainder::{Rank, RankedWord, Remainder, Sight};
use crate::{Read, State};

/// Copying this many bounds takes about as long as a step, and is charged as one.
const BOUNDS_PER_STEP: usize = 64;

/// What an entry of the hash table takes, with its share of the empty places.
const ENTRY_BYTES: usize = 32;

/// A remainder's place in its [`Remainders`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct RemainderId(u32);

struct Stored {
    /// Its bounds are a range of [`Remainders::bounds`].
    remainder: Remainder<Range<usize>>,
    /// The last look at it and the last step from it, which the next branch often repeats.
    last_look: Option<(State, Sight)>,
    last_step: Option<(Sight, RemainderId)>,
}

#[derive(Default)]
pub(super) struct Remainders {
    stored: Vec<Stored>,
    bounds: Vec<Rank>,
    ids: HashTable<(u64, RemainderId)>,
    /// Room in which to work out a remainder.
    scratch: Remainder<Vec<Rank>>,
}

impl Remainders {
    #[inline]
    pub(super) fn get(&self, id: RemainderId) -> Remainder<&[Rank]> {
        let Remainder { head, balance, ref bounds } = self.stored[id.0 as usize].remainder;
        Remainder { head, balance, bounds: &self.bounds[bounds.clone()] }
    }

    /// The place of `remainder`, which is added if it is new.
    #[inline]
    pub(super) fn intern(&mut self, remainder: Remainder<&[Rank]>) -> RemainderId {
        let hash = FxBuildHasher.hash_one(remainder);
        let is_it = |&(other, id): &_| other == hash && self.get(id) == remainder;
        if let Some(&(_, id)) = self.ids.find(hash, is_it) {
            return id;
        }
        let (id, start) = (RemainderId(self.stored.len() as u32), self.bounds.len());
        let Remainder { head, balance, bounds } = remainder;
        self.bounds.extend_from_slice(bounds);
        let remainder = Remainder { head, balance, bounds: start..self.bounds.len() };
        self.stored.push(Stored { remainder, last_look: None, last_step: None });
        self.ids.insert_unique(hash, (hash, id), |entry| entry.0);
        id
    }

    /// What `state` sees in a remainder.
    #[inline]
    pub(super) fn look(&mut self, word: &RankedWord<'_>, id: RemainderId, state: State) -> Sight {
        match self.stored[id.0 as usize].last_look {
            Some((known, sight)) if known == state => sight,
            _ => {
                let sight = word.look(self.get(id), state);
                self.stored[id.0 as usize].last_look = Some((state, sight));
                sight
            }
        }
    }

    /// What is left after a step on `sight`: one of these for ◁, and one of `next` for a letter.
    #[inline]
    pub(super) fn step(
        &mut self,
        word: &RankedWord<'_>,
        id: RemainderId,
        sight: Sight,
        next: &mut Self,
        steps: &mut u64,
    ) -> RemainderId {
        if let Some((known, after)) = self.stored[id.0 as usize].last_step
            && known == sight
        {
            return after;
        }
        let mut scratch = std::mem::take(&mut self.scratch);
        *steps += (self.get(id).bounds.len() / BOUNDS_PER_STEP) as u64;
        word.step(self.get(id), sight, &mut scratch);
        let home = if sight.read == Read::Endmarker { &mut *self } else { next };
        let after = home.intern(scratch.borrowed());
        self.stored[id.0 as usize].last_step = Some((sight, after));
        self.scratch = scratch;
        after
    }

    /// Removes all, and keeps the memory for a later level.
    pub(super) fn clear(&mut self) {
        self.stored.clear();
        self.bounds.clear();
        self.ids.clear();
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.stored.len() * (size_of::<Stored>() + ENTRY_BYTES) + size_of_val(&*self.bounds)
    }
}
