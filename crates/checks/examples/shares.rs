//! Measures what the fuzz cases make an automaton do: from random bytes, and from the corpus under
//! `fuzz/corpus` if there is one. Arguments name the targets; without any it takes all.

use std::error::Error;
use std::fs;
use std::path::Path;

use wtl_checks::{Property, Tally};

const CASES: u64 = 1_000;

fn main() -> Result<(), Box<dyn Error>> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fuzz/corpus");
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    println!("| target | cases from | accepted | skip | several sweeps | deep | undecided |");
    println!("|---|---|---|---|---|---|---|");
    for &property in Property::all() {
        if !wanted.is_empty() && !wanted.iter().any(|name| name == property.name()) {
            continue;
        }
        print_row(property, "random bytes", &property.check_seeded(CASES, 1, Tally::of_runs())?);
        let mut tally = Tally::of_runs();
        for file in fs::read_dir(corpus.join(property.name())).into_iter().flatten() {
            property.check(&fs::read(file?.path())?, &mut tally)?;
        }
        print_row(property, "the corpus", &tally);
    }
    Ok(())
}

fn print_row(property: Property, source: &str, tally: &Tally) {
    if tally.runs == 0 {
        return;
    }
    let percent = |part: u64, whole: u64| 100.0 * part as f64 / whole as f64;
    let shares = [tally.accepted, tally.skipping, tally.sweeping, tally.deep]
        .map(|runs| format!("{:.0}%", percent(runs, tally.runs)));
    let undecided = percent(tally.undecided, tally.comparisons);
    println!("| `{}` | {source} | {} | {undecided:.2}% |", property.name(), shares.join(" | "));
}
