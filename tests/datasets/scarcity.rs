//! Languages with barely enough words, or too few.

use itertools::Itertools;
use wtl_generators::dataset::{Error, Negatives, Settings};
use wtl_language::{Budget, Language};

use crate::{lengths_of, make, over, settings, try_make, witness};

#[track_caller]
fn shortage(language: &dyn Language, settings: &Settings) -> String {
    match try_make(language, settings) {
        Err(Error::TooFew(shortage)) => shortage.to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_last_word_is_used_and_one_more_is_refused_with_the_number() {
    for (name, kind, longest) in [
        ("equal-abc", "members", 9),
        ("first-block", "members", 10),
        ("abc-star", "members", 12),
        ("rep-complement", "non-members", 8),
    ] {
        let language = witness(name);
        let members = language.members(0..=longest, Budget::default()).count();
        let scarce =
            members.min((0..=longest as u32).map(|n| 3_usize.pow(n)).sum::<usize>() - members);
        make(&*language, &settings(2 * scarce, [0, longest], |_| {}));
        assert_eq!(
            shortage(&*language, &settings(2 * scarce + 2, [0, longest], |_| {})),
            format!(
                "the language has only {scarce} {kind} of lengths 0 to {longest}, \
                 and the data set needs {}",
                scarce + 1
            )
        );
    }
}

#[test]
fn the_number_is_found_where_counting_is_too_slow() {
    let two_b = over("ab", |word| Ok(word.iter().sum::<u16>() == 2));
    make(&two_b, &settings(2 * 153, [18, 18], |_| {}));
    let refusal = shortage(&two_b, &settings(2 * 154, [18, 18], |_| {}));
    assert!(refusal.starts_with("the language has only 153 members of length 18,"), "{refusal}");
}

#[test]
fn empty_and_full_languages_end_in_an_error() {
    let (empty, full) = (over("ab", |_| Ok(false)), over("ab", |_| Ok(true)));
    let starts = |language, lengths, start: &str| {
        let refusal =
            shortage(language, &settings(10, lengths, |settings| settings.repeats = true));
        assert!(refusal.starts_with(start), "{refusal}");
    };
    starts(&empty, [0, 8], "the language has no member ");
    starts(&full, [0, 8], "the language has no non-member ");
    starts(&empty, [30, 40], "a bounded search found no member ");
    let uniform = settings(10, [30, 40], |settings| settings.negatives = Negatives::Uniform);
    assert!(shortage(&full, &uniform).starts_with("a bounded search found no non-member "));
}

#[test]
fn one_letter_or_none_is_enough_to_get_an_answer() {
    let squares = over("a", |word| Ok(word.len().isqrt().pow(2) == word.len()));
    let (rows, _) = make(&squares, &settings(22, [0, 100], |_| {}));
    let pairs = lengths_of(&rows, true).into_iter().zip(lengths_of(&rows, false));
    assert!(pairs.into_iter().all(|(member, other)| member.abs_diff(other) <= 3), "{rows:?}");
    assert!(
        shortage(&over("", |_| Ok(true)), &settings(2, [0, 5], |_| {})).contains("no non-member")
    );
}

#[test]
fn repeats_fill_the_parts_evenly_and_keep_them_apart() {
    for (name, members) in [("anbncn", 31), ("nsl", 4)] {
        let refusal = shortage(&*witness(name), &settings(2_000, [30, 120], |_| {}));
        assert!(refusal.contains(&format!("has only {members} members")), "{refusal}");
        let settings = settings(2_000, [30, 120], |settings| {
            (settings.repeats, settings.split) = (true, Some([80, 10, 10]));
        });
        let (rows, _) = make(&*witness(name), &settings);
        let distinct =
            |member| rows.iter().filter(move |row| row.member == member).map(|row| &row.word);
        assert_eq!(distinct(true).unique().count(), members);
        assert!(distinct(false).unique().count() > 3 * members);
        assert_eq!(lengths_of(&rows, true), lengths_of(&rows, false));
    }
}

#[test]
fn even_with_repeats_each_part_needs_a_member_of_its_own() {
    let settings = settings(100, [3, 6], |settings| {
        (settings.repeats, settings.split) = (true, Some([80, 10, 10]));
    });
    assert!(shortage(&*witness("anbncn"), &settings).ends_with("the data set needs 3"));
}
