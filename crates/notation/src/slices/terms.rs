//! The terms that stand for slices.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wtl_language::{BigUint, Budget, Letter, Meter, Word};

use crate::by_length::{Paths, Table};
use crate::dfa::State;
use crate::form::Id;
use crate::matcher::{Matcher, Program};

/// A term's place in [`Slices::terms`].
pub(super) type Slice = u32;

pub(super) const NOTHING: Slice = 0;
/// The one slice of length 0 that has a word.
pub(super) const LAMBDA: Slice = 1;

/// What a term or a remembered derivative is charged.
pub(super) const TERM_BYTES: usize = 96;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Nothing,
    /// The letter, again and again.
    Run(Letter),
    /// The word that starts at this place on the matcher's tape.
    Text(usize),
    /// What follows each letter. Slices of this kind only are equal just if they have the same words.
    Branch(Box<[Slice]>),
    /// What the node's outline accepts from this state.
    Outline(Id, State),
    /// The words with just so many of these letters.
    Counts(Box<[(Letter, usize)]>),
    Concatenation(Slice, Slice),
    /// In order, and with no union among them.
    Union(Box<[Slice]>),
    Intersection(Slice, Slice),
    Complement(Slice),
    /// With whether the sides share no letter.
    Shuffle(Slice, Slice, bool),
    /// A word variable of which the prefix `read` has been seen, and the rest must be in `domain`.
    /// What follows it is in a [`Frame`], and is built when the variable is complete.
    Capture {
        frame: usize,
        domain: Slice,
        read: usize,
    },
}

/// A place in a builder's pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) node: Id,
    pub(super) builder: usize,
    /// The next factor.
    pub(super) first: usize,
    /// The letters that are left for it and the later ones.
    pub(super) length: usize,
}

/// How to go on after a captured variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Frame {
    pub(super) word: usize,
    pub(super) reversed: bool,
    pub(super) rest: Place,
    pub(super) errs_high: bool,
    /// The slots that the builder reads, with their values.
    pub(super) values: Vec<(usize, i64)>,
}

pub(crate) struct Slices<'a> {
    pub(crate) matcher: Matcher<'a>,
    /// Each with its length.
    pub(super) terms: IndexSet<(Term, usize), FxBuildHasher>,
    /// Whether each has turned out to have no word.
    pub(super) is_dead: Vec<bool>,
    pub(super) derivatives: FxHashMap<(Slice, Letter), Slice>,
    pub(super) counts: FxHashMap<Slice, BigUint>,
    /// If it is there, the slices of recursive names are made of branches only.
    pub(super) as_branches: Option<FxHashMap<Slice, Slice>>,
    pub(super) table: Table<Slice>,
    pub(super) paths: Paths,
    pub(super) frames: IndexSet<Frame, FxBuildHasher>,
    /// Prefix number `n + 1` is an earlier prefix and a letter. Number 0 is empty.
    pub(super) prefixes: IndexSet<(usize, Letter), FxBuildHasher>,
    /// Where each text and each value of a word variable is on the tape. It stays there, so its place names it.
    pub(super) places: FxHashMap<Word, usize>,
    /// Whether what cannot be built exactly gets too many words. Under a complement it gets too few.
    pub(super) errs_high: bool,
    /// Whether that has happened.
    pub(super) is_inexact: bool,
}

impl<'a> Slices<'a> {
    pub(crate) fn new(program: &'a Program, budget: Budget) -> Self {
        Self {
            matcher: Matcher::new(program, budget),
            terms: [(Term::Nothing, 0), (Term::Run(0), 0)].into_iter().collect(),
            is_dead: vec![true, false],
            derivatives: FxHashMap::default(),
            counts: FxHashMap::default(),
            as_branches: None,
            table: Table::default(),
            paths: Paths::default(),
            frames: IndexSet::default(),
            prefixes: IndexSet::default(),
            places: FxHashMap::default(),
            errs_high: true,
            is_inexact: false,
        }
    }

    /// Starts counting steps from 0 again. The memory is still in use.
    pub(crate) fn renew_steps(&mut self) {
        let meter = &mut self.matcher.meter;
        let bytes = meter.bytes();
        *meter = Meter::new(meter.budget());
        meter.charge(0, bytes);
    }

    pub(super) fn term(&self, slice: Slice) -> &Term {
        &self.terms[slice as usize].0
    }

    pub(super) fn length(&self, slice: Slice) -> usize {
        self.terms[slice as usize].1
    }

