//! One table of cases, against the reference and every runner.

use wtl_engine::{Budget, Verdict, reference};
use wtl_language::words;

use crate::cases::CASES;
use crate::runs::assert_is_run;
use crate::{automaton, runners, word};

#[test]
fn the_reference_gives_the_verdicts_worked_out_by_hand() {
    for case in CASES {
        let automaton = automaton(case.file);
        for (texts, verdict) in [(case.accepted, Verdict::Accept), (case.rejected, Verdict::Reject)]
        {
            for text in texts {
                let found =
                    reference::decide(&automaton, &word(&automaton, text), Budget::default());
                assert_eq!(found, Ok(verdict), "{}: {text:?}", case.point);
            }
        }
    }
}

#[test]
fn every_runner_agrees_with_the_reference_on_all_short_words() {
    for case in CASES {
        let automaton = automaton(case.file);
        let (letters, mut runners) = (automaton.signature().letters(), runners(&automaton));
        let longest = 9 - letters.len().max(2) - letters.len() / 4;
        // Long words first, so that short ones meet what those left in a runner's memory.
        for length in (0..=longest).rev() {
            for word in words::all(letters.len(), length..=length) {
                let expected = reference::decide(&automaton, &word, Budget::default()).unwrap();
                for runner in &mut runners {
                    assert_eq!(runner.decide(&word), Ok(expected), "{}: {word:?}", case.point);
                    let outcome = runner.run(&word).unwrap();
                    assert_eq!(outcome.verdict(), expected, "{}: {word:?}", case.point);
                    assert_is_run(&automaton, &word, &outcome);
                }
            }
        }
    }
}

#[test]
fn verdicts_display_and_negate() {
    let undecided = Verdict::Undecided(wtl_engine::Exhausted::Steps(1));
    let verdicts = [Verdict::Accept, Verdict::Reject, undecided];
    assert_eq!(verdicts.map(|verdict| verdict.to_string()), ["accept", "reject", "undecided"]);
    assert_eq!(verdicts.map(Verdict::accepted), [Some(true), Some(false), None]);
    assert_eq!(verdicts.map(|verdict| !verdict), [Verdict::Reject, Verdict::Accept, undecided]);
}
