//! The two tables that are wrong as printed.

use wtl_engine::Budget;
use wtl_formats::Alphabet;
use wtl_oracles::Oracle;
use wtl_witnesses::Witness;

use super::witness::{EXHAUSTIVE_WORDS, agreement, check_family};
use super::{Outcome, grouped};
use crate::compare::{Comparison, Side};
use crate::properties::Problem;

/// Finds the first counterexample by search, and requires the table to accept what it `really` does,
/// so that a slip in copying it cannot pass for the erratum.
pub(super) fn check(witness: &Witness, really: Oracle) -> Result<(Outcome, String), Problem> {
    let comparison =
        Comparison::new(Side::run_of(witness, Budget::default()), Side::oracle_of(witness))?;
    let report =
        comparison.exhaustive(comparison.affordable_length(EXHAUSTIVE_WORDS, 100), None)?;
    let found = report.counterexample.ok_or("the search did not find the known erratum")?;

    let as_printed = Side::predicate(comparison.alphabet(), move |word| really.contains(word));
    let (short, random) = agreement(witness, as_printed, EXHAUSTIVE_WORDS)?;
    check_family(witness)?;
    let tried = format!(
        "the first counterexample is `{}`, which the table {}; what it really accepts agrees with its description on all {} words up to length {} and {} others",
        Alphabet::of(witness.automaton()).write(&found.word),
        if found.left_accepts {
            "accepts and the language lacks"
        } else {
            "rejects and the language has"
        },
        grouped(short.words),
        short.length,
        grouped(random.words),
    );
    Ok((
        if short.undecided + random.undecided == 0 { Outcome::Erratum } else { Outcome::Undecided },
        tried,
    ))
}
