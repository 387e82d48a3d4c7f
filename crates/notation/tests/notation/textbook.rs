//! Definitions of the kinds found in textbooks and papers, each beside a predicate in plain Rust.

use wtl_language::{Budget, Language, Random, words};

use crate::common::{read, text_of};

/// About this many words are tried for each.
const WORDS: u64 = 4_000;

type Predicate = fn(&str) -> bool;

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn without(word: &str, letter: char) -> String {
    word.replace(letter, "")
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// The lengths of the runs of `letters`, if the word is just these runs.
fn runs<const N: usize>(mut word: &str, letters: [char; N]) -> Option<[usize; N]> {
    let lengths = letters.map(|letter| {
        let rest = word.trim_start_matches(letter);
        std::mem::replace(&mut word, rest).len() - rest.len()
    });
    word.is_empty().then_some(lengths)
}

fn ab(word: &str, test: fn(usize, usize) -> bool) -> bool {
    runs(word, ['a', 'b']).is_some_and(|[i, j]| test(i, j))
}

fn abc(word: &str, test: fn(usize, usize, usize) -> bool) -> bool {
    runs(word, ['a', 'b', 'c']).is_some_and(|[i, j, k]| test(i, j, k))
}

fn halves(word: &str, test: fn(&str, &str) -> bool) -> bool {
    word.split_once('#').is_some_and(|(x, y)| !y.contains('#') && test(x, y))
}

fn is_square(word: &str) -> bool {
    word[..word.len() / 2].repeat(2) == word
}

fn is_prime(n: usize) -> bool {
    n >= 2 && (2..n).all(|divisor| !n.is_multiple_of(divisor))
}

/// Whether the word vanishes if these factors are struck out again and again.
fn cancels(word: &str, factors: &[&str]) -> bool {
    let shorter = factors.iter().fold(word.to_owned(), |word, factor| word.replace(factor, ""));
    word.is_empty() || shorter != word && cancels(&shorter, factors)
}

fn is_sum(word: &str) -> bool {
    let shorter = ["x+x", "x*x", "(x)"]
        .iter()
        .fold(word.to_owned(), |word, factor| word.replace(factor, "x"));
    word == "x" || shorter != word && is_sum(&shorter)
}

fn is_shuffled_square(word: &str, ahead: &str) -> bool {
    let Some((first, rest)) = word.split_at_checked(1) else { return ahead.is_empty() };
    ahead.strip_prefix(first).is_some_and(|ahead| is_shuffled_square(rest, ahead))
        || is_shuffled_square(rest, &(ahead.to_owned() + first))
}

#[rustfmt::skip]
const COUNTING: &[(&str, Predicate)] = &[
    ("{ a^n b^n | n >= 0 }", |w| ab(w, |i, j| i == j)),
    ("{0ⁿ1²ⁿ⁺¹ : n ∈ ℕ}", |w| runs(w, ['0', '1']).is_some_and(|[i, j]| j == 2 * i + 1)),
    (r"$\{\, a^n b^n c^n \mid n \ge 1 \,\}$.", |w| abc(w, |i, j, k| i == j && j == k && i > 0)),
    ("{ a^i b^j c^k | i = j or j = k }", |w| abc(w, |i, j, k| i == j || j == k)),
    ("{ a^i b^j c^k | 0 <= i < j < k }", |w| abc(w, |i, j, k| i < j && j < k)),
    ("{ a^i b^j c^k | not (i = 1 and j != k) }", |w| abc(w, |i, j, k| i != 1 || j == k)),
    ("{ a^n b^m c^(n+m) : n ≥ 0, m ≥ 0 }", |w| abc(w, |i, j, k| i + j == k)),
    ("{ a^m b^n c^{mn} | m, n >= 1 }", |w| abc(w, |i, j, k| i * j == k && k > 0)),
    ("{ a^n b^m | n <= m <= 2n }", |w| ab(w, |i, j| i <= j && j <= 2 * i)),
    (r"\{ a^n b^m \mid n \neq m \}", |w| ab(w, |i, j| i != j)),
    ("{ a^n b^{n-m} | m >= 2 }", |w| ab(w, |i, j| i >= j + 2)),
    ("{ a^n b^m | n + m is even, n ≡ 1 (mod 3) }", |w| ab(w, |i, j| (i + j) % 2 == 0 && i % 3 == 1)),
    ("{ a^n b^m c^n d^m | n, m > 0 }", |w| runs(w, ['a', 'b', 'c', 'd']).is_some_and(|[i, j, k, l]| (i, j) == (k, l) && i * j > 0)),
    ("{ a^{2^n} | n >= 0 }", |w| w.len().is_power_of_two()),
    ("{ a^{n^2} | n >= 0 }", |w| w.len().isqrt().pow(2) == w.len()),
    ("{ a^{n!} | n >= 1 }", |w| [1, 2, 6, 24, 120].contains(&w.len())),
    ("aa^+ ∖ { a^{mn} | m, n >= 2 }", |w| is_prime(w.len())),
    ("{ 1^p | p is prime }", |w| is_prime(w.len())),
    ("{ (a^m b)^k | m >= 1, k >= 0 }", |w| w.is_empty() || w.starts_with('a') && w.ends_with('b') && w.split_terminator('b').all(|block| Some(block.len()) == w.find('b'))),
    ("{ a^n b^n | n >= 1 }*", |w| w.is_empty() || w.replace("ba", "b a").split(' ').all(|block| ab(block, |i, j| i == j))),
    ("{ prod(i = 1..k, a^i b) | k >= 0 }", |w| (1..=count(w, 'b')).map(|i| "a".repeat(i) + "b").collect::<String>() == w),
    ("{ {a^n b^m | m <= n} c^n | n >= 0 }", |w| abc(w, |i, j, k| j <= i && i == k)),
    ("{ w ∈ {a,b,c}* | |w|_a = |w|_b = |w|_c }", |w| count(w, 'a') == count(w, 'b') && count(w, 'b') == count(w, 'c')),
    ("{ w in {a,b}* : |w|_a = 2|w|_b }", |w| count(w, 'a') == 2 * count(w, 'b')),
    ("{ w ∈ {0,1}* | #_0(w) > #_1(w), |w| mod 2 = 1 }", |w| count(w, '0') > count(w, '1') && w.len() % 2 == 1),
    ("{ a^n w | w ∈ {b,c}*, |w|_b = n }", |w| !w.trim_start_matches('a').contains('a') && count(w, 'a') == count(w, 'b')),
    ("{ b^n # b^m ⧢ a^n | m, n >= 1 }", |w| halves(&without(w, 'a'), |x, y| !x.is_empty() && !y.is_empty()) && without(w, 'a').find('#') == Some(count(w, 'a'))),
    (r"\{\, b^n (\# b^n)^k \shuffle a^n \mid n\geq 1, k\geq 0 \,\}", |w| w.contains('a') && w.split('#').all(|block| count(block, 'b') == count(w, 'a'))),
];

#[rustfmt::skip]
const WORDS_AND_SETS: &[(&str, Predicate)] = &[
    ("{ ww | w in {0,1}* }", is_square),
    ("{ ww^R | w ∈ {a,b}^+ }", |w| !w.is_empty() && w.len() % 2 == 0 && w == reversed(w)),
    ("{ w ∈ {a,b}* | w = w^R }", |w| w == reversed(w)),
    ("{ w ∈ {a,b}* | w ≠ w^R }", |w| w != reversed(w)),
    ("{ w^n | w ∈ {a,b}*, n >= 2 }", |w| w.is_empty() || w.repeat(2)[1..].find(w) < Some(w.len() - 1)),
    ("{ x # y | x, y ∈ {a,b}*, x ≠ y }", |w| halves(w, |x, y| x != y)),
    ("{ w # u w^R v | u, v, w ∈ {a,b}* }", |w| halves(w, |x, y| y.contains(&reversed(x)))),
    ("{ x # y | x, y ∈ {a,b}*, |x| = |y| }", |w| halves(w, |x, y| x.len() == y.len())),
    ("{ xy | x, y ∈ {a,b}*, |x| = |y|, x ≠ y }", |w| w.len() % 2 == 0 && !is_square(w)),
    ("{ c w c | c ∈ {0,1}, w ∈ {0,1}* }", |w| w.len() >= 2 && w[..1] == w[w.len() - 1..]),
    ("{ w ∈ Σ* | w = x aba y, x, y ∈ Σ* }", |w| w.contains("aba")),
    ("{ w ∈ {a,b}* | w ∉ Σ* aa Σ* }", |w| !w.contains("aa")),
    ("{ w ⧢ w | w ∈ {a,b}* }", |w| is_shuffled_square(w, "")),
    ("h: a -> bb, b -> λ\n{ w # h(w) | w ∈ {a,b}* }", |w| halves(w, |x, y| y == "bb".repeat(count(x, 'a')))),
    ("h: 0 -> 1, 1 -> 0\n{ w h(w^R) | w ∈ {0,1}* }", |w| w.len() % 2 == 0 && w.chars().zip(w.chars().rev()).all(|(x, y)| x != y)),
    ("complement({ ww | w ∈ {a,b}* })", |w| !is_square(w)),
    ("{ a^n b^n c^m | n, m >= 0 } ∩ { a^m b^n c^n | n, m >= 0 }", |w| abc(w, |i, j, k| i == j && j == k)),
    ("(0|1)* 1 (0|1)^3", |w| w.len() >= 4 && w[w.len() - 4..].starts_with('1')),
    ("(ab)* ⧢ (cd)*", |w| cancels(&w.replace(['c', 'd'], ""), &["ab"]) && cancels(&w.replace(['a', 'b'], ""), &["cd"]) && !w.replace(['c', 'd'], "").contains("aa") && !w.replace(['a', 'b'], "").contains("cc")),
];

#[rustfmt::skip]
const GRAMMARS: &[(&str, Predicate)] = &[
    (r#"D -> "(" D ")" D | λ"#, |w| cancels(w, &["()"])),
    (r#"S -> S S | "(" S ")" | [ S ] | ε"#, |w| cancels(w, &["()", "[]"])),
    ("S → aSbS | bSaS | λ", |w| count(w, 'a') == count(w, 'b')),
    ("S -> aSa | bSb | a | b | λ", |w| w == reversed(w)),
    ("E -> E \"+\" T | T\nT -> T \"*\" F | F\nF -> \"(\" E \")\" | x", is_sum),
    ("S -> A | S\nA -> B B | S\nB -> λ | A | a B b", |w| cancels(w, &["ab"])),
    ("S = (ab ⧢ S) ∪ λ", |w| cancels(w, &["ab"])),
    ("S = a ∪ { ww | w ∈ S }", |w| w.len().is_power_of_two()),
    ("h: a -> aa\nS = a ∪ h(S)", |w| w.len().is_power_of_two()),
    ("S = A c* ∩ a* B\nA -> aAb | λ\nB -> bBc | λ", |w| abc(w, |i, j, k| i == j && j == k)),
];

/// Each short word's verdict, the list, the counts, some draws, and the same after printing.
fn check(definitions: &[(&str, Predicate)]) {
    let budget = Budget::default();
    for (text, predicate) in definitions {
        let definition = read(text);
        assert_eq!(definition.warnings(), [], "{text}");
        let size = definition.alphabet().len();
        let max_length = (0..=40)
            .take_while(|&length| words::words_up_to(size, length) <= Some(WORDS))
            .last()
            .unwrap();
        let is_member = |word: &Vec<_>| predicate(&text_of(&definition, word));
        let mut judge = definition.judge(budget);
        for word in words::all(size, 0..=max_length) {
            assert_eq!(judge.contains(&word).ok(), Some(is_member(&word)), "{text} on {word:?}");
        }
        let expected: Vec<_> = words::all(size, 0..=max_length).filter(is_member).collect();
        for printed in [text.to_string(), definition.to_string(), definition.latex()] {
            let listed: Result<Vec<_>, _> =
                read(&printed).members(0..=max_length, budget).collect();
            assert_eq!(listed.unwrap(), expected, "{printed}");
        }
        for length in 0..=max_length {
            let count = expected.iter().filter(|word| word.len() == length).count();
            assert_eq!(
                definition.count(length, budget).unwrap(),
                count.into(),
                "{text} at {length}"
            );
        }
        let (lengths, random) = (14..=24, &mut Random::new(1));
        let mut members = definition.draw_members(lengths.clone(), budget).unwrap().expect(text);
        let mut misses = definition.draw_near_misses(lengths.clone(), budget).unwrap().expect(text);
        for _ in 0..4 {
            let (member, miss) =
                (members(random).unwrap().expect(text), misses(random).unwrap().expect(text));
            assert!(
                is_member(&member) && lengths.contains(&member.len()),
                "{text} drew {member:?}"
            );
            assert!(
                !is_member(&miss) && lengths.contains(&miss.len()),
                "{text} missed with {miss:?}"
            );
        }
    }
}

#[test]
fn languages_that_count() {
    check(COUNTING);
}

#[test]
fn languages_of_words_and_sets() {
    check(WORDS_AND_SETS);
}

#[test]
fn grammars_and_other_recursion() {
    check(GRAMMARS);
}
