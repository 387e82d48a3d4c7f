//! Covering every word up to a length.

use std::sync::Arc;

use itertools::Itertools;
use wtl_checks::compare::{Comparison, Plan, Relation, Shard, Side, Watch};
use wtl_generators::mutants;
use wtl_language::{Answer, Budget, Exhausted, Language, Lengths, Letter, Members, words};
use wtl_witnesses::Witness;

use crate::{abcd, abcd_word, account, compare, on_threads, side, spelled, up_to};

/// A finite language whose list fails from some length on.
struct Finite {
    alphabet: Vec<String>,
    members: Vec<Vec<Letter>>,
    fails_from: usize,
}

fn finite(letters: &str, members: &[&str], fails_from: usize) -> Side {
    let word =
        |text: &&str| text.chars().map(|it| letters.find(it).unwrap() as Letter).collect_vec();
    let members = members.iter().map(word).sorted_by_key(|it| (it.len(), it.clone())).collect();
    let alphabet = letters.chars().map(String::from).collect();
    Side::new(Arc::new(Finite { alphabet, members, fails_from }), Budget::default())
}

impl Language for Finite {
    fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        Ok(self.members.iter().any(|member| member == word))
    }

    fn list(&self, lengths: Lengths, _: Budget) -> Option<Members<'_>> {
        let failure = (*lengths.end() >= self.fails_from).then(|| Err(Exhausted::Steps(1).into()));
        let is_listed =
            move |it: &&Vec<Letter>| lengths.contains(&it.len()) && it.len() < self.fails_from;
        Some(Box::new(self.members.iter().filter(is_listed).cloned().map(Ok).chain(failure)))
    }
}

const NEVER: usize = usize::MAX;

fn first_up_to(length: usize, comparison: &Comparison) -> Option<String> {
    spelled(comparison, up_to(length, comparison).counterexample())
}

#[test]
fn listing_finds_the_word_that_trying_all_finds() {
    let mut found_by_listing = 0;
    for name in ["anbncn", "equal-abc", "first-block"] {
        let witness = Witness::named(name).unwrap();
        for mutant in mutants(witness.automaton()) {
            for relation in [Relation::Equal, Relation::Subset, Relation::Superset] {
                let left = Side::automaton(&mutant.automaton, Plan::WORD_BUDGET);
                let comparison = compare(left, Side::oracle_of(&witness)).with_relation(relation);
                let listed = comparison.by_listing(6, u64::MAX).unwrap().unwrap();
                let tried = comparison.exhaustive(6, None).unwrap();
                assert_eq!(
                    listed.counterexample, tried.counterexample,
                    "{name}: {}",
                    mutant.change
                );
                assert_eq!(listed.length, tried.length);
                found_by_listing += usize::from(listed.counterexample.is_some());
            }
        }
    }
    assert!(found_by_listing > 100);
}

#[test]
fn a_sparse_language_is_covered_far_and_the_account_says_how() {
    let nsl = Witness::named("nsl").unwrap();
    let comparison = compare(Side::run_of(&nsl, Plan::WORD_BUDGET), Side::oracle_of(&nsl));
    let searches = up_to(100, &comparison);
    assert_eq!(
        account(&searches),
        [
            "tried: every word up to length 100",
            "listed: lengths 4 to 100 by the members of both sides (7), and 85 words one by one"
        ]
    );
    assert!(!searches.is_undecided() && !searches.is_proof());
    assert_eq!(searches.unused_rules(), Some(&[][..]));
}

#[test]
fn the_first_counterexample_and_its_account_do_not_depend_on_the_threads() {
    let comparison = compare(side(&abcd((0..30).filter(|&n| n != 17))), side(&abcd(0..25)));
    let accounts = [1, 2, 5].map(|threads| {
        let searches = on_threads(threads, || up_to(200, &comparison));
        assert_eq!(spelled(&comparison, searches.counterexample()), Some(abcd_word(17)));
        assert!(searches.is_shortest());
        (account(&searches), searches.exhaustive)
    });
    assert!(accounts.iter().all_equal(), "{accounts:?}");
    assert_eq!(first_up_to(67, &comparison), None);
}

