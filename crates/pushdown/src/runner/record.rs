//! Writes down one run, step by step.

use wtl_engine::{Mode, Situation, Top};
use wtl_language::{Budget, Letter};

use super::loops::OpenPairs;
use super::tape::{Tape, read_at};
use crate::automaton::Automaton;
use crate::outcome::{Outcome, Step, Stop};
use crate::rule::Read;

/// The most steps that are written down within `budget`.
pub(super) fn max_steps(budget: Budget) -> usize {
    (budget.memory / size_of::<Step>()).min(budget.steps.try_into().unwrap_or(usize::MAX))
}

/// The run that takes the rules of `plan`, and from there always the first that applies. Gives
/// `None` if it is too long for the budget.
pub(super) fn record(
    automaton: &Automaton,
    word: &[Letter],
    mut tape: impl Tape,
    plan: &[usize],
    budget: Budget,
) -> Option<Outcome> {
    let (mut state, mut stack, mut steps) = (automaton.start(), Vec::new(), Vec::new());
    let (mut open, mut head_is_left) = (OpenPairs::new(), true);
    loop {
        let (position, top, time) = (tape.look(state), Top::of(&stack), steps.len());
        let from = Situation { state, read: read_at(word, position), position, top };
        let planned = plan.get(time).copied();
        if planned.is_none()
            && let Some((height, then)) = open.meet((state, top), stack.len(), time)
        {
            let stop = Stop::Loop { period: time - then, growth: stack.len() - height };
            return Some(Outcome::Reject(steps, stop));
        }
        let first = || automaton.choices(state, top).seeing(from.read).next();
        let Some(index) = planned.or_else(first) else {
            return Some(Outcome::Reject(steps, Stop::NoRule(from)));
        };
        let rule = &automaton.rules()[index];
        steps.push(Step { from, rule: index });
        if steps.len() + stack.len() / 8 > max_steps(budget) {
            return None;
        }
        let Some(next) = rule.target.state() else { return Some(Outcome::Accept(steps)) };
        state = next;
        rule.apply(&mut stack);
        while open.close_above(stack.len()).is_some() {}
        match rule.read {
            Read::Letter(letter) => {
                tape.consume(position, letter);
                head_is_left = automaton.mode() == Mode::Returning;
                open.clear();
            }
            Read::Endmarker if !head_is_left => {
                tape.rewind();
                head_is_left = true;
                open.clear();
            }
            _ => {}
        }
    }
}
