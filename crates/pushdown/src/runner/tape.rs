//! The remaining input of one run, in four forms. Each finds the next visible letter its own way.

use std::ops::Range;

use wtl_engine::{Letter, Mode, State};

use super::views::Views;
use crate::automaton::Automaton;

const CHUNK: usize = u64::BITS as usize;

/// The most pairs of a chunk and a class: 768 MiB.
const MAX_MASKS: usize = 1 << 26;

/// The letters that are left, and the head. Positions are those in the whole word, whose length
/// is the position of ◁.
pub(super) trait Tape {
    /// The position of what `state` sees.
    fn look(&mut self, state: State) -> usize;

    /// Deletes the letter that was just seen, and moves the head as the mode says.
    fn consume(&mut self, position: usize, letter: Letter);

    /// Moves the head from ◁, which was just seen, to the left end.
    fn rewind(&mut self) {}
}

/// What stands at a position.
#[inline]
pub(super) fn read_at(word: &[Letter], position: usize) -> wtl_engine::Read {
    word.get(position).map_or(wtl_engine::Read::Endmarker, |&letter| letter.into())
}

/// Memory that is kept from word to word.
#[derive(Debug, Default)]
pub(super) struct Buffers {
    first: Vec<u32>,
    next: Vec<u32>,
    masks: Vec<u64>,
    spans: Vec<Range<usize>>,
}

/// Where nothing is translucent, a suffix is left. This is where it starts.
pub(super) struct Suffix(pub(super) usize);

impl Tape for Suffix {
    #[inline]
    fn look(&mut self, _: State) -> usize {
        self.0
    }

    #[inline]
    fn consume(&mut self, _: usize, _: Letter) {
        self.0 += 1;
    }
}

/// In returning mode each class is consumed from left to right, so it is a queue.
pub(super) struct Queues<'a> {
    views: &'a Views,
    first: &'a mut [u32],
    next: &'a [u32],
}

impl<'a> Queues<'a> {
    pub(super) fn new(views: &'a Views, word: &[Letter], buffers: &'a mut Buffers) -> Self {
        views.link(word, &mut buffers.first, &mut buffers.next);
        Self { views, first: &mut buffers.first, next: &buffers.next }
    }
}

impl Tape for Queues<'_> {
    #[inline]
    fn look(&mut self, state: State) -> usize {
        self.views.leftmost(state, self.first, self.next.len())
    }

    #[inline]
    fn consume(&mut self, position: usize, letter: Letter) {
        self.first[self.views.class(letter)] = self.next[position];
    }
}

/// In non-returning mode any subsequence can be left. Each chunk of 64 positions has a mask of
/// them for each class. Letters never come back, so a search that has crossed empty masks leaves
/// short cuts behind, as in union-find.
pub(super) struct Chunks<'a> {
    views: &'a Views,
    /// By chunk, then class. The last chunk lies behind the word.
    masks: &'a mut [u64],
    /// For an empty mask, how many more after it are known to be empty.
    skips: &'a mut [u32],
    /// By class, the chunks outside which it has nothing left. Most sweeps need no more than these.
    spans: &'a mut [Range<usize>],
    head: usize,
    end: usize,
}

impl<'a> Chunks<'a> {
    pub(super) fn fit(views: &Views, word: &[Letter]) -> bool {
        (word.len() / CHUNK).saturating_mul(views.class_count()) <= MAX_MASKS
    }

    pub(super) fn new(views: &'a Views, word: &[Letter], buffers: &'a mut Buffers) -> Self {
        let Buffers { masks, next: skips, spans, .. } = buffers;
        let classes = views.class_count();
        masks.clear();
        masks.resize((word.len() / CHUNK + 1) * classes, 0);
        spans.clear();
        spans.resize(classes, word.len()..0);
        for (chunk, (letters, masks)) in
            word.chunks(CHUNK).zip(masks.chunks_mut(classes)).enumerate()
        {
            for (bit, &letter) in letters.iter().enumerate() {
                masks[views.class(letter)] |= 1 << bit;
            }
            let present = spans.iter_mut().zip(masks).filter(|(_, mask)| **mask != 0);
            present.for_each(|(span, _)| *span = span.start.min(chunk)..chunk + 1);
        }
        // Full masks behind the word end every search.
        masks.extend(std::iter::repeat_n(u64::MAX, classes));
        skips.clear();
        skips.resize(masks.len(), 0);
        Self { views, masks, skips, spans, head: 0, end: word.len() }
    }

    /// The first position of `class` in `chunk` or a later one.
    #[inline(always)]
    fn first_from(&mut self, from: usize, class: usize) -> usize {
        let span = &mut self.spans[class];
        if from >= span.end {
            return self.end;
        }
        let mut chunk = from.max(span.start);
        let classes = self.views.class_count();
        let index = |chunk: usize| chunk * classes + class;
        while self.masks[index(chunk)] == 0 {
            let next = chunk + 1 + self.skips[index(chunk)] as usize;
            if self.masks[index(next)] == 0 {
                self.skips[index(chunk)] += 1 + self.skips[index(next)];
            }
            chunk = next;
        }
        if from <= span.start {
            span.start = chunk;
        }
        chunk * CHUNK + self.masks[index(chunk)].trailing_zeros() as usize
    }
}

impl Tape for Chunks<'_> {
    #[inline(always)]
    fn look(&mut self, state: State) -> usize {
        let (views, chunk) = (self.views, self.head / CHUNK);
        let masks = &self.masks[chunk * views.class_count()..];
        let visible = views.visible(state).fold(0, |union, class| union | masks[class]);
        let near = visible >> (self.head % CHUNK);
        if near != 0 {
            return self.head + near.trailing_zeros() as usize;
        }
        let mut first = self.end;
        for class in views.visible(state) {
            first = first.min(self.first_from(chunk + 1, class));
        }
        first
    }

    #[inline]
    fn consume(&mut self, position: usize, letter: Letter) {
        let (chunk, class) = (position / CHUNK, self.views.class(letter));
        let mask = &mut self.masks[chunk * self.views.class_count() + class];
        *mask &= !(1 << (position % CHUNK));
        if *mask == 0 && self.spans[class].start == chunk {
            self.spans[class].start += 1;
        }
        self.head = position + 1;
    }

    fn rewind(&mut self) {
        self.head = 0;
    }
}

/// Looks at every letter on the way, where there are too many classes for the other forms.
pub(super) struct Scanned<'a> {
    automaton: &'a Automaton,
    left: Vec<Option<Letter>>,
    head: usize,
}

impl<'a> Scanned<'a> {
    pub(super) fn new(automaton: &'a Automaton, word: &[Letter]) -> Self {
        Self { automaton, left: word.iter().copied().map(Some).collect(), head: 0 }
    }
}

impl Tape for Scanned<'_> {
    fn look(&mut self, state: State) -> usize {
        let is_hidden = |cell: &&Option<Letter>| {
            cell.is_none_or(|letter| self.automaton.is_translucent(state, letter))
        };
        self.head + self.left[self.head..].iter().take_while(is_hidden).count()
    }

    fn consume(&mut self, position: usize, _: Letter) {
        self.left[position] = None;
        if self.automaton.mode() == Mode::NonReturning || position == self.head {
            self.head = position + 1;
        }
    }

    fn rewind(&mut self) {
        self.head = 0;
    }
}
