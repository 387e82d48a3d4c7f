//! The parts of the checked form.

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use wtl_language::{Lengths, Letter, Word};

use crate::arithmetic::{Interval, Slot, Term, Test};
use crate::dfa::Dfa;

/// It has many divisors, and fits the bits of a `u64`.
pub(super) const PERIOD: usize = 60;

/// A node's place in [`Form::nodes`]. A node's children come before it.
pub(crate) type Id = usize;

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Word(Word),
    /// Any one of these letters, which are in order. With none it is ∅.
    Class(Vec<Letter>),
    /// A recursive name. Any other name is just the node of its body.
    Name(usize),
    Variable {
        word: usize,
        reversed: bool,
    },
    Concatenation(Vec<Id>),
    Union(Vec<Id>),
    Shuffle([Id; 2]),
    Intersection([Id; 2]),
    Complement(Id),
    /// `X*` if `least` is 0, and `X^+` if it is 1.
    Star {
        body: Id,
        least: usize,
    },
    Power(Id, Term),
    /// The morphism's place in [`Form::morphisms`], and what it is applied to.
    Image(usize, Id),
    Product {
        index: Slot,
        from: Term,
        to: Term,
        downwards: bool,
        body: Id,
    },
    Builder(usize),
}

#[derive(Debug, Default)]
pub(crate) struct Builder {
    pub(crate) pattern: Id,
    pub(crate) tests: Vec<Test>,
    /// Its number variables, and the lengths and counts of its word variables.
    pub(crate) unknowns: Vec<Slot>,
    pub(crate) words: Vec<usize>,
    /// What follows for these unknowns from the tests on words.
    pub(crate) implied: Vec<Test>,
}

#[derive(Debug)]
pub(crate) struct WordVariable {
    /// Where its letters are kept. This slot stands for the word in lists of variables.
    pub(crate) start: Slot,
    pub(crate) length: Slot,
    pub(crate) counts: Vec<(Letter, Slot)>,
    /// Each `X` of a condition `w ∈ X` in which `X` has no word variable.
    pub(crate) domains: Vec<Id>,
    /// The letters that it can have.
    pub(crate) letters: FixedBitSet,
}

#[derive(Debug)]
pub(crate) struct Name {
    pub(crate) body: Id,
    /// Names that use each other have one group.
    pub(crate) group: usize,
    /// Whether its group uses itself only as a context-free grammar does.
    pub(crate) is_context_free: bool,
}

/// What is known of a node, whatever the values of its variables.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    /// The slots from outside that it reads, in order.
    pub(crate) free: Vec<Slot>,
    /// The highest group of a recursive name in it.
    pub(crate) group: Option<usize>,
    pub(crate) letters: FixedBitSet,
    pub(crate) shortest: usize,
    /// `usize::MAX` if there is no bound.
    pub(crate) longest: usize,
    /// Bit `r` is set if a word's length can leave the remainder `r`, divided by [`PERIOD`].
    pub(crate) remainders: u64,
    pub(super) extent: OnceLock<Box<[Term; 2]>>,
    /// Whether it has one word at most, once its variables have values.
    pub(crate) is_word: bool,
    /// Whether it is made of words and classes only, so that it ends at one place at most.
    pub(crate) is_straight: bool,
    /// Whether its outline is its language.
    pub(crate) is_regular: bool,
    /// How many nodes it would have if none were shared.
    pub(crate) size: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Form {
    pub(crate) alphabet_size: usize,
    pub(crate) root: Id,
    /// The node of Σ*.
    pub(crate) everything: Id,
    pub(crate) nodes: Vec<Node>,
    pub(crate) facts: Vec<Facts>,
    /// For each node, an automaton that accepts all its words and perhaps more.
    pub(crate) outlines: Vec<Arc<Dfa>>,
    pub(crate) builders: Vec<Builder>,
    pub(crate) words: Vec<WordVariable>,
    pub(crate) names: Vec<Name>,
    /// Each has an image for every letter.
    pub(crate) morphisms: Vec<Vec<Word>>,
    /// For each slot, its variable's name.
    pub(crate) slot_names: Vec<String>,
    /// For each slot, the values that it can have where its builder's conditions hold.
    pub(crate) ranges: Vec<Interval>,
}

