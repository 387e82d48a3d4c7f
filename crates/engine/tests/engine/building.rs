//! What a builder accepts and refuses, and what an automaton tells of itself.

use itertools::Itertools;
use wtl_engine::{
    BuildError, Builder, LetterKind, Mode, Read, Runner, Signature, Target, Top, Tops, WordError,
};

use crate::automaton;

const PUSH: u16 = 0;
const POP: u16 = 1;

fn builder() -> Builder {
    let letters = [("a", LetterKind::Push), ("b", LetterKind::Pop)];
    Builder::new(Mode::Returning, Signature::new(letters).unwrap())
}

#[test]
fn a_target_must_suit_its_letter() {
    let refusal = |read: Read, pushes: bool| {
        let mut builder = builder();
        let (q, symbol) = (builder.state("q"), builder.stack_symbol("A"));
        builder.rule(q, read, symbol, if pushes { Target::Push(q, symbol) } else { Target::Go(q) });
        builder.build(q).unwrap_err().to_string()
    };
    let missing = "`a` is a push letter, but a rule for it in state `q` pushes nothing";
    assert_eq!(refusal(PUSH.into(), false), missing);
    assert!(refusal(POP.into(), true).starts_with("`b` is no push letter"));
    assert!(refusal(Read::Endmarker, true).starts_with("`◁` is no push letter"));
    assert!(refusal(2.into(), false).contains("no letter number 2 in an alphabet of 2"));
}

#[test]
fn parts_of_another_builder_are_refused() {
    let mut other = builder();
    let [own, state] = ["p", "q"].map(|name| other.state(name));
    let [symbol, foreign] = ["A", "B"].map(|name| other.stack_symbol(name));
    let misuses: [&dyn Fn(&mut Builder); 6] = [
        &|builder| builder.rule(state, POP, Tops::Every, Target::Accept),
        &|builder| builder.rule(own, POP, foreign, Target::Accept),
        &|builder| builder.rule(own, POP, Tops::Every, Target::Go(state)),
        &|builder| builder.rule(own, PUSH, Tops::Every, Target::Push(state, symbol)),
        &|builder| builder.rule(own, PUSH, Tops::Every, Target::Push(own, foreign)),
        &|builder| builder.translucent(state, [POP]),
    ];
    let mut small = builder();
    assert_eq!((small.state("p"), small.stack_symbol("A")), (own, symbol));
    for misuse in misuses {
        let mut builder = small.clone();
        misuse(&mut builder);
        assert_eq!(builder.build(own).unwrap_err(), BuildError::ForeignPart);
    }
    assert_eq!(small.clone().build(state).unwrap_err(), BuildError::ForeignPart);
    small.translucent(own, [2]);
    assert!(matches!(small.build(own), Err(BuildError::ForeignLetter(_))));
}

#[test]
fn names_must_be_distinct_and_fit_on_a_line() {
    for name in ["", "two\nlines"] {
        let bad_name = BuildError::BadName { name: name.into() };
        assert_eq!(Signature::new([(name, LetterKind::Pop)]).unwrap_err(), bad_name);
        let mut builder = builder();
        let state = builder.state(name);
        assert_eq!(builder.build(state).unwrap_err(), bad_name);
    }
    let twice = Signature::new([("a", LetterKind::Push), ("a", LetterKind::Pop)]);
    assert_eq!(twice, Err(BuildError::RepeatedLetter { name: "a".into() }));
}

#[test]
fn an_alphabet_has_a_limit() {
    let of_size = |size| Signature::new((0..size).map(|n: usize| (n.to_string(), LetterKind::Pop)));
    assert_eq!(of_size(65_535).unwrap().letter("65534"), Some(65_534));
    assert_eq!(of_size(65_536), Err(BuildError::TooManyLetters { count: 65_536, limit: 65_535 }));
}

#[test]
fn a_word_must_be_over_the_alphabet() {
    let mut runner = Runner::new(&automaton("neutral: a b; start: q"));
    let foreign = WordError::ForeignLetter { letter: 2, alphabet_size: 2 };
    assert_eq!(runner.decide(&[0, 2, 1]), Err(foreign));
}

#[test]
fn determinism_is_computed() {
    let family = |rules: &str| {
        let text = format!("push: a; neutral: b; stack: A B; start: q; {rules}");
        automaton(&text).family().to_string()
    };
    for rules in ["q b A -> q; q b B -> r", "q b * -> q; q b A -> q", "q b * -> q | q"] {
        assert_eq!(family(rules), "DIDPDAwtl", "{rules}");
        assert_eq!(family(&format!("mode: non-returning; {rules}")), "nrDIDPDAwtl");
    }
    for rules in ["q a ⊥ -> q A | q B", "q b * -> q; q b A -> r", "q ◁ * -> q | accept"] {
        assert_eq!(family(rules), "NIDPDAwtl", "{rules}");
        assert_eq!(family(&format!("mode: non-returning; {rules}")), "nrNIDPDAwtl");
    }
}

#[test]
fn an_automaton_names_its_parts() {
    let automaton = automaton(
        "push: a; pop: b; stack: A B; start: p; translucent q: b a b; p a B -> q A; q ◁ * -> p",
    );
    let (p, q) = (automaton.start(), automaton.state("q").unwrap());
    assert_eq!(automaton.states().map(|state| automaton.state_name(state)).join(" "), "p q");
    assert_eq!(automaton.tops().map(|top| automaton.top_name(top)).join(" "), "⊥ A B");
    assert_eq!(automaton.tops().map(Top::index).collect_vec(), [0, 1, 2]);
    assert_eq!([POP.into(), Read::Endmarker].map(|read| automaton.read_name(read)), ["b", "◁"]);
    assert_eq!((automaton.translucent(p), automaton.translucent(q)), (&[][..], &[0, 1][..]));
    assert_eq!((automaton.state("r"), automaton.rules().len()), (None, 2));

    let mut copy = Builder::with_names_of(Mode::NonReturning, &automaton);
    let fresh = [copy.fresh_state("q"), copy.fresh_state("q")];
    let copy = copy.build(q).unwrap();
    assert_eq!(fresh.map(|state| copy.state_name(state)), ["q'", "q''"]);
    assert_eq!(copy.tops().map(|top| copy.top_name(top)).join(" "), "⊥ A B");
}