#[test]
fn the_order_is_that_of_the_comparison_whatever_the_right_side_lists_first() {
    let long = |end: &str| "a".repeat(30) + end;
    let [ab, ba, bb, ac] = ["ab", "ba", "bb", "ac"].map(long);
    let comparison = compare(finite("ab", &[&bb], NEVER), finite("cba", &[&ba, &ab, &ac], NEVER));
    assert_eq!(first_up_to(40, &comparison), Some(ab));
    // More than are judged at a time, and the first comes last.
    let all = words::all(2, 14..=14)
        .map(|word| word.iter().map(|&it| ["a", "b"][usize::from(it)]).join(""));
    let all = all.map(|end| long(&end)).collect_vec();
    let right = finite("ba", &all.iter().map(String::as_str).collect_vec(), NEVER);
    let comparison = compare(finite("ab", &[], NEVER), right);
    assert_eq!(first_up_to(44, &comparison), Some("a".repeat(44)));
}

#[test]
fn where_a_list_fails_all_words_are_tried() {
    let comparison = compare(finite("ab", &["babababababa"], 10), finite("ab", &[], NEVER));
    let searches = up_to(30, &comparison);
    assert_eq!(spelled(&comparison, searches.counterexample()).unwrap(), "babababababa");
    assert_eq!(searches.exhaustive.unwrap().listed.unwrap().lengths, 6..=9);
}

#[test]
fn a_list_that_fails_where_there_are_too_many_words_leaves_it_undecided() {
    let searches = up_to(300, &compare(finite("ab", &["ab"], 100), finite("ab", &["ab"], NEVER)));
    let account = account(&searches);
    assert!(searches.is_undecided());
    assert_eq!(account[0], "tried: every word up to length 99");
    assert!(account[2].starts_with("undecided: from length 100 on"), "{account:?}");
}

#[test]
fn for_an_inclusion_only_the_smaller_side_has_to_list() {
    let even =
        || Side::predicate(&["a", "b", "c", "d"].map(String::from), |word| word.len() % 8 == 0);
    let some = || side(&abcd([0, 2, 4, 20, 21]));
    for comparison in [
        compare(some(), even()).with_relation(Relation::Subset),
        compare(even(), some()).with_relation(Relation::Superset),
    ] {
        assert_eq!(first_up_to(83, &comparison), None);
        assert_eq!(first_up_to(84, &comparison), Some(abcd_word(21)));
    }
}

#[test]
fn exactly_one_shard_has_each_listed_word() {
    for length in [20, 63, 64, 65, 127, 128, 200] {
        let word = "b".repeat(length);
        let finds = |number| {
            let comparison = compare(finite("ab", &[], NEVER), finite("ab", &[&word], NEVER));
            first_up_to(200, &comparison.with_shard(Shard::new(number, 3).unwrap()))
        };
        assert_eq!((1..=3).filter_map(finds).collect_vec(), [word]);
    }
}

#[test]
fn a_fixed_effort_reports_the_length_that_it_covered() {
    let witness = Witness::named("equal-abc").unwrap();
    let comparison = compare(Side::run_of(&witness, Budget::default()), Side::oracle_of(&witness));
    let report = comparison.by_listing(200, 1_000).unwrap().unwrap();
    assert_eq!((report.length, report.words), (8, 1 + 6 + 90));
    let opaque = Side::predicate(comparison.alphabet(), |_| false);
    assert_eq!(compare(Side::oracle_of(&witness), opaque).by_listing(200, 1_000).unwrap(), None);
}

#[test]
fn a_stop_ends_the_search_and_is_no_agreement() {
    let witness = Witness::named("equal-abc").unwrap();
    let watch = Watch::default();
    let comparison = compare(Side::run_of(&witness, Budget::default()), Side::oracle_of(&witness));
    let comparison = comparison.with_watch(watch.clone());
    let searches = std::thread::scope(|scope| {
        let search = scope.spawn(|| up_to(1_000, &comparison));
        while watch.words() < 20_000 {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        watch.stop();
        search.join().unwrap()
    });
    assert!(searches.is_undecided());
    assert!((6..1_000).contains(&searches.exhaustive.unwrap().length));
}

#[test]
fn rules_that_need_longer_words_are_reported() {
    let comparison = compare(side(&abcd(0..=2)), side(&abcd(0..=2)));
    assert_eq!(up_to(8, &comparison).unused_rules(), Some(&[][..]));
    let searches = up_to(7, &comparison);
    let unused = searches.unused_rules().unwrap();
    assert_eq!((unused.len(), &*unused[0], &*unused[1]), (6, "s2 ◁ ⊥ -> accept", "s1 a ⊥ -> a1"));
}
