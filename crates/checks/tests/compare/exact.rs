//! Proofs, where both sides are automata without translucent letters.

use wtl_checks::compare::{Plan, Relation, Side};
use wtl_language::Budget;
use wtl_witnesses::Witness;

use crate::{account, compare, dyck, read, side, spelled, up_to};

fn wrong_at_40() -> Side {
    side(&(dyck(41) + "q ] R40 -> q"))
}

#[test]
fn equal_automata_get_a_proof_and_different_ones_a_shortest_word() {
    let searches = Plan::default().run(&compare(side(&dyck(30)), side(&dyck(1)))).unwrap();
    assert!(searches.is_proof() && !searches.differs() && !searches.is_undecided());
    let searches = Plan::default().run(&compare(wrong_at_40(), side(&dyck(1)))).unwrap();
    assert!(searches.is_shortest() && !searches.is_proof());
    assert_eq!(searches.counterexample().unwrap().word.len(), 80);
}

#[test]
fn a_bound_on_the_length_keeps_its_meaning() {
    let comparison = compare(wrong_at_40(), side(&dyck(1)));
    let first = format!("{}]{}", "(".repeat(40), ")".repeat(39));
    assert_eq!(spelled(&comparison, up_to(80, &comparison).counterexample()), Some(first));
    let searches = up_to(79, &comparison);
    assert!(!searches.differs() && !searches.is_proof() && !searches.is_undecided());
    assert_eq!(
        account(&searches)[1],
        "exact: there is none up to length 79, but there is one of 80 letters"
    );
    assert_eq!(searches.exhaustive.unwrap().length, 79);
}

#[test]
fn an_inclusion_is_proved_in_the_right_direction_and_letters() {
    let reordered = dyck(1).replace("push: ( [; pop: ) ]", "pop: ] ); push: [ (");
    let comparison = |relation| compare(side(&reordered), wrong_at_40()).with_relation(relation);
    assert!(up_to(100, &comparison(Relation::Subset)).is_proof());
    let searches = Plan::default().run(&comparison(Relation::Superset)).unwrap();
    let found = searches.counterexample().unwrap();
    assert_eq!((found.word.len(), found.left_accepts), (80, false));
}

#[test]
fn there_is_no_proof_against_an_oracle_with_other_kinds_or_without_budget() {
    let sorted = Witness::named("abc-star").unwrap();
    let automaton = || Side::run_of(&sorted, Plan::WORD_BUDGET);
    assert!(up_to(3, &compare(automaton(), automaton())).is_proof());
    let poor = || Side::automaton(&read(&dyck(9)), Budget { steps: 1, ..Budget::default() });
    for comparison in [
        compare(automaton(), Side::oracle_of(&sorted)),
        compare(
            side("neutral: a; start: p; p a * -> accept"),
            side("pop: a; start: p; p a * -> accept"),
        ),
        compare(poor(), poor()),
    ] {
        let searches = up_to(3, &comparison);
        assert!(!searches.is_proof() && !searches.differs() && !searches.is_undecided());
    }
}
