//! Long words, large numbers and large counts.

use std::collections::HashSet;

use wtl_language::{BigUint, Budget, Language, Random, Word};
use wtl_notation::Definition;

use crate::common::{members, read, text_of, verdict};

const REP: &str = "{ b^n (# b^n)^k ⧢ a^n | n >= 1, k >= 0 }";
const NSL: &str = "{ a } ∪ { a prod(i = 1..k-1, $ #^i a^{2i+1}) $ ¢^k a^{2k+1} | k >= 1 }";
const COPIES: &str = "{ ww | w ∈ {a,b}* }";
const DYCK: &str = "D -> a D b D | λ";

fn drawn(definition: &Definition, length: usize, count: usize) -> Vec<Word> {
    let (random, sampler) =
        (&mut Random::new(1), definition.draw_members(length..=length, Budget::default()));
    let mut sampler = sampler.unwrap().unwrap();
    (0..count).map(|_| sampler(random).unwrap().unwrap()).collect()
}

fn choose(n: u32, k: u32) -> BigUint {
    (0..k).fold(1_u8.into(), |product: BigUint, at| product * (n - at) / (at + 1))
}

#[test]
fn a_million_letters_take_a_few_steps_each() {
    // The member of L_nsl for k has (3k² + 7k + 2) / 2 letters.
    for (text, length) in [
        (REP, 1_000_000),
        (NSL, 1_001_641),
        (COPIES, 1_000_000),
        ("{ a^n b^n | n >= 1 }", 1_000_000),
    ] {
        let (definition, budget) = (read(text), Budget { steps: 20_000_000, ..Budget::default() });
        let mut word = drawn(&definition, length, 1).remove(0);
        assert!(definition.contains(&word, budget).unwrap(), "{text}");
        word[length - 1] ^= 1;
        assert!(!definition.contains(&word, budget).unwrap(), "{text}");
    }
}

#[test]
fn deep_derivations_do_not_overflow_the_stack() {
    let nested = "a".repeat(50_000) + &"b".repeat(50_000);
    for text in
        [DYCK, "S -> S S | a S b | λ", "S -> S b | A\nA -> a A | λ", "a* b* ⧢ { a^n b^n | n = 0 }"]
    {
        assert!(verdict(text, &nested).unwrap(), "{text}");
    }
    let definition = read("S -> a S b | λ");
    assert_eq!(text_of(&definition, &drawn(&definition, 20_000, 1)[0]), nested[40_000..60_000]);
    assert_eq!(definition.count(20_000, Budget::default()).unwrap(), 1_u8.into());
    let chain: String =
        (0..600).map(|at| format!("A{at} -> a A{0} | A{0} A{0}\n", at + 1)).collect();
    assert!(verdict(&(chain + "A600 -> λ | b"), "aab").unwrap());
}

#[test]
fn huge_exponents_do_not_overflow() {
    assert_eq!(members(&read("a^1000000000000000000 ∪ (a^{2^200})^{3^9999} ∪ b"), 3), "b");
    assert_eq!(members(&read("(a ∪ λ)^{10^30} λ^{10^30}"), 2), "λ a aa");
    assert!(verdict("a^{2^100 - 2^100 + 1}", "a").unwrap());
    assert!(verdict("{ a^n | 2^n mod 7 = 4, n^n > 2^n }", &"a".repeat(200)).unwrap());
    assert!(!verdict("{ a^{2^n} | n >= 64 }", "").unwrap());
    assert!(
        verdict("a^{2^1000000 - 2^1000000}", "").unwrap_err().to_string().contains("too large")
    );
}

#[test]
fn it_counts_words_and_not_derivations() {
    let catalan = choose(40, 20) / 21_u8;
    let cases = [
        (DYCK, 40, catalan.clone()),
        ("S -> S S | a S b | λ", 40, catalan),
        ("S -> aSbS | bSaS | λ", 30, choose(30, 15)),
        ("{ w ∈ {a,b,c}* | |w|_a = |w|_b = |w|_c }", 90, choose(90, 30) * choose(60, 30)),
        ("(a | b | ab)* ⧢ a*", 100, BigUint::from(1_u8) << 100),
        ("{ a^n b^n ⧢ c^n | n >= 0 }", 90, choose(90, 30)),
        (COPIES, 200, BigUint::from(1_u8) << 100),
    ];
    for (text, length, expected) in cases {
        assert_eq!(read(text).count(length, Budget::default()).unwrap(), expected, "{text}");
    }
}

