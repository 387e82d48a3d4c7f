//! JFLAP's finite automata.

use std::collections::HashSet;

use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;
use wtl_engine::Automaton;

use super::{automaton, fa, jff, over, read, read_with, seeded};
use crate::common::{accepts, all_words, clean, refused, warned};

fn members(automaton: &Automaton, max_length: usize) -> Vec<String> {
    let words = all_words(&automaton.signature().names().concat(), max_length);
    words.into_iter().filter(|word| accepts(automaton, word)).collect()
}

/// Searches the pairs of a state and the rest of the word.
fn simulate(transitions: &[(usize, &str, usize)], finals: &[usize], word: &str) -> bool {
    let (mut seen, mut pending) = (HashSet::new(), vec![(0, word)]);
    while let Some((state, rest)) = pending.pop() {
        if seen.insert((state, rest)) {
            let leaving = transitions.iter().filter(|(from, ..)| *from == state);
            pending.extend(
                leaving.filter_map(|(_, label, to)| Some((*to, rest.strip_prefix(label)?))),
            );
        }
    }
    finals.iter().any(|&state| seen.contains(&(state, "")))
}

#[test]
fn random_automata_keep_their_languages() {
    const LABELS: [&str; 9] = ["", "", "a", "a", "b", "b", "ab", "aba", "bb"];
    let (words, mut verdicts) = (all_words("ab", 5), [0; 2]);
    for seed in 0..300 {
        let mut random = seeded(seed);
        let count = random.random_range(1..=5);
        let finals = (0..count).filter(|_| random.random_ratio(1, 3)).collect_vec();
        let transitions = (0..2 * count + 1).map(|_| {
            let label = *LABELS.choose(&mut random).unwrap();
            (random.random_range(0..count), label, random.random_range(0..count))
        });
        let transitions = transitions.collect_vec();
        let labelled = transitions.iter().map(|&(p, a, q)| (p, format!("<read>{a}</read>"), q));
        let file = jff("fa", count, &finals, &labelled.collect_vec());
        let imported = automaton(&read_with(&file, over("ab")).unwrap().value);
        for word in &words {
            let expected = simulate(&transitions, &finals, word);
            assert_eq!(accepts(&imported, word), expected, "`{word}` in {file}");
            verdicts[usize::from(expected)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 2000), "{verdicts:?}");
}

#[test]
fn labels_that_start_alike_stay_deterministic() {
    let imported = automaton(&clean(read(fa(2, &[(0, "ab", 1), (0, "aac", 1)]))));
    assert_eq!(members(&imported, 4), ["ab", "aac"]);
    assert!(imported.family().deterministic);
}

#[test]
fn surprising_labels_are_read_as_jflap_does_and_pointed_out() {
    for (label, words, warning) in [
        ("a,b", &["a,b"][..], "3:37 the label `a,b` is read as one string"),
        (
            "[1-3]",
            &["1", "2", "3"],
            "3:37 the label `[1-3]` is read as any one letter of that range",
        ),
        ("λ", &["\"λ\""], "3:37 the label `λ` is an ordinary letter"),
        ("a ", &["a \" \""], "3:37 the label `a ` has a blank"),
    ] {
        let imported = automaton(&warned(read(fa(2, &[(0, label, 1)])), &[warning]));
        assert!(words.iter().all(|word| accepts(&imported, word)), "{label}");
        assert!(!accepts(&imported, ""));
    }
}

#[test]
fn any_label_with_a_bracket_is_a_range() {
    for (label, words, warning) in [
        ("x[1-3]", "1 2 3", "is read as any one letter of the range from `1` to `3`"),
        ("[a-b][0-9]z", "a b", "is read as any one letter of the range from `a` to `b`"),
        ("[a,c", "a b c", "is read as any one letter of the range from `a` to `c`"),
        ("[abc]", "a b c", "is read as any one letter of the range from `a` to `c`"),
        ("[[-[]", "[", "is read as any one letter of that range"),
        ("[9-0]", "", "matches nothing, because `0` comes before `9`"),
        ("[", "[", "is read as it stands, but JFLAP 7.1 fails on it"),
        ("a[b]", "a[b]", "is read as it stands, but JFLAP 7.1 fails on it"),
    ] {
        let warning = format!("3:37 the label `{label}` {warning}");
        let imported = automaton(&warned(read(fa(2, &[(0, label, 1)])), &[&warning]));
        assert_eq!(members(&imported, 4).join(" "), words, "{label}");
    }
}

#[test]
fn an_authors_unique_name_is_kept_and_each_renaming_noted() {
    for (names, kept, old, new) in [
        (["q", "q", "q_2"], ["q", "q_3", "q_2"], "`q` with the id 1", "q_3"),
        (["", "x", "q0"], ["q0_2", "x", "q0"], "`q0` with the id 0", "q0_2"),
        (
            ["a&#9;b", "x", r"a\tb"],
            [r"a\tb_2", "x", r"a\tb"],
            r"`a\u{9}b` with the id 0",
            r"a\tb_2",
        ),
    ] {
        let file = fa(3, &[(0, "a", 1), (1, "b", 2)]).replace("name=\"q", "name=\"@");
        let file = (0..3).fold(file, |file, id| file.replace(&format!("@{id}"), names[id]));
        let imported = clean(read(file));
        let automaton = automaton(&imported);
        assert_eq!(automaton.states().map(|it| automaton.state_name(it)).collect_vec(), kept);
        assert_eq!(imported.notes, [format!("the state {old} is renamed to `{new}`")]);
    }
}

#[test]
fn letters_that_mean_something_in_files_stay_letters() {
    let file = fa(2, &[(0, "&lt;◁*&quot;|//&#x65;&#x301;", 1)]);
    assert!(accepts(&automaton(&clean(read(file))), "<◁*\"|//é"));
}

#[test]
fn states_that_no_run_reaches_are_named() {
    let imported = clean(read(fa(4, &[(0, "", 1), (1, "a", 3), (2, "b", 3)])));
    assert_eq!(imported.notes, ["no run reaches `q2`: left out"]);
    assert_eq!(automaton(&imported).signature().names(), ["a", "b"]);
    assert_eq!(members(&automaton(&imported), 3), ["a"]);
}

#[test]
fn states_of_one_name_stay_apart() {
    for name in ["q", "accept", "two&#10;lines", "q0.1", ""] {
        let file = fa(3, &[(0, "ab", 1), (1, "b", 2)]);
        let file =
            file.replace("\"q1\"", &format!("{name:?}")).replace("\"q2\"", &format!("{name:?}"));
        assert_eq!(members(&automaton(&clean(read(file))), 4), ["abb"], "{name}");
    }
}

#[test]
fn a_result_that_could_not_be_read_back_is_refused() {
    let labels =
        ('a'..='z').cartesian_product(0..3).map(|(a, to)| (a.to_string(), to)).collect_vec();
    let file = fa(3, &labels.iter().map(|(label, to)| (0, label.as_str(), *to)).collect_vec());
    let file = file.replace("q0", &"q".repeat(1 << 20));
    refused(read(file), &["too many bytes in the imported file: the limit is 67108864"]);
}
