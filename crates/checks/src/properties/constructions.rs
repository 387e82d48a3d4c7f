//! Constructed automata, run by the engine, against their sources under the reference semantics.

use wtl_engine::{Automaton, Family, Letter, Mode, Runner, Verdict};

use super::case::{Case, Subject};
use super::engine::{BUDGET, REFERENCE, by_reference};
use super::{Problem, Tally, require};

pub(super) fn simulation(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let original = case.automaton()?;
    let twin = wtl_constructions::non_returning(original)?;
    let family = Family { mode: Mode::NonReturning, ..original.family() };
    require!(twin.family() == family, "the simulation is a {}, not a {family}", twin.family());
    agrees("the simulation", &twin, case, tally, |word| by_reference(original, word))
}

pub(super) fn complement(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let original = case.automaton()?;
    let complement = wtl_constructions::complement(original)?;
    require!(
        complement.family() == original.family(),
        "the complement is a {}",
        complement.family()
    );
    agrees("the complement", &complement, case, tally, |word| Ok(!by_reference(original, word)?))
}

/// The first part has all the letters, and the others number theirs as it does.
pub(super) fn union(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Automata(parts) = &case.subject else {
        return Err("this check is about automata".into());
    };
    let union = wtl_constructions::union(parts)?;
    let returning = parts.iter().all(|part| part.mode() == Mode::Returning);
    require!((union.mode() == Mode::Returning) == returning, "the union is a {}", union.family());
    agrees("the union", &union, case, tally, |word| {
        let mut verdict = Verdict::Reject;
        for part in parts.iter().filter(|part| part.signature().check(word).is_ok()) {
            match by_reference(part, word)? {
                Verdict::Accept => return Ok(Verdict::Accept),
                Verdict::Reject => {}
                undecided => verdict = undecided,
            }
        }
        Ok(verdict)
    })
}

fn agrees(
    name: &str,
    result: &Automaton,
    case: &Case,
    tally: &mut Tally,
    expected: impl Fn(&[Letter]) -> Result<Verdict, Problem>,
) -> Result<(), Problem> {
    let source = case.automaton()?;
    require!(result.signature() == source.signature(), "{name} has another signature");
    let mut runner = Runner::new(result).with_budget(BUDGET);
    for word in &case.words {
        tally.compare(name, runner.decide(word)?, REFERENCE, expected(word)?)?;
    }
    tally.observe(source, &case.words)
}
