//! Listing and counting members. Their cost is bounded by budgets, never by time.

use wtl_engine::{Automaton, Budget, Exhausted, Runner, Verdict, count_members, list_members};
use wtl_language::{BigUint, Lengths, NoAnswer, Word, words};

use crate::cases::{CASES, GUESSES_TWO_WAYS};
use crate::{automaton, word};

const DYCK: &str = "push: a b; pop: c d; stack: A B; start: q
    q a * -> q A; q b * -> q B; q c A -> q; q d B -> q; q ◁ ⊥ -> accept";

const EQUAL_ABC: &str = "neutral: a b c; start: p
    translucent p: b c; translucent q: a c; translucent r: a b
    p a ⊥ -> q; q b ⊥ -> r; r c ⊥ -> p; p ◁ ⊥ -> s; s ◁ ⊥ -> accept";

/// aⁿbⁿcⁿ for n ≥ 1, in four styles.
const ANBNCN: [&str; 4] = [
    // A letter from each block in every sweep.
    "neutral: a b c; translucent p: a; translucent q: b; translucent r: c
     s a ⊥ -> p; p b ⊥ -> q; q c ⊥ -> r; r ◁ ⊥ -> s | t; t ◁ ⊥ -> accept",
    // All a go on the stack first.
    "push: a; pop: b; neutral: c; stack: A; translucent q: b; translucent r: c
     s a * -> s A; s b A -> q; q c * -> r; r ◁ * -> t; t b A -> q; t ◁ ⊥ -> accept",
    // Only the first sweep checks the order.
    "neutral: a b c; translucent p: a; translucent q: b; translucent r: c
     translucent u: a b; translucent v: a; translucent w: a b c
     s a ⊥ -> p; p b ⊥ -> q; q c ⊥ -> r; r ◁ ⊥ -> t; t ◁ ⊥ -> accept
     t a ⊥ -> v; v b ⊥ -> u; u c ⊥ -> w; w ◁ ⊥ -> t",
    // Each sweep pushes an a and takes a b, and the c are popped at the end.
    "push: a; pop: c; neutral: b; stack: A; translucent p: a; translucent q: b; translucent r: c
     translucent w: b c; s a * -> p A; p b * -> q; q c * -> r; r ◁ * -> t; t ◁ ⊥ -> accept
     t a * -> u A; translucent u: a; u b * -> w; w ◁ * -> t; t c A -> e; e c A -> e; e ◁ ⊥ -> accept",
];

fn steps(steps: u64) -> Budget {
    Budget { steps, ..Budget::default() }
}

fn listed(automaton: &Automaton, lengths: Lengths, budget: Budget) -> Vec<Word> {
    list_members(automaton, lengths, budget).collect::<Result<_, _>>().unwrap()
}

fn factorial(n: u32) -> BigUint {
    (1..=n).product()
}

#[test]
fn every_case_lists_and_counts_what_a_runner_accepts() {
    for case in CASES {
        let automaton = automaton(case.file);
        let (size, mut runner) = (automaton.signature().names().len(), Runner::new(&automaton));
        let accepted = |word: &Word| runner.decide(word) == Ok(Verdict::Accept);
        let members = Vec::from_iter(words::all(size, 0..=7).filter(accepted));
        assert_eq!(listed(&automaton, 0..=7, Budget::default()), members, "{}", case.point);
        let longest = members.iter().filter(|word| word.len() == 7).count();
        let counted = count_members(&automaton, 7, Budget::default()).unwrap();
        assert_eq!(counted, longest.into(), "{}", case.point);
    }
}

#[test]
fn anbncn_is_listed_in_any_style() {
    for style in ANBNCN {
        let automaton = automaton(&format!("mode: non-returning; start: s; {style}"));
        let block = |letter: &str, n| word(&automaton, &letter.repeat(n));
        let expected = (1..=100).map(|n| [block("a", n), block("b", n), block("c", n)].concat());
        assert_eq!(
            listed(&automaton, 0..=300, steps(200_000)),
            Vec::from_iter(expected),
            "{style}"
        );
    }
}

