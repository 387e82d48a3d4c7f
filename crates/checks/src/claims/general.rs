//! The claims that are about all automata, or about no automaton.

use super::witness::SEED;
use super::{Claim, Outcome, grouped};
use crate::{Property, Tally};

pub(super) const SECTION_2: &str = "Section 2";
pub(super) const SECTION_5: &str = "Section 5";
pub(super) const TABLE_1: &str = "Table 1";

const CASES: u64 = 1_000;

const WORDS: &str = "on words along their runs, edits of these and random words";

pub(super) fn claims() -> impl Iterator<Item = Claim> {
    [hierarchy(), closure(), decidability()].into_iter().flatten()
}

fn hierarchy() -> Vec<Claim> {
    vec![
        tested(
            SECTION_2,
            "every returning automaton has a non-returning twin",
            Property::SIMULATION,
            "automata",
            WORDS,
        ),
        tested(
            SECTION_2,
            "every DPDAwtl or NPDAwtl has a non-returning twin",
            Property::PUSHDOWN_SIMULATION,
            "pushdown automata",
            "on short words",
        ),
        untestable(
            "Theorem 3",
            "no nrDIDPDAwtl accepts either-block",
            "it is a lower bound, about every automaton",
        ),
        tested(
            "Proposition 5",
            "a returning automaton has an NPDA for a letter-equivalent sublanguage",
            Property::NPDA,
            "automata",
            "both inclusion and Parikh image, on all words up to length 5",
        ),
        tested(
            "Proposition 5",
            "a DPDAwtl or NPDAwtl has an NPDA for a letter-equivalent sublanguage",
            Property::PUSHDOWN_NPDA,
            "pushdown automata",
            "both inclusion and Parikh image, on all short words",
        ),
        untestable(
            "Corollary 6",
            "non-returning is stronger than returning",
            "it rests on the lower bound that no returning automaton accepts nsl",
        ),
        untestable(
            "Proposition 7",
            "nrDIDPDAwtl and NIDPDAwtl are incomparable",
            "it rests on the lower bounds for nsl and either-block",
        ),
    ]
}

fn closure() -> Vec<Claim> {
    vec![
        untestable(
            "Theorem 8",
            "the nondeterministic families are not closed under complement",
            "it is the lower bound that no automaton of any family accepts rep",
        ),
        tested(
            "Proposition 9",
            "the deterministic families are closed under complement",
            Property::COMPLEMENT,
            "deterministic automata",
            WORDS,
        ),
        untestable(
            "Proposition 10",
            "the deterministic families are not closed under union or intersection",
            "it rests on the lower bound of Theorem 3",
        ),
        untestable(
            "Proposition 11",
            "NIDPDAwtl are not closed under intersection",
            "it is the lower bound that no returning automaton accepts anbncn",
        ),
        tested(
            SECTION_5,
            "the nondeterministic families are closed under union for compatible signatures",
            Property::UNION,
            "pairs of automata",
            WORDS,
        ),
    ]
}

fn decidability() -> Vec<Claim> {
    vec![
        tested(
            "Theorem 12",
            "emptiness, finiteness and deterministic universality of returning automata are decidable",
            Property::DECISIONS,
            "automata",
            "against all words up to length 5, with the evidence run by the engine",
        ),
        tested(
            "Theorem 12",
            "emptiness and finiteness of NPDAwtl, and universality of DPDAwtl, are decidable",
            Property::PUSHDOWN_DECISIONS,
            "pushdown automata",
            "against all short words, with the evidence run",
        ),
        tested(
            "Lemma 13",
            "INVALC′ of every LBA is accepted by an NIDPDAwtl",
            Property::INVALC,
            "LBAs",
            "on valid computations and on ones with a single flaw",
        ),
        untestable(
            "Theorem 14",
            "universality, inclusion, equivalence and regularity are not semidecidable",
            "it is about every algorithm; its construction is Lemma 13",
        ),
        tested(
            TABLE_1,
            "an nrDIDPDAwtl accepts the solutions of each instance of Post's problem",
            Property::POST,
            "instances",
            "with the variant for regularity, on solutions and on words with a single flaw",
        ),
    ]
}

/// Arbitrary cases can be exponentially hard, so a few may stay undecided. They are reported, and
/// are not counted as agreeing.
fn tested(
    place: &str,
    statement: &str,
    property: Property,
    subjects: &'static str,
    how: &'static str,
) -> Claim {
    Claim::new(place, statement, move || {
        let tally = property.check_seeded(CASES, SEED, Tally::default())?;
        let decided = tally.comparisons - tally.undecided;
        let mut tried = format!(
            "{} arbitrary {subjects}, {how}: {} answers agree",
            grouped(tally.cases),
            grouped(decided)
        );
        if tally.undecided > 0 {
            tried += &format!(", and {} more were undecided within the budget", tally.undecided);
        }
        Ok((
            if decided > 100 * tally.undecided { Outcome::Agrees } else { Outcome::Undecided },
            tried,
        ))
    })
}

fn untestable(place: &str, statement: &str, why: &'static str) -> Claim {
    Claim::new(place, statement, move || {
        Ok((Outcome::NotTestable, format!("no test can show this: {why}")))
    })
}
