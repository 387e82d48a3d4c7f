//! Random pushdown automata against a simulator of JFLAP's semantics.

use std::collections::{HashSet, VecDeque};

use itertools::Itertools;
use wtl_formats::import::{Acceptance, Model};
use wtl_language::Random;

use super::{jff, model_accepts, read_any, stored};
use crate::common::all_words;

struct Pda {
    count: usize,
    finals: Vec<usize>,
    /// From, read, pop, push, to.
    moves: Vec<(usize, &'static str, String, String, usize)>,
}

impl Pda {
    /// Any moves, or for an odd seed mostly those that push for `a` and pop for `b`.
    fn random(seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let count = 1 + random.below(4);
        let finals = (0..count).filter(|_| random.one_in(2)).collect();
        let moves = (0..3 + 2 * count).map(|_| {
            let mut pick = |items: &[&'static str]| *random.pick(items).unwrap();
            let (top, other) = (pick(&["", "A", "B", "Z"]), pick(&["A", "B", "A", "B", "Z"]));
            let (read, pop, push) = match (seed % 2, pick(&["a", "a", "b", "b", "", "any"])) {
                (1, "a") => ("a", top, format!("{other}{}", pick(&[top, top, top, "A"]))),
                (1, "b") => ("b", other, String::new()),
                (1, "") => ("", top, pick(&[top, top, other, ""]).to_owned()),
                (1, _) => (pick(&["a", "b", ""]), "Z", pick(&["", "Z", "AZ", "A"]).to_owned()),
                _ => (
                    pick(&["", "a", "a", "b", "b", "ab", "bb", "aba"]),
                    pick(&["", "", "Z", "Z", "A", "B", "AZ", "AB", "ZZ", "AAZ"]),
                    pick(&["", "", "", "Z", "A", "AZ", "BZ", "AB", "AA", "ZZ", "ZA"]).to_owned(),
                ),
            };
            (random.below(count), read, pop.to_owned(), push, random.below(count))
        });
        Self { count, moves: moves.collect(), finals }
    }

    fn file(&self) -> String {
        let transitions = self.moves.iter().map(|(from, read, pop, push, to)| {
            (*from, format!("<read>{read}</read><pop>{pop}</pop><push>{push}</push>"), *to)
        });
        jff("pda", self.count, &self.finals, &transitions.collect_vec())
    }

    /// Searches the configurations. `None` if there are too many and none so far accepts.
    fn accepts(&self, word: &str, acceptance: Acceptance) -> Option<bool> {
        let (mut seen, mut pending) = (HashSet::new(), VecDeque::from([(0, word, "Z".to_owned())]));
        while let Some((state, rest, stack)) = pending.pop_front() {
            let is_done = match acceptance {
                Acceptance::EmptyStack => stack.is_empty(),
                _ => self.finals.contains(&state),
            };
            if rest.is_empty() && is_done {
                return Some(true);
            } else if seen.len() > 200 {
                return None;
            } else if seen.insert((state, rest, stack.clone())) {
                let leaving = self.moves.iter().filter(|(from, ..)| *from == state);
                pending.extend(leaving.filter_map(|(_, read, pop, push, to)| {
                    Some((*to, rest.strip_prefix(read)?, push.clone() + stack.strip_prefix(pop)?))
                }));
            }
        }
        Some(false)
    }
}

#[test]
fn random_automata_keep_their_languages() {
    // By whether the result is input-driven, the way to accept, and the verdict.
    let mut counts = [[[0; 2]; 2]; 2];
    let words = all_words("ab", 5);
    for pda in (0..400).map(Pda::random) {
        for (way, acceptance) in [Acceptance::FinalState, Acceptance::EmptyStack].iter().enumerate()
        {
            let import = read_any(pda.file(), |options| {
                (options.accept, options.alphabet) = (Some(*acceptance), Some(vec!['a', 'b']));
            });
            let model = stored(&import.unwrap().value);
            let kind = usize::from(matches!(model, Model::Automaton(_)));
            for word in &words {
                let Some(expected) = pda.accepts(word, *acceptance) else { continue };
                let actual = model_accepts(&model, word);
                assert_eq!(actual, expected, "`{word}` by {acceptance:?} in {}", pda.file());
                counts[kind][way][usize::from(expected)] += 1;
            }
        }
    }
    assert!(counts.as_flattened().as_flattened().iter().all(|&count| count > 150), "{counts:?}");
}

#[test]
fn where_no_note_is_given_the_way_to_accept_does_not_matter() {
    let (words, mut silent) = (all_words("ab", 3), 0);
    for mut pda in (0..3_000).map(Pda::random).filter(|pda| pda.count > 1) {
        // The usual ending: the one final state is entered by popping `Z`, and never left.
        let last = pda.count - 1;
        pda.finals = vec![last];
        pda.moves.retain(|&(from, .., to)| from != last && to != last);
        pda.moves.push((last - 1, "", "Z".into(), String::new(), last));
        let notes = read_any(pda.file(), |_| {}).unwrap().value.notes;
        if notes.iter().all(|note| note.option().is_none()) {
            for word in &words {
                let ways = [Acceptance::FinalState, Acceptance::EmptyStack];
                if let [Some(first), Some(second)] = ways.map(|way| pda.accepts(word, way)) {
                    assert_eq!(first, second, "`{word}` in {}", pda.file());
                    silent += usize::from(first);
                }
            }
        }
    }
    assert!(silent > 100, "{silent}");
}
