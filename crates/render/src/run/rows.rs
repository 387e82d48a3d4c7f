//! Replays a run, at constant cost for each step that is not shown.

use std::iter::successors;

use wtl_engine::{Letter, StackSymbol, Tops};

use super::transcript::{Look, Transcript};
use crate::numbering::Numbering;

/// A short trace has this many rows, half from either end of the run.
const SHORT_ROWS: usize = 60;

/// A short trace has this many letters of each part of the input, and as many stack symbols.
pub(super) const SHORT_SYMBOLS: usize = 16;

/// How much of a run is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The first and the last 30 rows, with the 16 symbols nearest to the head or the top.
    Short,
    /// Everything, which is quadratic in the length of the word.
    Full,
}

/// A part of the input or the stack, perhaps cut short at its far end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt<T> {
    /// The symbols shown, from left to right.
    pub symbols: Vec<T>,
    /// Whether there are more.
    pub cut: bool,
}

impl<T> Excerpt<T> {
    fn keep_first(&mut self, count: usize) {
        self.cut |= self.symbols.len() > count;
        self.symbols.truncate(count);
    }
}

/// A configuration and what the automaton does in it, with the fields of a [`Row`](crate::Row).
#[derive(Clone, Debug)]
pub(super) struct Frame<'a> {
    pub(super) step: usize,
    pub(super) sweep: usize,
    pub(super) look: Look<'a>,
    pub(super) behind: Excerpt<Letter>,
    pub(super) through: Excerpt<Letter>,
    pub(super) ahead: Excerpt<Letter>,
    pub(super) stack: Excerpt<StackSymbol>,
    pub(super) height: usize,
    /// The number and the tops of the rule's left side.
    pub(super) rule: Option<(usize, Tops)>,
}

impl Frame<'_> {
    pub(super) fn is_cut(&self) -> bool {
        self.behind.cut || self.through.cut || self.ahead.cut || self.stack.cut
    }

    /// Keeps this many symbols of each part, nearest to the head or the top.
    pub(super) fn shorten(&mut self, symbols: usize) {
        self.behind.symbols.reverse();
        for part in [&mut self.behind, &mut self.through, &mut self.ahead] {
            part.keep_first(symbols);
        }
        self.behind.symbols.reverse();
        self.stack.keep_first(symbols);
    }
}

impl Transcript<'_> {
    /// Whether [`Detail::Short`] leaves anything out.
    pub fn is_long(&self) -> bool {
        self.look_count() > SHORT_ROWS || self.frames(Detail::Short).any(|frame| frame.is_cut())
    }

    /// A frame for each step, and one more if the run stops for want of a rule.
    pub(super) fn frames(&self, detail: Detail) -> impl Iterator<Item = Frame<'_>> {
        let (hidden, symbols) = match detail {
            Detail::Short => {
                (SHORT_ROWS / 2..self.look_count().saturating_sub(SHORT_ROWS / 2), SHORT_SYMBOLS)
            }
            Detail::Full => (0..0, usize::MAX),
        };
        let numbering = Numbering::of(&self.machine);
        let (mut input, mut stack, mut sweep) = (Input::new(self.word), Vec::new(), 1);
        self.looks().enumerate().filter_map(move |(index, look @ Look { at, taken })| {
            let place = at.position + 1;
            let frame = (!hidden.contains(&index)).then(|| {
                let [behind, through, ahead] = input.around(place, symbols);
                let rule = taken.and_then(|(read, _)| numbering.rule_of(at.state, read, at.top));
                let (step, height) = (index + 1, stack.len());
                let stack = excerpt(stack.iter().rev().copied(), symbols);
                Frame { step, sweep, look, behind, through, ahead, stack, height, rule }
            });
            if look.reads_letter() {
                input.remove(place);
            }
            if self.head_returns(look) {
                (input.head, sweep) = (0, sweep + 1);
            }
            if let Some((_, action)) = taken {
                action.apply(&mut stack);
            }
            frame
        })
    }
}

fn excerpt<T>(mut symbols: impl Iterator<Item = T>, limit: usize) -> Excerpt<T> {
    Excerpt { symbols: symbols.by_ref().take(limit).collect(), cut: symbols.next().is_some() }
}

/// The remaining letters as a doubly linked list. Place 0 is the left end, the letters follow, and
/// ◁ is last. The engine takes no word whose places would not fit in 32 bits.
struct Input<'a> {
    word: &'a [Letter],
    next: Vec<u32>,
    previous: Vec<u32>,
    /// The head stands just right of this place.
    head: usize,
}

impl<'a> Input<'a> {
    fn new(word: &'a [Letter]) -> Self {
        let places = 0..word.len() as u32 + 2;
        let next = places.clone().map(|place| place + 1).collect();
        Self {
            word,
            next,
            previous: places.map(|place| place.saturating_sub(1)).collect(),
            head: 0,
        }
    }

    fn remove(&mut self, place: usize) {
        let (previous, next) = (self.previous[place], self.next[place]);
        self.next[previous as usize] = next;
        self.previous[next as usize] = previous;
        self.head = previous as usize;
    }

    /// The letters left of the head, those from there to `place`, and those right of `place`.
    fn around(&self, place: usize, limit: usize) -> [Excerpt<Letter>; 3] {
        let walk = |links: &[u32], from: usize, end: usize| {
            let places = successors(Some(from), |&place| links.get(place).map(|&to| to as usize));
            let letters = (places.take_while(|&place| place != end))
                .map_while(|place| self.word.get(place - 1).copied());
            excerpt(letters, limit)
        };
        let mut behind = walk(&self.previous, self.head, 0);
        behind.symbols.reverse();
        let through = walk(&self.next, self.next[self.head] as usize, place);
        [behind, through, walk(&self.next, self.next[place] as usize, 0)]
    }
}
