//! Breadth-first search that follows all branches at once and shares their stacks.
//!
//! Branches that push the same symbol and arrive in the same state with the same remaining input
//! behave alike until that symbol is popped. They become one node of a graph of stacks, and part
//! again at the pop. The search advances a letter at a time, so a node has all its links before
//! anything pops it.
//!
//! With r remainders there are at most |Q|·|Γ|·r nodes and |Q|·r items for each node, and a pop
//! follows at most one link for each node: O(r³) steps for a fixed automaton. In returning mode r
//! is polynomial in the word's length; in non-returning mode it can be exponential.

mod history;
mod level;
mod remainder;
mod stacks;

use self::history::{Cause, Edge, History, ItemId};
use self::level::{Item, Level};
use self::remainder::{RankedWord, Sight, WHOLE_WORD};
use self::stacks::{Node, Stacks};
use super::Answer;
use super::classes::Classes;
use crate::outcome::reject_looping;
use crate::{
    Automaton, Budget, Exhausted, Letter, LetterKind, Outcome, Read, Situation, Step, Stop, Target,
};

/// Copying this many bounds of a remainder takes about as long as a step, and is charged as one.
const BOUNDS_PER_STEP: usize = 64;

/// Searches with what is left of `budget` after `steps`.
pub(super) fn search<A: Answer>(
    automaton: &Automaton,
    classes: &Classes,
    word: &[Letter],
    budget: Budget,
    steps: u64,
) -> A {
    let mut search = Search {
        automaton,
        word: RankedWord::new(automaton, classes, word),
        stacks: Stacks::new(),
        level: Level::default(),
        next: Level::default(),
        history: A::HAS_STEPS.then(History::default),
        remainder: Vec::new(),
        steps,
    };
    match search.explore(budget) {
        Ok(Some(last)) => A::accept(|| [search.run_to(last.source), vec![last.step]].concat()),
        Ok(None) => A::reject(|| search.furthest_run()),
        Err(exhausted) => A::undecided(exhausted),
    }
}

struct Search<'a> {
    automaton: &'a Automaton,
    word: RankedWord<'a>,
    stacks: Stacks,
    level: Level,
    next: Level,
    history: Option<History>,
    /// Room in which to work out a remainder.
    remainder: Vec<u32>,
    steps: u64,
}

impl Search<'_> {
    /// Gives an accepting step, or else leaves the last level that any run reaches in `level`.
    fn explore(&mut self, budget: Budget) -> Result<Option<Edge>, Exhausted> {
        let remainder = self.level.intern(WHOLE_WORD);
        let start = Item { state: self.automaton.start(), remainder, stack: Node::BOTTOM };
        self.level.add(start, Cause::Start, causes(&mut self.history));
        loop {
            // Moves on the endmarker add to the level while it is being read.
            let mut index = 0;
            while let Some(&(item, id)) = self.level.items.get(index) {
                if let Some(accepting) = self.expand(item, id) {
                    return Ok(Some(accepting));
                }
                budget.allows(self.steps, self.bytes())?;
                index += 1;
            }
            if self.next.items.is_empty() {
                return Ok(None);
            }
            std::mem::swap(&mut self.level, &mut self.next);
            self.next.clear();
        }
    }

    /// Takes every step from `item`, or gives one that accepts.
    fn expand(&mut self, item: Item, source: ItemId) -> Option<Edge> {
        let (sight, from) = self.look(item);
        let mut remainder = None;
        for target in self.automaton.targets(from.state, from.read, from.top) {
            let edge = Edge { source, step: Step { from, target } };
            let Some(state) = target.state() else { return Some(edge) };
            let remainder = *remainder.get_or_insert_with(|| self.remainder_after(item, sight));
            self.take(edge, Item { state, remainder, ..item });
        }
        None
    }

    /// Adds the items that `edge` leads to. `item` is one, but for the change to its stack.
    fn take(&mut self, edge: Edge, item: Item) {
        self.steps += 1;
        let Read::Letter(letter) = edge.step.from.read else {
            return self.level.add(item, Cause::Kept(edge), causes(&mut self.history));
        };
        let pops = self.automaton.signature().kind(letter) == LetterKind::Pop;
        if let Target::Push(state, symbol) = edge.step.target {
            let node = self.next.nodes.entry((state, item.remainder, symbol));
            let stack = *node.or_insert_with(|| self.stacks.add_node(symbol));
            if self.next.links.insert((stack, item.stack)) {
                let cause = Cause::Pushed(self.stacks.link(stack, item.stack));
                if let Some(history) = &mut self.history {
                    history.pushes.push(edge);
                }
                self.next.add(Item { stack, ..item }, cause, causes(&mut self.history));
            }
        } else if pops && item.stack != Node::BOTTOM {
            for (stack, link) in self.stacks.below(item.stack) {
                self.steps += 1;
                let cause = Cause::Popped(edge, link);
                self.next.add(Item { stack, ..item }, cause, causes(&mut self.history));
            }
        } else {
            self.next.add(item, Cause::Kept(edge), causes(&mut self.history));
        }
    }

    fn look(&self, item: Item) -> (Sight, Situation) {
        let sight = self.word.look(self.level.remainder(item.remainder), item.state);
        let top = self.stacks.top(item.stack);
        (sight, Situation { state: item.state, read: sight.read, position: sight.position, top })
    }

    fn remainder_after(&mut self, item: Item, sight: Sight) -> usize {
        self.level.remainder(item.remainder).clone_into(&mut self.remainder);
        self.steps += (self.remainder.len() / BOUNDS_PER_STEP) as u64;
        self.word.step(&mut self.remainder, sight);
        let level = if sight.read == Read::Endmarker { &mut self.level } else { &mut self.next };
        level.intern(&self.remainder)
    }

    /// Continues the last item of the last level, which can only move on the endmarker.
    fn furthest_run(&mut self) -> Outcome {
        let &(mut item, id) = self.level.items.last().expect("a level is never empty");
        let mut steps = self.run_to(id);
        for _ in 0..=self.automaton.states().len() {
            let (sight, from) = self.look(item);
            let mut targets = self.automaton.targets(from.state, from.read, from.top);
            let Some(target @ Target::Go(state)) = targets.next() else {
                return Outcome::Reject(steps, Stop::NoRule(from));
            };
            steps.push(Step { from, target });
            item = Item { state, remainder: self.remainder_after(item, sight), ..item };
        }
        reject_looping(steps)
    }

    fn run_to(&self, item: ItemId) -> Vec<Step> {
        self.history.as_ref().map_or_else(Vec::new, |history| history.run_to(item))
    }

    fn bytes(&self) -> usize {
        let history = self.history.as_ref().map(History::bytes);
        [self.level.bytes(), self.next.bytes(), self.stacks.bytes()]
            .into_iter()
            .chain(history)
            .sum()
    }
}

fn causes(history: &mut Option<History>) -> Option<&mut Vec<Cause>> {
    history.as_mut().map(|history| &mut history.causes)
}