impl WordVariable {
    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> {
        [self.start, self.length].into_iter().chain(self.counts.iter().map(|&(_, slot)| slot))
    }
}

impl Facts {
    pub(crate) fn allows_length(&self, length: usize) -> bool {
        self.shortest <= length
            && length <= self.longest
            && self.remainders >> (length % PERIOD) & 1 == 1
    }
}

impl Form {
    /// The nodes directly under `node`, those in a builder's tests too.
    pub(crate) fn children(&self, node: &Node) -> Vec<Id> {
        match node {
            Node::Word(_) | Node::Class(_) | Node::Name(_) | Node::Variable { .. } => Vec::new(),
            Node::Concatenation(items) | Node::Union(items) => items.clone(),
            Node::Shuffle(sides) | Node::Intersection(sides) => sides.to_vec(),
            Node::Complement(body) | Node::Power(body, _) | Node::Image(_, body) => vec![*body],
            Node::Star { body, .. } | Node::Product { body, .. } => vec![*body],
            Node::Builder(builder) => {
                let Builder { pattern, tests, .. } = &self.builders[*builder];
                let mut children = vec![*pattern];
                for test in tests {
                    test.for_each_atom(&mut |atom| {
                        if let Test::In(word, language) = atom {
                            children.extend([word, language]);
                        }
                    });
                }
                children
            }
        }
    }

    /// The slots that `test` reads, perhaps more than once.
    pub(crate) fn slots_of(&self, test: &Test) -> Vec<Slot> {
        let mut slots = Vec::new();
        test.for_each_atom(&mut |atom| match atom {
            Test::In(word, language) => {
                slots.extend(self.facts[*word].free.iter().chain(&self.facts[*language].free));
            }
            Test::Compare(term, _) | Test::Prime(term) => term.add_slots(&mut slots),
            Test::All(_) | Test::Any(_) | Test::Not(_) => {}
        });
        slots
    }

    /// The slots from outside that `node` reads, with the lengths and counts of its word variables.
    pub(crate) fn slots_read(&self, node: Id) -> impl Iterator<Item = Slot> {
        self.facts[node].free.iter().flat_map(|&slot| {
            let word = self.word_starting_at(slot).map(|word| self.words[word].slots().skip(1));
            [slot].into_iter().chain(word.into_iter().flatten())
        })
    }

    /// Whether the highest group in `node` is more than a context-free grammar.
    pub(crate) fn is_tangled(&self, node: Id) -> bool {
        self.facts[node].group.is_some_and(|group| {
            self.names.iter().any(|name| name.group == group && !name.is_context_free)
        })
    }

    /// Those of `lengths` that are within the bounds of the language.
    pub(crate) fn possible_lengths(&self, lengths: &Lengths) -> Lengths {
        let facts = &self.facts[self.root];
        if lengths.is_empty() || facts.remainders == 0 {
            return Lengths::new(1, 0);
        }
        facts.shortest.max(*lengths.start())..=facts.longest.min(*lengths.end())
    }

    /// The word variable whose start is in `slot`. Their starts are in order.
    pub(crate) fn word_starting_at(&self, slot: Slot) -> Option<usize> {
        self.words.binary_search_by_key(&slot, |word| word.start).ok()
    }

    /// The word variable and the language, if `test` is `w ∈ X` for one of `w`'s domains.
    pub(crate) fn as_domain(&self, test: &Test) -> Option<(usize, Id)> {
        let &Test::In(node, language) = test else { return None };
        let Node::Variable { word, reversed: false } = self.nodes[node] else { return None };
        self.words[word].domains.contains(&language).then_some((word, language))
    }

    /// The factors of `node`: its items if it is a concatenation, and otherwise itself.
    pub(crate) fn factors<'a>(&'a self, node: &'a Id) -> &'a [Id] {
        match &self.nodes[*node] {
            Node::Concatenation(items) => items,
            _ => std::slice::from_ref(node),
        }
    }

    /// Whether the sides of a shuffle share no letter.
    pub(crate) fn are_disjoint(&self, [left, right]: [Id; 2]) -> bool {
        self.facts[left].letters.is_disjoint(&self.facts[right].letters)
    }
}
