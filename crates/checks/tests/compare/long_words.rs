//! Planted faults that only a long word shows. Each search has a fixed number of words.

use std::time::Duration;

use itertools::Itertools;
use wtl_checks::compare::{Plan, Side, Until};
use wtl_constructions::aimed::{Aim, AimedWords};
use wtl_engine::{Runner, Verdict};
use wtl_generators::AutomatonLanguage;
use wtl_language::{Budget, Language, Random};
use wtl_witnesses::Witness;

use crate::{abcd, abcd_word, account, compare, dyck, on_threads, read, side, spelled};

/// Knows the automaton's verdicts and nothing else, as an oracle command does.
fn opaque(text: &str) -> Side {
    let automaton = read(text);
    let language = AutomatonLanguage::new(&automaton);
    Side::predicate(automaton.signature().names(), move |word| {
        language.contains(word, Budget::default()).unwrap()
    })
}

fn texts(letters: &str, contains: impl Fn(&str) -> bool + Send + Sync + 'static) -> Side {
    let alphabet = letters.chars().map(String::from).collect_vec();
    Side::predicate(&alphabet.clone(), move |word| {
        contains(&word.iter().map(|&letter| &*alphabet[usize::from(letter)]).collect::<String>())
    })
}

fn found(left: Side, right: Side) -> String {
    let comparison = compare(left, right);
    let report = comparison.aimed(1, Until::Words(100_000)).unwrap();
    spelled(&comparison, report.counterexample.as_ref()).expect("the fault is found")
}

#[test]
fn one_rule_too_many_or_too_few_is_found_at_any_depth_by_a_shortest_word() {
    for depth in [17, 120] {
        let right = dyck(depth + 1);
        for (wrong, letters) in [
            (format!("{right} q ] R{depth} -> q"), 2 * depth),
            (right.replace(&format!("q ] S{depth} -> q;"), ""), 2 * depth),
            (right.replace(&format!("q [ S{} -> q S{depth};", depth - 1), ""), 2 * depth),
            (
                right.replace(&format!("q ( S{depth} -> q R"), &format!("q ( S{depth} -> q S")),
                2 * depth + 2,
            ),
        ] {
            assert_eq!(found(side(&wrong), opaque(&dyck(1))).len(), letters);
            if depth < 100 {
                assert_eq!(found(opaque(&dyck(1)), side(&wrong)).len(), letters);
            }
        }
    }
}

#[test]
fn so_it_is_with_translucent_letters() {
    // All pushes are read first, wherever they stand.
    let shuffled = |text: String| {
        let pops_later =
            text.replace("q ) ", "r ) ").replace("q ] ", "r ] ").replace("-> q;", "-> r;");
        pops_later.replace("q ◁ ⊥", "translucent q: ) ]; q ◁ * -> r; r ◁ ⊥")
    };
    let (right, plain) = (shuffled(dyck(51)), shuffled(dyck(1)));
    for wrong in [format!("{right} r ) S50 -> r"), right.replace("r ] S50 -> r;", "")] {
        assert_eq!(found(side(&wrong), opaque(&plain)).len(), 100);
    }
}

#[test]
fn the_other_side_may_be_the_one_that_is_wrong_at_some_depth() {
    let wrong = dyck(91).replace("q ] S90 -> q;", "");
    assert_eq!(found(side(&dyck(1)), opaque(&wrong)).len(), 180);
}

#[test]
fn members_are_grown_where_the_automaton_rejects_too_much() {
    let right = abcd(1..40);
    assert_eq!(found(side(&abcd(1..3)), opaque(&right)), abcd_word(3));
    assert_eq!(found(side(&abcd(1..15)), opaque(&right)), abcd_word(15));
    assert_eq!(found(side(&abcd((1..40).filter(|n| n % 13 > 0))), opaque(&right)), abcd_word(13));
    let nothing = "neutral: a b c d; start: p";
    assert_eq!(found(side(nothing), opaque(&abcd(9..40))), abcd_word(9));
}

