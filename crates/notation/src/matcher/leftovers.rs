//! The end of a plan: what the pattern has left without a value is searched for.

use itertools::Itertools;

use super::planner::{Agenda, Goal, Planner, Task};
use super::steps::{Piece, Step, System};
use crate::arithmetic::{Term, Test};
use crate::form::{Form, Id, Node};

impl Planner<'_> {
    /// Plans the cheapest move that is left. Gives `false` if the branch has ended.
    pub(super) fn leftover(&mut self, agenda: &mut Agenda) -> bool {
        self.settle(agenda, true);
        let is_ready =
            |goal: &Goal| self.is_ground(goal.node, agenda) || self.can_repeat(goal.node, agenda);
        if let Some(at) = agenda.waiting.iter().position(is_ready) {
            let goal = agenda.waiting.remove(at);
            agenda.tasks.push(Task::Match(goal));
            return true;
        }
        if self.match_known_word(agenda) || self.undo_morphism(agenda) {
            return true;
        }
        let choice =
            agenda.tests.iter().enumerate().find_map(|(at, pending)| match &pending.test {
                Test::Any(parts) if !pending.test.is_numeric() => Some((at, parts.clone())),
                _ => None,
            });
        if let Some((at, parts)) = choice.filter(|(_, parts)| self.may_fork(parts.len())) {
            agenda.tests.remove(at);
            let ways = parts.into_iter().map(|part| {
                let mut way = agenda.clone();
                let tests = if let Test::All(tests) = part { tests } else { vec![part] };
                tests.into_iter().for_each(|test| self.require(test, &mut way));
                way
            });
            return self.fork(ways.collect());
        }
        self.guess(agenda)
    }

    /// Turns `x ∈ Y` into a goal if `x` is known, so that matching it gives the variables of `Y`.
    fn match_known_word(&mut self, agenda: &mut Agenda) -> bool {
        let found = agenda.tests.iter().enumerate().find_map(|(at, pending)| {
            let Test::In(left, right) = pending.test else { return None };
            let is_known = |&(word, _): &(Id, Id)| {
                self.form.facts[word].is_word && self.is_ground(word, agenda)
            };
            Some((at, [(left, right), (right, left)].into_iter().find(is_known)?))
        });
        let Some((at, (node, language))) = found else { return false };
        let into = [self.slot(), self.slot()];
        self.emit(Step::Spell { node, into });
        agenda.tests.remove(at);
        agenda.known.extend(into);
        agenda.tasks.push(Task::Match(Goal::new(language, Piece::whole(into))));
        true
    }

    fn undo_morphism(&mut self, agenda: &mut Agenda) -> bool {
        let found = agenda.waiting.iter().enumerate().find_map(|(at, goal)| {
            match self.form.nodes[goal.node] {
                Node::Image(morphism, body) => Some((at, morphism, body)),
                _ => None,
            }
        });
        let Some((at, morphism, body)) = found else { return false };
        let (piece, into) = (agenda.waiting.remove(at).piece, [self.slot(), self.slot()]);
        self.emit(Step::Undo { morphism, body, piece, into });
        agenda.known.extend(into);
        agenda.tasks.push(Task::Match(Goal::new(body, Piece::whole(into))));
        true
    }

    fn guess(&mut self, agenda: &mut Agenda) -> bool {
        let (form, system) = (self.form, self.system(agenda));
        let mut words = agenda.builders.iter().flat_map(|&builder| &form.builders[builder].words);
        if let Some(&word) = words.find(|&&word| !agenda.known.contains(&form.words[word].start)) {
            let into = [self.slot(), self.slot()];
            self.emit(Step::GuessWord { word, system, into });
            agenda.known.extend(into);
            agenda.tasks.push(Task::Bind { word, reversed: false, piece: Piece::whole(into) });
        } else if system.unknowns.is_empty() {
            debug_assert!(
                agenda.waiting.is_empty() && agenda.tests.iter().all(|pending| pending.is_hint)
            );
            self.emit(Step::Succeed);
            return false;
        } else {
            agenda.known.extend(&system.unknowns);
            agenda.tests.retain(|pending| !pending.test.is_numeric());
            self.emit(Step::GuessNumbers(system));
        }
        true
    }

    fn system(&self, agenda: &Agenda) -> Box<System> {
        let builders = || agenda.builders.iter().map(|&builder| &self.form.builders[builder]);
        let (numeric, others): (Vec<_>, Vec<_>) = agenda
            .tests
            .iter()
            .filter(|pending| !pending.is_hint)
            .partition(|pending| pending.test.is_numeric());
        let mut tests: Vec<_> = numeric.into_iter().map(|pending| pending.test.clone()).collect();
        tests.extend(builders().flat_map(|builder| builder.implied.iter().cloned()));
        for Goal { node, piece, .. } in &agenda.waiting {
            tests.extend(Form::fitting(
                &self.form.extent(*node),
                &(Term::Slot(piece.to) - Term::Slot(piece.from)),
            ));
        }
        let slots = tests.iter().flat_map(|test| self.form.slots_of(test));
        let slots = slots.chain(
            agenda.waiting.iter().flat_map(|goal| self.form.facts[goal.node].free.iter().copied()),
        );
        let unknowns = builders().flat_map(|builder| builder.unknowns.iter().copied());
        let own = unknowns.clone().filter(|slot| agenda.known.contains(slot));
        Box::new(System {
            known: slots.chain(own).filter(|slot| agenda.known.contains(slot)).unique().collect(),
            unknowns: unknowns.filter(|slot| !agenda.known.contains(slot)).collect(),
            waiting: agenda.waiting.iter().map(|goal| (goal.node, goal.piece)).collect(),
            needed: others.into_iter().flat_map(|pending| pending.open.iter().copied()).collect(),
            tests,
        })
    }
}
