//! How long `wtl check`, with no bound given, takes to expose a witness with one thing changed.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use wtl_checks::compare::{Comparison, Plan, Side};
use wtl_generators::mutants;
use wtl_witnesses::Witness;

use crate::{flag, print_head};

const EQUIVALENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/equivalent-mutants.txt");

const TIME: Duration = Duration::from_secs(2);

pub(crate) fn print() -> Result<()> {
    let equivalent = std::fs::read_to_string(EQUIVALENT)?;
    print_head(&["witness", "mutants", "slowest against the oracle, s", "against the file, s"]);
    for name in Witness::names().filter(|name| !name.contains(':')) {
        let witness = Witness::named(&name)?;
        if witness.is_negated() || witness.really_accepts().is_some() {
            continue;
        }
        let (mut count, mut slowest) = (0, [Duration::ZERO; 2]);
        for mutant in mutants(witness.automaton()) {
            if equivalent.lines().any(|line| line == format!("{name}: {}", mutant.change)) {
                continue;
            }
            count += 1;
            let others = [
                Side::oracle_of(&witness),
                Side::automaton(witness.automaton(), Plan::WORD_BUDGET),
            ];
            for (other, slowest) in others.into_iter().zip(&mut slowest) {
                let comparison =
                    Comparison::new(Side::automaton(&mutant.automaton, Plan::WORD_BUDGET), other)?;
                *slowest = time_to_expose(&comparison)?.max(*slowest);
            }
        }
        let [oracle, file] =
            slowest.map(|time| format!("{:.2}{}", time.as_secs_f64(), flag(time < TIME)));
        println!("| `{name}` | {count} | {oracle} | {file} |");
    }
    Ok(())
}

fn time_to_expose(comparison: &Comparison) -> Result<Duration> {
    let start = Instant::now();
    ensure!(Plan::default().run(comparison)?.differs(), "a mutant was not exposed");
    Ok(start.elapsed())
}
