//! The NPDA of Proposition 5, transition by transition.

use itertools::Itertools;
use wtl_constructions::{Error, StackEffect, Transition, npda};
use wtl_engine::{Budget, Exhausted};

use crate::{automaton, samples};

fn listing(file: &str) -> Vec<String> {
    let source = automaton(file);
    let npda = npda(&source, Budget::default()).unwrap();
    let finals = npda.finals.iter().map(|&state| format!("final {}", npda.states[state]));
    let line = |&Transition { from, read, top, effect, to, .. }| {
        let read = read.map_or("λ", |letter| source.signature().name(letter));
        let effect = match effect {
            StackEffect::Keep => "keep",
            StackEffect::Pop => "pop",
            StackEffect::Push(symbol) => source.stack_symbol_name(symbol),
        };
        format!(
            "{} {read} {} {effect} {}",
            npda.states[from],
            source.top_name(top),
            npda.states[to]
        )
    };
    npda.transitions.iter().map(line).chain(finals).sorted().collect()
}

#[test]
fn it_has_just_the_transitions_that_a_run_can_take() {
    let expected = [
        "count a A A count",
        "count a ⊥ A count",
        "count λ A keep match{b,#}",
        "final accept{}",
        "match{b,#} # ⊥ keep tail{b,#}",
        "match{b,#} b A pop match{b,#}",
        "more{b,#} b ⊥ keep more{b,#}",
        "more{b,#} λ ⊥ keep accept{}",
        "tail{b,#} b ⊥ keep more{b,#}",
    ];
    assert_eq!(listing(samples::FIRST_BLOCK), expected);
}

#[test]
fn after_accept_it_reads_what_can_be_left() {
    let file = "neutral: a b c; start: p; translucent p: a b; p ◁ ⊥ -> q; q a ⊥ -> accept; q c ⊥ -> accept";
    let expected = [
        "accept{a,b} a ⊥ keep accept{a,b}",
        "accept{a,b} b ⊥ keep accept{a,b}",
        "final accept{a,b}",
        "p λ ⊥ keep q{a,b}",
        "q{a,b} a ⊥ keep accept{a,b}",
    ];
    assert_eq!(listing(file), expected);
}

#[test]
fn a_pop_returns_only_to_the_top_that_its_push_covered() {
    let file = "push: a; pop: b; neutral: c; stack: X Y Z; start: p; p a ⊥ -> q X; q a X -> r Y
        r c Y -> s; s b Y -> t; t c * -> u; u b X -> v; v c * -> w";
    let expected = [
        "p a ⊥ X q",
        "q a X Y r",
        "r c Y keep s",
        "s b Y pop t",
        "t c X keep u",
        "u b X pop v",
        "v c ⊥ keep w",
    ];
    assert_eq!(listing(file), expected);
}

#[test]
fn state_names_stay_distinct() {
    let file = r#"neutral: a; start: "accept"; "accept" a ⊥ -> accept"#;
    assert_eq!(npda(&automaton(file), Budget::default()).unwrap().states, ["accept", "accept'"]);
}

#[test]
fn a_non_returning_automaton_and_a_spent_budget_are_errors() {
    let sweeping = automaton("mode: non-returning; start: p");
    assert_eq!(
        npda(&sweeping, Budget::default()).unwrap_err(),
        Error::NonReturning(sweeping.family())
    );
    let within = |steps, memory| npda(&automaton(samples::FIRST_BLOCK), Budget { steps, memory });
    assert_eq!(within(20, 1 << 20).unwrap_err(), Exhausted::Steps(20).into());
    assert_eq!(within(1_000, 1_000).unwrap_err(), Exhausted::Memory(1_000).into());
    assert!(within(200, 5_000).is_ok());
}
