//! Writes out as much of an automaton, given as functions, as its runs can reach.
//!
//! What is explored are the pairs of a state and a top. A pop leads on to each top on which its
//! symbol has been seen to be pushed.

use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use wtl_engine::{
    Automaton, Builder, Letter, LetterKind, Mode, Read, Signature, StackSymbol, State, Target, Top,
    Tops,
};
use wtl_language::Meter;

use super::relations::SLOT_BYTES;
use crate::Error;
use crate::error::check_size;

/// A longer name is replaced by a number.
const MAX_NAME_CHARS: usize = 30;

/// As in a `.wtl` file.
const MAX_STATES: usize = 1_000_000;
const MAX_SYMBOLS: usize = Signature::MAX_LETTERS;
const MAX_EXPANDED_RULES: usize = 500_000_000;

#[derive(Clone, Copy)]
pub(super) enum Next<State, Symbol> {
    Accept,
    /// With the symbol that a push letter pushes.
    Go(State, Option<Symbol>),
}

/// An automaton without moves on the endmarker. A `top` of `None` is ⊥.
pub(super) trait Design {
    type State: Copy + Eq + Hash;
    type Symbol: Copy + Eq + Hash;

    /// Whether only its pop rules can depend on the top.
    const IGNORES_TOP: bool = false;

    fn moves(
        &mut self,
        state: Self::State,
        letter: Letter,
        top: Option<Self::Symbol>,
        meter: &mut Meter,
    ) -> Vec<Next<Self::State, Self::Symbol>>;

    fn is_final(&self, state: Self::State, top: Option<Self::Symbol>) -> bool;

    fn state_name(&self, state: Self::State) -> String;

    fn symbol_name(&self, symbol: Self::Symbol) -> String;
}

type Set<T> = IndexSet<T, FxBuildHasher>;
type Map<K, V> = IndexMap<K, V, FxBuildHasher>;

pub(super) fn tabulate<D: Design>(
    design: D,
    start: D::State,
    (mode, signature): (Mode, &Signature),
    meter: &mut Meter,
) -> Result<Automaton, Error> {
    let mut table = Table {
        design,
        builder: Builder::new(mode, signature.clone()),
        states: Map::default(),
        symbols: Map::default(),
        names: Default::default(),
        reached: Set::default(),
        pops: FxHashMap::default(),
        rules: Map::default(),
        size: 0,
    };
    let start = table.state(start)?;
    table.reached.insert((start, Top::Bottom));
    for done in 0.. {
        let Some(&(state, top)) = table.reached.get_index(done) else { break };
        table.explore(state, top, signature, meter)?;
    }
    table.finish(start, signature)
}

/// What is known around one stack symbol.
#[derive(Default)]
struct Pop {
    /// The tops on which it is pushed.
    below: Set<Top>,
    /// The states that popping it enters.
    after: Set<State>,
}

/// The targets for each top that has any.
type Row = Vec<(Top, Vec<Target>)>;

struct Table<D: Design> {
    design: D,
    builder: Builder,
    /// With the number of tops that each has been explored with.
    states: Map<D::State, (State, usize)>,
    symbols: Map<D::Symbol, StackSymbol>,
    names: [Names; 2],
    reached: Set<(State, Top)>,
    pops: FxHashMap<StackSymbol, Pop>,
    rules: Map<(State, Read), Row>,
    /// No fewer rules than these will be written.
    size: usize,
}

impl<D: Design> Table<D> {
    fn state(&mut self, state: D::State) -> Result<State, Error> {
        if let Some(&(known, _)) = self.states.get(&state) {
            return Ok(known);
        }
        at_most("states", self.states.len() + 1, MAX_STATES)?;
        let new = self.builder.state(&self.names[0].fresh(self.design.state_name(state), 'q'));
        self.states.insert(state, (new, 0));
        Ok(new)
    }

    fn symbol(&mut self, symbol: D::Symbol) -> Result<StackSymbol, Error> {
        if let Some(&known) = self.symbols.get(&symbol) {
            return Ok(known);
        }
        at_most("stack symbols", self.symbols.len() + 1, MAX_SYMBOLS)?;
        let name = self.names[1].fresh(self.design.symbol_name(symbol), 'Z');
        Ok(*self.symbols.entry(symbol).or_insert(self.builder.stack_symbol(&name)))
    }

