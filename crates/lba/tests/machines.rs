//! Validation, the simulator and the normal form. Arbitrary machines are in the workspace's `tests/`.

use wtl_lba::{Action, Builder, Error, Fate, Lba, Move, Symbol};

const LEFT: Symbol = Symbol::LEFT_MARKER;
const RIGHT: Symbol = Symbol::RIGHT_MARKER;

fn lba(text: &str) -> Lba {
    wtl_formats::lba::read(text.replace(';', "\n")).unwrap().value
}

#[test]
fn no_rule_overwrites_writes_or_passes_a_marker() {
    let mut builder = Builder::new();
    let (a, q) = (builder.input_letter("a").unwrap(), builder.state("q").unwrap());
    let mut rule = |read, write, head| builder.rule(q, read, Action { next: q, write, head });
    assert_eq!(rule(LEFT, a, Move::Right), Err(Error::OverwritesMarker));
    assert_eq!(rule(RIGHT, LEFT, Move::Stay), Err(Error::OverwritesMarker));
    assert_eq!(rule(a, RIGHT, Move::Stay), Err(Error::WritesMarker));
    assert_eq!(rule(LEFT, LEFT, Move::Left), Err(Error::PassesMarker));
    assert_eq!(rule(RIGHT, RIGHT, Move::Right), Err(Error::PassesMarker));
    assert_eq!(rule(a, a, Move::Left), Ok(()));
    assert!(matches!(rule(a, a, Move::Right), Err(Error::Nondeterministic { .. })));
    assert_eq!(builder.work_symbol("["), Err(Error::RepeatedSymbol("[".into())));
}

#[test]
fn a_loop_is_detected_and_a_spent_limit_is_undecided() {
    // A binary counter that wraps round, so the loop is exponentially long.
    let counter = lba("input: 0 1; start: up; up 0 -> back 1 L; up 1 -> up 0 R; up ] -> back ] L
        back 0 -> back 0 L; back [ -> up [ R");
    let input = [counter.input_letters()[0]; 10];
    assert_eq!(counter.run(&input, 100_000), Ok(Fate::Loops));
    assert_eq!(counter.run(&input, 1_000), Ok(Fate::Undecided));
    assert_eq!(counter.run(&[LEFT], 10), Err(Error::ForeignPart));
}

#[test]
fn halting_accepts_only_without_accepting_states() {
    let rules = "start: p; p ] -> q ] L";
    assert_eq!(lba(rules).run(&[], 1), Ok(Fate::Accepts { moves: 1 }));
    assert_eq!(lba(&format!("accept: p; {rules}")).run(&[], 0), Ok(Fate::Accepts { moves: 0 }));
    let rejecting = lba(&format!("accept: r; {rules}; q ] -> r ] S"));
    assert_eq!(rejecting.run(&[], 9), Ok(Fate::Rejects));
    assert_eq!(rejecting.normal_form().run(&[], 9), Ok(Fate::Loops));
}

#[test]
fn the_normal_form_halts_after_an_odd_number_of_moves_from_three() {
    for (before, after) in [(0, 3), (1, 3), (2, 3), (3, 5), (4, 5)] {
        let stays: String = (0..5).map(|i| format!("q{i} ] -> q{} ] S;", i + 1)).collect();
        let normal = lba(&format!("start: q0; accept: q{before}; {stays}")).normal_form();
        assert_eq!(normal.accepting(), None);
        assert_eq!(normal.run(&[], 9), Ok(Fate::Accepts { moves: after }));
    }
}

#[test]
fn names_are_moved_apart_from_each_other_and_their_primed_copies() {
    let (apart, renamings) = lba("input: a a' c c_ #; start: a; a a -> p a S").renamed_apart();
    let symbols: Vec<_> = apart.symbols().map(|symbol| apart.symbol_name(symbol)).collect();
    assert_eq!(symbols, ["[", "]", "a", "a'_", "c__", "c_", "#_"]);
    assert_eq!(apart.state_name(apart.start()), "a_");
    assert_eq!(renamings.len(), 4);
}
