//! Searches for a word that shows `no`, where there is no decision procedure.

use anyhow::Result;
use wtl_checks::compare::{Comparison, Shard, Side};
use wtl_constructions::{AcceptedWords, complement};
use wtl_engine::{Automaton, Budget, Verdict};

use super::answer::Answer;
use super::{Decide, Question};
use crate::machine::Machine;
use crate::options::how_to_raise;
use crate::searches::{DEFAULT_WORDS, Plan, WORD_BUDGET};
use crate::status::Status;

/// Following runs is cheaper than trying words, so it goes further by default: a few seconds.
const DEFAULT_RUN_LENGTH: usize = 200;
const RUNS_BUDGET: Budget = Budget { steps: 30_000_000, memory: 1 << 30 };

/// However large the bound, about a minute's worth of words is tried one by one.
const MAX_WORDS: u64 = 1_000_000_000;
const MAX_LETTERS: usize = 100_000;

pub(super) fn answer(command: &Decide, machine: &Machine) -> Result<Answer> {
    let along_runs = |automaton: &Automaton, verdict| {
        along_runs(
            automaton,
            verdict,
            command.max_length.unwrap_or(DEFAULT_RUN_LENGTH),
            command.budget.or(RUNS_BUDGET),
        )
    };
    Ok(match (command.question, machine.automaton().ok()) {
        (Question::Finite, _) => Answer::new(Status::Undecided)
            .with("tried", "nothing, since no word can show either answer"),
        (Question::Empty, Some(automaton)) => along_runs(automaton, Verdict::Accept),
        (Question::Universal, Some(automaton)) if automaton.family().deterministic => {
            along_runs(&complement(automaton)?, Verdict::Reject)
        }
        (question, _) => among_words(command, machine, question == Question::Universal)?,
    })
}

/// Looks for a word that `automaton` accepts. The machine asked about gives it `verdict`.
fn along_runs(
    automaton: &Automaton,
    verdict: Verdict,
    max_length: usize,
    budget: Budget,
) -> Answer {
    let shortest = AcceptedWords::search(automaton, 0..=max_length, budget)
        .map(|words| words.lengths().next().and_then(|length| words.draw(length, |_| 0)));
    match shortest {
        Ok(Some(word)) => {
            let length = word.len().to_string();
            let answer = Answer::new(Status::No).with_witness(word, verdict).with("length", length);
            answer.with("evidence", format!("a shortest {verdict}ed word"))
        }
        Ok(None) => Answer::new(Status::Undecided)
            .with("tried", format!("every run on every word up to length {max_length}")),
        Err(exhausted) => Answer::new(Status::Undecided)
            .with("tried", format!("the shortest runs, until {}", how_to_raise(exhausted))),
    }
}

/// Looks for a word on which the machine differs from the language of all words, or of none.
fn among_words(command: &Decide, machine: &Machine, all_words: bool) -> Result<Answer> {
    let side = machine.side(command.budget.or(WORD_BUDGET));
    let constant = Side::predicate(side.alphabet(), move |_| all_words);
    let comparison = Comparison::new(side, constant)?;
    let within = |words| {
        command.max_length.map(|bound| comparison.affordable_length(words, bound.min(MAX_LETTERS)))
    };
    let mut plan = Plan {
        max_length: within(DEFAULT_WORDS).filter(|&length| Some(length) == command.max_length),
        time: None,
        default_words: DEFAULT_WORDS,
        shard: Shard::WHOLE,
        seed: 1,
    };
    // Under a large bound the quick searches come first, as long witnesses are found only by them.
    let mut searches = plan.run(&comparison)?;
    if searches.counterexample().is_none() && plan.max_length != command.max_length {
        plan.max_length = within(MAX_WORDS);
        let random = searches.random;
        searches = plan.run(&comparison)?;
        searches.random = random;
    }
    let answer = match searches.counterexample() {
        Some(found) => {
            let verdict = Verdict::from(found.left_accepts);
            let answer = Answer::new(Status::No).with_witness(found.word.clone(), verdict);
            answer
                .with("length", found.word.len().to_string())
                .with("evidence", format!("the machine {verdict}s this word"))
        }
        None => Answer::new(Status::Undecided),
    };
    Ok(searches.in_words(&plan).fold(answer, |answer, (key, text)| answer.with(key, text)))
}