    fn explore(
        &mut self,
        state: State,
        top: Top,
        signature: &Signature,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let (&from, (_, tops)) = self.states.get_index_mut(state.index()).expect("it was added");
        *tops += 1;
        let is_first = *tops == 1;
        let seen = top.index().checked_sub(1).and_then(|index| self.symbols.get_index(index));
        let seen = seen.map(|(&symbol, _)| symbol);
        let reached = self.reached.len();
        for letter in signature.letters() {
            let (kind, mut targets) = (signature.kind(letter), Vec::new());
            let moves = self.design.moves(from, letter, seen, meter);
            meter.spend(2 + 4 * moves.len())?;
            for next in moves {
                let target = match next {
                    Next::Accept => Target::Accept,
                    Next::Go(next, None) => Target::Go(self.state(next)?),
                    Next::Go(next, Some(pushed)) => {
                        Target::Push(self.state(next)?, self.symbol(pushed)?)
                    }
                };
                self.follow(top, kind, target, meter);
                targets.push(target);
            }
            if is_first || !D::IGNORES_TOP || kind == LetterKind::Pop {
                self.record(state, letter.into(), top, targets, meter)?;
            }
        }
        if (is_first || !D::IGNORES_TOP) && self.design.is_final(from, seen) {
            self.record(state, Read::Endmarker, top, vec![Target::Accept], meter)?;
        }
        meter.charge(0, SLOT_BYTES * (self.reached.len() - reached));
        Ok(meter.check()?)
    }

    fn follow(&mut self, top: Top, kind: LetterKind, target: Target, meter: &mut Meter) {
        match (target, top) {
            (Target::Accept, _) => {}
            (Target::Push(next, pushed), _) => {
                self.reached.insert((next, Top::Symbol(pushed)));
                let pop = self.pops.entry(pushed).or_default();
                if pop.below.insert(top) {
                    meter.charge(pop.after.len(), SLOT_BYTES);
                    self.reached.extend(pop.after.iter().map(|&state| (state, top)));
                }
            }
            (Target::Go(next), Top::Symbol(popped)) if kind == LetterKind::Pop => {
                let pop = self.pops.entry(popped).or_default();
                if pop.after.insert(next) {
                    meter.charge(pop.below.len(), SLOT_BYTES);
                    self.reached.extend(pop.below.iter().map(|&top| (next, top)));
                }
            }
            (Target::Go(next), _) => _ = self.reached.insert((next, top)),
        }
    }

    fn record(
        &mut self,
        state: State,
        read: Read,
        top: Top,
        mut targets: Vec<Target>,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if targets.is_empty() {
            return Ok(());
        }
        targets.sort_unstable();
        targets.dedup();
        meter.charge(0, 2 * SLOT_BYTES + size_of_val(targets.as_slice()));
        let row = self.rules.entry((state, read)).or_default();
        if row.first().is_none_or(|(_, first)| *first != targets) {
            self.size += targets.len();
        }
        row.push((top, targets));
        check_size(self.size)
    }

    /// A left side that has the same targets for every top that it can meet is written with `*`.
    fn finish(mut self, start: State, signature: &Signature) -> Result<Automaton, Error> {
        let (mut size, mut expanded) = (0, 0);
        self.rules.sort_unstable_keys();
        for ((state, read), mut row) in self.rules {
            let pops = matches!(read, Read::Letter(it) if signature.kind(it) == LetterKind::Pop);
            let is_whole = row.len() == self.states[state.index()].1;
            let for_every_top = (D::IGNORES_TOP && !pops)
                || (is_whole && row.len() > 1 && row.iter().map(|(_, to)| to).all_equal());
            row.sort_unstable();
            row.truncate(if for_every_top { 1 } else { row.len() });
            for (top, targets) in row {
                let tops = if for_every_top { Tops::Every } else { top.into() };
                size += targets.len();
                expanded += targets.len() * if for_every_top { self.symbols.len() + 1 } else { 1 };
                targets.into_iter().for_each(|target| self.builder.rule(state, read, tops, target));
            }
            check_size(size)?;
            at_most("rules with `*` expanded", expanded, MAX_EXPANDED_RULES)?;
        }
        Ok(self.builder.build(start)?)
    }
}

fn at_most(what: &'static str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit { Ok(()) } else { Err(Error::TooMany { what, limit }) }
}

/// Hands out names, none of them twice.
#[derive(Default)]
struct Names {
    taken: FxHashSet<String>,
    repeats: FxHashMap<String, usize>,
}

impl Names {
    fn fresh(&mut self, mut wanted: String, initial: char) -> String {
        if wanted.chars().nth(MAX_NAME_CHARS).is_some() {
            wanted = format!("{initial}{}", self.taken.len());
        }
        let mut name = wanted.clone();
        while !self.taken.insert(name.clone()) {
            let repeats = self.repeats.entry(wanted.clone()).or_insert(1);
            *repeats += 1;
            name = format!("{wanted}.{repeats}");
        }
        name
    }
}