    pub(super) fn intern(&mut self, term: Term, length: usize) -> Slice {
        let items =
            if let Term::Union(items) | Term::Branch(items) = &term { items.len() } else { 0 };
        let (slice, is_new) = self.terms.insert_full((term, length));
        self.matcher
            .meter
            .charge(8 + items, usize::from(is_new) * (TERM_BYTES + items * size_of::<Slice>()));
        self.is_dead.extend(is_new.then_some(false));
        slice as Slice
    }

    pub(super) fn run(&mut self, letter: Letter, length: usize) -> Slice {
        if length == 0 { LAMBDA } else { self.intern(Term::Run(letter), length) }
    }

    pub(super) fn place_of(&mut self, word: Word) -> usize {
        *self.places.entry(word).or_insert_with_key(|word| {
            self.matcher.meter.charge(word.len(), TERM_BYTES + 2 * size_of_val(&word[..]));
            self.matcher.tape.extend(word);
            self.matcher.tape.len() - word.len()
        })
    }

    pub(super) fn text(&mut self, start: usize, length: usize) -> Slice {
        if length == 0 { LAMBDA } else { self.intern(Term::Text(start), length) }
    }

    pub(super) fn word(&mut self, word: Word) -> Slice {
        // Runs are shared with other words, but cost a term each.
        const MAX_RUNS: usize = 4;
        if word.chunk_by(|left, right| left == right).nth(MAX_RUNS).is_some() {
            let (length, start) = (word.len(), self.place_of(word));
            return self.text(start, length);
        }
        word.chunk_by(|left, right| left == right).rev().fold(LAMBDA, |rest, run| {
            let run = self.run(run[0], run.len());
            self.concatenation(run, rest)
        })
    }

    pub(super) fn with_counts(&mut self, counts: Box<[(Letter, usize)]>, length: usize) -> Slice {
        let (counted, has_others) = (
            counts.iter().map(|(_, count)| count).sum::<usize>(),
            counts.len() < self.matcher.form.alphabet_size,
        );
        match length.checked_sub(counted) {
            Some(others) if others == 0 || has_others => {
                if length == 0 {
                    LAMBDA
                } else {
                    self.intern(Term::Counts(counts), length)
                }
            }
            _ => NOTHING,
        }
    }

    pub(super) fn everything(&mut self, length: usize) -> Slice {
        self.with_counts(Box::default(), length)
    }

    fn is_everything(&self, slice: Slice) -> bool {
        slice == LAMBDA || matches!(self.term(slice), Term::Counts(counts) if counts.is_empty())
    }

    fn pair(&mut self, first: Slice, second: Slice, term: Term) -> Slice {
        match (first, second) {
            (NOTHING, _) | (_, NOTHING) => NOTHING,
            (LAMBDA, only) | (only, LAMBDA) => only,
            _ => self.intern(term, self.length(first) + self.length(second)),
        }
    }

    pub(super) fn concatenation(&mut self, first: Slice, second: Slice) -> Slice {
        self.pair(first, second, Term::Concatenation(first, second))
    }

    pub(super) fn shuffle(&mut self, first: Slice, second: Slice, are_disjoint: bool) -> Slice {
        self.pair(first, second, Term::Shuffle(first.min(second), first.max(second), are_disjoint))
    }

    pub(super) fn any(&mut self, slices: impl IntoIterator<Item = Slice>) -> Slice {
        let mut items = Vec::new();
        for slice in slices {
            match self.term(slice) {
                Term::Nothing => {}
                Term::Union(inner) => items.extend(inner),
                _ if self.is_everything(slice) => return slice,
                _ => items.push(slice),
            }
        }
        self.matcher.meter.charge(items.len(), 0);
        items.sort_unstable();
        items.dedup();
        match items[..] {
            [] => NOTHING,
            [only] => only,
            [first, ..] => self.intern(Term::Union(items.into()), self.length(first)),
        }
    }

    pub(super) fn intersection(&mut self, first: Slice, second: Slice) -> Slice {
        match (first, second) {
            (NOTHING, _) | (_, NOTHING) => NOTHING,
            _ if first == second || self.is_everything(second) => first,
            _ if self.is_everything(first) => second,
            _ => self.intern(
                Term::Intersection(first.min(second), first.max(second)),
                self.length(first),
            ),
        }
    }

    pub(super) fn complement(&mut self, slice: Slice, length: usize) -> Slice {
        match slice {
            NOTHING => self.everything(length),
            _ if self.is_everything(slice) => NOTHING,
            _ => self.intern(Term::Complement(slice), length),
        }
    }
}
