//! The remaining input as a small value that branches can compare, in either mode.

use crate::runner::classes::Classes;
use crate::{Automaton, Letter, Mode, Read, State};

/// The head's position, then the bounds of the intervals of consumed letters, where letters are
/// ranked by class and then by position.
///
/// In returning mode the head is 0 and a class is consumed from its front, so there is at most one
/// interval for each class, and n letters in k classes have at most (n + 1)^k remainders.
pub(super) type Remainder = [u32];

pub(super) const WHOLE_WORD: &Remainder = &[0];

/// What the head sees in a remainder.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    pub(super) read: Read,
    pub(super) position: usize,
    rank: u32,
}

/// The word that remainders refer to.
pub(super) struct RankedWord<'a> {
    automaton: &'a Automaton,
    classes: &'a Classes,
    word: &'a [Letter],
    /// By rank, the letter's position.
    positions: Vec<u32>,
    /// By class, its first rank; and last the word's length.
    class_starts: Vec<usize>,
}

impl<'a> RankedWord<'a> {
    pub(super) fn new(automaton: &'a Automaton, classes: &'a Classes, word: &'a [Letter]) -> Self {
        let class_at = |&position: &u32| classes.of_letters()[usize::from(word[position as usize])];
        let mut positions: Vec<u32> = (0..word.len() as u32).collect();
        positions.sort_by_key(class_at);
        let class_starts = (0..=classes.count() as u32)
            .map(|class| positions.partition_point(|position| class_at(position) < class))
            .collect();
        Self { automaton, classes, word, positions, class_starts }
    }

    pub(super) fn look(&self, remainder: &Remainder, state: State) -> Sight {
        let (head, bounds) = (remainder[0], &remainder[1..]);
        let first_of = |class: usize| {
            let (start, end) = (self.class_starts[class], self.class_starts[class + 1]);
            let skipped = self.positions[start..end].partition_point(|&position| position < head);
            let rank = (start + skipped) as u32;
            let bounds_passed = bounds.partition_point(|&bound| bound <= rank);
            let rank = if bounds_passed % 2 == 1 { bounds[bounds_passed] } else { rank };
            ((rank as usize) < end).then(|| (self.positions[rank as usize] as usize, rank))
        };
        match self.classes.visible(self.automaton, state).filter_map(first_of).min() {
            Some((position, rank)) => Sight { read: self.word[position].into(), position, rank },
            None => Sight { read: Read::Endmarker, position: self.word.len(), rank: 0 },
        }
    }

    /// Changes `remainder` into what a step on `sight` leaves.
    pub(super) fn step(&self, remainder: &mut Vec<u32>, sight: Sight) {
        if sight.read == Read::Endmarker {
            remainder[0] = 0;
            return;
        }
        if self.automaton.mode() == Mode::NonReturning {
            remainder[0] = sight.position as u32;
        }
        // Where the new interval touches an old one, the two bounds cancel.
        for bound in [sight.rank, sight.rank + 1] {
            match remainder[1..].binary_search(&bound) {
                Ok(index) => drop(remainder.remove(index + 1)),
                Err(index) => remainder.insert(index + 1, bound),
            }
        }
    }
}
