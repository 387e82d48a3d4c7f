//! Reads the labels as a person would, and compares them with the automaton.

use std::collections::{BTreeSet, HashMap};

use arbitrary::Unstructured;
use itertools::{Itertools, iproduct};
use wtl_engine::{Automaton, State, Target, Tops};
use wtl_generators::Random;
use wtl_generators::cases::{self, Settings};

use super::{lba_witnesses, machine};
use crate::diagram::graph::{Graph, LongSets};
use crate::label::{Line, Piece};
use crate::names::Names;

type Members = BTreeSet<String>;

struct Reader<'a> {
    rest: &'a [Piece],
    known: &'a HashMap<String, Members>,
}

impl Reader<'_> {
    fn next(&mut self) -> String {
        self.rest.split_off_first().unwrap().text().to_owned()
    }

    fn skips(&mut self, sign: &'static str) -> bool {
        self.rest.first() == Some(&Piece::Signs(sign)) && self.rest.split_off_first().is_some()
    }

    fn set_name(&mut self) -> String {
        let sign = self.next();
        if let [Piece::Index(_), ..] = self.rest { sign + &self.next() } else { sign }
    }

    fn operand(&mut self) -> Members {
        if self.skips("(") {
            let set = self.set();
            assert!(self.skips(")"));
            set
        } else if self.skips("{") {
            let mut set = Members::from([self.next()]);
            while !self.skips("}") {
                assert!(self.skips(", ") && set.insert(self.next()));
            }
            set
        } else if let [Piece::Name(_), ..] = self.rest {
            [self.next()].into()
        } else {
            self.known[&self.set_name()].clone()
        }
    }

    fn set(&mut self) -> Members {
        let mut set = self.operand();
        if self.skips(" ∪ ") {
            return &set | &self.operand();
        }
        while self.skips(" ∖ ") {
            set = &set - &self.operand();
        }
        set
    }
}

fn assert_says_what_it_is(automaton: &Automaton) {
    let (graph, names) =
        (Graph::of(&machine(automaton), LongSets::Named), Names::of(&machine(automaton)));
    let alphabets = [("Σ", &names.letters), ("Γ", &names.stack_symbols)];
    let mut known = HashMap::from(
        alphabets.map(|(sign, all)| (sign.to_owned(), all.iter().cloned().collect())),
    );
    for Line(rest) in &graph.key {
        let mut reader = Reader { rest, known: &known };
        let name = reader.set_name();
        assert!(reader.skips(" = "));
        let set = reader.set();
        assert!(known.insert(name, set.clone()).is_none_or(|old| old == set));
    }
    for (state, node) in automaton.states().zip(&graph.nodes) {
        let tau =
            node.lines.get(1).map(|Line(all)| Reader { rest: &all[1..], known: &known }.set());
        let letters = automaton.translucent(state).iter().map(|&a| names.letter(a).to_owned());
        assert_eq!(tau.unwrap_or_default(), letters.collect());
    }

    let every_top = || automaton.tops().map(|top| names.top(top).to_owned()).collect::<Members>();
    let mut drawn = BTreeSet::new();
    for arrow in &graph.arrows {
        for Line(rest) in &arrow.lines {
            let mut reader = Reader { rest, known: &known };
            let reads = reader.set();
            let tops = if reader.skips(", ") { reader.set() } else { every_top() };
            let pushed = reader.rest.get(2).map(Piece::text);
            drawn.extend(
                iproduct!(reads, tops.iter().cloned())
                    .map(|left| (arrow.from, left, arrow.to, pushed)),
            );
        }
    }
    let rules = automaton.rules().iter().flat_map(|rule| {
        let tops = match rule.tops {
            Tops::Every => every_top(),
            Tops::Only(top) => [names.top(top).to_owned()].into(),
        };
        let to = rule.target.state().map_or(automaton.states().len(), State::index);
        let pushed =
            if let Target::Push(_, it) = rule.target { Some(names.stack_symbol(it)) } else { None };
        let read = names.read(rule.read);
        tops.into_iter().map(move |top| (rule.state.index(), (read.to_owned(), top), to, pushed))
    });
    assert!(drawn == rules.collect(), "the labels are not the rules");
}

#[test]
fn short_sets_and_their_key_mean_the_rules_of_the_lba_witnesses() {
    for witness in lba_witnesses() {
        assert!(!Graph::of(&machine(witness.automaton()), LongSets::Named).key.is_empty());
        assert_says_what_it_is(witness.automaton());
    }
}

#[test]
fn labels_mean_the_rules_of_arbitrary_automata() {
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let bytes = (0..600).map(|_| random.below(256) as u8).collect_vec();
        let automaton = cases::automaton(&Settings::default(), &mut Unstructured::new(&bytes));
        assert_says_what_it_is(&automaton.unwrap());
    }
}
