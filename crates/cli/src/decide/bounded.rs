//! Looks for a word that shows `no`, where there is no decision procedure.
//!
//! One member shows that a language is not empty, and one non-member that it is not universal. If
//! none turns up nothing follows, and no single word says anything about finiteness.
//!
//! There are two ways to look. An automaton's runs can be followed, shortest first, which reaches
//! the one member of length 200 without trying the 3²⁰⁰ others. That finds accepted words only, but
//! the complement of a deterministic automaton accepts just the rejected ones. For everything else,
//! the language is compared with ∅ or with Σ\*, and a counterexample is the word that is wanted.

use wtl_checks::compare::{Comparison, Plan, Searches, Side};
use wtl_constructions::{AcceptedWords, complement};
use wtl_engine::{Automaton, Budget, Verdict};

use super::decision::Decision;
use super::question::{Options, Question};
use crate::{Error, Loaded};

/// Following runs is cheaper than trying words, so it goes further by default: a few seconds.
const DEFAULT_RUN_LENGTH: usize = 200;
const RUNS_BUDGET: Budget = Budget { steps: 30_000_000, memory: 1 << 30 };

/// However large the bound, about a minute's worth of words is tried one by one.
const MAX_WORDS: u64 = 1_000_000_000;
const MAX_LETTERS: usize = 100_000;

pub(super) fn search(
    question: Question,
    language: &Loaded,
    options: &Options,
) -> Result<Decision, Error> {
    Ok(match (question, language.automaton().ok()) {
        (Question::Finite, _) => {
            Decision::new(None).with("tried", "nothing, since no word can show either answer")
        }
        (Question::Empty, Some(automaton)) => along_runs(automaton, Verdict::Accept, options),
        (Question::Universal, Some(automaton)) if automaton.family().deterministic => {
            along_runs(&complement(automaton)?, Verdict::Reject, options)
        }
        _ => against_constant(language, question == Question::Universal, options)?,
    })
}

/// Looks for a word that `automaton` accepts. The language asked about gives it `verdict`.
fn along_runs(automaton: &Automaton, verdict: Verdict, options: &Options) -> Decision {
    let max_length = options.max_length.unwrap_or(DEFAULT_RUN_LENGTH);
    let shortest = AcceptedWords::search(automaton, 0..=max_length, options.budget_or(RUNS_BUDGET))
        .map(|words| words.lengths().next().and_then(|length| words.draw(length, |_| 0)));
    match shortest {
        Ok(Some(word)) => Decision::refuted(word, verdict, &format!("a shortest {verdict}ed word")),
        Ok(None) => Decision::new(None)
            .with("tried", format!("every run on every word up to length {max_length}")),
        Err(exhausted) => {
            Decision::new(None).with_spent("tried", "the shortest runs, until ", exhausted)
        }
    }
}

/// Compares the language with that of all words, or of none.
fn against_constant(language: &Loaded, all: bool, options: &Options) -> Result<Decision, Error> {
    let side = language.side(options.budget_or(Plan::WORD_BUDGET));
    let constant = Side::predicate(side.alphabet(), move |_| all);
    let comparison = Comparison::new(side, constant)?.with_watch(options.watch.clone());
    let searches = within_bound(&comparison, options.max_length)?;
    let decision = match searches.counterexample() {
        Some(found) => {
            let verdict = Verdict::from(found.left_accepts);
            let evidence = format!("the machine {verdict}s this word");
            Decision::refuted(found.word.clone(), verdict, &evidence)
        }
        None => Decision::new(None),
    };
    Ok(searches.in_words().fold(decision, |decision, (key, text)| decision.with(key, text)))
}

/// Tries every word up to the `bound`, as far as that is affordable.
///
/// A bound of 30 would spend its minute on short words and never get to a long witness, which only
/// the random search finds. So under a large bound the default plan comes first.
fn within_bound(comparison: &Comparison, bound: Option<usize>) -> Result<Searches, Error> {
    let reach = |words| bound.map(|it| comparison.affordable_length(words, it.min(MAX_LETTERS)));
    let mut plan = Plan::default();
    let is_large = reach(plan.default_words) != bound;
    plan.max_length = bound.filter(|_| !is_large);
    let quick = plan.run(comparison)?;
    if !is_large || quick.counterexample().is_some() {
        return Ok(quick);
    }
    plan.max_length = reach(MAX_WORDS);
    let mut thorough = plan.run(comparison)?;
    thorough.random = quick.random;
    Ok(thorough)
}
