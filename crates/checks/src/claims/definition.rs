//! A witness's definition against its automaton and its oracle.

use std::sync::Arc;

use wtl_engine::Verdict;
use wtl_formats::Alphabet;
use wtl_language::{Budget, Language};
use wtl_witnesses::Witness;

use super::witness::{EXHAUSTIVE_WORDS, RANDOM_WORDS, SEED};
use crate::compare::{Comparison, Report, Side, Until};
use crate::properties::Problem;
use crate::prose::grouped;

/// Members are listed as far as this length, or this many.
const LISTED_LENGTH: usize = 250;
const LISTED_MEMBERS: u64 = 5_000;

/// Gives what was tried and how many words stayed undecided, unless there is no definition.
pub(super) fn check(witness: &Witness) -> Result<Option<(String, u64)>, Problem> {
    let Some(definition) = witness.stated()? else { return Ok(None) };
    let definition: Arc<dyn Language> = Arc::new(definition);
    let mut others = vec![("oracle", oracle_for_file(witness))];
    // A table that is wrong as printed is known to differ from its definition.
    if witness.really_accepts().is_none() {
        others.push(("automaton", Side::automaton(witness.automaton(), Budget::default())));
    }
    let with = if others.len() == 2 { "both" } else { "the oracle" };
    let (mut words, mut undecided, mut covered) = (u64::MAX, 0, LISTED_LENGTH);
    for (name, other) in others {
        let comparison = Comparison::new(Side::new(definition.clone(), Budget::default()), other)?;
        let agreed = |report| agreed(report, name, &comparison);
        let length = comparison.affordable_length(EXHAUSTIVE_WORDS / 10, 100);
        let short = agreed(comparison.exhaustive(length, None)?)?;
        let random = agreed(comparison.random(SEED, Until::Words(RANDOM_WORDS))?)?;
        let listed =
            comparison.by_listing(LISTED_LENGTH, LISTED_MEMBERS)?.map(agreed).transpose()?;
        let listed = listed.unwrap_or_default();
        words = words.min(random.words);
        undecided += short.undecided + random.undecided + listed.undecided;
        covered = covered.min(short.length.max(listed.length));
    }
    let tried = format!(
        "its definition agrees with {with} on every word up to length {covered} and {} others",
        grouped(words)
    );
    Ok(Some((tried, undecided)))
}

/// The file of a negated witness, and so its definition, is for the complement.
fn oracle_for_file(witness: &Witness) -> Side {
    if !witness.is_negated() {
        return Side::oracle_of(witness);
    }
    let oracle = witness.clone();
    Side::predicate(witness.automaton().signature().names(), move |word| !oracle.contains(word))
}

fn agreed(report: Report, other: &str, comparison: &Comparison) -> Result<Report, Problem> {
    let Some(found) = &report.counterexample else { return Ok(report) };
    let word = Alphabet::new(comparison.alphabet()).write(&found.word);
    let verdict = Verdict::from(found.left_accepts);
    Err(format!("the definition says {verdict} and the {other} does not, on {word}").into())
}
