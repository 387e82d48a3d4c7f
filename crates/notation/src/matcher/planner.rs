//! Makes a builder's plan: the steps that find values for its variables.
//!
//! The pattern is read from left to right, and a variable gets its value where it is first met.
//! Each part also brings a *hint*, the equation for its length. For `{ b^n (# b^n)^k ⧢ a^n | … }`:
//!
//! 1. Split the word into its `a` and the rest.
//! 2. Solve `n = |first|`, and match `a^n`.
//! 3. Solve `n + k(n + 1) = |second|` for `k`, and match the rest.
//!
//! A part that cannot give its variables, such as a complement, gets a piece of the word and waits.
//! What still waits at the end is left to [`super::leftovers`].

use rustc_hash::FxHashSet;

use super::steps::{Entry, Piece, Plans, Step};
use crate::arithmetic::{Interval, Slot, Term, Test};
use crate::diagnostic::{Diagnostic, Read};
use crate::form::{Form, Id, Node};
use crate::limits;
use crate::stack::deeper;
use crate::syntax::tree::Relation;

/// Each branch has its own copy of the rest of the plan, so a plan has only this many.
const MAX_BRANCHES: usize = 32;

/// Longer patterns get no hints.
const MAX_HINTED: usize = 24;

/// A node to match, from its factor number `first` on.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) node: Id,
    first: usize,
    pub(super) piece: Piece,
    /// Whether its first copy has been looked at for the variables in it.
    is_unrolled: bool,
}

impl Goal {
    pub(super) fn new(node: Id, piece: Piece) -> Self {
        Self { node, first: 0, piece, is_unrolled: false }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Match(Goal),
    Bind { word: usize, reversed: bool, piece: Piece },
}

#[derive(Clone)]
pub(super) struct Pending {
    pub(super) test: Test,
    /// A hint follows from the goals, so it may be dropped.
    pub(super) is_hint: bool,
    /// The slots that it waits for.
    pub(super) open: Vec<Slot>,
}

/// Where one branch of a plan has got to.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    /// The next is the last.
    pub(super) tasks: Vec<Task>,
    pub(super) waiting: Vec<Goal>,
    pub(super) tests: Vec<Pending>,
    pub(super) known: FxHashSet<Slot>,
    /// The builder, and the inner ones whose variables have joined its own.
    pub(super) builders: Vec<usize>,
    report: Option<Slot>,
}

pub(super) struct Planner<'a> {
    pub(super) form: &'a Form,
    pub(super) plans: Plans,
    branches: usize,
}

pub(super) fn plan(form: &Form) -> Read<Plans> {
    let mut planner = Planner {
        form,
        plans: Plans { ranges: form.ranges.clone(), ..Plans::default() },
        branches: 0,
    };
    for node in 0..form.nodes.len() {
        let Node::Builder(builder) = form.nodes[node] else { continue };
        let [from, limit, end] = [(); 3].map(|()| planner.slot());
        let first_steps = [limit, end].map(|to| {
            let mut agenda = Agenda { report: (to == end).then_some(end), ..Agenda::default() };
            agenda.known.extend(form.slots_read(node).chain([from, limit]));
            planner.branches = 0;
            planner.open(builder, Piece { from, to, limit, is_fixed: false }, &mut agenda);
            planner.branch(agenda)
        });
        planner.plans.entries.push(Entry { from, limit, first_steps });
        if planner.plans.steps.len() > 10 * limits::PARTS {
            return Err(Diagnostic::past_limit(
                0..0,
                "the definition has too many parts",
                limits::PARTS,
            ));
        }
    }
    Ok(planner.plans)
}

