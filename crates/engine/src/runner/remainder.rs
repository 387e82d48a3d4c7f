//! The remaining input as a small value that branches can compare, in either mode.
//!
//! Two branches can be merged when they have the same letters left. Copying and comparing these
//! letters at every step would take as long as the word is. So a remainder names the letters that
//! are *gone*, and numbers them so that those form few intervals.
//!
//! A letter's *rank* is its place when the word is sorted by [class](Classes). Take `babab`, where
//! a and b are in different classes, after one a and two b have been read:
//!
//! ```text
//! rank       0  1  2  3  4
//! letter     a  a  b  b  b
//! position   1  3  0  2  4
//! gone       ×     ×  ×        the intervals 0..1 and 2..4, so the bounds are 0, 1, 2, 4
//! ```
//!
//! A returning head takes the letters of a class from the front. So there is at most one interval
//! for each class, and n letters in k classes have at most (n + 1)ᵏ remainders. A head that does
//! not return can leave gaps, and then there are more.

use std::rc::Rc;

use super::classes::{Class, Classes};
use crate::grammar::Site;
use crate::outcome::reject_looping;
use crate::{
    Automaton, Letter, LetterKind, Mode, Outcome, Read, Situation, State, Step, Stop, Target, Top,
};

/// A letter's place in the word, or the word's length for ◁.
type Position = u32;

/// A letter's place in the word sorted by class and then by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Rank(u32);

/// What is left of the word. `Bounds` is a slice, or a vector while it is being changed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Remainder<Bounds> {
    pub(super) head: Position,
    /// How many more push letters than pop letters are left. This follows from the bounds.
    pub(super) balance: i32,
    /// Ascending. The ranks from the first bound to before the second are gone, and so on in pairs.
    pub(super) bounds: Bounds,
}

impl Remainder<Vec<Rank>> {
    pub(super) fn borrowed(&self) -> Remainder<&[Rank]> {
        Remainder { head: self.head, balance: self.balance, bounds: &self.bounds }
    }
}

/// What the head sees in a remainder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Sight {
    pub(super) read: Read,
    position: Position,
    rank: Rank,
}

impl Sight {
    pub(super) fn situation(self, state: State, top: Top) -> Situation {
        Situation { state, read: self.read, position: self.position as usize, top }
    }
}

/// Where the head is after a letter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    /// At the left end. If nothing is translucent, that holds in either mode.
    Returns,
    Stays,
    /// It stays, and only the first sweep is of interest. Then all that is right of the head is
    /// there and the rest does not matter, so a remainder needs no bounds.
    SweepsOnce,
}

/// The word that remainders refer to.
#[derive(Clone)]
pub(super) struct RankedWord<'a> {
    pub(super) automaton: &'a Automaton,
    classes: &'a Classes,
    word: &'a [Letter],
    head: Head,
    balance: i32,
    /// By rank.
    positions: Rc<Vec<Position>>,
    /// By class, its first rank; and last the word's length.
    class_starts: Vec<Rank>,
}

impl<'a> RankedWord<'a> {
    pub(super) fn new(automaton: &'a Automaton, classes: &'a Classes, word: &'a [Letter]) -> Self {
        // A counting sort: find where each class ends, then fill it from there.
        let mut class_starts = vec![Rank(0); classes.count() + 1];
        word.iter().for_each(|&letter| class_starts[classes.of(letter).index()].0 += 1);
        for class in 1..class_starts.len() {
            class_starts[class].0 += class_starts[class - 1].0;
        }
        let mut positions = vec![0; word.len()];
        for (position, &letter) in word.iter().enumerate().rev() {
            let Rank(rank) = &mut class_starts[classes.of(letter).index()];
            *rank -= 1;
            positions[*rank as usize] = position as Position;
        }
        let stays = automaton.mode() == Mode::NonReturning && classes.any_translucent();
        let head = if stays { Head::Stays } else { Head::Returns };
        let balance = word.iter().map(|&letter| balance_of(automaton, letter)).sum();
        Self { automaton, classes, word, head, balance, positions: positions.into(), class_starts }
    }

