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
pub(super) const MAX_BRANCHES: usize = 32;

/// A node to match, from its factor number `first` on.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) node: Id,
    pub(super) first: usize,
    pub(super) piece: Piece,
    /// Whether its first copy has been looked at for the variables in it.
    pub(super) is_unrolled: bool,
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
    pub(super) report: Option<Slot>,
}

pub(super) struct Planner<'a> {
    pub(super) form: &'a Form,
    pub(super) plans: Plans,
    pub(super) branches: usize,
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
    pub(super) fn branch(&mut self, mut agenda: Agenda) -> usize {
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

    pub(super) fn open(&mut self, builder: usize, piece: Piece, agenda: &mut Agenda) {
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
    pub(super) fn hint(&mut self, length: Option<Term>, from: Slot, to: Slot, agenda: &mut Agenda) {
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
                    self.emit(Step::Test(agenda.tests.remove(at).test));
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
}
