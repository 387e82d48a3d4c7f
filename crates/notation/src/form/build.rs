//! Adds nodes to a form, flat where that costs little.

use fixedbitset::FixedBitSet;
use wtl_language::Letter;

use super::nodes::{Facts, Form, Id, Node, WordVariable};
use crate::arithmetic::{Interval, Slot, Term, Test};

/// Longer lists are not copied into their parents, or `A2 = A1 A1` would double at each name.
const MAX_FLATTENED: usize = 32;

impl Form {
    pub(super) fn add(&mut self, node: Node) -> Id {
        let mut facts = Facts::default();
        for child in self.children(&node) {
            facts.free.extend(&self.facts[child].free);
            facts.group = facts.group.max(self.facts[child].group);
        }
        match &node {
            Node::Name(name) => facts.group = Some(self.names[*name].group),
            Node::Variable { word, .. } => facts.free.push(self.words[*word].start),
            Node::Power(_, exponent) => exponent.add_slots(&mut facts.free),
            Node::Product { index, from, to, .. } => {
                [from, to].into_iter().for_each(|end| end.add_slots(&mut facts.free));
                facts.free.retain(|slot| slot != index);
            }
            Node::Builder(builder) => {
                let builder = &self.builders[*builder];
                facts.free.extend(builder.tests.iter().flat_map(|test| self.slots_of(test)));
                let is_start =
                    |slot: Slot| builder.words.iter().any(|&word| self.words[word].start == slot);
                facts.free.retain(|&slot| !builder.unknowns.contains(&slot) && !is_start(slot));
            }
            _ => {}
        }
        facts.free.sort_unstable();
        facts.free.dedup();
        self.facts.push(facts);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn slot(&mut self, name: &str, range: Interval) -> Slot {
        self.slot_names.push(name.into());
        self.ranges.push(range);
        self.ranges.len() - 1
    }

    pub(super) fn word_variable(&mut self, name: &str) -> usize {
        let [start, length] = [(); 2].map(|()| self.slot(name, Interval::NATURALS));
        let letters = FixedBitSet::with_capacity(self.alphabet_size);
        self.words.push(WordVariable {
            start,
            length,
            counts: Vec::new(),
            domains: Vec::new(),
            letters,
        });
        self.words.len() - 1
    }

    /// The slot of `|w|_a`.
    pub(super) fn count_slot(&mut self, word: usize, letter: Letter) -> Slot {
        let variable = &self.words[word];
        if let Some(&(_, slot)) = variable.counts.iter().find(|(counted, _)| *counted == letter) {
            return slot;
        }
        let slot = self.slot(&self.slot_names[variable.start].clone(), Interval::NATURALS);
        self.words[word].counts.push((letter, slot));
        slot
    }

    pub(super) fn class(&mut self, mut letters: Vec<Letter>) -> Id {
        letters.sort_unstable();
        letters.dedup();
        self.add(if letters.len() == 1 { Node::Word(letters) } else { Node::Class(letters) })
    }

    pub(super) fn concatenation(&mut self, items: &[Id]) -> Id {
        let short =
            |item| Some(self.factors(item)).filter(|factors| factors.len() <= MAX_FLATTENED);
        let flat: Vec<Id> = items
            .iter()
            .flat_map(|item| short(item).unwrap_or(std::slice::from_ref(item)))
            .copied()
            .collect();
        let (mut items, mut word) = (Vec::new(), Vec::new());
        for item in flat {
            match &self.nodes[item] {
                Node::Word(letters) if letters.len() <= MAX_FLATTENED => word.extend(letters),
                _ if word.is_empty() => items.push(item),
                _ => items.extend([self.add(Node::Word(std::mem::take(&mut word))), item]),
            }
        }
        if !word.is_empty() || items.is_empty() {
            items.push(self.add(Node::Word(word)));
        }
        if let [only] = items[..] { only } else { self.add(Node::Concatenation(items)) }
    }

    pub(super) fn union(&mut self, alternatives: Vec<Id>) -> Id {
        if let [only] = alternatives[..] {
            return only;
        }
        let (mut items, mut letters) = (Vec::new(), Vec::new());
        for item in alternatives {
            match &self.nodes[item] {
                Node::Word(word) if word.len() == 1 => letters.extend(word),
                Node::Class(class) => letters.extend(class),
                Node::Union(inner) if inner.len() <= MAX_FLATTENED => items.extend(inner),
                _ => items.push(item),
            }
        }
        if !letters.is_empty() || items.is_empty() {
            items.insert(0, self.class(letters));
        }
        if let [only] = items[..] { only } else { self.add(Node::Union(items)) }
    }

    /// Joins `items` two by two, so that a long chain is not a deep tree.
    pub(super) fn pairwise(&mut self, items: &[Id], join: fn([Id; 2]) -> Node) -> Id {
        if let [only] = items {
            return *only;
        }
        let (left, right) = items.split_at(items.len() / 2);
        let sides = [left, right].map(|half| self.pairwise(half, join));
        self.add(join(sides))
    }

    pub(super) fn power(&mut self, body: Id, exponent: Term) -> Id {
        let Facts { free, group, .. } = &self.facts[body];
        match exponent.as_constant() {
            Some(1) => body,
            // `S -> a S^2` is a context-free rule.
            Some(copies @ 0..=32) if group.is_some() && free.is_empty() => {
                self.concatenation(&vec![body; copies as usize])
            }
            _ => self.add(Node::Power(body, exponent)),
        }
    }

    /// `S = S S ∪ X` has the least solution of `S = X^+`, which has far fewer derivations.
    pub(super) fn without_squaring(&mut self, name: usize, body: Id) -> Id {
        let Node::Union(items) = &self.nodes[body] else { return body };
        let is_self = |item: &Id| matches!(self.nodes[*item], Node::Name(other) if other == name);
        let is_square = |item: &Id| matches!(self.factors(item), [left, right] if is_self(left) && is_self(right));
        let others: Vec<_> = items.iter().copied().filter(|item| !is_square(item)).collect();
        if others.len() == items.len() {
            return body;
        }
        let body = self.union(others);
        self.add(Node::Star { body, least: 1 })
    }

    /// The length of the word `node`, or how many of `letter` it has.
    pub(super) fn count(&mut self, node: Id, letter: Option<Letter>) -> Term {
        let weight = |word: &[Letter]| {
            word.iter().filter(|&&each| letter.is_none_or(|letter| each == letter)).count() as i64
        };
        match self.nodes[node].clone() {
            Node::Word(word) => Term::constant(weight(&word)),
            Node::Variable { word, .. } => Term::Slot(
                letter.map_or(self.words[word].length, |letter| self.count_slot(word, letter)),
            ),
            Node::Concatenation(items) => {
                Term::sum(items.into_iter().map(|item| (1, self.count(item, letter))))
            }
            Node::Power(body, exponent) => exponent * self.count(body, letter),
            Node::Image(morphism, body) => {
                let gain = |(from, image): (usize, &Vec<Letter>)| {
                    (weight(image) - weight(&[from as Letter]), Some(from as Letter))
                };
                let gains: Vec<_> = self.morphisms[morphism]
                    .iter()
                    .enumerate()
                    .map(gain)
                    .filter(|(gain, _)| *gain != 0)
                    .collect();
                Term::sum(
                    [(1, letter)]
                        .into_iter()
                        .chain(gains)
                        .map(|(gain, from)| (gain, self.count(body, from))),
                )
            }
            _ => unreachable!("the parser takes the length of plain words only"),
        }
    }

    /// Notes the test `w ∈ X` with `w`, if `X` says something of it that depends on no other word.
    pub(super) fn note_domain(&mut self, test: &Test, own_words: &[usize]) {
        if let &Test::In(node, language) = test
            && let Node::Variable { word, reversed: false } = self.nodes[node]
            && own_words.contains(&word)
            && self.facts[language].free.iter().all(|&slot| self.word_starting_at(slot).is_none())
        {
            self.words[word].domains.push(language);
        }
    }
}
