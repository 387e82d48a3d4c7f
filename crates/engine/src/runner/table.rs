//! δ and τ as flat arrays, for the runners that take one step in a few nanoseconds.

use rustc_hash::FxHashMap;

use super::classes::Classes;
use super::input::{Seen, View};
use crate::{Automaton, LetterKind, Read, Rule, Situation, StackSymbol, State, Target, Top, Tops};

/// No array may have more entries than this, which keeps a table within about 500 MiB.
const MAX_ENTRIES: usize = 1 << 24;

/// δ(q, a, z) is `cells[row.first + (z & row.mask)]`, where `row` is `rows[q · width + a]`.
/// A row that ignores the top has the mask 0 and a single cell.
#[derive(Debug)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) cells: Vec<Cell>,
    /// By column, that is by letter and then for ◁: +1 to push, −1 to pop, else 0.
    pub(super) stack_moves: Vec<i8>,
    /// The lists of visible classes that each [`View`] points into.
    pub(super) visible: Vec<u32>,
    pub(super) state_count: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Row {
    first: u32,
    mask: u32,
}

/// One target. The others of the same left side are chained behind it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    /// Where the rows of the next state begin, or one of the two halting values.
    pub(super) state: u32,
    pub(super) view: View,
    /// The [`Top::index`] of the symbol pushed, or 0.
    pub(super) pushed: u32,
    /// The cell with the next target, or [`Table::NO_RULE`].
    pub(super) alternative: u32,
}

impl Cell {
    const ACCEPTS: u32 = u32::MAX - 1;
    const NO_RULE: Self =
        Self { state: u32::MAX, view: View { start: 0, end: 0 }, pushed: 0, alternative: 0 };

    pub(super) fn halts(self) -> bool {
        self.state >= Self::ACCEPTS
    }

    pub(super) fn accepts(self) -> bool {
        self.state == Self::ACCEPTS
    }
}

impl Row {
    pub(super) fn cell(self, top: u32) -> usize {
        self.first as usize + (top & self.mask) as usize
    }
}

impl Table {
    pub(super) const NO_RULE: u32 = 0;
    /// A cell that enters the initial state.
    pub(super) const START: u32 = 1;

    /// Gives `None` if the table would be too large.
    pub(super) fn new(automaton: &Automaton, classes: &Classes) -> Option<Self> {
        let signature = automaton.signature();
        let stack_moves: Vec<i8> = (signature.letters())
            .map(|letter| match signature.kind(letter) {
                LetterKind::Push => 1,
                LetterKind::Pop => -1,
                LetterKind::Neutral => 0,
            })
            .chain([0])
            .collect();
        let state_count = automaton.states().len();
        let rows =
            vec![Row::default(); within_limit(state_count.saturating_mul(stack_moves.len()))?];
        let (views, visible) = views(automaton, classes)?;
        let mut table = Self { rows, cells: Vec::new(), stack_moves, visible, state_count };
        table.cells = vec![Cell::NO_RULE, table.cell_for(Target::Go(automaton.start()), &views)];

        // Each rule goes to the front of its chain. The rules for every top come first, because
        // a row's cells start as copies of theirs; last to first leaves the order as written.
        let (general, specific): (Vec<&Rule>, Vec<_>) =
            automaton.rules().iter().rev().partition(|rule| rule.tops == Tops::Every);
        let top_count = automaton.stack_symbols().len() + 1;
        for rule in general.into_iter().chain(specific) {
            let index = table.own_cell(rule, top_count)?;
            table.prepend(index, table.cell_for(rule.target, &views));
        }
        Some(table)
    }

    /// The endmarker's column.
    pub(super) fn endmarker(&self) -> u32 {
        self.stack_moves.len() as u32 - 1
    }

    /// Translates what a runner has before it back into the automaton's terms.
    pub(super) fn situation(&self, state: u32, seen: Seen, position: usize, top: u32) -> Situation {
        let read = if seen.column == self.endmarker() {
            Read::Endmarker
        } else {
            Read::Letter(seen.column as u16)
        };
        let top = symbol(top).map_or(Top::Bottom, Top::Symbol);
        Situation { state: self.state(state), read, position, top }
    }

    /// The target in a cell that has one.
    pub(super) fn target(&self, cell: Cell) -> Target {
        if cell.accepts() {
            return Target::Accept;
        }
        let state = self.state(cell.state);
        symbol(cell.pushed).map_or(Target::Go(state), |symbol| Target::Push(state, symbol))
    }

    fn state(&self, first_row: u32) -> State {
        State(first_row / self.stack_moves.len() as u32)
    }

    fn first_row(&self, state: State) -> usize {
        state.index() * self.stack_moves.len()
    }

    fn cell_for(&self, target: Target, views: &[View]) -> Cell {
        let enter = |state: State, top: Top| Cell {
            state: self.first_row(state) as u32,
            view: views[state.index()],
            pushed: top.index() as u32,
            alternative: Self::NO_RULE,
        };
        match target {
            Target::Accept => Cell { state: Cell::ACCEPTS, ..Cell::NO_RULE },
            Target::Go(state) => enter(state, Top::Bottom),
            Target::Push(state, symbol) => enter(state, Top::Symbol(symbol)),
        }
    }

    /// The cell for exactly the left side of `rule`, made if the row has none yet.
    fn own_cell(&mut self, rule: &Rule, top_count: usize) -> Option<usize> {
        let column = match rule.read {
            Read::Letter(letter) => usize::from(letter),
            Read::Endmarker => self.endmarker() as usize,
        };
        let index = self.first_row(rule.state) + column;
        let row = &mut self.rows[index];
        let (mask, count, top) = match rule.tops {
            Tops::Every => (0, 1, Top::Bottom),
            Tops::Only(top) => (u32::MAX, top_count, top),
        };
        if row.first == Self::NO_RULE || row.mask != mask {
            let first = self.cells.len();
            self.cells.resize(within_limit(first + count)?, self.cells[row.first as usize]);
            *row = Row { first: first as u32, mask };
        }
        Some(row.cell(top.index() as u32))
    }

    fn prepend(&mut self, index: usize, mut cell: Cell) {
        let old = self.cells[index];
        // Beside `accept` no other choice matters.
        if old.accepts() {
            return;
        }
        if !old.halts() {
            cell.alternative = self.cells.len() as u32;
            self.cells.push(old);
        }
        self.cells[index] = cell;
    }
}

fn symbol(top: u32) -> Option<StackSymbol> {
    top.checked_sub(1).map(StackSymbol)
}

fn within_limit(entries: usize) -> Option<usize> {
    (entries <= MAX_ENTRIES).then_some(entries)
}

/// Each state's view, and the lists that they point into. Equal sets τ(q) share a list.
fn views(automaton: &Automaton, classes: &Classes) -> Option<(Vec<View>, Vec<u32>)> {
    let mut visible = Vec::new();
    let mut known = FxHashMap::default();
    let views = automaton.states().map(|state| {
        let view = *known.entry(automaton.translucent(state)).or_insert_with(|| {
            let start = visible.len() as u32;
            visible.extend(classes.visible(automaton, state).map(|class| class as u32));
            View { start, end: visible.len() as u32 }
        });
        within_limit(visible.len()).map(|_| view)
    });
    Some((views.collect::<Option<_>>()?, visible))
}
