//! The checks of the fuzz targets, seeded and quick: on cases from random bytes as a fuzzer makes
//! them, on cases that proptest builds and shrinks, and on saved cases.

mod built;
mod from_bytes;
mod readers;
mod saved;
mod strategies;

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use wtl_checks::Tally;

fn runner(cases: u32) -> TestRunner {
    let rng_seed = RngSeed::Fixed(2025);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    TestRunner::new(Config { max_shrink_iters: 5_000, ..config })
}

/// Requires nearly all cases to be made, and nearly all comparisons to be decided.
#[track_caller]
fn assert_worthwhile(name: &str, tally: &Tally, cases: u64) {
    assert!(tally.cases >= cases * 9 / 10 && tally.comparisons > 0, "{name}: {tally:?}");
    assert!(tally.undecided * 20 <= tally.comparisons, "{name}: {tally:?}");
}

/// Requires each kind of run to be at least one in twenty.
#[track_caller]
fn assert_varied(tally: &Tally) {
    let rejected = tally.runs - tally.accepted;
    let kinds = [tally.accepted, rejected, tally.skipping, tally.sweeping, tally.deep];
    assert!(tally.runs > 0 && kinds.iter().all(|runs| runs * 20 >= tally.runs), "{tally:?}");
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).sorted()
}
