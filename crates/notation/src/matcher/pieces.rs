//! Takes a piece of the tape apart: into the two sides of a shuffle, or back through a morphism.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use wtl_language::{Letter, Word};

use super::state::{Matcher, Run};
use crate::arithmetic::Doubt;
use crate::dfa::{DEAD, State};
use crate::form::Id;
use crate::stack::{FRAME_BYTES, deeper};

/// How many partial preimages are tried if erased letters make them endless.
const PATIENCE: usize = 20_000;

/// What one remembered step of a split is charged.
const STEP_BYTES: usize = 64;

/// Is told where some words were written, and says whether that ends the search.
type Visit<'v, 'a, T> = &'v mut dyn FnMut(&mut Matcher<'a>, T) -> Run<bool>;

/// What one side of a shuffle has been given so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Share {
    state: State,
    /// A number for its letters. On a regular side they do not matter, only the state does.
    prefix: usize,
}

struct Splitting {
    sides: [Id; 2],
    /// The side's one word, if it has just one.
    expected: [Option<Range<usize>>; 2],
    words: [Word; 2],
    end: usize,
    prefixes: FxHashMap<(usize, Letter), usize>,
    seen: FxHashSet<(usize, [Share; 2])>,
}

struct Undoing<'m> {
    images: &'m [Word],
    body: Id,
    word: Word,
    end: usize,
    tried: usize,
    /// Whether one more erased letter could have stood somewhere.
    is_cut: bool,
}

impl<'a> Matcher<'a> {
    /// Visits the ways to deal the letters of `span` to the `sides`. Only a side that is `ground`
    /// has values for its variables.
    #[inline]
    pub(super) fn any_split(
        &mut self,
        sides: [Id; 2],
        ground: [bool; 2],
        span: Range<usize>,
        visit: Visit<'_, 'a, [Range<usize>; 2]>,
    ) -> Run<bool> {
        let mark = self.tape.len();
        let found = if self.form.are_disjoint(sides) {
            let spans = self.project(sides[0], span)?;
            visit(self, spans)
        } else {
            self.any_interleaving(sides, ground, span, visit)
        };
        self.tape.truncate(mark);
        found
    }

    /// Writes the letters of `span` that `node` can have, and then the others.
    #[inline]
    fn project(&mut self, node: Id, span: Range<usize>) -> Run<[Range<usize>; 2]> {
        let (mark, length, letters) = (self.tape.len(), span.len(), &self.form.facts[node].letters);
        self.reserve(2 * length)?;
        self.tape.resize(mark + 2 * length, 0);
        let (text, room) = self.tape.split_at_mut(mark);
        let (own, others) = room.split_at_mut(length);
        let (mut owned, mut left) = (0, 0);
        // Each letter is written to both, and kept by one, so there is no branch to mispredict.
        for &letter in &text[span] {
            (own[owned], others[left]) = (letter, letter);
            let is_own = usize::from(letters.contains(letter.into()));
            (owned, left) = (owned + is_own, left + 1 - is_own);
        }
        Ok([mark..mark + owned, mark + length..mark + length + left])
    }

    fn any_interleaving(
        &mut self,
        sides: [Id; 2],
        ground: [bool; 2],
        span: Range<usize>,
        visit: Visit<'_, 'a, [Range<usize>; 2]>,
    ) -> Run<bool> {
        let mut expected = [None, None];
        for (side, node) in sides.into_iter().enumerate() {
            let facts = &self.form.facts[node];
            if ground[side] && facts.is_word && !facts.is_regular {
                // A word that is too long is not worth writing.
                let length = self
                    .form
                    .rigid_length(&[node])
                    .and_then(|length| length.value(&self.values).ok());
                let fits = length.is_none_or(|length| length <= span.len() as i64);
                expected[side] = if fits { self.spelled(node)? } else { None };
                if expected[side].is_none() {
                    return Ok(false);
                }
            }
        }
        let (prefixes, seen) = Default::default();
        let mut splitting =
            Splitting { sides, expected, words: Default::default(), end: span.end, prefixes, seen };
        let shares = sides.map(|side| Share { state: self.form.outlines[side].start, prefix: 0 });
        let found = self.deal(&mut splitting, span.start, shares, visit);
        self.meter.release(STEP_BYTES * splitting.seen.len());
        found
    }

