//! A quick proof of inclusion for automata that are built alike, such as a file and its next draft.
//!
//! A state *simulates* another if it is final whenever that one is, and answers each of its moves by
//! one that pushes the same symbol and again leads to a simulating state. Both runs then have the
//! same stack throughout, so the second accepts whatever the first does. Inclusion can hold without
//! a simulation, so a failure here says nothing.
//!
//! Every pair of states that can be reached is taken to be good, until one of its moves has run out
//! of answers.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_engine::Exhausted;
use wtl_language::Meter;

use super::parts::Parts;
use super::relations::SLOT_BYTES;
use super::rows::{Move, State};

/// One move of a pair's first state.
struct Challenge {
    pair: usize,
    answers_left: usize,
}

/// Whether the second state of `start` simulates the first.
pub(super) fn holds(
    parts: &Parts,
    start: (State, State),
    meter: &mut Meter,
) -> Result<bool, Exhausted> {
    let mut pairs = IndexSet::<_, FxBuildHasher>::from_iter([start]);
    // For each pair, the challenges that it answers.
    let mut answered: Vec<Vec<usize>> = vec![Vec::new()];
    let (mut challenges, mut failed) = (Vec::new(), Vec::new());
    for pair in 0.. {
        let Some(&(state, other)) = pairs.get_index(pair) else { break };
        if parts.row(other).is_sure {
            continue;
        }
        let row = parts.row(state);
        meter.spend(1 + row.moves.len() + row.final_tops.len())?;
        let answers = |&(letter, top, step): &(_, _, Move)| {
            let is_alike = move |pushed| pushed == step.pushed;
            (parts.moves(other, letter, top))
                .filter(move |answer| is_alike(answer.pushed) || parts.row(answer.state).is_sure)
        };
        if !row.final_tops.iter().all(|&top| parts.is_final(other, top))
            || row.moves.iter().any(|rule| answers(rule).next().is_none())
        {
            failed.push(pair);
            continue;
        }
        for rule in &row.moves {
            let mut answers_left = 0;
            for answer in answers(rule) {
                let (next, is_new) = pairs.insert_full((rule.2.state, answer.state));
                if is_new {
                    answered.push(Vec::new());
                    meter.charge(0, 2 * SLOT_BYTES);
                }
                answered[next].push(challenges.len());
                answers_left += 1;
            }
            challenges.push(Challenge { pair, answers_left });
            meter.charge(answers_left, 16 * answers_left + 32);
            meter.check()?;
        }
    }
    while let Some(pair) = failed.pop() {
        if pair == 0 {
            return Ok(false);
        }
        for challenge in std::mem::take(&mut answered[pair]) {
            let challenge = &mut challenges[challenge];
            challenge.answers_left -= 1;
            if challenge.answers_left == 0 {
                failed.push(challenge.pair);
            }
        }
    }
    Ok(true)
}
