//! Where a run stands, apart from its stack, on a word of which only a prefix is known.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_engine::{Letter, Mode, State, Top};
use wtl_pushdown::Read;

use crate::npda::StackEffect;
use crate::npda::letter_sets::{LetterSet, LetterSets};
use crate::npda::rules::Rules;

/// What an entry of the tables takes, with its share of the empty places.
const ENTRY_BYTES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Point {
    state: State,
    /// What is left of the prefix, as an index into [`Points::known`].
    known: u32,
    /// The letters that the unknown part may still have left of the head, and right of it. Keeping
    /// only one set for each side forgets something in non-returning mode, and nothing otherwise.
    unknown: [LetterSet; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sequel {
    Go(Point, StackEffect),
    /// The run accepts. Tells whether more unknown letters can be left.
    Accept(bool),
}

/// A move, and how many unknown letters it reads.
pub(super) type Move = (Sequel, usize);

#[derive(Debug)]
pub(super) struct Points {
    rules: Rules,
    sets: LetterSets,
    /// τ, by state.
    translucent: Vec<LetterSet>,
    nothing: LetterSet,
    /// Words, each with how many of its letters are left of the head.
    known: IndexSet<(Vec<Letter>, usize), FxBuildHasher>,
    known_bytes: usize,
}

impl Points {
    /// Also gives the initial point, for the prefix λ.
    pub(super) fn new(rules: Rules) -> (Self, Point) {
        let (frame, mut sets) = (rules.frame(), LetterSets::default());
        let translucent =
            frame.states().map(|q| sets.intern(frame.translucent(q).iter().copied())).collect();
        let unknown @ [nothing, _] = [sets.intern([]), sets.intern(frame.signature().letters())];
        let start = Point { state: frame.start(), known: 0, unknown };
        let known = IndexSet::from_iter([(Vec::new(), 0)]);
        (Self { rules, sets, translucent, nothing, known, known_bytes: 0 }, start)
    }

    pub(super) fn bytes(&self) -> usize {
        self.known_bytes + self.sets.bytes()
    }

    /// The same point when the prefix has one more letter.
    pub(super) fn extended(&mut self, point: Point, letter: Letter) -> Point {
        let (word, head) = &self.known[point.known as usize];
        Point { known: self.intern([word, &[letter][..]].concat(), *head), ..point }
    }

    /// Whether the point has a rule for some letter or ◁, and must look past the prefix for it.
    pub(super) fn waits(&self, point: Point, top: Top) -> bool {
        let letters = self.rules.frame().signature().letters().map(Read::Letter);
        let has_rule = |read| self.rules.targets(point.state, read, top).next().is_some();
        self.seen(point).is_none() && letters.chain([Read::Endmarker]).any(has_rule)
    }

    pub(super) fn lambda_moves(&self, point: Point, top: Top, moves: &mut Vec<Move>) {
        self.add(point, Read::Lambda, top, 0, moves);
    }

    /// Adds the moves on a letter of the prefix. Tells whether the point sees one.
    pub(super) fn known_moves(&mut self, point: Point, top: Top, moves: &mut Vec<Move>) -> bool {
        let Some(index) = self.seen(point) else { return false };
        let mut word = self.known[point.known as usize].0.clone();
        let read = Read::Letter(word.remove(index));
        if self.rules.targets(point.state, read, top).next().is_some() {
            let known = self.intern(word, if self.returns() { 0 } else { index });
            self.add(Point { known, ..point }, read, top, 0, moves);
        }
        true
    }

    /// Adds the moves on an unknown letter or ◁, for a point that sees no letter of the prefix.
    pub(super) fn unknown_moves(&mut self, point: Point, top: Top, moves: &mut Vec<Move>) {
        let (translucent, [left, right]) = (self.translucent[point.state.index()], point.unknown);
        let skipped = self.sets.intersection(right, translucent);
        let behind = self.sets.union(left, skipped);
        let word = self.known[point.known as usize].0.clone();
        let after_letter = if self.returns() {
            point
        } else {
            let known = self.intern(word.clone(), word.len());
            Point { known, unknown: [behind, right], ..point }
        };
        for &letter in self.sets.letters(right) {
            if !self.sets.contains(translucent, letter) {
                self.add(after_letter, letter.into(), top, 1, moves);
            }
        }
        let known = self.intern(word, 0);
        let rewound = Point { known, unknown: [self.nothing, behind], ..point };
        self.add(rewound, Read::Endmarker, top, 0, moves);
    }

    /// Adds the moves on `read`, for a `point` that has its old state and its new input.
    fn add(&self, point: Point, read: Read, top: Top, length: usize, moves: &mut Vec<Move>) {
        moves.extend(self.rules.targets(point.state, read, top).map(|target| match target {
            (Some(state), effect) => (Sequel::Go(Point { state, ..point }, effect), length),
            (None, _) => (Sequel::Accept(point.unknown != [self.nothing; 2]), length),
        }));
    }

    /// Where in what is left of the prefix the point sees a letter.
    fn seen(&self, point: Point) -> Option<usize> {
        let (word, head) = &self.known[point.known as usize];
        let translucent = self.translucent[point.state.index()];
        (*head..word.len()).find(|&index| !self.sets.contains(translucent, word[index]))
    }

    fn returns(&self) -> bool {
        self.rules.frame().mode() == Mode::Returning
    }

    fn intern(&mut self, word: Vec<Letter>, head: usize) -> u32 {
        let bytes = ENTRY_BYTES + size_of_val(&*word);
        let (index, is_new) = self.known.insert_full((word, head));
        self.known_bytes += usize::from(is_new) * bytes;
        index as u32
    }
}
