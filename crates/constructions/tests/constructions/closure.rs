//! The non-returning simulation, complement and union.

use itertools::Itertools;
use wtl_constructions::{Error, complement, non_returning, union};
use wtl_engine::Verdict::{Accept, Reject};
use wtl_engine::{Automaton, Builder, Family, LetterKind, Mode, Signature, Target, Tops};
use wtl_formats::Alphabet;

use crate::{automaton, samples, state_names, words_up_to};

const TOO_LARGE: Error = Error::TooLarge { limit: 2_000_000 };

#[test]
fn the_simulation_keeps_the_language_and_determinism() {
    for original in samples::all() {
        let twin = non_returning(&original).unwrap();
        assert_eq!(twin.family(), Family { mode: Mode::NonReturning, ..original.family() });
        assert_eq!(words_up_to(&twin, 5, Accept), words_up_to(&original, 5, Accept));
        if original.mode() == Mode::NonReturning {
            assert_eq!(twin.rules(), original.rules());
        }
    }
}

#[test]
fn the_complement_accepts_what_is_rejected_by_halting_or_by_looping() {
    for original in samples::all() {
        if !original.family().deterministic {
            assert_eq!(
                complement(&original).unwrap_err(),
                Error::Nondeterministic(original.family())
            );
            continue;
        }
        let complement = complement(&original).unwrap();
        assert_eq!(complement.family(), original.family());
        assert_eq!(words_up_to(&complement, 5, Accept), words_up_to(&original, 5, Reject));
    }
}

#[test]
fn the_complement_copies_only_cycles_and_keeps_rules_for_every_top_whole() {
    let original = automaton(
        "push: a; stack: X Y; start: s; s ◁ X -> q; s ◁ Y -> p; s ◁ ⊥ -> p; p ◁ * -> q; q ◁ * -> p
         s a X -> s X; s a Y -> s X; s a ⊥ -> s X",
    );
    let complement = complement(&original).unwrap();
    assert_eq!(state_names(&complement), "s q p q' p'");
    assert_eq!(complement.rules().iter().filter(|rule| rule.tops != Tops::Every).count(), 3);
}

#[test]
fn the_union_accepts_what_either_part_does() {
    for (first, second) in samples::all().zip(samples::all().skip(5)) {
        let union = union(&[first.clone(), second.clone()]).unwrap();
        let returning = first.mode() == Mode::Returning && second.mode() == Mode::Returning;
        assert_eq!(union.mode() == Mode::Returning, returning);
        let expected = [&first, &second].into_iter().flat_map(|part| words_up_to(part, 4, Accept));
        let expected = expected.sorted_by_key(|word| (word.len(), word.clone())).dedup();
        assert_eq!(words_up_to(&union, 4, Accept), expected.collect_vec());
    }
}

#[test]
fn a_part_that_accepts_early_does_not_accept_the_other_parts_letters() {
    let early = automaton("neutral: b; start: p; p b ⊥ -> accept");
    let nested = automaton(
        "push: a; neutral: b; stack: Y X; start: p; p a ⊥ -> p X; p b X -> q; q ◁ X -> accept",
    );
    let union = union(&[early, nested]).unwrap();
    let alphabet = Alphabet::of(&union);
    let accepted = words_up_to(&union, 2, Accept).iter().map(|word| alphabet.write(word)).join(" ");
    assert_eq!(accepted, "b bb ab");
    assert_eq!(state_names(&union), "choose 1.p alphabet-1 2.p 2.q");
}

#[test]
fn stack_symbols_are_matched_by_name() {
    let part = |symbols| {
        automaton(&format!(
            "push: a; pop: b; stack: {symbols}; start: p; p a ⊥ -> p X; p b X -> accept"
        ))
    };
    let union = union(&[part("X Y"), part("Y X")]).unwrap();
    let text = wtl_formats::wtl::write(&union).split_whitespace().join(" ");
    assert!(text.contains("2.p a ⊥ -> 2.p X 2.p b X -> accept"), "{text}");
}

#[test]
fn a_clash_of_signatures_names_the_letter() {
    let part = |kind| automaton(&format!("{kind}: b; start: p"));
    for [first, second] in [["push", "pop"], ["neutral", "push"]] {
        let message = union(&[part(first), part(second)]).unwrap_err().to_string();
        let clash =
            format!("`b` is a {first} letter in one automaton and a {second} letter in another");
        assert!(message.contains(&clash), "{message}");
    }
}

/// One rule, and a result that needs about `states` × 1,000 entries.
fn wide(states: usize) -> Automaton {
    let letters = (0..1_000).map(|number| (format!("a{number}"), LetterKind::Neutral));
    let mut builder = Builder::new(Mode::Returning, Signature::new(letters).unwrap());
    let states = (0..states).map(|number| builder.state(&format!("q{number}"))).collect_vec();
    builder.rule(states[0], 0, Tops::Every, Target::Accept);
    builder.build(states[0]).unwrap()
}

#[test]
fn a_simulation_past_the_limit_is_refused() {
    assert!(non_returning(&wide(1_999)).is_ok());
    assert_eq!(non_returning(&wide(2_000)).unwrap_err(), TOO_LARGE);
}

#[test]
fn the_limit_is_on_all_parts_of_a_union_together() {
    let mut builder = Builder::with_names_of(Mode::Returning, &wide(1));
    let start = builder.state("q0");
    (0..1_000).for_each(|letter| builder.rule(start, letter, Tops::Every, Target::Accept));
    assert_eq!(union(&vec![builder.build(start).unwrap(); 2_001]).unwrap_err(), TOO_LARGE);
}

#[test]
fn a_complement_past_the_limit_is_refused() {
    // Each letter needs a rule for each top but the one on which the original accepts.
    let mut builder = Builder::with_names_of(Mode::Returning, &wide(1));
    let symbols =
        (0..2_000).map(|number| builder.stack_symbol(&format!("X{number}"))).collect_vec();
    let start = builder.state("q0");
    (0..1_000).for_each(|letter| builder.rule(start, letter, symbols[0], Target::Accept));
    assert_eq!(complement(&builder.build(start).unwrap()).unwrap_err(), TOO_LARGE);
}
