//! The checks of the fuzz targets, seeded and quick, and the findings that they once made.

use std::cell::RefCell;
use std::fs;
use std::path::Path;

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use wtl_checks::{Finding, Property, Tally};

/// Checks arbitrary cases, nearly all of which must be decided.
fn holds(property: Property, cases: u32) -> Tally {
    // A finding shrinks itself, as an automaton and not as bytes.
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2025),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let tally = RefCell::new(Tally::of_runs());
    let result = TestRunner::new(config).run(&prop::collection::vec(any::<u64>(), 128), |words| {
        let bytes = words.into_iter().flat_map(u64::to_le_bytes).collect_vec();
        Ok(property.check(&bytes, &mut tally.borrow_mut())?)
    });
    if let Err(proptest::test_runner::TestError::Fail(finding, _)) = &result {
        panic!("{finding}");
    }
    let tally = tally.into_inner();
    assert!(result.is_ok() && tally.cases >= u64::from(cases) * 9 / 10, "{tally:?}");
    assert!(tally.undecided * 20 <= tally.comparisons, "{tally:?}");
    tally
}

/// Requires each kind of run to be at least one in twenty.
#[track_caller]
fn assert_varied(tally: &Tally) {
    let rejected = tally.runs - tally.accepted;
    let kinds = [tally.accepted, rejected, tally.skipping, tally.sweeping, tally.deep];
    assert!(tally.runs > 0 && kinds.iter().all(|runs| runs * 20 >= tally.runs), "{tally:?}");
}

#[test]
fn witnesses() {
    assert_varied(&holds(Property::WITNESSES, 400));
}

#[test]
fn runners() {
    assert_varied(&holds(Property::RUNNERS, 1_000));
}

#[test]
fn long_words() {
    assert_varied(&holds(Property::LONG_WORDS, 150));
}

#[test]
fn simulation() {
    assert_varied(&holds(Property::SIMULATION, 500));
}

#[test]
fn complement() {
    assert_varied(&holds(Property::COMPLEMENT, 1_000));
}

#[test]
fn union() {
    assert_varied(&holds(Property::UNION, 300));
}

#[test]
fn npda() {
    holds(Property::NPDA, 500);
}

#[test]
fn decisions() {
    holds(Property::DECISIONS, 1_000);
}

#[test]
fn accepted_words() {
    holds(Property::ACCEPTED_WORDS, 300);
}

#[test]
fn invalc() {
    holds(Property::INVALC, 2_000);
}

#[test]
fn round_trip() {
    holds(Property::ROUND_TRIP, 1_000);
}

#[test]
fn readers() {
    holds(Property::READERS, 1_000);
}

fn files_in(folder: &str) -> impl Iterator<Item = std::path::PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).sorted()
}

#[test]
fn saved_findings_stay_mended() {
    let mut replayed = 0;
    for path in files_in("regressions") {
        let finding = Finding::from_file(&fs::read(&path).unwrap());
        let finding = finding.unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        assert_eq!(finding.replay(), None, "{}", path.display());
        replayed += 1;
    }
    assert!(replayed > 0);
}

#[test]
fn every_property_has_its_fuzz_target() {
    let expected = Property::all().iter().map(|property| property.name()).sorted();
    for (path, name) in files_in("../fuzz/fuzz_targets").zip_eq(expected) {
        assert!(path.ends_with(format!("{name}.rs")), "{}", path.display());
        let named = format!("Property::{},", name.to_uppercase());
        assert!(fs::read_to_string(path).unwrap().contains(&named), "{name}");
    }
}
