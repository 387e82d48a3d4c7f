//! Makes a failing case small, by leaving out whatever it fails without.

use wtl_engine::{Automaton, Builder, Letter, Rule, State};

use super::Finding;
use crate::compare::without_a_stretch;
use crate::properties::{Case, Problem, Subject};
use crate::{Property, Tally};

/// Shrinking stops after this many checks.
const MAX_CHECKS: usize = 5_000;

impl Finding {
    pub(crate) fn shrunk(
        property: Property,
        mut case: Case,
        Problem(mut problem): Problem,
    ) -> Self {
        let mut checks = 0..MAX_CHECKS;
        // Most cuts leave a file unreadable, which fails a check too, but for another reason.
        let is_file = matches!(case.subject, Subject::Bytes(_));
        loop {
            let still_failing = smaller_cases(&case).zip(&mut checks).find_map(|(smaller, _)| {
                let Problem(other) = property.check_case(&smaller, &mut Tally::default()).err()?;
                let is_another_fault = is_file && opening(&other) != opening(&problem);
                (!is_another_fault).then_some((smaller, other))
            });
            match still_failing {
                Some(found) => (case, problem) = found,
                None => return Self { property, case, problem },
            }
        }
    }
}

fn opening(problem: &str) -> Option<&str> {
    problem.split_whitespace().next()
}

fn smaller_cases(case: &Case) -> impl Iterator<Item = Case> {
    let Case { subject, words } = case;
    let shorter = (0..words.len()).flat_map(move |index| {
        without_a_stretch(&words[index]).map(move |word| replaced(words, index, word))
    });
    let with_less_to_read = without_a_stretch(words)
        .chain(shorter)
        .map(|words| Case { subject: subject.clone(), words });
    with_less_to_read
        .chain(smaller_subjects(subject).map(|subject| Case { subject, words: words.clone() }))
}

fn smaller_subjects(subject: &Subject) -> Box<dyn Iterator<Item = Subject> + '_> {
    match subject {
        Subject::Automata(automata) => Box::new((0..automata.len()).flat_map(move |index| {
            smaller_automata(&automata[index])
                .map(move |smaller| Subject::Automata(replaced(automata, index, smaller)))
        })),
        Subject::Bytes(bytes) => Box::new(smaller_files(bytes).map(Subject::Bytes)),
        // An LBA's rules decide the alphabet of its words, and it has few.
        Subject::Witness(_) | Subject::Lba(_) => Box::new(std::iter::empty()),
    }
}

/// Whole lines go first. Text is never cut inside a character.
fn smaller_files(file: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let lines: Vec<&[u8]> = file.split_inclusive(|&byte| byte == b'\n').collect();
    let fewer_lines: Vec<_> = without_a_stretch(&lines).map(|lines| lines.concat()).collect();
    let is_text = str::from_utf8(file).is_ok();
    let shorter =
        without_a_stretch(file).filter(move |rest| !is_text || str::from_utf8(rest).is_ok());
    fewer_lines.into_iter().chain(shorter)
}

fn smaller_automata(automaton: &Automaton) -> impl Iterator<Item = Automaton> {
    let translucent: Vec<(State, Letter)> = automaton
        .states()
        .flat_map(|state| automaton.translucent(state).iter().map(move |&letter| (state, letter)))
        .collect();
    let rebuild = |rules: &[Rule], translucent: &[(State, Letter)]| {
        let mut builder = Builder::with_names_of(automaton.mode(), automaton);
        rules.iter().for_each(|rule| builder.rule(rule.state, rule.read, rule.tops, rule.target));
        translucent.iter().for_each(|&(state, letter)| builder.translucent(state, [letter]));
        builder.build(automaton.start()).ok()
    };
    let more_opaque: Vec<_> = without_a_stretch(&translucent)
        .filter_map(|fewer| rebuild(automaton.rules(), &fewer))
        .collect();
    without_a_stretch(automaton.rules())
        .filter_map(move |fewer| rebuild(&fewer, &translucent))
        .chain(more_opaque)
}

fn replaced<T: Clone>(items: &[T], index: usize, item: T) -> Vec<T> {
    [&items[..index], &[item], &items[index + 1..]].concat()
}
