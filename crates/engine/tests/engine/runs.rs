//! The runs that come with a verdict, and their replay.

use wtl_engine::reference::{ReplayError, Replayed, replay};
use wtl_engine::{Automaton, Letter, Outcome, Read, Runner, Step, Stop, Target, Top};

use crate::{automaton, runners, word};

#[track_caller]
pub(crate) fn assert_is_run(automaton: &Automaton, word: &[Letter], outcome: &Outcome) {
    let (steps, end) = match outcome {
        Outcome::Accept(steps) => (steps, Replayed::Accepted),
        Outcome::Reject(steps, Stop::NoRule(last)) => {
            assert_eq!(automaton.targets(last.state, last.read, last.top).next(), None);
            (steps, Replayed::At(*last))
        }
        Outcome::Reject(steps, Stop::EndmarkerLoop { period }) => {
            (steps, Replayed::At(steps[steps.len() - period].from))
        }
        Outcome::Undecided(exhausted) => panic!("{exhausted}"),
    };
    assert_eq!(replay(automaton, word, steps), Ok(end), "{word:?}");
}

#[test]
fn a_rejection_shows_the_run_that_reads_most() {
    let automaton = automaton(
        "neutral: a b; start: s; s a ⊥ -> early | late | soon; late a ⊥ -> late; soon a ⊥ -> early",
    );
    for mut runner in runners(&automaton) {
        let outcome = runner.run(&word(&automaton, "aaaab")).unwrap();
        let Outcome::Reject(steps, Stop::NoRule(last)) = outcome else { panic!("{outcome:?}") };
        assert_eq!((steps.len(), automaton.state_name(last.state), last.position), (4, "late", 4));
    }
}

#[test]
fn a_loop_is_shown_once_with_its_period() {
    let automaton = automaton(
        "neutral: a; start: q; translucent p: a; q a ⊥ -> p; p ◁ ⊥ -> q; q ◁ ⊥ -> r; r ◁ ⊥ -> s; s ◁ ⊥ -> q",
    );
    for mut runner in runners(&automaton) {
        let outcome = runner.run(&[0; 3]).unwrap();
        let Outcome::Reject(steps, stop) = outcome else { panic!("{outcome:?}") };
        assert_eq!((steps.len(), stop), (9, Stop::EndmarkerLoop { period: 3 }));
    }
}

#[test]
fn replay_refuses_every_misstatement() {
    let automaton = automaton(
        "push: a; neutral: b; stack: A; start: p; translucent p: b; p a ⊥ -> q A; q b A -> accept",
    );
    let word = word(&automaton, "ba");
    let Ok(Outcome::Accept(steps)) = Runner::new(&automaton).run(&word) else { panic!() };
    let start = automaton.start();
    let forgeries: [&dyn Fn(&mut Step); 5] = [
        &|step| step.from.state = start,
        &|step| step.from.read = Read::Endmarker,
        &|step| step.from.position = 1,
        &|step| step.from.top = Top::Bottom,
        &|step| step.target = Target::Go(start),
    ];
    for forge in forgeries {
        let mut forged = steps.clone();
        forge(&mut forged[1]);
        assert_eq!(replay(&automaton, &word, &forged), Err(ReplayError::IllegalStep(1)));
    }
    let too_long = [&steps[..], &steps[1..]].concat();
    assert_eq!(replay(&automaton, &word, &too_long), Err(ReplayError::IllegalStep(2)));
    assert_eq!(replay(&automaton, &word, &steps[..1]), Ok(Replayed::At(steps[1].from)));
    assert!(matches!(replay(&automaton, &[2], &[]), Err(ReplayError::Word(_))));
}
