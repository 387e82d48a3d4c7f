//! How many letters after a prefix can take a run to acceptance.
//!
//! A *task* is a point and what lies on the stack. It *ends* by accepting or by popping all that,
//! and has a set of lengths for each end. A move that keeps the top leads to another task with the
//! same ends; a push leads to a task for the new symbol, and from each of its ends to one for the old
//! top. Lengths are passed along these links until none is new. A task does not depend on how it was
//! reached, so what one prefix has worked out serves the next.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_engine::{Exhausted, Top};
use wtl_language::Meter;

use super::points::{Point, Points, Sequel};
use crate::grammar::lengths::LengthSet;
use crate::npda::StackEffect;

/// What a task or an end takes, with its places in the tables.
const ENTRY_BYTES: usize = 160;

/// Starting a task, and giving it lengths, take about as long as this many steps.
const TASK_STEPS: usize = 16;
const ADDING_STEPS: usize = 4;

/// An index into [`Completions::nodes`].
pub(super) type NodeId = u32;

/// A set of stacks: each edge is a top and the node for what lies under it.
pub(super) type Node = Vec<(Top, NodeId)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stack {
    Top(Top),
    TopOn(Top, NodeId),
    Node(NodeId),
}

/// Acceptance, or else the point right after the pop.
type End = Option<Point>;

/// What the ends of a task mean for the task `to`, which has read `shift` letters to get there.
#[derive(Clone, Copy, Debug)]
struct Link {
    to: usize,
    shift: usize,
    kind: LinkKind,
}

#[derive(Clone, Copy, Debug)]
enum LinkKind {
    /// They are its ends too, after one of the lengths of this ending.
    After(usize),
    /// It goes on from them with this stack.
    Then(Stack),
}

/// The ending with just the length 0, and the one with every length.
const ZERO: usize = 0;
const ANY: usize = 1;

#[derive(Debug, Default)]
struct Task {
    /// Those whose lengths have been passed on at least once.
    endings: Vec<usize>,
    links: Vec<Link>,
}

/// The lengths with which one task gets to one end.
#[derive(Debug, Default)]
struct Ending {
    task: usize,
    end: End,
    lengths: LengthSet,
    /// Those that are not passed on yet.
    new: LengthSet,
    is_announced: bool,
}

#[derive(Debug)]
pub(super) struct Completions {
    pub(super) points: Points,
    pub(super) nodes: Vec<Node>,
    /// The greatest length that is worked out.
    pub(super) horizon: usize,
    tasks: IndexMap<(Point, Stack), Task, FxBuildHasher>,
    /// The tasks before this one have all their lengths, so that they need not keep links.
    first_unfinished: usize,
    endings: Vec<Ending>,
    ending_of: FxHashMap<(usize, End), usize>,
    grown: Vec<usize>,
    steps: usize,
    bytes: usize,
}

