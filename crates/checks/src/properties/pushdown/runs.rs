//! The runner against the reference semantics, and automata that must have the same verdicts.

use wtl_constructions::pushdown::non_returning;
use wtl_language::{Budget, Letter};
use wtl_pushdown::reference::{self, Replayed};
use wtl_pushdown::{Automaton, Mode, Outcome, Read, Runner, Stop};

use super::cases;
use crate::properties::case::Case;
use crate::properties::{Problem, Tally, require};

pub(super) const BUDGET: Budget = Budget { steps: 300_000, memory: 64 << 20 };

/// The search through configurations uses all of this wherever the stack can grow for ever.
const SEARCH_BUDGET: Budget = Budget { steps: 300, ..BUDGET };

/// Longer words are judged by replaying their runs alone.
const SHORT: usize = 12;

pub(super) fn agree_with_reference(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Some((automaton, words)) = cases::read(case)? else { return Ok(()) };
    let mut runner = Runner::new(&automaton).with_budget(BUDGET);
    for word in &words {
        let (verdict, outcome) = (runner.decide(word)?, runner.run(word)?);
        tally.compare("the recorded run", outcome.verdict(), "the bare verdict", verdict)?;
        replay(&automaton, word, &outcome)?;
        if word.len() <= SHORT {
            let expected = reference::decide(&automaton, word, BUDGET)?;
            tally.compare("the runner", verdict, "the reference", expected)?;
            let searched = reference::search(&automaton, word, SEARCH_BUDGET)?;
            if searched.accepted().is_some() {
                tally.compare("the runner", verdict, "the search of configurations", searched)?;
            }
        }
    }
    Ok(())
}

/// Confirms that the run is one, and ends as it claims.
fn replay(automaton: &Automaton, word: &[Letter], outcome: &Outcome) -> Result<(), Problem> {
    match outcome {
        Outcome::Accept(steps) => {
            let end = reference::replay(automaton, word, steps)?;
            require!(end == Replayed::Accepted, "the accepting run ends in {end:?}");
        }
        Outcome::Reject(steps, Stop::NoRule(at)) => {
            let end = reference::replay(automaton, word, steps)?;
            require!(end == Replayed::At(*at), "the run ends in {end:?}, and not in {at:?}");
            let has_rule = |read| automaton.applicable(at.state, read, at.top).next().is_some();
            require!(!has_rule(at.read.into()) && !has_rule(Read::Lambda), "{at:?} has a rule");
        }
        Outcome::Reject(steps, Stop::Loop { period, growth }) => {
            let round = &steps[steps.len() - period..];
            reference::replay(automaton, word, &[steps, round, round].concat())?;
            let mut height = 0;
            for step in round {
                let rule = &automaton.rules()[step.rule];
                require!(!matches!(rule.read, Read::Letter(_)), "the loop reads a letter");
                let written = rule.replacement(step.from.top).count();
                height = (height + written).checked_sub(1).ok_or("the loop pops its first top")?;
            }
            require!(*period > 0 && height == *growth, "the loop does not grow by {growth}");
        }
        _ => {}
    }
    Ok(())
}

pub(super) fn embedding(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let (original, embedded) = (case.automaton()?, Automaton::from(case.automaton()?));
    let (family, expected) = (embedded.family(), original.family());
    require!(
        (family.mode, family.deterministic) == (expected.mode, expected.deterministic),
        "the embedding of a {expected} is a {family}"
    );
    let mut engine = wtl_engine::Runner::new(original).with_budget(BUDGET);
    let mut runner = Runner::new(&embedded).with_budget(BUDGET);
    for word in &case.words {
        tally.compare("the embedding", runner.decide(word)?, "the engine", engine.decide(word)?)?;
    }
    Ok(())
}

pub(super) fn simulation(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Some((automaton, words)) = cases::read(case)? else { return Ok(()) };
    let twin = non_returning(&automaton)?;
    require!(
        twin.mode() == Mode::NonReturning
            && twin.family().deterministic == automaton.family().deterministic,
        "the simulation of a {} is a {}",
        automaton.family(),
        twin.family()
    );
    let mut runners = [&twin, &automaton].map(|each| Runner::new(each).with_budget(BUDGET));
    for word in &words {
        let (found, expected) = (runners[0].decide(word)?, runners[1].decide(word)?);
        tally.compare("the simulation", found, "the original", expected)?;
    }
    Ok(())
}
