//! The engine against the oracles, and its fast runners against its reference semantics.

use wtl_engine::reference::{self, Replayed};
use wtl_engine::{Automaton, Budget, Letter, Method, Outcome, Read, Runner, Step, Stop, Verdict};

use super::case::{self, Case, Subject};
use super::{Problem, Tally, require};

/// Small, so that an exponential case costs little.
pub(super) const BUDGET: Budget = Budget { steps: 100_000, memory: 64 << 20 };

/// The reference copies a configuration at every step, so it gets fewer.
const REFERENCE_BUDGET: Budget = Budget { steps: 20_000, memory: 4 << 20 };

pub(super) const REFERENCE: &str = "the reference";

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
    let runner = Runner::new(automaton).with_budget(BUDGET);
    let methods = [Method::Automatic, Method::Backtracking, Method::Summaries];
    // Each runner serves all words, so that what one word leaves in its memory is tested too.
    let mut runners = methods
        .map(|method| (format!("the {method:?} runner"), runner.clone().with_method(method)));
    for word in &case.words {
        let expected = by_reference(automaton, word)?;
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

/// Requires the run in `outcome` to be one, and to end as it says.
pub(crate) fn replay(
    automaton: &Automaton,
    word: &[Letter],
    outcome: &Outcome,
) -> Result<(), Problem> {
    let (Outcome::Accept(steps) | Outcome::Reject(steps, _)) = outcome else { return Ok(()) };
    let ends_as_said = match (outcome, reference::replay(automaton, word, steps)?) {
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
