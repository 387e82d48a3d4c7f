//! Splits, and settings that make no sense.

use itertools::Itertools;
use wtl_generators::dataset::{Part, Settings};

use crate::{make, settings, try_make, witness};

#[test]
fn the_parts_have_their_shares_and_the_same_lengths() {
    for (count, split, sizes) in [
        (4_000, [80, 10, 10], &[3_200, 400, 400][..]),
        (1_000, [1, 1, 1], &[334, 334, 332]),
        (1_010, [3, 0, 1], &[758, 252]),
    ] {
        let settings = settings(count, [0, 14], |settings| settings.split = Some(split));
        let parts = make(&*witness("first-block"), &settings).1.parts;
        assert_eq!(parts.iter().map(|part| part.words).collect_vec(), sizes);
        assert!(parts.iter().all(|part| (part.mean_length - parts[0].mean_length).abs() < 0.6));
    }
}

#[test]
fn the_test_set_may_have_longer_words_or_overlapping_lengths() {
    for test_lengths in [13..=40, 0..=13] {
        let settings = settings(1_000, [0, 12], |settings| {
            (settings.split, settings.test_lengths) = (Some([6, 2, 2]), Some(test_lengths.clone()));
        });
        for row in make(&*witness("first-block"), &settings).0 {
            let lengths = if row.part == Part::Test { &test_lengths } else { &settings.lengths };
            assert!(lengths.contains(&row.word.len()), "{row:?}");
        }
    }
}

#[test]
fn settings_that_make_no_sense_are_refused() {
    let refusal = |count, lengths, change: fn(&mut Settings)| {
        try_make(&*witness("rep"), &settings(count, lengths, change)).unwrap_err().to_string()
    };
    assert!(refusal(7, [1, 9], |_| {}).ends_with("even and at least 2, not 7"));
    assert!(refusal(0, [1, 9], |_| {}).ends_with("not 0"));
    assert!(refusal(2, [9, 1], |_| {}).contains("at least 9 and at most 1"));
    assert!(refusal(2, [0, usize::MAX], |_| {}).ends_with("the limit is 1000000"));
    assert!(refusal(2, [1, 9], |s| s.split = Some([0; 3])).contains("no set"));
    assert!(refusal(8, [1, 9], |s| s.split = Some([80, 10, 10])).contains("would be empty"));
    assert!(refusal(8, [1, 9], |s| s.test_lengths = Some(10..=20)).contains("has none"));
}