#[test]
fn sparse_languages_list_far_and_dense_ones_stream() {
    let lengths = |text, max| {
        read(text)
            .members(0..=max, Budget::default())
            .map(|word| word.unwrap().len())
            .collect::<Vec<_>>()
    };
    assert_eq!(lengths("{ a^n b^n c^n | n >= 0 }", 300), Vec::from_iter((0..=300).step_by(3)));
    assert_eq!(lengths(NSL, 300), Vec::from_iter((0..=13).map(|k| (3 * k * k + 7 * k + 2) / 2)));
    assert_eq!(lengths("{ab, b}", usize::MAX), [1, 2]);
    // With this little memory the listing must start afresh many times.
    let (copies, budget) = (read(COPIES), Budget { steps: 1_000_000, memory: 1 << 20 });
    let halves = wtl_language::words::all(2, 50..=50).map(|half| half.repeat(2));
    assert!(
        copies.members(100..=100, budget).map(Result::unwrap).take(2_000).eq(halves.take(2_000))
    );
}

#[test]
fn it_draws_what_rejection_would_never_find() {
    let word = drawn(&read("{ w ∈ {a,b}* | |w|_a = 5|w|_b }"), 6_000, 1).remove(0);
    assert_eq!(word.iter().filter(|&&letter| letter == 1).count(), 1_000);
    for text in [REP, COPIES, DYCK, "a*b*c*d*"] {
        let distinct: HashSet<_> = drawn(&read(text), 60, 100).into_iter().collect();
        assert!(distinct.len() > 70, "{text}: {}", distinct.len());
    }
    assert!(read(COPIES).draw_members(61..=61, Budget::default()).unwrap().is_none());
    assert_eq!(read("{ a^{n^2} | n >= 2 }").nearest_lengths(1_000), [Some(961), Some(1_024)]);
    assert_eq!(read("{ a^n | 3 <= n <= 5 }").nearest_lengths(9), [Some(5), None]);
}

#[test]
fn near_misses_come_from_the_definition() {
    let misses = |text, length| {
        let (definition, random) = (read(text), &mut Random::new(1));
        let mut sampler =
            definition.draw_near_misses(length..=length, Budget::default()).unwrap().unwrap();
        (0..60)
            .map(|_| text_of(&definition, &sampler(random).unwrap().unwrap()))
            .collect::<HashSet<_>>()
    };
    // Each of these is more than two edits from any member.
    assert!(misses("{ (abcd)^n #^n | n >= 0 }", 14).contains("abcdabcdabcd##"));
    assert!(
        misses("{ (abcd)^n #^m | n > m, n = 2 or n = 3, m = 3 or m = 0 }", 15)
            .contains("abcdabcdabcd###")
    );
    let is_one_off = |word: &String| {
        word[..20].chars().zip(word[20..].chars()).filter(|(x, y)| x != y).count() == 1
    };
    assert!(misses(COPIES, 40).iter().any(is_one_off));
}

#[test]
fn test_words_depend_on_the_seed_alone() {
    let words = |definition: &Definition| {
        let random = &mut Random::new(7);
        (0..200).filter_map(|_| definition.test_word(50, random)).collect::<Vec<_>>()
    };
    for text in [REP, DYCK, "{ a^n b^n c* | n >= 0 } ∩ { a* b^n c^n | n >= 0 }"] {
        let definition = read(text);
        let first = words(&definition);
        assert_eq!(first, words(&definition), "{text}");
        let members = first
            .iter()
            .filter(|word| definition.contains(word, Budget::default()).unwrap())
            .count();
        assert!(
            members > 20 && first.len() - members > 20 && first.iter().any(|word| word.len() >= 48),
            "{text}"
        );
    }
}
