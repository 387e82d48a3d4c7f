//! Finds the input-driven automaton that a pushdown automaton in fact is.
//!
//! People who draw aⁿbⁿ push for each `a` and pop for each `b`, but they also make λ-moves: one
//! pushes `$` at the start, say, and another pops it at the end. An input-driven automaton has no
//! such moves. Yet they change only a few symbols near the top, and a state can remember those.
//!
//! So the real stack is cut into *cells*, one for each symbol of the input-driven stack and one for
//! ⊥. A cell is a short string: at first `Z` for ⊥, and else what its letter pushed. Once a step
//! has changed the top cell, the state holds the new string; a symbol pushed above it keeps the
//! string until it is popped again. On `aab` the real stack is `A|$Z`, then `A|A|$Z`, then `A|$Z`.
//!
//! The search tries every state with every top that may occur. It gives up if a step would have to
//! look below the top cell, if a pop letter leaves part of its cell, or if a cell grows long. Where
//! it does not give up, the two automata have the same runs.

mod naming;

use std::cmp::Ordering;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use wtl_engine::{Automaton, Letter, LetterKind, Read};
use wtl_language::{Budget, Meter};

use super::BOTTOM;
use super::steps::{Accepts, Step, Stepwise};
use crate::limits;

/// A cell that passes this length is probably growing without a bound.
const CELL_SYMBOLS: usize = 8;

/// The result may have this many states, and as many symbols, for each state and step of the
/// original. A larger one would no longer be its author's automaton.
const GROWTH: usize = 4;

/// How many steps the search may look at.
const EFFORT: u64 = 2_000_000;

/// Real stack symbols, top first.
type Cell = Vec<char>;

/// A state of the result.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Control {
    state: usize,
    /// The top cell, unless it is as it was at first.
    changed: Option<Cell>,
}

/// A stack symbol of the result.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Symbol {
    cell: Cell,
    /// The cell under it, unless that is as it was at first.
    changed_below: Option<Cell>,
}

/// A place in [`Search::symbols`], or `None` for ⊥.
type Level = Option<usize>;

/// The right side of a rule, with places in [`Search::controls`] and [`Search::symbols`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Choice {
    Accept,
    Go(usize),
    Push(usize, usize),
}

type Set<T> = IndexSet<T, FxBuildHasher>;

struct Search<'a> {
    pda: &'a Stepwise,
    kinds: Vec<LetterKind>,
    /// The start comes first.
    controls: Set<Control>,
    symbols: Set<Symbol>,
    /// By symbol, the tops on which it is pushed and the controls that popping it leads to.
    below: Vec<(Set<Level>, Set<usize>)>,
    /// The controls and tops that may occur together.
    situations: Set<(usize, Level)>,
    /// The tops for which each rule holds.
    rules: IndexMap<(usize, Read, Choice), Set<Level>, FxBuildHasher>,
    effort: Meter,
}

pub(super) fn build(pda: &Stepwise) -> Option<Automaton> {
    if pda.steps().any(|step| step.push.len() > CELL_SYMBOLS) {
        return None;
    }
    let mut search = Search {
        pda,
        kinds: kinds(pda)?,
        controls: Set::from_iter([Control { state: pda.start, changed: None }]),
        symbols: Set::default(),
        below: Vec::new(),
        situations: Set::from_iter([(0, None)]),
        rules: IndexMap::default(),
        effort: Meter::new(Budget { steps: EFFORT, ..Budget::default() }),
    };
    let most = (GROWTH * (pda.states.len() + pda.steps().count())).min(limits::LETTERS);
    let mut done = 0;
    while let Some(&(control, top)) = search.situations.get_index(done) {
        search.add_rules(control, top)?;
        if search.controls.len().max(search.symbols.len()) > most {
            return None;
        }
        done += 1;
    }
    search.automaton()
}

/// What each letter does to the height of the stack, if its steps agree. Those on `Z` count only
/// where there are no others, since they often set the stack up or clear it away.
fn kinds(pda: &Stepwise) -> Option<Vec<LetterKind>> {
    let by_letter = pda.steps().filter_map(|step| Some((step.read?, step))).into_group_map();
    let kind = |letter: usize| {
        let steps = by_letter.get(&(letter as Letter)).map_or(&[][..], Vec::as_slice);
        let only_on_bottom = steps.iter().all(|step| step.pop == Some(BOTTOM));
        let steps = steps.iter().filter(|step| only_on_bottom || step.pop != Some(BOTTOM));
        let changes = steps.map(|step| step.push.len().cmp(&usize::from(step.pop.is_some())));
        match changes.filter(|change| change.is_ne()).dedup().at_most_one().ok()? {
            Some(Ordering::Greater) => Some(LetterKind::Push),
            Some(_) => Some(LetterKind::Pop),
            None => Some(LetterKind::Neutral),
        }
    };
    (0..pda.letters.len()).map(kind).collect()
}