    fn deal(
        &mut self,
        splitting: &mut Splitting,
        at: usize,
        shares: [Share; 2],
        visit: Visit<'_, 'a, [Range<usize>; 2]>,
    ) -> Run<bool> {
        let (form, sides) = (self.form, splitting.sides);
        if !splitting.seen.insert((at, shares)) {
            return Ok(false);
        }
        self.meter.charge(32, STEP_BYTES);
        self.meter.check()?;
        if at == splitting.end {
            if !(0..2).all(|side| form.outlines[sides[side]].is_accepting(shares[side].state)) {
                return Ok(false);
            }
            let mark = self.tape.len();
            self.reserve(splitting.words[0].len() + splitting.words[1].len())?;
            self.tape.extend(splitting.words.iter().flatten());
            let (middle, end) = (mark + splitting.words[0].len(), self.tape.len());
            let found = visit(self, [mark..middle, middle..end]);
            self.tape.truncate(mark);
            return found;
        }
        let letter = self.tape[at];
        for side in 0..2 {
            let (mut next, given) = (shares, splitting.words[side].len());
            next[side].state = form.outlines[sides[side]].step(shares[side].state, letter);
            let differs =
                |expected: &Range<usize>| self.tape[expected.clone()].get(given) != Some(&letter);
            if next[side].state == DEAD
                || given >= form.facts[sides[side]].longest
                || splitting.expected[side].as_ref().is_some_and(differs)
            {
                continue;
            }
            if !form.facts[sides[side]].is_regular {
                let fresh = splitting.prefixes.len() + 1;
                next[side].prefix =
                    *splitting.prefixes.entry((shares[side].prefix, letter)).or_insert(fresh);
            }
            splitting.words[side].push(letter);
            if self.descend(|matcher| matcher.deal(splitting, at + 1, next, visit))? {
                return Ok(true);
            }
            splitting.words[side].pop();
        }
        Ok(false)
    }

    /// One more level of a recursion that is as deep as the word is long.
    pub(crate) fn descend<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.meter.charge(1, FRAME_BYTES);
        let result = deeper(|| work(self));
        self.meter.release(FRAME_BYTES);
        result
    }

    /// Visits the words that fit the outline of `body` and have the image `span`, those with the
    /// fewest erased letters first.
    pub(super) fn any_preimage(
        &mut self,
        morphism: usize,
        body: Id,
        span: Range<usize>,
        visit: Visit<'_, 'a, Range<usize>>,
    ) -> Run<bool> {
        let images = &self.form.morphisms[morphism];
        let mut undoing =
            Undoing { images, body, word: Vec::new(), end: span.end, tried: 0, is_cut: true };
        for erased in 0.. {
            if !std::mem::take(&mut undoing.is_cut) {
                break;
            }
            if erased > 0 && undoing.tried > PATIENCE && self.form.facts[body].longest == usize::MAX
            {
                self.note(Some(Doubt::Erased));
                break;
            }
            if self.undo(&mut undoing, span.start, self.form.outlines[body].start, erased, visit)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Goes on from `at` with just `erased` more letters that leave no trace.
    fn undo(
        &mut self,
        undoing: &mut Undoing<'_>,
        at: usize,
        state: State,
        erased: usize,
        visit: Visit<'_, 'a, Range<usize>>,
    ) -> Run<bool> {
        let (outline, facts) = (&self.form.outlines[undoing.body], &self.form.facts[undoing.body]);
        self.meter.spend(8 + undoing.images.len())?;
        undoing.tried += 1;
        if at == undoing.end && erased == 0 && outline.is_accepting(state) {
            let mark = self.tape.len();
            self.reserve(undoing.word.len())?;
            self.tape.extend(&undoing.word);
            let found = visit(self, mark..mark + undoing.word.len())?;
            self.tape.truncate(mark);
            if found {
                return Ok(true);
            }
        }
        for (letter, (image, &next)) in (0..).zip(undoing.images.iter().zip(outline.row(state))) {
            if next == DEAD
                || undoing.word.len() >= facts.longest
                || !self.tape[at..undoing.end].starts_with(image)
            {
                continue;
            }
            let Some(erased) = erased.checked_sub(image.is_empty().into()) else {
                undoing.is_cut = true;
                continue;
            };
            undoing.word.push(letter);
            if self
                .descend(|matcher| matcher.undo(undoing, at + image.len(), next, erased, visit))?
            {
                return Ok(true);
            }
            undoing.word.pop();
        }
        Ok(false)
    }
}
