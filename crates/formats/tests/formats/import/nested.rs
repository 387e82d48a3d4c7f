//! Random nested word automata against a simulator of Ultimate's semantics.

use std::collections::BTreeSet;

use itertools::Itertools;
use rand::RngExt;

use super::{automaton, read, seeded};
use crate::common::{accepts, all_words};

/// One name is the call `(`, the internal letter `.` and the return `)`.
struct Nested {
    count: usize,
    initial: Vec<Vec<usize>>,
    finals: Vec<Vec<usize>>,
    calls: Vec<Vec<usize>>,
    internals: Vec<Vec<usize>>,
    /// From, caller, to.
    returns: Vec<Vec<usize>>,
    lambdas: Vec<Vec<usize>>,
}

type Configurations = BTreeSet<(usize, Vec<usize>)>;

impl Nested {
    fn random(seed: u64) -> Self {
        let mut random = seeded(seed);
        let count = random.random_range(1..=4);
        let mut tuples = |width: usize, most: usize| -> Vec<Vec<usize>> {
            let length = random.random_range(most / 3..=most);
            (0..length)
                .map(|_| (0..width).map(|_| random.random_range(0..count)).collect())
                .collect()
        };
        Self {
            count,
            initial: tuples(1, 2),
            finals: tuples(1, 3),
            calls: tuples(2, 5),
            internals: tuples(2, 5),
            returns: tuples(3, 9),
            lambdas: tuples(2, seed as usize % 3),
        }
    }

    fn file(&self) -> String {
        let states = |set: &[Vec<usize>]| set.iter().map(|it| format!("q{}", it[0])).join(" ");
        let moves = |set: &[Vec<usize>], letter: &str| {
            let tuple = |states: &Vec<usize>| {
                let (to, before) = states.split_last().unwrap();
                format!("(q{} {letter} q{to})", before.iter().join(" q"))
            };
            set.iter().map(tuple).join(" ")
        };
        let (kind, lambdas) = match self.lambdas[..] {
            [] => ("", String::new()),
            _ => ("Epsilon", format!(", epsilonTransitions = {{{}}}", moves(&self.lambdas, ""))),
        };
        format!(
            "{kind}NestedWordAutomaton n = (callAlphabet = {{a}}, internalAlphabet = {{a}},
             returnAlphabet = {{a}}, states = {{q{}}}, initialStates = {{{}}}, finalStates = {{{}}},
             callTransitions = {{{}}}, internalTransitions = {{{}}}, returnTransitions = {{{}}}{lambdas});",
            (0..self.count).join(" q"),
            states(&self.initial),
            states(&self.finals),
            moves(&self.calls, "a"),
            moves(&self.internals, "a"),
            moves(&self.returns, "a"),
        )
    }

    fn step(&self, now: &Configurations, letter: char) -> Configurations {
        let moves = match letter {
            '(' => &self.calls,
            '.' => &self.internals,
            ')' => &self.returns,
            _ => &self.lambdas,
        };
        let fire = |((state, stack), tuple): (&(usize, Vec<usize>), &Vec<usize>)| {
            let mut stack = stack.clone();
            stack.extend((letter == '(').then_some(state));
            let fits = tuple[0] == *state && (letter != ')' || stack.pop() == Some(tuple[1]));
            fits.then(|| (tuple[tuple.len() - 1], stack))
        };
        now.iter().cartesian_product(moves).filter_map(fire).collect()
    }

    fn accepts(&self, word: &str) -> bool {
        let close = |now| (0..self.count).fold(now, |now, _| &now | &self.step(&now, 'λ'));
        let start = close(self.initial.iter().map(|it| (it[0], Vec::new())).collect());
        let end = word.chars().fold(start, |now, letter| close(self.step(&now, letter)));
        end.iter().any(|(state, _)| self.finals.contains(&vec![*state]))
    }
}

#[test]
fn random_automata_keep_their_languages() {
    let (words, mut members_with_returns) = (all_words("(.)", 4), 0);
    for nested in (0..150).map(Nested::random) {
        let imported = automaton(&read(nested.file()).unwrap().value);
        for word in &words {
            let spelled = word.replace('(', "a< ").replace('.', "a ").replace(')', ">a ");
            let expected = nested.accepts(word);
            assert_eq!(accepts(&imported, &spelled), expected, "`{spelled}` in {}", nested.file());
            members_with_returns += usize::from(expected && word.contains(')'));
        }
    }
    assert!(members_with_returns > 500, "{members_with_returns}");
}
