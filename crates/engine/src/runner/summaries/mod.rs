//! Breadth-first search that follows all branches at once and shares their stacks.
//!
//! An automaton that pushes X or Y on every a has 2ⁿ runs on aⁿ, too many to try in turn. But until
//! a symbol is popped, a run cannot see below it. So branches that push the same symbol and arrive
//! in the same state with the same [remainder](super::remainder) of the input behave alike for that
//! long. They become one node of a graph of [`stacks`], and part again at the pop. The search
//! advances a letter at a time, so a node has all its links before anything pops it.
//!
//! With r remainders there are at most |Q|·|Γ|·r nodes and |Q|·r items for each node, and a pop
//! follows at most one link for each node: O(r³) steps for a fixed automaton. In returning mode r
//! is polynomial in the word's length; in non-returning mode it can be exponential.

mod history;
mod level;
mod stacks;

use self::history::{Cause, Edge, History, ItemId};
use self::level::{Item, Level};
use self::stacks::{Node, Stacks};
use super::answer::Answer;
use super::remainder::RankedWord;
use crate::{Budget, Exhausted, LetterKind, Outcome, Read, Step, Target};

/// Searches with what is left of `budget` after `steps`.
pub(super) fn search<A: Answer>(
    word: &RankedWord<'_>,
    budget: Budget,
    steps: u64,
) -> Result<A, Exhausted> {
    let (mut level, next) = Default::default();
    let mut search = Search { word, stacks: Stacks::new(), history: History::<A>::new(), steps };
    let budget = Budget { memory: budget.memory.min(Stacks::MAX_BYTES), ..budget };
    Ok(match search.explore(&mut level, next, budget)? {
        Some(last) => A::accept(|| [search.history.run_to(last.source), vec![last.step]].concat()),
        None => A::reject(|| search.furthest_run(&level)),
    })
}

struct Search<'a, A> {
    word: &'a RankedWord<'a>,
    stacks: Stacks,
    history: History<A>,
    steps: u64,
}

impl<A: Answer> Search<'_, A> {
    /// Gives an accepting step, or else leaves the last level that any run reaches in `level`.
    /// The levels are boxed so that swapping them is cheap.
    fn explore(
        &mut self,
        level: &mut Box<Level>,
        mut next: Box<Level>,
        budget: Budget,
    ) -> Result<Option<Edge>, Exhausted> {
        let remainder = level.remainders.intern(self.word.whole());
        let start = Item { state: self.word.automaton.start(), remainder, stack: Node::BOTTOM };
        level.add(start, || self.history.add_item(Cause::Start));
        loop {
            // Moves on the endmarker add to the level while it is being read.
            let mut index = 0;
            while let Some(item) = level.items.get(index) {
                let id = if A::HAS_STEPS { level.ids[index] } else { ItemId::default() };
                if let Some(accepting) = self.expand(item, id, level, &mut next) {
                    return Ok(Some(accepting));
                }
                let bytes = level.bytes() + next.bytes() + self.stacks.bytes();
                budget.allows(self.steps, bytes + self.history.bytes())?;
                index += 1;
            }
            if next.items.len() == 0 {
                return Ok(None);
            }
            std::mem::swap(level, &mut next);
            next.clear();
            self.stacks.begin_level();
        }
    }

    /// Takes every step from `item`, or gives one that accepts.
    #[inline]
    fn expand(
        &mut self,
        item: Item,
        source: ItemId,
        level: &mut Level,
        next: &mut Level,
    ) -> Option<Edge> {
        let sight = level.remainders.look(self.word, item.remainder, item.state);
        let from = sight.situation(item.state, self.stacks.top(item.stack));
        let mut remainder = None;
        for target in self.word.automaton.targets(from.state, from.read, from.top) {
            let edge = Edge { source, step: Step { from, target } };
            let Some(state) = target.state() else { return Some(edge) };
            let remainder = *remainder.get_or_insert_with(|| {
                let (known, later) = (&mut level.remainders, &mut next.remainders);
                known.step(self.word, item.remainder, sight, later, &mut self.steps)
            });
            let home = if from.read == Read::Endmarker { &mut *level } else { &mut *next };
            self.take(edge, Item { state, remainder, ..item }, home);
        }
        None
    }

    /// Adds to `level` the items that `edge` leads to. `item` is one, but for its stack's change.
    #[inline]
    fn take(&mut self, edge: Edge, item: Item, level: &mut Level) {
        let Self { word, stacks, history, steps } = self;
        *steps += 1;
        let pops = |letter| word.automaton.signature().kind(letter) == LetterKind::Pop;
        match (edge.step.target, edge.step.from.read) {
            (Target::Push(state, symbol), _) => {
                let (number, is_new) = level.pushes.number((state, item.remainder, symbol));
                let stack = stacks.node_of_level(number, symbol);
                if level.links.number((stack, item.stack)).1 {
                    let link = stacks.link(stack, item.stack);
                    history.add_push(link, edge);
                    if is_new {
                        level.add(Item { stack, ..item }, || history.add_item(Cause::Pushed(link)));
                    }
                }
            }
            (_, Read::Letter(letter)) if item.stack != Node::BOTTOM && pops(letter) => {
                for (stack, link) in stacks.below(item.stack) {
                    *steps += 1;
                    level.add(Item { stack, ..item }, || {
                        history.add_item(Cause::Popped(edge, link))
                    });
                }
            }
            _ => level.add(item, || history.add_item(Cause::Kept(edge))),
        }
    }

    fn furthest_run(&self, last: &Level) -> Outcome {
        let index = last.items.len() - 1;
        let item = last.items.get(index).expect("a level is never empty");
        let (steps, top) = (self.history.run_to(last.ids[index]), self.stacks.top(item.stack));
        self.word.run_out(steps, (item.state, top), last.remainders.get(item.remainder))
    }
}
