//! The remaining input as one number, so that branches with the same input can be merged.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_engine::{Letter, Mode, Read, State};
use wtl_language::Meter;

use crate::automaton::Automaton;
use crate::runner::tape::read_at;
use crate::runner::views::Views;

/// What an entry of a table takes, with its share of the empty places.
const ENTRY_BYTES: usize = 48;

/// Names the letters that are left and the place of the head.
pub(super) type Rest = u64;

pub(in crate::runner) trait Rests {
    /// The whole word.
    fn whole(&self) -> Rest {
        0
    }

    /// What `state` sees.
    fn look(&self, rest: Rest, state: State, meter: &mut Meter) -> Read;

    /// What is left after `state` has moved on what it sees.
    fn after(&mut self, rest: Rest, state: State, meter: &mut Meter) -> Rest;

    /// Says that only the rests after one more letter will be used from now on.
    fn advance(&mut self, _: &mut Meter) {}
}

/// Where nothing is translucent, a rest is the position of the head.
pub(in crate::runner) struct Suffixes<'a>(pub(in crate::runner) &'a [Letter]);

impl Rests for Suffixes<'_> {
    fn look(&self, rest: Rest, _: State, _: &mut Meter) -> Read {
        read_at(self.0, rest as usize)
    }

    fn after(&mut self, rest: Rest, _: State, _: &mut Meter) -> Rest {
        (rest + 1).min(self.0.len() as Rest)
    }
}

/// In returning mode a rest is the first remaining position of each class. So n letters in k
/// classes have at most (n + 1)ᵏ rests.
pub(in crate::runner) struct Fronts<'a> {
    views: &'a Views,
    word: &'a [Letter],
    successors: Vec<u32>,
    current: IndexSet<Vec<u32>, FxBuildHasher>,
    shorter: IndexSet<Vec<u32>, FxBuildHasher>,
}

impl<'a> Fronts<'a> {
    pub(in crate::runner) fn new(views: &'a Views, word: &'a [Letter]) -> Self {
        let (mut first, mut successors, shorter) = Default::default();
        views.link(word, &mut first, &mut successors);
        Self { views, word, successors, current: IndexSet::from_iter([first]), shorter }
    }

    fn position(&self, rest: Rest, state: State) -> usize {
        self.views.leftmost(state, &self.current[rest as usize], self.word.len())
    }

    fn bytes_each(&self) -> usize {
        ENTRY_BYTES + self.views.class_count() * size_of::<u32>()
    }
}

impl Rests for Fronts<'_> {
    fn look(&self, rest: Rest, state: State, _: &mut Meter) -> Read {
        read_at(self.word, self.position(rest, state))
    }

    fn after(&mut self, rest: Rest, state: State, meter: &mut Meter) -> Rest {
        let position = self.position(rest, state);
        let Some(&letter) = self.word.get(position) else { return rest };
        let mut first = self.current[rest as usize].clone();
        first[self.views.class(letter)] = self.successors[position];
        let (index, is_new) = self.shorter.insert_full(first);
        meter.charge(0, usize::from(is_new) * self.bytes_each());
        index as Rest
    }

    fn advance(&mut self, meter: &mut Meter) {
        meter.release(self.current.len() * self.bytes_each());
        self.current = std::mem::take(&mut self.shorter);
    }
}

/// A list of blocks: 0 if it is empty, and otherwise one more than the index of its first block.
type List = u32;

/// Equal letters in a row, and the list after them, which starts with another letter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Block {
    letter: Letter,
    count: u32,
    tail: List,
}

/// In any mode a rest is two lists that run outwards from the head. Each list is stored once, so
/// branches merge whenever the same word is left, whichever letters they took to get there.
pub(in crate::runner) struct Zippers<'a> {
    automaton: &'a Automaton,
    blocks: IndexSet<Block, FxBuildHasher>,
    whole: List,
}

impl<'a> Zippers<'a> {
    pub(in crate::runner) fn new(automaton: &'a Automaton, word: &[Letter]) -> Self {
        let mut zippers = Self { automaton, blocks: IndexSet::default(), whole: 0 };
        for letters in word.chunk_by(|first, second| first == second).rev() {
            zippers.whole = zippers.prepend(letters[0], letters.len() as u32, zippers.whole);
        }
        zippers
    }

    fn first(&self, list: List) -> Option<Block> {
        list.checked_sub(1).map(|index| self.blocks[index as usize])
    }

    fn prepend(&mut self, letter: Letter, count: u32, tail: List) -> List {
        let block = match self.first(tail) {
            _ if count == 0 => return tail,
            Some(first) if first.letter == letter => Block { count: first.count + count, ..first },
            _ => Block { letter, count, tail },
        };
        self.blocks.insert_full(block).0 as List + 1
    }
}

impl Rests for Zippers<'_> {
    fn whole(&self) -> Rest {
        self.whole.into()
    }

    fn look(&self, rest: Rest, state: State, meter: &mut Meter) -> Read {
        std::iter::successors(self.first(rest as List), |block| self.first(block.tail))
            .inspect(|_| meter.charge(1, 0))
            .find(|block| !self.automaton.is_translucent(state, block.letter))
            .map_or(Read::Endmarker, |block| block.letter.into())
    }

    fn after(&mut self, rest: Rest, state: State, meter: &mut Meter) -> Rest {
        let (mut left, mut right) = ((rest >> List::BITS) as List, rest as List);
        let (known, mut returns) = (self.blocks.len(), true);
        while let Some(Block { letter, count, tail }) = self.first(right) {
            meter.charge(1, 0);
            if !self.automaton.is_translucent(state, letter) {
                right = self.prepend(letter, count - 1, tail);
                returns = self.automaton.mode() == Mode::Returning;
                break;
            }
            (left, right) = (self.prepend(letter, count, left), tail);
        }
        while let Some(Block { letter, count, tail }) = self.first(left).filter(|_| returns) {
            meter.charge(1, 0);
            (left, right) = (tail, self.prepend(letter, count, right));
        }
        meter.charge(0, (self.blocks.len() - known) * ENTRY_BYTES);
        Rest::from(left) << List::BITS | Rest::from(right)
    }
}
