//! The answers of Theorem 12.

use wtl_constructions::{Error, Pumping, Size, shortest_accepted, shortest_rejected, size};
use wtl_engine::{Automaton, Budget, Verdict};

use super::decision::Decision;
use super::question::Question;

/// How many words of a growing family are shown and run.
const FAMILY_MEMBERS: usize = 3;

pub(super) fn answer(
    question: Question,
    automaton: &Automaton,
    budget: Budget,
) -> Result<Decision, Error> {
    let (yes, no) = (Decision::new(Some(true)), Decision::new(Some(false)));
    Ok(match question {
        Question::Empty => match shortest_accepted(automaton, budget)? {
            Some(word) => no.with_evidence(word, Verdict::Accept, "a shortest accepted word"),
            None => yes.with("evidence", "no run on any word reaches accept (Theorem 12)"),
        },
        Question::Universal => match shortest_rejected(automaton, budget)? {
            Some(word) => no.with_evidence(word, Verdict::Reject, "a shortest rejected word"),
            None => yes
                .with("evidence", "the complement's language is empty (Proposition 9, Theorem 12)"),
        },
        Question::Finite => match size(automaton, budget)? {
            Size::Empty => yes.with("evidence", "the language is empty"),
            Size::Finite(word) => {
                yes.with_evidence(word, Verdict::Accept, "a longest accepted word")
            }
            Size::Infinite(family) => with_family(no, &family),
        },
    })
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