impl Search<'_> {
    /// `None` gives up, here and below.
    fn add_rules(&mut self, control: usize, top: Level) -> Option<()> {
        let (pda, Control { state, changed }) = (self.pda, self.controls[control].clone());
        let cell = changed.unwrap_or_else(|| self.first_cell(top).to_vec());
        let mut closure = Set::from_iter([(state, cell)]);
        let mut done = 0;
        while let Some((state, cell)) = closure.get_index(done).cloned() {
            let state = &pda.states[state];
            self.effort.spend(1 + state.steps.len()).ok()?;
            let needs_top = state.accepts == Accepts::OnEmptyStack
                || state.steps.iter().any(|step| step.pop.is_some());
            if cell.len() > CELL_SYMBOLS || cell.is_empty() && top.is_some() && needs_top {
                return None;
            }
            for step in &state.steps {
                let Some(after) = after(step, &cell) else { continue };
                let Some(letter) = step.read else {
                    closure.insert((step.to, after));
                    continue;
                };
                let choice = self.choice(letter, step.to, cell.len(), after, top)?;
                self.rules.entry((control, letter.into(), choice)).or_default().insert(top);
            }
            if state.accepts == Accepts::Always
                || state.accepts == Accepts::OnEmptyStack && cell.is_empty()
            {
                self.rules
                    .entry((control, Read::Endmarker, Choice::Accept))
                    .or_default()
                    .insert(top);
            }
            done += 1;
        }
        Some(())
    }

    /// The right side for a step that turns the top cell of `length` symbols into `cell`.
    fn choice(
        &mut self,
        letter: Letter,
        state: usize,
        length: usize,
        mut cell: Cell,
        top: Level,
    ) -> Option<Choice> {
        match (self.kinds[usize::from(letter)], top) {
            (LetterKind::Push, _) => {
                let rest = cell.split_off(cell.len().saturating_sub(length).max(1).min(cell.len()));
                let symbol = self.symbol(Symbol { cell, changed_below: self.change(rest, top) });
                let next = self.controls.insert_full(Control { state, changed: None }).0;
                self.situations.insert((next, Some(symbol)));
                if self.below[symbol].0.insert(top) {
                    self.effort.spend(self.below[symbol].1.len()).ok()?;
                    self.situations.extend(self.below[symbol].1.iter().map(|&after| (after, top)));
                }
                Some(Choice::Push(next, symbol))
            }
            (LetterKind::Pop, Some(_)) if !cell.is_empty() => None,
            (LetterKind::Pop, Some(symbol)) => {
                let changed = self.symbols[symbol].changed_below.clone();
                let next = self.controls.insert_full(Control { state, changed }).0;
                if self.below[symbol].1.insert(next) {
                    self.effort.spend(self.below[symbol].0.len()).ok()?;
                    self.situations.extend(self.below[symbol].0.iter().map(|&under| (next, under)));
                }
                Some(Choice::Go(next))
            }
            // A pop letter leaves ⊥ as a neutral one does.
            _ => {
                let changed = self.change(cell, top);
                let next = self.controls.insert_full(Control { state, changed }).0;
                self.situations.insert((next, top));
                Some(Choice::Go(next))
            }
        }
    }

    fn first_cell(&self, top: Level) -> &[char] {
        top.map_or(&[BOTTOM], |symbol| &self.symbols[symbol].cell)
    }

    fn change(&self, cell: Cell, top: Level) -> Option<Cell> {
        Some(cell).filter(|cell| cell != self.first_cell(top))
    }

    fn symbol(&mut self, symbol: Symbol) -> usize {
        let index = self.symbols.insert_full(symbol).0;
        self.below.resize_with(self.symbols.len(), Default::default);
        index
    }
}

/// The top cell after `step`, if the step can be made.
fn after(step: &Step, cell: &[char]) -> Option<Cell> {
    let rest = cell.strip_prefix(step.pop.as_slice())?;
    Some([&step.push, rest].concat())
}
