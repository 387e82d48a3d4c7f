//! Plans the match of each kind of node.

use super::planner::{Agenda, Goal, MAX_BRANCHES, Pending, Planner, Task};
use super::steps::{Piece, Step};
use crate::arithmetic::{Slot, Term, Test};
use crate::form::{Id, Node};
use crate::syntax::tree::Relation;

/// Longer patterns get no hints.
const MAX_HINTED: usize = 24;

impl Planner<'_> {
    /// `piece` for a step after which its end is known.
    fn claim(piece: Piece, agenda: &mut Agenda) -> Piece {
        Piece { is_fixed: !agenda.known.insert(piece.to), ..piece }
    }

    /// Plans the next move on `goal`. Gives `false` if that was a fork.
    pub(super) fn pursue(&mut self, goal: Goal, agenda: &mut Agenda) -> bool {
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
                agenda.tasks.extend(sides.iter().rev().map(|&side| inside(side)));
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
