//! Every change to a witness's automaton that changes its language is caught by `wtl verify`.
//!
//! With `--nocapture` this prints the table of `docs/fuzzing.md`.

use std::collections::BTreeSet;

use rayon::prelude::*;
use wtl_checks::claims::{Claim, Outcome};
use wtl_generators::mutants;
use wtl_witnesses::Witness;

/// Lines `WITNESS: CHANGE`, in groups under a comment that says why the language stays the same.
const EQUIVALENT: &str = include_str!("equivalent-mutants.txt");

#[test]
fn only_the_mutants_that_keep_the_language_survive() {
    let mut survivors = BTreeSet::new();
    println!("| witness | mutants | caught | same language |\n|---|---|---|---|");
    for name in Witness::names().filter(|name| !name.contains(':') && name != "rep") {
        let witness = Witness::named(&name).unwrap();
        let mutants: Vec<_> = mutants(witness.automaton()).collect();
        let surviving: Vec<_> = (mutants.par_iter())
            .filter(|mutant| {
                let claim = Claim::about(witness.with_automaton(mutant.automaton.clone()).unwrap());
                let (outcome, problem) = claim.check();
                // The family is checked last, and says nothing of the language.
                outcome != Outcome::Fails || problem.starts_with("the automaton's family")
            })
            .map(|mutant| format!("{name}: {}", mutant.change))
            .collect();
        let (all, same) = (mutants.len(), surviving.len());
        println!("| `{name}` | {all} | {} | {same} |", all - same);
        survivors.extend(surviving);
    }
    let listed = EQUIVALENT.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
    let listed: BTreeSet<_> = listed.map(str::to_owned).collect();
    let unexplained: Vec<_> = survivors.difference(&listed).collect();
    let caught: Vec<_> = listed.difference(&survivors).collect();
    assert!(unexplained.is_empty(), "these survive, and are not explained: {unexplained:#?}");
    assert!(caught.is_empty(), "these are said to keep the language, and do not: {caught:#?}");
}
