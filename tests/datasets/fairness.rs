//! Non-members look like members, and the summary says how much.

use itertools::Itertools;
use wtl_generators::AutomatonLanguage;
use wtl_generators::dataset::{Negatives, Row};
use wtl_language::{Language, Letter};
use wtl_witnesses::Witness;

use crate::{lengths_of, make, over, settings, witness};

/// The share of rows that the best threshold on `feature` gets right.
fn best_threshold(rows: &[Row], feature: impl Fn(&[Letter]) -> usize) -> f64 {
    let values = rows.iter().map(|row| (feature(&row.word), row.member)).collect_vec();
    let right = values.iter().map(|&(threshold, _)| threshold).unique().map(|threshold| {
        let right =
            values.iter().filter(|&&(value, member)| (value <= threshold) == member).count();
        right.max(rows.len() - right)
    });
    right.max().unwrap() as f64 / rows.len() as f64
}

fn best_rule(rows: &[Row], alphabet_size: usize) -> f64 {
    let of_letters = (0..alphabet_size as Letter).flat_map(|letter| {
        [
            best_threshold(rows, |word| word.iter().filter(|&&other| other == letter).count()),
            best_threshold(rows, |word| (word.first() == Some(&letter)).into()),
            best_threshold(rows, |word| (word.last() == Some(&letter)).into()),
        ]
    });
    let of_shape = [
        best_threshold(rows, <[Letter]>::len),
        best_threshold(rows, |word| word.len() % 2),
        best_threshold(rows, |word| word.len() % 3),
        best_threshold(rows, |word| (word.len() % 3 == 1).into()),
        best_threshold(rows, |word| word.iter().dedup().count()),
    ];
    of_letters.chain(of_shape).fold(0.0, f64::max)
}

#[track_caller]
fn assert_fair(name: &str, language: &dyn Language, count: usize, lengths: [usize; 2]) {
    let (rows, summary) = make(language, &settings(count, lengths, |settings| settings.seed = 3));
    let (best, reported) =
        (best_rule(&rows, language.alphabet().len()), &summary.parts[0].best_rule);
    assert_eq!(lengths_of(&rows, true), lengths_of(&rows, false), "{name}");
    assert!((best - reported.accuracy).abs() < 1e-9 && best <= 0.56, "{name}: {best}, {reported}");
}

#[test]
fn no_shallow_rule_sorts_the_witnesses() {
    for name in ["first-block", "equal-abc", "rep"] {
        assert_fair(name, &*witness(name), 4_000, [30, 120]);
        assert_fair(name, &*witness(name), 100, [30, 120]);
    }
    for name in ["either-block", "mirror-union", "example-2", "valc:anbncn"] {
        assert_fair(name, &*witness(name), 400, [10, 300]);
    }
}

#[test]
fn nor_a_sparse_or_a_nearly_full_language() {
    assert_fair("anbncn", &*witness("anbncn"), 100, [30, 300]);
    assert_fair("nsl", &*witness("nsl"), 40, [30, 1_200]);
    for name in ["rep-complement", "invalc:anbncn"] {
        assert_fair(name, &*witness(name), 400, [30, 300]);
    }
}

#[test]
fn nor_a_language_without_generators_of_its_own() {
    for name in ["second-block", "rep-complement"] {
        let automaton = AutomatonLanguage::new(Witness::named(name).unwrap().automaton());
        assert_fair(name, &automaton, 200, [40, 80]);
    }
    let has_aaa = over("ab", |word| Ok(word.windows(3).any(|letters| letters == [0; 3])));
    assert_fair("has aaa", &has_aaa, 200, [100, 140]);
}

#[test]
fn where_fairness_is_impossible_the_summary_names_the_rule() {
    let even = over("ab", |word| Ok(word.len() % 2 == 0));
    let starts_with_b = over("ab", |word| Ok(word.first() == Some(&1)));
    let rule =
        |language| make(language, &settings(200, [10, 40], |_| {})).1.parts.remove(0).best_rule;
    assert_eq!(rule(&even).to_string(), "100.0% (members have a length of 0 mod 2)");
    assert_eq!(rule(&starts_with_b).to_string(), "100.0% (members do not start with `a`)");
}

#[test]
fn a_near_miss_is_no_more_edits_from_a_member_than_its_row_says() {
    for name in ["first-block", "abc-star", "rep-complement"] {
        let (rows, _) = make(&*witness(name), &settings(200, [10, 30], |_| {}));
        let (members, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.member);
        for Row { word, edits, .. } in others {
            let distances = members.iter().map(|row| strsim::generic_levenshtein(&row.word, word));
            assert!(distances.min() <= *edits, "{name}: {word:?}");
        }
    }
}

#[test]
fn uniform_negatives_have_the_members_lengths_and_nothing_else() {
    for (negatives, unedited) in [(Negatives::Uniform, 200), (Negatives::Mixed, 100)] {
        let settings = settings(400, [30, 60], |settings| settings.negatives = negatives);
        let (rows, summary) = make(&*witness("first-block"), &settings);
        assert_eq!(lengths_of(&rows, true), lengths_of(&rows, false));
        assert_eq!(rows.iter().filter(|row| row.edits.is_none()).count(), unedited);
        let reported = summary.parts[0].best_rule.accuracy;
        assert!(reported > 0.7 && (best_rule(&rows, 3) - reported).abs() < 1e-9);
    }
}
