//! The paper, one file for each example or result. The words here were worked out by hand.

mod example_01;
mod example_02;
mod lemma_13;
mod proposition_05;
mod proposition_09;
mod proposition_10;
mod proposition_11;
mod section_2;
mod theorem_03;
mod theorem_04;
mod theorem_12;

use wtl_checks::claims::{Claim, Outcome};
use wtl_checks::compare::{Comparison, Side};
use wtl_engine::{Automaton, Budget, Method, Runner, Verdict, reference};
use wtl_formats::Alphabet;
use wtl_witnesses::Witness;

fn witness(name: &str) -> Witness {
    Witness::named(name).unwrap()
}

fn automaton(name: &str) -> Automaton {
    witness(name).automaton().clone()
}

/// Runs the words in the reference semantics and in every fast runner.
#[track_caller]
fn assert_words(automaton: &Automaton, accepted: &[&str], rejected: &[&str]) {
    let alphabet = Alphabet::of(automaton);
    for (texts, verdict) in [(accepted, Verdict::Accept), (rejected, Verdict::Reject)] {
        for text in texts {
            let word = alphabet.read(text).unwrap();
            assert_eq!(
                reference::decide(automaton, &word, Budget::default()),
                Ok(verdict),
                "{text}"
            );
            for method in [Method::Automatic, Method::Backtracking, Method::Summaries] {
                let found = Runner::new(automaton).with_method(method).decide(&word);
                assert_eq!(found, Ok(verdict), "{text} by {method:?}");
            }
        }
    }
}

/// The words hold for the automaton and for the oracle, and the witness's row in `wtl verify` agrees.
#[track_caller]
fn assert_witness(name: &str, family: &str, members: &[&str], others: &[&str]) {
    let witness = witness(name);
    assert_eq!(witness.automaton().family().to_string(), family);
    assert_words(witness.automaton(), members, others);
    let alphabet = Alphabet::of(witness.automaton());
    for text in members.iter().chain(others) {
        assert_eq!(
            witness.contains(&alphabet.read(text).unwrap()),
            members.contains(text),
            "{text}"
        );
    }
    assert_claim(name, Outcome::Agrees);
}

/// Gives what was tried.
#[track_caller]
fn assert_claim(name: &str, expected: Outcome) -> String {
    let (outcome, tried) = Claim::about(witness(name)).check();
    assert_eq!(outcome, expected, "{name}: {tried}");
    tried
}

/// Requires `automaton` to accept just the words up to `length` for which `contains` holds.
#[track_caller]
fn assert_language(
    automaton: &Automaton,
    length: usize,
    contains: impl Fn(&[u16]) -> bool + Send + Sync + 'static,
) {
    let definition = Side::predicate(automaton.signature().names(), contains);
    let comparison = Comparison::new(Side::automaton(automaton, Budget::default()), definition);
    let report = comparison.unwrap().exhaustive(length, None).unwrap();
    assert_eq!((report.counterexample, report.undecided), (None, 0));
}
