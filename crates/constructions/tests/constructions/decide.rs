//! Theorem 12.

use num_bigint::BigUint;
use wtl_constructions::{Error, Evidence, Size, shortest_accepted, shortest_rejected, size};
use wtl_engine::Verdict::{Accept, Reject};
use wtl_engine::{Automaton, Budget, Exhausted, Letter, Verdict};
use wtl_formats::Alphabet;

use crate::{accepts, automaton, samples, words_up_to};

fn built(evidence: Evidence) -> Vec<Letter> {
    let word = evidence.word.unwrap();
    assert_eq!(evidence.length, word.len().into());
    word
}

#[track_caller]
fn assert_shortest(automaton: &Automaton, found: Option<Evidence>, verdict: Verdict) {
    let (found, all) = (found.map(built), words_up_to(automaton, 5, verdict));
    assert_eq!(found.as_ref().map(Vec::len), all.first().map(Vec::len));
    assert!(found.is_none_or(|word| all.contains(&word)));
}

#[test]
fn the_words_found_are_shortest() {
    for automaton in samples::returning() {
        assert_shortest(
            &automaton,
            shortest_accepted(&automaton, Budget::default()).unwrap(),
            Accept,
        );
        if automaton.family().deterministic {
            let found = shortest_rejected(&automaton, Budget::default()).unwrap();
            assert_shortest(&automaton, found, Reject);
        }
    }
}

#[test]
fn a_language_has_a_longest_word_or_a_family_that_grows() {
    for automaton in samples::returning() {
        let longest = words_up_to(&automaton, 6, Accept).pop();
        match size(&automaton, Budget::default()).unwrap() {
            Size::Empty => assert_eq!(longest, None),
            Size::Finite(evidence) => assert_eq!(longest, Some(built(evidence))),
            Size::Infinite(family) => {
                let words = [0, 1, 2, 9].map(|i| family.word(i).unwrap());
                assert!(words[0].len() < words[1].len());
                assert!(words.iter().all(|word| accepts(&automaton, word)));
                family.parts().into_iter().for_each(|part| _ = built(part.clone()));
            }
        }
    }
}

#[test]
fn a_family_can_grow_in_two_places() {
    let automaton = automaton(
        "push: a; pop: b; neutral: c d e; stack: X; start: s; s d ⊥ -> p; p a * -> p X; p c X -> q
         q b X -> q; q e ⊥ -> r; r ◁ ⊥ -> accept",
    );
    let Ok(Size::Infinite(family)) = size(&automaton, Budget::default()) else { panic!() };
    let [v, x] =
        [&family.v, &family.x].map(|part| Alphabet::of(&automaton).write(&built(part.clone())));
    assert_eq!([v, x], ["a", "b"]);
    assert!(accepts(&automaton, &family.word(5).unwrap()));
}

#[test]
fn a_word_too_long_to_build_has_its_exact_length() {
    let automaton = samples::doubling(100);
    let length = (BigUint::from(1_u8) << 102) - 4_u8;
    let shortest = shortest_accepted(&automaton, Budget::default()).unwrap().unwrap();
    assert_eq!((&shortest.length, &shortest.word), (&length, &None));
    assert_eq!(size(&automaton, Budget::default()), Ok(Size::Finite(shortest)));

    let automaton = samples::doubling(10);
    let word = built(shortest_accepted(&automaton, Budget::default()).unwrap().unwrap());
    assert!(word.len() == 4_092 && accepts(&automaton, &word));
}

#[test]
fn questions_without_a_procedure_cite_the_paper() {
    let sweeping = automaton("mode: non-returning; start: p");
    let guessing = automaton("start: p; p ◁ ⊥ -> p | accept");
    let budget = Budget::default();
    let refusals = [
        (
            shortest_accepted(&sweeping, budget).err(),
            "emptiness of non-returning automata is an open",
        ),
        (size(&sweeping, budget).err(), "finiteness of non-returning automata is an open"),
        (shortest_rejected(&sweeping, budget).err(), "universality of non-returning"),
        (shortest_rejected(&guessing, budget).err(), "not semidecidable (Theorem 14)"),
    ];
    for (error, expected) in refusals {
        assert!(matches!(error, Some(Error::NoProcedure(why)) if why.contains(expected)));
    }
}

#[test]
fn a_spent_budget_is_no_answer() {
    let automaton = samples::doubling(100);
    let within = |steps, memory| Budget { steps, memory };
    let few_steps = shortest_accepted(&automaton, within(500, 1 << 30));
    assert_eq!(few_steps, Err(Exhausted::Steps(500).into()));
    assert_eq!(size(&automaton, within(1 << 30, 50_000)), Err(Exhausted::Memory(50_000).into()));
}

#[test]
fn the_memory_charged_is_close_to_what_is_allocated() {
    let automaton = samples::doubling(100);
    let within = |memory| size(&automaton, Budget { memory, ..Budget::default() });
    let allocated = allocation_counter::measure(|| _ = within(usize::MAX)).bytes_max as usize;
    assert!(within(allocated * 3 / 2).is_ok() && within(allocated / 2).is_err(), "{allocated}");
}

#[test]
fn a_shortest_word_is_found_without_the_subsets_of_the_alphabet() {
    // Each state gives up another letter, so all 2⁴⁰ sets can be left.
    let names: Vec<_> = (0..40).map(|number| format!("a{number}")).collect();
    let rules = names.iter().map(|name| {
        let others = names.iter().filter(|other| *other != name).cloned().collect::<Vec<_>>();
        format!(
            "translucent no-{name}: {}; no-{name} ◁ ⊥ -> r; r a0 ⊥ -> no-{name};",
            others.join(" ")
        )
    });
    let automaton = automaton(&format!(
        "neutral: {}; start: r; {} r a1 ⊥ -> s; s a2 ⊥ -> accept",
        names.join(" "),
        String::from_iter(rules)
    ));
    let budget = Budget { steps: 500_000, ..Budget::default() };
    assert_eq!(built(shortest_accepted(&automaton, budget).unwrap().unwrap()), [1, 2]);
}

#[test]
fn only_the_part_of_the_complement_that_is_reached_is_built() {
    let letters: String = (0..1_500).map(|n| format!(" x{n}")).collect();
    let chain: String = (0..1_500).map(|n| format!("q{n} x{n} * -> q{};", n + 1)).collect();
    let automaton = automaton(&format!("neutral:{letters}; start: q0; q0 ◁ * -> accept; {chain}"));
    assert!(matches!(wtl_constructions::complement(&automaton), Err(Error::TooLarge { .. })));
    let budget = Budget { steps: 20_000, ..Budget::default() };
    let word = built(shortest_rejected(&automaton, budget).unwrap().unwrap());
    assert!(word.len() == 1 && !accepts(&automaton, &word));
    let runs =
        wtl_constructions::AcceptedWords::search_rejected(&automaton, 0..=1, budget).unwrap();
    assert_eq!(Vec::from_iter(runs.lengths()), [1]);
}
