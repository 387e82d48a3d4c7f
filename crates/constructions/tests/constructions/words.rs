//! Words built along accepting runs.

use std::collections::BTreeSet;

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Budget, Exhausted, Letter, Verdict};
use wtl_formats::Alphabet;

use crate::{accepts, automaton, samples, words_up_to};

fn draws(automaton: &Automaton, length: usize, count: usize) -> BTreeSet<Vec<Letter>> {
    let words = AcceptedWords::search(automaton, length..=length, Budget::default()).unwrap();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    (0..count).filter_map(|_| words.draw(length, |bound| random.random_range(0..bound))).collect()
}

#[test]
fn the_lengths_are_those_of_the_language() {
    for automaton in samples::all() {
        let words = AcceptedWords::search(&automaton, 0..=5, Budget::default()).unwrap();
        let expected = words_up_to(&automaton, 5, Verdict::Accept);
        assert!(words.is_complete());
        assert_eq!(
            words.lengths().collect_vec(),
            expected.iter().map(Vec::len).dedup().collect_vec()
        );
    }
}

#[test]
fn every_short_word_is_drawn_and_no_other() {
    for automaton in samples::all() {
        let expected = words_up_to(&automaton, 3, Verdict::Accept);
        let expected: BTreeSet<_> = expected.into_iter().filter(|word| word.len() == 3).collect();
        assert_eq!(draws(&automaton, 3, 20 * expected.len() + 1), expected);
    }
}

#[test]
fn long_words_are_accepted() {
    let mut drawn = 0;
    for automaton in samples::all() {
        for word in draws(&automaton, 66, 2) {
            assert!(word.len() == 66 && accepts(&automaton, &word), "{word:?}");
            drawn += 1;
        }
    }
    assert!(drawn >= 20, "{drawn}");
}

#[test]
fn lengths_are_exact_across_machine_words() {
    let fives_then_nested = automaton(
        "push: a; pop: b; neutral: c; stack: X; start: p; p c ⊥ -> q; q c ⊥ -> r; r c ⊥ -> s
         s c ⊥ -> t; t c ⊥ -> p; p a * -> u X; u a * -> v X; v a * -> w X; w a * -> x X
         x a * -> y X; y a * -> u X; y b X -> z; z b X -> z; z ◁ ⊥ -> accept",
    );
    for bound in [59, 63, 64, 70, 127, 128, 130, 200] {
        let words =
            AcceptedWords::search(&fives_then_nested, 0..=bound, Budget::default()).unwrap();
        assert_eq!(words.lengths().collect_vec(), (10..=bound).step_by(5).collect_vec());
        assert_eq!(words.draw(bound + 5, |_| 0), None);
    }
}

#[test]
fn a_language_with_one_word_gives_it() {
    let automaton = samples::doubling(8);
    let word = draws(&automaton, 1_020, 1).pop_first().unwrap();
    assert!(accepts(&automaton, &word));
    assert!(draws(&automaton, 1_018, 1).is_empty());
    let budget = Budget { steps: 10, ..Budget::default() };
    assert_eq!(
        AcceptedWords::search(&automaton, 0..=1_020, budget).err(),
        Some(Exhausted::Steps(10))
    );
}

#[test]
fn letters_that_are_looked_through_are_spread_over_a_long_word() {
    let automaton = automaton(samples::FIRST_BLOCK);
    let changes = |word: &Vec<Letter>| word.iter().dedup().count();
    let words = draws(&automaton, 300, 6);
    assert!(words.iter().all(|word| accepts(&automaton, word)));
    assert!(words.iter().map(changes).max().unwrap() > 30);
}

/// Users keep seeds, so these words may never change.
#[test]
fn the_same_random_numbers_give_the_same_words() {
    let automata = [automaton(samples::FIRST_BLOCK)].into_iter().chain(samples::all());
    let mut text = String::new();
    for automaton in automata {
        for word in [12, 90].into_iter().flat_map(|length| draws(&automaton, length, 1)) {
            text += &(Alphabet::of(&automaton).write(&word) + "\n");
        }
    }
    snapbox::assert_data_eq!(text, snapbox::file!["drawn-words.txt"]);
}

#[test]
fn the_search_stops_early_only_once_it_has_a_word() {
    // It can leave any pattern of a* and b*, so its runs are endless in number.
    let rules = "mode: non-returning; neutral: a b c; start: p; translucent p: b; translucent q: a
        p a * -> p | q; q b * -> p | q";
    let budget = Budget { steps: 450_000, ..Budget::default() };
    let early = automaton(&format!("{rules}; p c * -> accept"));
    let words = AcceptedWords::search(&early, 0..=1_000, budget).unwrap();
    assert!(!words.is_complete() && words.lengths().next() == Some(1));
    let never = AcceptedWords::search(&automaton(rules), 0..=1_000, budget);
    assert_eq!(never.err(), Some(Exhausted::Steps(budget.steps)));
}
