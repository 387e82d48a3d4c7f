//! How many letters a configuration needs in order to accept, roughly.
//!
//! With three brackets open, a Dyck word needs 3, 5, 7, … more letters. A search that knows this
//! gives up at once when 2 or 100 are left, where it would otherwise try every way to fill them.
//! The answer may allow too much, which costs only time. It never allows too little.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use wtl_language::Meter;

use crate::grammar::{Exit, Grammar, Site};
use crate::{Automaton, Budget, State, Top};

/// An automaton whose grammar takes more than this is searched without the estimate.
const EFFORT: Budget = Budget { steps: 4_000_000, memory: 32 << 20 };

/// The numbers `least`, `least + period`, `least + 2·period`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Progression {
    least: usize,
    period: usize,
}

impl Progression {
    pub(super) const ALL: Self = Self { least: 0, period: 1 };

    pub(super) fn contains(self, number: usize) -> bool {
        number.checked_sub(self.least).is_some_and(|more| more.is_multiple_of(self.period))
    }

    /// The first of its numbers that is `number` or more.
    pub(super) fn first_from(self, number: usize) -> Option<usize> {
        match number.saturating_sub(self.least) {
            0 => Some(self.least),
            more => more.checked_next_multiple_of(self.period)?.checked_add(self.least),
        }
    }

    /// The smallest progression that holds both.
    pub(super) fn or(self, other: Self) -> Self {
        let period = gcd(gcd(self.period, other.period), self.least.abs_diff(other.least));
        Self { least: self.least.min(other.least), period }
    }

    /// One that holds all sums, unless these are longer than any word.
    pub(super) fn plus(self, other: Self) -> Option<Self> {
        let least = self.least.checked_add(other.least)?;
        Some(Self { least, period: gcd(self.period, other.period) })
    }
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The lengths of the words of each variable of an automaton's [`Grammar`].
pub(super) struct Needs {
    grammar: Grammar,
    lengths: Vec<Option<Progression>>,
    popped_into: FxHashMap<Top, Vec<State>>,
}

impl Needs {
    /// Gives `None` if that is too much work.
    pub(super) fn new(automaton: &Automaton) -> Option<Self> {
        let meter = &mut Meter::new(EFFORT);
        let grammar = Grammar::new(automaton, meter).ok()?;
        let mut users = vec![Vec::new(); grammar.variable_count()];
        for production in &grammar.productions {
            production.parts.iter().flatten().for_each(|part| users[part.0].push(production));
        }
        let mut lengths = vec![None::<Progression>; grammar.variable_count()];
        let mut pending = VecDeque::from_iter(&grammar.productions);
        while let Some(production) = pending.pop_front() {
            let letter = Progression { least: production.letters.min(1), period: 0 };
            let mut parts = production.parts.iter().flatten();
            let Some(sum) = parts.try_fold(letter, |sum, part| sum.plus(lengths[part.0]?)) else {
                continue;
            };
            let left = production.left.0;
            let wider = Some(lengths[left].map_or(sum, |known| known.or(sum)));
            if std::mem::replace(&mut lengths[left], wider) != wider {
                meter.spend(users[left].len()).ok()?;
                pending.extend(&users[left]);
            }
        }

        let mut pops = Vec::from_iter(grammar.pops());
        pops.sort_unstable();
        pops.dedup();
        let mut popped_into: FxHashMap<_, Vec<_>> = FxHashMap::default();
        pops.into_iter().for_each(|(top, state)| popped_into.entry(top).or_default().push(state));
        Some(Self { grammar, lengths, popped_into })
    }

    /// The states into which `top` can be popped, in order.
    pub(super) fn popped_into(&self, top: Top) -> &[State] {
        self.popped_into.get(&top).map_or(&[], Vec::as_slice)
    }

    /// What is needed from `site`, given what each state needs once the top is popped.
    pub(super) fn from(
        &self,
        site: Site,
        after_pop: impl Fn(State) -> Option<Progression>,
        meter: &mut Meter,
    ) -> Option<Progression> {
        let exits = self.grammar.exits(site);
        meter.charge(exits.len(), 0);
        let ways = exits.iter().filter_map(|&(exit, variable)| match exit {
            Exit::Accepts => self.lengths[variable.0],
            Exit::PopsInto(state) => self.lengths[variable.0]?.plus(after_pop(state)?),
        });
        ways.reduce(Progression::or)
    }
}
