//! Cases from random bytes, which is how a fuzzer starts.

use std::fs;

use arbitrary::Unstructured;
use itertools::Itertools;
use rayon::prelude::*;
use wtl_checks::{Property, Tally};
use wtl_engine::{Automaton, Outcome, Read, Runner};
use wtl_generators::cases::{self, Settings};
use wtl_language::Random;

use crate::{assert_varied, assert_worthwhile, files_in};

fn holds(property: Property, cases: u64) -> Tally {
    let tally = property.check_seeded(cases, 2025, Tally::of_runs());
    let tally = tally.unwrap_or_else(|finding| panic!("{finding}"));
    assert_worthwhile(property.name(), &tally, cases);
    tally
}

#[test]
fn every_property_holds() {
    Property::all().par_iter().for_each(|&property| _ = holds(property, 40));
}

#[test]
fn three_runs_in_ten_have_several_sweeps() {
    for (property, cases) in [
        (Property::RUNNERS, 400),
        (Property::LONG_WORDS, 300),
        (Property::SIMULATION, 400),
        (Property::COMPLEMENT, 400),
        (Property::UNION, 400),
    ] {
        let tally = holds(property, cases);
        assert_varied(&tally);
        assert!(tally.sweeping * 10 >= tally.runs * 3, "{}: {tally:?}", property.name());
    }
}

#[test]
fn witnesses() {
    assert_varied(&holds(Property::WITNESSES, 400));
}

#[test]
fn invalc() {
    let tally = holds(Property::INVALC, 4_000);
    assert!(tally.accepted * 10 <= tally.runs * 9, "too few valid computations: {tally:?}");
}

#[test]
fn the_others_of_the_paper() {
    for property in [Property::NPDA, Property::DECISIONS, Property::ACCEPTED_WORDS] {
        holds(property, 200);
    }
    holds(Property::ROUND_TRIP, 600);
    holds(Property::VALC, 300);
}

#[test]
fn definitions() {
    holds(Property::DEFINITIONS, 100);
    holds(Property::DEFINITION_TEXTS, 2_000);
}

fn random_bytes(seed: u64) -> Vec<u8> {
    Random::new(seed).word(256, 600).into_iter().map(|byte| byte as u8).collect()
}

fn automaton(seed: u64) -> Automaton {
    let mut settings = Settings::default();
    (settings.deterministic, settings.favours_sweeps) = (true, true);
    cases::automaton(&settings, &mut Unstructured::new(&random_bytes(seed))).unwrap()
}

#[test]
fn a_deterministic_automaton_reads_every_letter_of_a_walk() {
    let mut letters = 0;
    for seed in 0..500 {
        let (automaton, bytes) = (automaton(seed), random_bytes(seed + 500));
        let word = cases::walk(&automaton, bytes[..40].as_chunks().0, 1 + seed as usize % 90);
        let (Outcome::Accept(steps) | Outcome::Reject(steps, _)) =
            Runner::new(&automaton).run(&word).unwrap()
        else {
            panic!("one run needs no budget")
        };
        let read = steps.iter().filter(|step| step.from.read != Read::Endmarker).count();
        assert_eq!(read, word.len(), "seed {seed}");
        letters += read;
    }
    assert!(letters > 10_000, "{letters}");
}

#[test]
fn a_byte_steers_one_word_and_leaves_the_others() {
    let (mut one, mut several) = (0, 0);
    for seed in 0..40 {
        let (automaton, bytes) = (automaton(seed), random_bytes(seed + 500));
        let words = |bytes: &[u8]| {
            cases::steered_words(&automaton, 8, 12, &mut Unstructured::new(bytes)).unwrap()
        };
        let before = words(&bytes);
        for at in (0..200).step_by(7) {
            let mut mutated = bytes.clone();
            mutated[at] ^= 0x55;
            let changed = words(&mutated).iter().zip(&before).filter(|(a, b)| a != b).count();
            (one, several) = (one + usize::from(changed == 1), several + usize::from(changed > 1));
        }
    }
    assert!(one > 150 && one > 5 * several, "{one} changed one word, and {several} several");
}

#[test]
fn every_property_has_its_fuzz_target() {
    let mut unfuzzed = Property::all().iter().map(|property| property.name()).collect_vec();
    for path in files_in("../fuzz/fuzz_targets") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let named = format!("Property::{},", name.to_uppercase());
        assert!(fs::read_to_string(&path).unwrap().contains(&named), "{name}");
        unfuzzed.remove(unfuzzed.iter().position(|known| *known == name).expect(name));
    }
    assert!(unfuzzed.is_empty(), "{unfuzzed:?} have no file in fuzz/fuzz_targets");
}