impl Planner<'_> {
    pub(super) fn slot(&mut self) -> Slot {
        self.plans.ranges.push(Interval::NATURALS);
        self.plans.ranges.len() - 1
    }

    pub(super) fn emit(&mut self, step: Step) {
        self.plans.steps.push(step);
    }

    /// Plans all that is left of `agenda`, and gives the first step.
    fn branch(&mut self, mut agenda: Agenda) -> usize {
        let first = self.plans.steps.len();
        deeper(|| {
            loop {
                self.settle(&mut agenda, false);
                let goes_on = match agenda.tasks.pop() {
                    Some(Task::Match(goal)) => self.pursue(goal, &mut agenda),
                    Some(Task::Bind { word, reversed, piece }) => {
                        let slots = self.form.words[word].slots();
                        let known = slots.filter(|&slot| !agenda.known.insert(slot)).collect();
                        self.emit(Step::Bind { word, reversed, piece, known });
                        true
                    }
                    None => {
                        agenda
                            .report
                            .take()
                            .into_iter()
                            .for_each(|end| self.emit(Step::Report(end)));
                        self.leftover(&mut agenda)
                    }
                };
                if !goes_on {
                    return first;
                }
            }
        })
    }

    pub(super) fn may_fork(&mut self, ways: usize) -> bool {
        let may = self.branches + ways <= MAX_BRANCHES;
        self.branches += if may { ways } else { 0 };
        may
    }

    /// Ends this branch with several.
    pub(super) fn fork(&mut self, ways: Vec<Agenda>) -> bool {
        let at = self.plans.steps.len();
        self.emit(Step::Succeed);
        self.plans.steps[at] = Step::Fork(ways.into_iter().map(|way| self.branch(way)).collect());
        false
    }

    fn open(&mut self, builder: usize, piece: Piece, agenda: &mut Agenda) {
        self.form.builders[builder]
            .tests
            .iter()
            .for_each(|test| self.require(test.clone(), agenda));
        agenda.tasks.push(Task::Match(Goal::new(self.form.builders[builder].pattern, piece)));
        agenda.builders.push(builder);
    }

    pub(super) fn require(&self, test: Test, agenda: &mut Agenda) {
        let mut open = self.form.slots_of(&test);
        open.sort_unstable();
        open.dedup();
        agenda.tests.push(Pending { test, is_hint: false, open });
    }

    /// Says that the piece from `from` to `to` has this `length`, and draws the consequences.
    fn hint(&mut self, length: Option<Term>, from: Slot, to: Slot, agenda: &mut Agenda) {
        let Some(length) = length else { return };
        self.require(length.compared(Relation::Equal, Term::Slot(to) - Term::Slot(from)), agenda);
        agenda.tests.last_mut().into_iter().for_each(|pending| pending.is_hint = true);
        self.settle(agenda, false);
    }

    /// Runs each test that has its values, and solves each equation that lacks just one. Tests on
    /// words cost more, and wait for `words_too`.
    pub(super) fn settle(&mut self, agenda: &mut Agenda, words_too: bool) {
        let mut at = 0;
        while let Some(Pending { test, is_hint, open }) = agenda.tests.get_mut(at) {
            open.retain(|slot| !agenda.known.contains(slot));
            match (&*test, &open[..]) {
                (_, []) if words_too || test.is_numeric() => {
                    self.emit(Step::Test(agenda.tests.remove(at).test))
                }
                (Test::Compare(term, Relation::Equal), &[slot])
                    if let Some(factor) = term.factor_of(slot)
                        && !factor.range(&self.plans.ranges).contains(0) =>
                {
                    let rest = term.replaced(&|other| (other == slot).then(|| Term::constant(0)));
                    self.emit(Step::Solve { slot, factor, rest, is_hint: *is_hint });
                    agenda.tests.remove(at);
                    agenda.known.insert(slot);
                    at = 0;
                }
                _ => at += 1,
            }
        }
    }

    pub(super) fn is_ground(&self, node: Id, agenda: &Agenda) -> bool {
        self.form.facts[node].free.iter().all(|slot| agenda.known.contains(slot))
    }

    /// `piece` for a step after which its end is known.
    fn claim(piece: Piece, agenda: &mut Agenda) -> Piece {
        Piece { is_fixed: !agenda.known.insert(piece.to), ..piece }
    }

    /// Plans the next move on `goal`. Gives `false` if that was a fork.
    fn pursue(&mut self, goal: Goal, agenda: &mut Agenda) -> bool {
        let (form, Goal { node, first, piece, .. }) = (self.form, goal);
        let factors = &form.factors(&node)[first..];
        let is_ground =
            |planner: &Self, agenda: &Agenda| first == 0 && planner.is_ground(node, agenda);
        let length =
            |factors: &[Id]| (factors.len() <= MAX_HINTED).then(|| form.rigid_length(factors))?;
        let is_direct = |planner: &Self, agenda: &Agenda| {
            form.facts[factors[0]].is_straight && planner.is_ground(factors[0], agenda)
        };
        if !is_ground(self, agenda)
            && !is_direct(self, agenda)
            && (agenda.known.contains(&piece.to) || factors.len() == 1)
        {
            self.hint(length(factors), piece.from, piece.to, agenda);
        }
        if is_ground(self, agenda) {
            self.emit(Step::Match(node, Self::claim(piece, agenda)));
        } else if let [head, tail @ ..] = factors
            && form.factors(&node).len() > 1
        {
            let middle = if tail.is_empty() { piece.to } else { self.slot() };
            if !tail.is_empty() {
                if !is_direct(self, agenda) && agenda.known.contains(&piece.to) {
                    self.hint(length(tail), middle, piece.to, agenda);
                }
                agenda.tasks.push(Task::Match(Goal {
                    first: first + 1,
                    piece: Piece { from: middle, ..piece },
                    ..goal
                }));
            }
            agenda.tasks.push(Task::Match(Goal::new(*head, Piece { to: middle, ..piece })));
        } else {
            return self.take_apart(goal, agenda);
        }
        true
    }

    fn take_apart(&mut self, goal: Goal, agenda: &mut Agenda) -> bool {
        let (form, Goal { node, piece, is_unrolled, .. }) = (self.form, goal);
        let inside = |node| Task::Match(Goal::new(node, piece));
        match &form.nodes[node] {
            &Node::Variable { word, reversed } => {
                agenda.tasks.push(Task::Bind { word, reversed, piece });
                let domain = |pending: &Pending| {
                    form.as_domain(&pending.test).filter(|&(of, _)| of == word && !reversed)
                };
                match agenda
                    .tests
                    .iter()
                    .enumerate()
                    .find_map(|(at, pending)| Some((at, domain(pending)?.1)))
                {
                    Some((at, domain)) => {
                        agenda.tests.remove(at);
                        agenda.tasks.push(inside(domain));
                    }
                    None => self.emit(Step::Cut(node, Self::claim(piece, agenda))),
                }
            }
            &Node::Shuffle(sides) => self.split(node, sides, piece, agenda),
            Node::Intersection(sides) => {
                agenda.tasks.extend(sides.iter().rev().map(|&side| inside(side)))
            }
            Node::Builder(builder) => self.open(*builder, piece, agenda),
            Node::Power(body, exponent) if self.can_repeat(node, agenda) => {
                return self.repeat(*body, exponent, piece, agenda);
            }
            Node::Union(items) if self.may_fork(items.len()) => {
                let with = |&item| Agenda {
                    tasks: [&agenda.tasks[..], &[inside(item)]].concat(),
                    ..agenda.clone()
                };
                return self.fork(items.iter().map(with).collect());
            }
            Node::Star { .. } | Node::Power(..) | Node::Product { .. }
                if !is_unrolled && self.can_unroll(node, agenda) =>
            {
                return self.unroll(goal, agenda);
            }
            _ => {
                self.emit(Step::Cut(node, Self::claim(piece, agenda)));
                agenda.waiting.push(goal);
            }
        }
        true
    }

    fn split(&mut self, node: Id, sides: [Id; 2], piece: Piece, agenda: &mut Agenda) {
        if piece.to != piece.limit {
            self.emit(Step::Cut(node, Self::claim(piece, agenda)));
        }
        let into = [(); 2].map(|()| [self.slot(), self.slot()]);
        self.emit(Step::Split {
            sides,
            ground: sides.map(|side| self.is_ground(side, agenda)),
            piece,
            into,
        });
        agenda.known.extend(into.as_flattened());
        // The side with fewer variables goes first: its length is likelier to give them.
        let mut order = [1, 0];
        order.sort_by_key(|&side| std::cmp::Reverse(self.form.facts[sides[side]].free.len()));
        agenda.tasks.extend(
            order.map(|side| Task::Match(Goal::new(sides[side], Piece::whole(into[side])))),
        );
    }

    /// Whether `node` is a power that lacks only its exponent.
    pub(super) fn can_repeat(&self, node: Id, agenda: &Agenda) -> bool {
        matches!(self.form.nodes[node], Node::Power(body, _)
            if self.is_ground(body, agenda) && (self.form.facts[body].shortest > 0 || self.branches < MAX_BRANCHES))
    }

    fn repeat(&mut self, body: Id, exponent: &Term, piece: Piece, agenda: &mut Agenda) -> bool {
        let has_lambda = self.form.facts[body].shortest == 0;
        let (at, piece) = (self.plans.steps.len(), Self::claim(piece, agenda));
        self.branches += usize::from(has_lambda);
        let endless = has_lambda.then(|| (self.slot(), agenda.clone()));
        let count = if let Term::Slot(slot) = exponent { *slot } else { self.slot() };
        if *exponent != Term::Slot(count) {
            self.require(exponent.clone().compared(Relation::Equal, Term::Slot(count)), agenda);
        }
        agenda.known.insert(count);
        self.emit(Step::Repeat { body, count, piece, endless: None });
        let Some((least, mut other)) = endless else { return true };
        self.branch(std::mem::take(agenda));
        other.known.insert(least);
        self.require(exponent.clone().compared(Relation::AtLeast, Term::Slot(least)), &mut other);
        self.plans.steps[at] =
            Step::Repeat { body, count, piece, endless: Some((least, self.branch(other))) };
        false
    }

    fn can_unroll(&mut self, node: Id, agenda: &Agenda) -> bool {
        let is_useful = match &self.form.nodes[node] {
            Node::Product { downwards: true, .. } => false,
            Node::Power(body, _) => !self.is_ground(*body, agenda),
            Node::Product { index, from, body, .. } => {
                let mut slots = Vec::new();
                from.add_slots(&mut slots);
                let is_known = |slot: &Slot| agenda.known.contains(slot);
                slots.iter().all(is_known)
                    && !self.form.facts[*body]
                        .free
                        .iter()
                        .all(|slot| slot == index || is_known(slot))
            }
            _ => true,
        };
        is_useful && self.may_fork(2)
    }

    /// Either a repetition has no copy, or its first copy shows the variables that all share.
    fn unroll(&mut self, goal: Goal, agenda: &Agenda) -> bool {
        let (mut none, mut some, piece) = (agenda.clone(), agenda.clone(), goal.piece);
        let (body, has_none) = match &self.form.nodes[goal.node] {
            &Node::Star { body, least } => {
                (body, Term::constant(least as i64).compared(Relation::Equal, Term::constant(0)))
            }
            Node::Power(body, exponent) => {
                self.require(Test::Compare(exponent.clone(), Relation::Greater), &mut some);
                (*body, Test::Compare(exponent.clone(), Relation::Equal))
            }
            Node::Product { index, from, to, downwards: false, body } => {
                self.require(Term::Slot(*index).compared(Relation::Equal, from.clone()), &mut some);
                self.require(from.clone().compared(Relation::AtMost, to.clone()), &mut some);
                (*body, from.clone().compared(Relation::Greater, to.clone()))
            }
            _ => unreachable!("only a repetition is unrolled"),
        };
        self.require(has_none, &mut none);
        self.require(
            Term::Slot(piece.to).compared(Relation::Equal, Term::Slot(piece.from)),
            &mut none,
        );
        let first_copy = Goal::new(body, Piece { to: self.slot(), ..piece });
        some.tasks
            .extend([Task::Match(Goal { is_unrolled: true, ..goal }), Task::Match(first_copy)]);
        self.fork(vec![none, some])
    }
}

impl Piece {
    /// All of a word that was written behind the tape.
    pub(super) fn whole([from, to]: [Slot; 2]) -> Self {
        Self { from, to, limit: to, is_fixed: true }
    }
}