impl Completions {
    pub(super) fn new(points: Points, horizon: usize, meter: &Meter) -> Result<Self, Exhausted> {
        meter.budget().allows(0, horizon)?;
        let endings = [LengthSet::only(0), LengthSet::up_to(horizon)]
            .map(|lengths| Ending { lengths, ..Ending::default() })
            .into();
        let (nodes, tasks, ending_of, grown, first_unfinished, steps, bytes) = Default::default();
        Ok(Self {
            points,
            nodes,
            horizon,
            tasks,
            first_unfinished,
            endings,
            ending_of,
            grown,
            steps,
            bytes,
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.points.bytes()
    }

    /// Adds to `lengths` those with which a run can accept from `point`, with `top` on `node`.
    pub(super) fn add_lengths(
        &mut self,
        (point, top, node): (Point, Top, NodeId),
        lengths: &mut LengthSet,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let task = self.task(point, Stack::TopOn(top, node));
        let mut started = self.first_unfinished;
        loop {
            if started < self.tasks.len() {
                self.start(started);
                started += 1;
            } else if let Some(ending) = self.grown.pop() {
                self.pass_on(ending);
            } else {
                break;
            }
            meter.charge(std::mem::take(&mut self.steps), 0);
            meter.budget().allows(meter.steps(), self.bytes())?;
        }
        for task in self.tasks[self.first_unfinished..].values_mut() {
            self.bytes -= size_of_val(&*std::mem::take(&mut task.links));
        }
        self.first_unfinished = started;
        if let Some(&accepting) = self.ending_of.get(&(task, None)) {
            lengths.add_all(&self.endings[accepting].lengths);
        }
        Ok(())
    }

    fn task(&mut self, point: Point, stack: Stack) -> usize {
        let entry = self.tasks.entry((point, stack));
        let index = entry.index();
        entry.or_default();
        index
    }

    /// Links a new task to those that it leads to.
    fn start(&mut self, to: usize) {
        let (point, stack) = *self.tasks.get_index(to).expect("tasks are never removed").0;
        (self.steps, self.bytes) = (self.steps + TASK_STEPS, self.bytes + ENTRY_BYTES);
        let top = match stack {
            Stack::Top(top) => top,
            Stack::TopOn(top, node) => {
                let kind = LinkKind::Then(Stack::Node(node));
                return self.link(point, Stack::Top(top), Link { to, shift: 0, kind });
            }
            Stack::Node(node) => {
                for (top, below) in self.nodes[node as usize].clone() {
                    let kind = LinkKind::After(ZERO);
                    self.link(point, Stack::TopOn(top, below), Link { to, shift: 0, kind });
                }
                return;
            }
        };
        let mut moves = Vec::new();
        self.points.lambda_moves(point, top, &mut moves);
        if !self.points.known_moves(point, top, &mut moves) {
            self.points.unknown_moves(point, top, &mut moves);
        }
        let zero = LengthSet::only(0);
        for (sequel, shift) in moves {
            let link = |kind| Link { to, shift, kind };
            match sequel {
                Sequel::Accept(more) => {
                    self.add(to, None, &zero, if more { ANY } else { ZERO }, shift);
                }
                Sequel::Go(next, StackEffect::Pop) => self.add(to, Some(next), &zero, ZERO, shift),
                Sequel::Go(next, StackEffect::Keep) => {
                    self.link(next, stack, link(LinkKind::After(ZERO)));
                }
                Sequel::Go(next, StackEffect::Push(symbol)) => {
                    self.link(next, Stack::Top(Top::Symbol(symbol)), link(LinkKind::Then(stack)));
                }
            }
        }
    }

    fn link(&mut self, point: Point, stack: Stack, link: Link) {
        let task = self.task(point, stack);
        self.steps += 1;
        if task >= self.first_unfinished {
            self.tasks[task].links.push(link);
            self.bytes += size_of::<Link>();
        }
        for ending in self.tasks[task].endings.clone() {
            self.follow(link, ending, &self.endings[ending].lengths.clone(), true);
        }
    }

    fn pass_on(&mut self, ending: usize) {
        let Ending { task, new, is_announced, .. } = &mut self.endings[ending];
        let (task, new) = (*task, std::mem::take(new));
        let is_first = !std::mem::replace(is_announced, true);
        if is_first {
            self.tasks[task].endings.push(ending);
        }
        // Links that are added meanwhile have seen all lengths already.
        for index in 0..self.tasks[task].links.len() {
            self.follow(self.tasks[task].links[index], ending, &new, is_first);
        }
    }

    /// Passes `lengths` of an ending along a link, which may be meeting it for the first time.
    fn follow(&mut self, link: Link, ending: usize, lengths: &LengthSet, is_first: bool) {
        let Link { to, shift, kind } = link;
        match (kind, self.endings[ending].end) {
            (LinkKind::After(before), end) => self.add(to, end, lengths, before, shift),
            (LinkKind::Then(_), None) => self.add(to, None, lengths, ZERO, shift),
            (LinkKind::Then(stack), Some(point)) if is_first => {
                self.link(point, stack, Link { kind: LinkKind::After(ending), ..link });
            }
            (LinkKind::Then(stack), Some(point)) => {
                let onward = self.task(point, stack);
                for later in self.tasks[onward].endings.clone() {
                    self.add(to, self.endings[later].end, lengths, later, shift);
                }
            }
        }
    }

    /// Gives `task` this `end`, with each of `lengths` plus each of the ending `other` plus `shift`.
    fn add(&mut self, task: usize, end: End, lengths: &LengthSet, other: usize, shift: usize) {
        let (sums, steps) = lengths.sums(&self.endings[other].lengths, shift, self.horizon);
        self.steps += ADDING_STEPS + steps;
        if sums.count == 0 {
            return;
        }
        let index = *self.ending_of.entry((task, end)).or_insert_with(|| {
            self.endings.push(Ending { task, end, ..Ending::default() });
            self.bytes += ENTRY_BYTES + self.horizon / 8;
            self.endings.len() - 1
        });
        let Ending { lengths, new, .. } = &mut self.endings[index];
        let added = lengths.add_all(&sums);
        if added.count > 0 && new.count == 0 {
            self.grown.push(index);
        }
        new.add_all(&added);
    }
}
