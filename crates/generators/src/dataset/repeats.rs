//! Fills the parts from the pairs that they have, once there are no new ones.

use std::collections::VecDeque;

use wtl_language::{Answer, Random};

use super::Part;
use super::pairs::{Matcher, Pair};
use super::settings::Task;
use super::shelf::Shelf;

const PAIRS_AT_A_TIME: usize = 1_024;
const LETTERS_AT_A_TIME: usize = 1 << 20;

/// Takes each part's pairs in turn. Only one label is scarce as a rule, so a word gets a fresh twin
/// each time, until a search for one fails.
pub(super) struct Repeater<'a> {
    matcher: Matcher<'a>,
    /// By part, each pair and whether it is worth looking for another twin.
    queues: [VecDeque<(Pair, bool)>; 3],
    pairs_at_a_time: usize,
}

impl<'a> Repeater<'a> {
    pub(super) fn new(task: &Task<'a>, shelf: &mut Shelf) -> Self {
        let queue = |part| shelf.take_kept(part).into_iter().map(|pair| (pair, true)).collect();
        Self {
            matcher: Matcher::new(task),
            queues: Part::ALL.map(queue),
            pairs_at_a_time: PAIRS_AT_A_TIME.min(task.words_in(LETTERS_AT_A_TIME)),
        }
    }

    pub(super) fn advance(&mut self, shelf: &mut Shelf, random: &mut Random) -> Answer<()> {
        for _ in 0..self.pairs_at_a_time {
            let Some(part) = shelf.neediest() else { break };
            let queue = &mut self.queues[part as usize];
            let (pair, has_twins) = queue.pop_front().expect("each part has kept a pair");
            let is_free = |word| shelf.owner(word).is_none_or(|owner| owner == part);
            let fresh = if has_twins {
                self.matcher.pair(pair.anchor.clone(), &is_free, random)?.ok()
            } else {
                None
            };
            let has_twins = fresh.is_some();
            shelf.add(fresh.unwrap_or_else(|| pair.clone()), part);
            queue.push_back((pair, has_twins));
        }
        shelf.undecided += std::mem::take(&mut self.matcher.undecided);
        Ok(())
    }
}