#[test]
fn members_are_grown_in_languages_of_many_shapes() {
    let is_copy = |w: &str| w.split_once('#').is_some_and(|(u, v)| u == v && !v.contains('#'));
    let is_mirror = |w: &str| {
        w.split_once('#').is_some_and(|(u, v)| u.chars().rev().eq(v.chars()) && !v.contains('#'))
    };
    let is_square = |w: &str| (0..20).any(|n| w == "a".repeat(n) + &"b".repeat(n * n));
    let is_power = |w: &str| (0..9).any(|n| w == "a".repeat(n) + &"b".repeat(1 << n));
    let is_stairs = |w: &str| (0..20).any(|n| w == (1..n).map(|i| "a".repeat(i) + "#").join(""));
    let is_periodic = |w: &str| (0..20).any(|n| w == "ab".repeat(n) + "#" + &"aab".repeat(n));
    let shapes = [
        (is_copy as fn(&str) -> bool, 51),
        (is_mirror, 51),
        (is_square, 56),
        (is_power, 70),
        (is_stairs, 54),
        (is_periodic, 51),
    ];
    for (contains, shortest) in shapes {
        let short_only = texts("ab#", move |word| word.len() < 50 && contains(word));
        assert_eq!(found(short_only, texts("ab#", contains)).len(), shortest);
    }
}

#[test]
fn a_missing_rule_is_guessed_where_no_member_is_near() {
    let letters =
        Random::new(7).word(3, 40).iter().map(|&it| ["a", "b", "c"][usize::from(it)]).collect_vec();
    let rules =
        letters.iter().zip(0..).map(|(letter, i)| format!("p{i} {letter} ⊥ -> p{};", i + 1));
    let without = |missing| {
        let rules =
            rules.clone().enumerate().filter(|&(i, _)| i != missing).map(|(_, rule)| rule).join("");
        format!("neutral: a b c; start: p0; {rules} p40 ◁ ⊥ -> accept")
    };
    assert_eq!(found(side(&without(23)), opaque(&without(usize::MAX))), letters.concat());
}

#[test]
fn what_is_found_does_not_depend_on_the_threads() {
    let comparison = compare(side(&dyck(31).replace("q ] S30 -> q;", "")), opaque(&dyck(1)));
    let search = || comparison.aimed(3, Until::Words(100_000)).unwrap();
    assert_eq!(on_threads(1, search), on_threads(4, search));
}

#[test]
fn the_account_says_whether_a_shrunk_word_is_a_shortest() {
    let mut plan = Plan::default();
    plan.time = Some(Duration::from_secs(600));
    let searches = plan.run(&compare(side(&abcd([1])), opaque(&abcd([])))).unwrap();
    assert_eq!(account(&searches)[1], "shortest: yes, at 4 letters");
    plan.default_words = 100;
    let searches = plan.run(&compare(side(&abcd([9])), opaque(&abcd([])))).unwrap();
    assert!(account(&searches)[1].starts_with("shortest: not known; it has 36 letters"));
}

#[test]
fn an_aimed_word_is_accepted_and_needs_its_rule() {
    let random = &mut Random::new(1);
    for name in ["nsl", "anbncn", "equal-abc", "first-block", "mirror-union", "rep-complement"] {
        let automaton = Witness::named(name).unwrap().automaton().clone();
        let words = AimedWords::search(&automaton, 200, Plan::WORD_BUDGET);
        let mut runner = Runner::new(&automaton);
        let rules = (0..automaton.rules().len()).filter(|&rule| words.shortest(rule).is_some());
        assert!(rules.clone().count() > automaton.rules().len() / 2, "{name}");
        for (rule, aim) in
            rules.cartesian_product([Aim::SHORTEST, Aim::new(0, 30), Aim::new(20, 100)])
        {
            let aimed = words.draw(rule, aim, random).unwrap();
            let shortest = words.shortest(rule).unwrap();
            assert!((shortest..=shortest + aim.slack).contains(&aimed.word.len()));
            assert_eq!(runner.decide(&aimed.word), Ok(Verdict::Accept), "{name}");
            if automaton.family().deterministic {
                let wtl_engine::Outcome::Accept(steps) = runner.run(&aimed.word).unwrap() else {
                    unreachable!()
                };
                assert_eq!(
                    steps.iter().flat_map(|step| words.rules_of(step)).collect_vec(),
                    aimed.rules
                );
            }
            assert!(aimed.rules.contains(&rule));
        }
    }
}