#[test]
fn a_guess_at_every_push_does_not_multiply_the_work() {
    let expected = (1..=50).map(|n| [vec![0; n], vec![1; n]].concat());
    assert_eq!(
        listed(&automaton(GUESSES_TWO_WAYS), 0..=100, steps(50_000)),
        Vec::from_iter(expected)
    );
}

#[test]
fn a_dense_language_gives_its_first_long_members_at_once() {
    let first = |file, length| {
        let members = list_members(&automaton(file), length..=length, steps(50_000_000));
        members.take(2).collect::<Result<Vec<_>, _>>().unwrap()
    };
    let spelled = |blocks: &[(u16, usize)]| -> Word {
        blocks.iter().flat_map(|&(letter, count)| vec![letter; count]).collect()
    };
    let dyck = [spelled(&[(0, 500), (2, 500)]), spelled(&[(0, 499), (1, 1), (3, 1), (2, 499)])];
    assert_eq!(first(DYCK, 1_000), dyck);
    assert_eq!(first(DYCK, 1_001), Vec::<Word>::new());
    let sorted = spelled(&[(0, 100), (1, 100), (2, 100)]);
    let next = spelled(&[(0, 100), (1, 99), (2, 1), (1, 1), (2, 99)]);
    assert_eq!(first(EQUAL_ABC, 300), [sorted, next]);
}

#[test]
fn long_words_are_counted_as_their_formulas_say() {
    let count = |file, length| count_members(&automaton(file), length, Budget::default()).unwrap();
    let catalan = |n| factorial(2 * n) / factorial(n) / factorial(n + 1);
    assert_eq!(count(DYCK, 1_000), catalan(500) << 500);
    assert_eq!(count(DYCK, 999), BigUint::ZERO);
    assert_eq!(count(EQUAL_ABC, 18), factorial(18) / factorial(6).pow(3));
    // It accepts at the first b, whatever follows.
    let has_b = "neutral: a b c; start: q; q a ⊥ -> q; q c ⊥ -> q; q b ⊥ -> accept";
    assert_eq!(count(has_b, 200), BigUint::from(3_u8).pow(200) - (BigUint::from(1_u8) << 200));
    // A word with many b has many accepting runs, and is counted once.
    let guesses_b = "neutral: a b; start: q; q a ⊥ -> q; q b ⊥ -> q | r
        r a ⊥ -> r; r b ⊥ -> r; r ◁ ⊥ -> accept";
    assert_eq!(count(guesses_b, 200), (BigUint::from(1_u8) << 200) - 1_u8);
}

#[test]
fn a_budget_that_runs_out_ends_the_list_with_an_error() {
    let dyck = automaton(DYCK);
    let members = Vec::from_iter(list_members(&dyck, 100..=100, steps(500)));
    assert!(matches!(members[..], [Err(NoAnswer::Exhausted(Exhausted::Steps(500)))]));
    let cramped = Budget { memory: 1 << 20, ..Budget::default() };
    for length in [1 << 40, usize::MAX - 1] {
        let members = Vec::from_iter(list_members(&dyck, length..=usize::MAX, cramped));
        assert!(matches!(members[..], [Err(NoAnswer::Exhausted(Exhausted::Memory(_)))]));
        assert!(count_members(&dyck, length, steps(100_000)).unwrap_err().is_undecided());
    }
}

#[test]
fn the_budget_is_for_each_member_and_old_prefixes_are_forgotten() {
    let small = Budget { steps: 20_000, memory: 1 << 18 };
    assert_eq!(listed(&automaton(DYCK), 14..=14, small).len(), 429 << 7);
}

#[test]
fn lengths_without_end_stop_where_no_member_can_come() {
    let one_word = automaton("neutral: a; start: p; p a ⊥ -> q; q ◁ ⊥ -> accept");
    assert_eq!(listed(&one_word, 0..=usize::MAX, steps(1_000)), [[0]]);
    assert!(
        listed(&automaton("neutral: a; start: p; p a ⊥ -> p"), 0..=usize::MAX, steps(99))
            .is_empty()
    );
}
