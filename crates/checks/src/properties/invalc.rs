//! Lemma 13 on arbitrary LBAs.

use arbitrary::{Result, Unstructured};
use itertools::Itertools;
use wtl_generators::Flaw;
use wtl_generators::cases::{self, Names};
use wtl_lba::{Fate, Lba};
use wtl_witnesses::Witness;

use super::case::{Case, Subject, seeded, spelled_out};
use super::{Problem, Tally, require};

const EFFORT: u64 = 2_000;

/// More than a machine of this size can make on three letters without a repeat.
const MAX_MOVES: u64 = 100_000;

/// Valid computations, one with each flaw, and a word spelled out by the bytes.
pub(super) fn case(bytes: &mut Unstructured<'_>) -> Result<Case> {
    let (lengths, random) = (0..=*bytes.choose(&[40, 100, 250])?, &mut seeded(bytes)?);
    let lba = cases::lba(*bytes.choose(&[Names::Plain, Names::Plain, Names::Awkward])?, bytes)?;
    let mut words = Vec::new();
    // If it does not build, the check will say so.
    if let Ok(witness) = Witness::invalc("arbitrary", &lba)
        && let Some(language) = witness.lba_language()
    {
        let computations = language.computations();
        words.extend(
            (0..4).map_while(|_| computations.valid(lengths.clone(), EFFORT, random).found()),
        );
        words.extend(
            Flaw::ALL
                .into_iter()
                .filter_map(|flaw| computations.flawed(flaw, &lengths, EFFORT, random)),
        );
        words.push(spelled_out(witness.automaton(), bytes)?);
    }
    Ok(Case { subject: Subject::Lba(lba.into()), words })
}

pub(super) fn agrees_with_oracle(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Subject::Lba(lba) = &case.subject else { return Err("this check is about an LBA".into()) };
    keeps_its_language(lba)?;
    let witness = Witness::invalc("arbitrary", lba)?;
    let mut runner = witness.runner();
    for word in &case.words {
        tally.compare(
            "the automaton for INVALC′",
            runner.decide(word)?,
            "the oracle",
            witness.contains(word).into(),
        )?;
    }
    tally.observe(witness.automaton(), &case.words)
}

fn keeps_its_language(lba: &Lba) -> Result<(), Problem> {
    if lba.accepting().is_none() {
        return Ok(());
    }
    let normal = lba.normal_form();
    let letters = lba.input_letters().iter().copied();
    for input in (0..=3)
        .flat_map(|length| std::iter::repeat_n(letters.clone(), length).multi_cartesian_product())
    {
        let fates = (lba.run(&input, MAX_MOVES)?, normal.run(&input, MAX_MOVES)?);
        let same = match fates {
            (Fate::Accepts { .. }, Fate::Accepts { moves }) => moves >= 3 && moves % 2 == 1,
            (Fate::Rejects | Fate::Loops, Fate::Loops) => true,
            _ => false,
        };
        require!(same, "on {input:?} the LBA and its normal form give {fates:?}");
    }
    Ok(())
}
