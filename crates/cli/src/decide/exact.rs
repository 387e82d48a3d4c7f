//! The answers of Theorem 12, and universality without translucent letters.

use wtl_constructions::{
    Error, Evidence, Pumping, Size, ordinary, pushdown, shortest_accepted, shortest_rejected, size,
};
use wtl_engine::{Automaton, Budget, Verdict};

use super::decision::Decision;
use super::question::Question;
use crate::convert::returning_if_ordinary;

/// How many words of a growing family are shown and run.
pub(super) const FAMILY_MEMBERS: usize = 3;

pub(super) fn of_input_driven(
    question: Question,
    automaton: &Automaton,
    budget: Budget,
) -> Result<Decision, Error> {
    let automaton = &returning_if_ordinary(automaton);
    let can_guess = !automaton.family().deterministic;
    Ok(match question {
        Question::Empty => emptiness(shortest_accepted(automaton, budget)?, " (Theorem 12)"),
        Question::Finite => finiteness(size(automaton, budget)?),
        Question::Universal if can_guess && ordinary::is_ordinary(automaton) => universality(
            ordinary::universal(automaton, budget)?.map(|difference| difference.evidence),
            "the automaton has no translucent letters, so all words were covered at once",
        ),
        Question::Universal => universality(
            shortest_rejected(automaton, budget)?,
            "the complement's language is empty (Proposition 9, Theorem 12)",
        ),
    })
}

pub(super) fn of_pushdown(
    question: Question,
    automaton: &wtl_pushdown::Automaton,
    budget: Budget,
) -> Result<Decision, Error> {
    // Theorem 12 does not speak of NPDAwtl, though its proof carries over.
    let place = if automaton.family().deterministic { " (Theorem 12)" } else { "" };
    Ok(match question {
        Question::Empty => emptiness(pushdown::shortest_accepted(automaton, budget)?, place),
        Question::Finite => finiteness(pushdown::size(automaton, budget)?),
        Question::Universal => universality(
            pushdown::shortest_rejected(automaton, budget)?,
            "no run on any word halts or loops without accepting (Theorem 12)",
        ),
    })
}

fn emptiness(accepted: Option<Evidence>, place: &str) -> Decision {
    let decision = Decision::new(Some(accepted.is_none()));
    match accepted {
        Some(word) => decision.with_evidence(word, Verdict::Accept, "a shortest accepted word"),
        None => decision.with("evidence", format!("no run on any word reaches accept{place}")),
    }
}

fn universality(rejected: Option<Evidence>, proof: &str) -> Decision {
    let decision = Decision::new(Some(rejected.is_none()));
    match rejected {
        Some(word) => decision.with_evidence(word, Verdict::Reject, "a shortest rejected word"),
        None => decision.with("evidence", proof),
    }
}

fn finiteness(size: Size) -> Decision {
    let yes = Decision::new(Some(true));
    match size {
        Size::Empty => yes.with("evidence", "the language is empty"),
        Size::Finite(word) => yes.with_evidence(word, Verdict::Accept, "a longest accepted word"),
        Size::Infinite(family) => with_family(Decision::new(Some(false)), &family),
    }
}

fn with_family(answer: Decision, family: &Pumping) -> Decision {
    let members = (0..FAMILY_MEMBERS).filter_map(|i| family.word(i));
    let answer = members.fold(answer, |answer, word| answer.with_witness(word, Verdict::Accept));
    let answer = answer.with("evidence", "u v^i w x^i y is accepted for every i ≥ 0");
    ["u", "v", "w", "x", "y"]
        .into_iter()
        .zip(family.parts())
        .fold(answer, |answer, (key, part)| answer.with_part(key, part))
}
