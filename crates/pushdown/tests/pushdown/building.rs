//! Families, targets and what the builder refuses.

use wtl_pushdown::{Automaton, BuildError, Builder, Mode, Read, Runner, Target, Top, Tops};

use crate::automaton;

#[test]
fn determinism_is_judged_for_each_state_and_top() {
    for (rules, family) in [
        ("p a A -> p λ; p b A -> p A A; p ◁ A -> accept; p λ ⊥ -> p A ⊥", "DPDAwtl"),
        ("p a * -> p B *; p a A -> p B A; p a ⊥ -> p B ⊥", "DPDAwtl"),
        ("p λ * -> accept; p λ A -> accept", "DPDAwtl"),
        ("mode: non-returning; p λ * -> p *; q a * -> p *", "nrDPDAwtl"),
        ("p a * -> p B *; p a A -> p B", "NPDAwtl"),
        ("p λ A -> p λ; p a * -> p *", "NPDAwtl"),
        ("p λ * -> p *; p ◁ ⊥ -> accept", "NPDAwtl"),
        ("p λ * -> p *; p a * -> p *", "NPDAwtl"),
        ("mode: non-returning; p λ A -> p λ; p λ A -> p A", "nrNPDAwtl"),
    ] {
        let automaton = automaton(&format!("input: a b; stack: A B; start: p; {rules}"));
        assert_eq!(automaton.family().to_string(), family, "{rules}");
    }
}

#[test]
fn the_first_symbol_of_a_target_is_the_new_top() {
    let automaton = automaton("input: a; stack: A B; start: p; p a A -> p A B; p λ * -> p A B *");
    let [a, b] = [0, 1].map(|index| automaton.stack_symbols().nth(index).unwrap());
    let after = |rule: usize| {
        let mut stack = vec![a];
        automaton.rules()[rule].apply(&mut stack);
        stack
    };
    assert_eq!([after(0), after(1)], [vec![b, a], vec![a, b, a]]);
}

#[test]
fn foreign_parts_are_refused() {
    let other = automaton("input: a; stack: A; start: p; p a A -> q λ");
    let (state, symbol) = (other.state("q").unwrap(), other.stack_symbols().next().unwrap());
    let with_rule = |from, read: Read, tops: Tops, target| {
        let mut builder = Builder::new(Mode::Returning, ["a"]).unwrap();
        let start = builder.state("p");
        builder.rule(from, read, tops, target);
        builder.build(start).map(drop)
    };
    let (own, lambda, every) = (other.start(), Read::Lambda, Tops::Every);
    assert_eq!(with_rule(own, lambda, Top::Bottom.into(), Target::Go(own, vec![])), Ok(()));
    assert!(matches!(
        with_rule(own, 1.into(), every, Target::Accept),
        Err(BuildError::ForeignLetter(_))
    ));
    for result in [
        with_rule(state, lambda, every, Target::Accept),
        with_rule(own, lambda, symbol.into(), Target::Accept),
        with_rule(own, lambda, every, Target::Go(state, vec![])),
        with_rule(own, lambda, every, Target::Go(own, vec![symbol])),
    ] {
        assert_eq!(result, Err(BuildError::ForeignPart));
    }
    assert!(Runner::new(&other).decide(&[1]).is_err() && Runner::new(&other).run(&[1]).is_err());
}

#[test]
fn an_embedded_pop_leaves_the_bottom() {
    let file = "push: a\npop: b\nstack: A\nstart: p\np a * -> p A\np b * -> p\np ◁ ⊥ -> accept";
    let embedded = Automaton::from(&wtl_formats::wtl::read(file).unwrap().value);
    assert_eq!(
        ["bbab", "ba", "aabb"].map(|word| crate::accepts(&embedded, word)),
        [true, false, true]
    );
}
