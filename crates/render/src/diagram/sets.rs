//! Short ways to write a set of letters or of tops, such as `Σ ∖ {a}` or `Γ₁ ∪ {⊥}`.

use std::cmp::Reverse;

use indexmap::IndexMap;
use itertools::Itertools;

use crate::label::{Line, Piece};

/// Numbers of an alphabet's members, ascending. The numbers after its last are ◁ and λ, or ⊥.
pub(super) type Set = Vec<usize>;

/// A set with no more members is always listed.
const LISTED: usize = 4;

/// How many sets are considered for a name, which keeps the choice linear in the automaton.
const CANDIDATES: usize = 48;

/// Looking a name up costs the reader as much as this many members, so `Γ₁ ∖ {A}` gets none.
const LOOK_UP: usize = 2;

/// A name must save more members than this in all.
const LEAST_SAVING: usize = 12;

/// Writes sets over Σ, ◁ and λ, or over Γ and ⊥.
pub(super) struct Notation<'a> {
    sign: &'static str,
    names: Vec<&'a str>,
    bases: Vec<Base>,
    /// Of the sets that have a name.
    definitions: Vec<Line>,
}

/// A set from which others are told by their differences.
struct Base {
    line: Line,
    members: Set,
    /// How many members its own spelling counts for.
    length: usize,
}

impl Base {
    /// About how many members are written for `set`.
    fn length_of(&self, set: &[usize]) -> usize {
        let shared = set.iter().filter(|member| self.members.binary_search(member).is_ok()).count();
        self.length + self.members.len() + set.len() - 2 * shared
    }
}

impl<'a> Notation<'a> {
    pub(super) fn new(sign: &'static str, alphabet: &'a [String], marks: &[&'a str]) -> Self {
        let members = (0..alphabet.len()).collect();
        let whole = Base { line: Line::new().signs(sign), members, length: 0 };
        let names = alphabet.iter().map(String::as_str).chain(marks.iter().copied()).collect();
        Self { sign, names, bases: vec![whole], definitions: Vec::new() }
    }

    /// Names the sets that shorten `groups` most. The sets of one group often lack different
    /// members of a common whole, so their union is a candidate too.
    pub(super) fn name_common_sets<'s>(&mut self, groups: impl Iterator<Item = Vec<&'s Set>>) {
        let (mut uses, mut weights) = (IndexMap::<_, usize>::new(), IndexMap::<Set, usize>::new());
        for mut group in groups {
            group.retain(|set| set.len() > LISTED);
            for &set in &group {
                *uses.entry(set).or_default() += 1;
                *weights.entry(set.clone()).or_default() += self.length_of(set);
            }
            if group.len() > 1 {
                let union = group.iter().copied().flatten().copied().sorted().dedup().collect();
                let weight: usize = group.iter().map(|set| self.length_of(set)).sum();
                *weights.entry(union).or_default() += weight;
            }
        }
        let heaviest = weights.into_iter().sorted_by_key(|&(_, weight)| Reverse(weight));
        let with_lengths = |(candidate, _): (Set, usize)| {
            let [named, rest] = self.next_bases(&candidate);
            let lengths = uses.keys().map(|set| named.length_of(set).min(rest.length_of(set)));
            (candidate, lengths.collect_vec())
        };
        let candidates = heaviest.take(CANDIDATES).map(with_lengths).collect_vec();

        let mut lengths = uses.keys().map(|set| self.length_of(set)).collect_vec();
        loop {
            let savings = candidates.iter().map(|(candidate, shorter)| {
                let each = itertools::izip!(uses.values(), &lengths, shorter);
                let saved = each.map(|(count, old, new)| count * old.saturating_sub(new + LOOK_UP));
                (saved.sum::<usize>().saturating_sub(self.length_of(candidate)), candidate, shorter)
            });
            let best = savings.min_by_key(|&(saving, ..)| Reverse(saving));
            let Some((_, set, shorter)) = best.filter(|best| best.0 > LEAST_SAVING) else { return };
            lengths.iter_mut().zip(shorter).for_each(|(old, &new)| *old = new.min(*old));
            let bases = self.next_bases(set);
            self.definitions.push(self.set(bases[0].line.clone().signs(" = "), set));
            self.bases.extend(bases);
        }
    }

    /// The definitions of the named sets, after that of the alphabet, which they may refer to.
    pub(super) fn key(&self) -> Vec<Line> {
        let whole = &self.bases[0];
        let alphabet = || self.list(whole.line.clone().signs(" = "), &whole.members);
        let alphabet = (!self.definitions.is_empty()).then(alphabet);
        alphabet.into_iter().chain(self.definitions.iter().cloned()).collect()
    }

    /// `set` under the next free name, and the rest of the alphabet.
    fn next_bases(&self, set: &Set) -> [Base; 2] {
        let index = Piece::Index((self.definitions.len() + 1).to_string());
        let name = |line: Line| line.signs(self.sign).with(index.clone());
        let rest = without(&self.bases[0].members, set);
        [
            Base { line: name(Line::new()), members: set.clone(), length: 1 },
            Base {
                line: name(Line::new().signs(self.sign).signs(" ∖ ")),
                members: rest,
                length: 2,
            },
        ]
    }

    /// The base that is shortest for `set`, unless a list is as good.
    fn base_for(&self, set: &[usize]) -> Option<&Base> {
        let bases = self.bases.iter().filter(|_| set.len() > LISTED);
        bases.min_by_key(|base| base.length_of(set)).filter(|base| base.length_of(set) < set.len())
    }

    fn length_of(&self, set: &[usize]) -> usize {
        self.base_for(set).map_or(set.len(), |base| base.length_of(set))
    }

    /// Adds `set` to `line`, and just its member if it has only one.
    pub(super) fn one_or_set(&self, line: Line, set: &[usize]) -> Line {
        if let &[only] = set { line.name(self.names[only]) } else { self.set(line, set) }
    }

    pub(super) fn set(&self, mut line: Line, set: &[usize]) -> Line {
        let Some(base) = self.base_for(set) else { return self.list(line, set) };
        let (missing, extra) = (without(&base.members, set), without(set, &base.members));
        let has_minus = !missing.is_empty() || base.line.plain().contains('∖');
        let brackets = has_minus && !extra.is_empty();
        if brackets {
            line = line.signs("(");
        }
        line.0.extend_from_slice(&base.line.0);
        if !missing.is_empty() {
            line = self.list(line.signs(" ∖ "), &missing);
        }
        if brackets {
            line = line.signs(")");
        }
        if extra.is_empty() { line } else { self.list(line.signs(" ∪ "), &extra) }
    }

    fn list(&self, line: Line, set: &[usize]) -> Line {
        let add = |line: Line, (index, &member): (usize, &usize)| {
            if index == 0 { line } else { line.signs(", ") }.name(self.names[member])
        };
        set.iter().enumerate().fold(line.signs("{"), add).signs("}")
    }
}

fn without(set: &[usize], others: &[usize]) -> Set {
    set.iter().copied().filter(|member| others.binary_search(member).is_err()).collect()
}
