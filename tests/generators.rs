//! The generators against their oracles, by brute force.

use std::collections::HashMap;

use itertools::Itertools;
use num_bigint::BigUint;
use wtl_formats::Alphabet;
use wtl_generators::{Language, Random, Word};
use wtl_witnesses::Witness;

fn languages() -> impl Iterator<Item = (String, Language)> {
    let fixed = Witness::names().filter(|name| !name.contains(':') && name != "example-2");
    fixed.map(|name| (name.clone(), Witness::named(&name).unwrap().language().unwrap()))
}

fn brute_force(language: Language, length: usize) -> Vec<Word> {
    let words = wtl_language::words::all(language.oracle().alphabet().len(), length..=length);
    words.filter(|word| language.oracle().contains(word)).collect()
}

#[test]
fn members_and_counts_are_those_of_the_oracle() {
    for (name, language) in languages() {
        let size = language.oracle().alphabet().len();
        for length in (0..).take_while(|&length| size.pow(length as u32) <= 300_000) {
            let expected = brute_force(language, length);
            assert_eq!(language.members(length).collect_vec(), expected, "{name} {length}");
            assert_eq!(language.count(length), expected.len().into(), "{name} {length}");
            assert_eq!(language.has_member(length), !expected.is_empty(), "{name} {length}");
        }
    }
}

#[test]
fn large_counts_are_exact() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>();
    assert_eq!(Language::EQUAL_ABC.count(300), factorial(300) / factorial(100).pow(3));
    let both = Language::REP.count(240) + Language::REP_COMPLEMENT.count(240);
    assert_eq!(both, BigUint::from(3_u8).pow(240));
}

/// Pearson's test, at the longest length that has at most 400 members.
#[test]
fn members_are_drawn_uniformly() {
    for (name, language) in languages() {
        let few = |&length: &usize| {
            language.has_member(length) && language.count(length) <= 400_u32.into()
        };
        let length = (0..16).rfind(few).unwrap();
        let (mut random, mut seen) = (Random::new(7), HashMap::new());
        let members = language.members(length).collect_vec();
        for _ in 0..200 * members.len() {
            *seen.entry(language.uniform(length, &mut random).unwrap()).or_insert(0.0) += 1.0;
        }
        assert_eq!(seen.keys().sorted().cloned().collect_vec(), members, "{name}");
        let chi_squared: f64 =
            seen.values().map(|count: &f64| (count - 200.0).powi(2) / 200.0).sum();
        let freedom = members.len() as f64 - 1.0;
        assert!(chi_squared <= freedom + 4.0 * (2.0 * freedom).sqrt(), "{name}: {chi_squared}");
    }
}

#[test]
fn long_members_are_members_and_near_misses_are_not() {
    let mut random = Random::new(7);
    for (name, language) in languages() {
        for from in [12, 50, 1_000, 30_000] {
            let length = (from..).find(|&length| language.has_member(length)).unwrap();
            for word in
                [language.uniform(length, &mut random), language.varied(length, &mut random)]
            {
                let word = word.unwrap();
                assert!(word.len() == length && language.oracle().contains(&word), "{name}");
            }
            let (length, miss) = (length..)
                .find_map(|length| Some((length, language.near_miss(length, &mut random)?)))
                .unwrap();
            assert!(miss.len() == length && !language.oracle().contains(&miss), "{name}");
        }
    }
}

#[test]
fn near_misses_are_two_edits_from_a_member_at_most() {
    let text = |word: &Word| word.iter().map(u16::to_string).collect::<String>();
    let mut random = Random::new(7);
    for (name, language) in languages() {
        let members = (4..=8).flat_map(|length| language.members(length)).map(|word| text(&word));
        let members = members.collect_vec();
        for _ in 0..20 {
            let miss = text(&language.near_miss(6, &mut random).unwrap());
            let near = members.iter().any(|member| strsim::damerau_levenshtein(member, &miss) <= 2);
            assert!(near, "{name}: {miss}");
        }
    }
}

/// Users keep seeds, so these words may never change.
#[test]
fn a_seed_gives_the_same_words_everywhere() {
    let lines = languages().map(|(name, language)| {
        let length = (12..).find(|&length| language.has_member(length)).unwrap();
        let mut random = Random::new(1);
        let words =
            [language.uniform(length, &mut random), language.near_miss(length, &mut random)];
        let alphabet = Alphabet::new(language.oracle().alphabet());
        format!("{name}: {}\n", words.iter().flatten().map(|word| alphabet.write(word)).join(", "))
    });
    snapbox::assert_data_eq!(
        lines.collect::<String>(),
        snapbox::str![[r#"
rep: bbaababbabaa, b##bb#b#b#ab
rep-complement: babaa#ba##bb, b#b#b#b#b#ab
first-block: bbaabaaabb#b, bbbbabbaaaab
second-block: b#aabaaabbbb, bbbabbbaaaab
either-block: baabaaabbb#b, b#bbbbaaaaaa
mirror-union: a b' a' a' b' a' a' b' b' a' b' a'', b a a a' a' b' b' a'' a'' a'' a'' a''
nsl: a$#aaa$¢¢aaaaa, a$#aaa$¢aaaa$a
equal-abc: acbabccababc, aabbbbccbcaa
abc-star: abbbcccccccc, aaaaababbccc
anbncn: aaaabbbbcccc, caaaabbbcccc
example-1: b#ba#bbabb#b, aaaaaaaaaaaa

"#]]
    );
}
