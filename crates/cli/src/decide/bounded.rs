//! Looks for a word that shows `no`, where there is no decision procedure.
//!
//! One member shows that a language is not empty, and one non-member that it is not universal. If
//! none turns up nothing follows, and no single word says anything about finiteness.
//!
//! There are two ways to look. An automaton's runs can be followed, shortest first, which reaches
//! the one member of length 200 without trying the 3²⁰⁰ others. That finds accepted words only, but
//! the complement of a deterministic automaton accepts just the rejected ones. A language without
//! an automaton may be able to list its members. For everything else, the language is
//! compared with ∅ or with Σ\*, and a counterexample is the word that is wanted.

use wtl_checks::compare::{Comparison, Plan, Searches, Side};
use wtl_constructions::{AcceptedWords, pushdown};
use wtl_engine::{Budget, Verdict};

use super::decision::Decision;
use super::post;
use super::question::{Options, Question};
use crate::{Error, Form, Loaded};

/// Following runs is cheaper than trying words, so it goes further by default: a few seconds.
const DEFAULT_RUN_LENGTH: usize = 200;
pub(super) const RUNS_BUDGET: Budget = Budget { steps: 30_000_000, memory: 1 << 30 };

/// However large the bound, about a minute's worth of words is tried one by one.
const MAX_WORDS: u64 = 1_000_000_000;
const MAX_LETTERS: usize = 100_000;

pub(super) fn search(
    question: Question,
    language: &Loaded,
    options: &Options,
) -> Result<Decision, Error> {
    if let Form::Witness(witness) | Form::Oracle(witness) = language.form()
        && let Some(pcp) = witness.pcp().filter(|_| question != Question::Universal)
    {
        return Ok(post::search(question, pcp.solutions(), options));
    }
    let verdict = match question {
        Question::Empty => Verdict::Accept,
        Question::Universal => Verdict::Reject,
        Question::Finite => {
            let why = "nothing, since no word can show either answer";
            return Ok(Decision::new(None).with("tried", why));
        }
    };
    let max_length = options.max_length.unwrap_or(DEFAULT_RUN_LENGTH);
    let budget = options.budget_or(RUNS_BUDGET);
    if let Some(decision) = along_runs(language, verdict, max_length, budget) {
        return Ok(decision);
    }
    if verdict == Verdict::Accept
        && !matches!(language.form(), Form::Witness(_))
        && let Some(decision) = by_listing(language, max_length, budget)?
    {
        return Ok(decision);
    }
    against_constant(language, verdict == Verdict::Reject, options)
}

/// Looks for a word that gets `verdict`, if `language` has runs that lead to such words.
fn along_runs(
    language: &Loaded,
    verdict: Verdict,
    max_length: usize,
    budget: Budget,
) -> Option<Decision> {
    let (lengths, is_accepted) = (0..=max_length, verdict == Verdict::Accept);
    let words = match (language.form(), language.automaton()) {
        (Form::Pushdown(it), _) if is_accepted => {
            pushdown::accepted_words(it, lengths, budget).map_err(Into::into)
        }
        (Form::Pushdown(it), _) => pushdown::rejected_words(it, lengths, budget),
        (_, Ok(it)) if is_accepted => {
            AcceptedWords::search(it, lengths, budget).map_err(Into::into)
        }
        (_, Ok(it)) => AcceptedWords::search_rejected(it, lengths, budget),
        (_, Err(_)) => return None,
    };
    let first = |words: AcceptedWords| words.draw(words.lengths().next()?, |_| 0);
    Some(match words.map(first) {
        Ok(Some(word)) => Decision::refuted(word, verdict, &format!("a shortest {verdict}ed word")),
        Ok(None) => Decision::new(None)
            .with("tried", format!("every run on every word up to length {max_length}")),
        Err(wtl_constructions::Error::Exhausted(exhausted)) => {
            Decision::new(None).with_spent("tried", "the shortest runs, until ", exhausted)
        }
        // The runs of a nondeterministic automaton do not lead to its rejected words.
        Err(_) => return None,
    })
}

/// Asks for the first member, if `language` can list them within the budget.
fn by_listing(
    language: &Loaded,
    max_length: usize,
    budget: Budget,
) -> Result<Option<Decision>, Error> {
    let Some(mut members) = language.list(0..=max_length, budget) else { return Ok(None) };
    Ok(match members.next() {
        Some(Ok(word)) => Some(Decision::refuted(word, Verdict::Accept, "a shortest member")),
        None => {
            Some(Decision::new(None).with("tried", format!("every word up to length {max_length}")))
        }
        Some(Err(why)) if why.is_undecided() => None,
        Some(Err(failure)) => return Err(failure.into()),
    })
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
pub(super) fn within_bound(
    comparison: &Comparison,
    bound: Option<usize>,
) -> Result<Searches, Error> {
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
