//! The engine against the oracles, and its fast runners against its reference semantics.

use wtl_engine::reference::{self, Replayed};
use wtl_engine::{Automaton, Budget, Letter, Method, Outcome, Read, Runner, Step, Stop, Verdict};

use super::case::{self, Case, Subject};
use super::tape;
use super::{Problem, Tally, require};

/// Small, so that an exponential case costs little.
pub(super) const BUDGET: Budget = Budget { steps: 100_000, memory: 64 << 20 };

/// The reference copies a configuration at every step, so it gets fewer.
const REFERENCE_BUDGET: Budget = Budget { steps: 20_000, memory: 4 << 20 };

/// The budget on long words is linear, with room for a few branches.
const STEPS_PER_LETTER: u64 = 12;

pub(super) const REFERENCE: &str = "the reference";
const TAPE: &str = "the plain tape";

pub(super) fn by_reference(automaton: &Automaton, word: &[Letter]) -> Result<Verdict, Problem> {
    Ok(reference::decide(automaton, word, REFERENCE_BUDGET)?)
}

pub(super) fn agrees_with_oracle(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Witness(name) = &case.subject else {
        return Err("this check is about a witness".into());
    };
    let (witness, decider) = case::witness(name)?;
    let mut decider = decider.clone();
    for word in &case.words {
        let expected = witness
            .really_accepts()
            .map_or_else(|| witness.contains(word), |oracle| oracle.contains(word));
        tally.compare("the engine", decider.decide(word)?, "the oracle", expected.into())?;
    }
    tally.observe(witness.automaton(), &case.words)
}

pub(super) fn agrees_with_reference(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let mut runners = runners(automaton, BUDGET);
    for word in &case.words {
        let expected = by_reference(automaton, word)?;
        tally.compare(TAPE, tape::decide(automaton, word, BUDGET), REFERENCE, expected)?;
        // A replay takes quadratic time, and the runners often find the same run.
        let mut replayed = None;
        for (name, runner) in &mut runners {
            tally.compare(name, runner.decide(word)?, REFERENCE, expected)?;
            let outcome = runner.run(word)?;
            tally.compare(
                &format!("{name}, recording,"),
                outcome.verdict(),
                REFERENCE,
                expected,
            )?;
            if replayed.as_ref() != Some(&outcome) {
                replay(automaton, word, replayed.insert(outcome))
                    .map_err(|Problem(problem)| format!("{name}: {problem}"))?;
            }
        }
    }
    tally.observe(automaton, &case.words)
}

/// The reference takes quadratic time, so on long words the plain tape stands in for it. Where that
/// search gives up, the first runner with a verdict judges the others.
pub(super) fn agrees_on_long_words(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let longest = case.words.iter().map(Vec::len).max().unwrap_or(0) as u64;
    let budget = Budget { steps: 2_000 + STEPS_PER_LETTER * longest, ..BUDGET };
    let mut runners = runners(automaton, budget);
    for word in &case.words {
        let mut judge = (TAPE, tape::decide(automaton, word, budget));
        let mut replayed = None;
        for (name, runner) in &mut runners {
            let (verdict, outcome) = (runner.decide(word)?, runner.run(word)?);
            tally.compare(name, verdict, judge.0, judge.1)?;
            if judge.1.accepted().is_none() {
                judge = (name, verdict);
            }
            tally.compare(&format!("{name}, recording,"), outcome.verdict(), judge.0, judge.1)?;
            if replayed.as_ref() != Some(&outcome) {
                let replay = |steps: &[Step]| tape::replay(automaton, word, steps);
                ends_as_said(automaton, replayed.insert(outcome), replay)
                    .map_err(|Problem(problem)| format!("{name}: {problem}"))?;
            }
        }
    }
    tally.observe(automaton, &case.words)
}

/// Each runner serves all words, so that what one word leaves in its memory is tested too.
fn runners(automaton: &Automaton, budget: Budget) -> [(&'static str, Runner); 4] {
    let runner = Runner::new(automaton).with_budget(budget);
    [
        ("the Automatic runner", Method::Automatic),
        ("the Backtracking runner", Method::Backtracking),
        ("the Summaries runner", Method::Summaries),
        ("the Beams runner", Method::Beams),
    ]
    .map(|(name, method)| (name, runner.clone().with_method(method)))
}

/// Requires the run in `outcome` to be one, and to end as it says.
pub(crate) fn replay(
    automaton: &Automaton,
    word: &[Letter],
    outcome: &Outcome,
) -> Result<(), Problem> {
    ends_as_said(automaton, outcome, |steps| Ok(reference::replay(automaton, word, steps)?))
}

fn ends_as_said(
    automaton: &Automaton,
    outcome: &Outcome,
    replay: impl FnOnce(&[Step]) -> Result<Replayed, Problem>,
) -> Result<(), Problem> {
    let (Outcome::Accept(steps) | Outcome::Reject(steps, _)) = outcome else { return Ok(()) };
    let ends_as_said = match (outcome, replay(steps)?) {
        (Outcome::Accept(_), Replayed::Accepted) => true,
        (&Outcome::Reject(_, Stop::NoRule(said)), Replayed::At(last)) => {
            said == last && automaton.targets(last.state, last.read, last.top).next().is_none()
        }
        (&Outcome::Reject(_, Stop::EndmarkerLoop { period }), Replayed::At(last)) => {
            let round: &[Step] =
                steps.len().checked_sub(period).map_or(&[], |start| &steps[start..]);
            round.first().is_some_and(|step| step.from == last)
                && round.iter().all(|step| step.from.read == Read::Endmarker)
        }
        _ => false,
    };
    require!(ends_as_said, "the run does not end as it says");
    Ok(())
}