    /// The same word with remainders that are right only until a step on ◁, if these are fewer.
    pub(super) fn first_sweep(&self) -> Self {
        let head = if self.head == Head::Returns { Head::Returns } else { Head::SweepsOnce };
        Self { head, ..self.clone() }
    }

    pub(super) fn is_first_sweep_only(&self) -> bool {
        self.head == Head::SweepsOnce
    }

    pub(super) fn len(&self) -> usize {
        self.word.len()
    }

    pub(super) fn whole(&self) -> Remainder<&'static [Rank]> {
        Remainder { head: 0, balance: self.balance, bounds: &[] }
    }

    pub(super) fn look(&self, remainder: Remainder<&[Rank]>, state: State) -> Sight {
        let visible = self.classes.visible(self.automaton, state);
        match visible.filter_map(|class| self.first_of(class, remainder)).min() {
            Some((position, rank)) => {
                Sight { read: self.word[position as usize].into(), position, rank }
            }
            None => {
                Sight { read: Read::Endmarker, position: self.word.len() as u32, rank: Rank(0) }
            }
        }
    }

    /// The first letter of `class` that remains right of the head.
    fn first_of(&self, class: Class, remainder: Remainder<&[Rank]>) -> Option<(Position, Rank)> {
        let Remainder { head, bounds, .. } = remainder;
        let (mut rank, end) =
            (self.class_starts[class.index()], self.class_starts[class.index() + 1]);
        if head > 0 {
            let positions = &self.positions[rank.0 as usize..end.0 as usize];
            rank.0 += positions.partition_point(|&position| position < head) as u32;
        }
        // After an odd number of bounds, this rank is gone, and the next bound is the first that is not.
        let passed = bounds.partition_point(|&bound| bound <= rank);
        if passed % 2 == 1 {
            rank = bounds[passed];
        }
        (rank < end).then(|| (self.positions[rank.0 as usize], rank))
    }

    /// Makes `after` what a step on `sight` leaves of `before`.
    pub(super) fn step(
        &self,
        before: Remainder<&[Rank]>,
        sight: Sight,
        after: &mut Remainder<Vec<Rank>>,
    ) {
        (after.head, after.balance) = (0, before.balance);
        after.bounds.clear();
        let Read::Letter(letter) = sight.read else {
            return after.bounds.extend_from_slice(before.bounds);
        };
        after.balance -= balance_of(self.automaton, letter);
        match self.head {
            Head::Returns => {}
            Head::Stays => after.head = sight.position,
            Head::SweepsOnce => return after.head = sight.position + 1,
        }
        let (start, end) = (sight.rank, Rank(sight.rank.0 + 1));
        let (lower, higher) =
            before.bounds.split_at(before.bounds.partition_point(|&b| b <= start));
        debug_assert!(lower.len() % 2 == 0, "the letter is not gone yet");
        // Where the new interval touches an old one, the two bounds cancel.
        after.bounds.extend_from_slice(lower);
        if after.bounds.pop_if(|last| *last == start).is_none() {
            after.bounds.push(start);
        }
        match higher {
            [first, rest @ ..] if *first == end => after.bounds.extend_from_slice(rest),
            _ => after.bounds.extend([end].iter().chain(higher)),
        }
    }

    /// Finishes a rejecting run whose `steps` have led to a configuration from which no letter can
    /// be read any more. It may still move on the endmarker.
    pub(super) fn run_out(
        &self,
        mut steps: Vec<Step>,
        (mut state, top): Site,
        mut remainder: Remainder<&[Rank]>,
    ) -> Outcome {
        for _ in 0..=self.automaton.states().len() {
            let from = self.look(remainder, state).situation(state, top);
            let Some(target @ Target::Go(next)) =
                self.automaton.targets(state, from.read, top).next()
            else {
                return Outcome::Reject(steps, Stop::NoRule(from));
            };
            debug_assert_eq!(from.read, Read::Endmarker, "no letter can be read");
            steps.push(Step { from, target });
            (state, remainder.head) = (next, 0);
        }
        reject_looping(steps)
    }
}

fn balance_of(automaton: &Automaton, letter: Letter) -> i32 {
    match automaton.signature().kind(letter) {
        LetterKind::Push => 1,
        LetterKind::Pop => -1,
        LetterKind::Neutral => 0,
    }
}
