//! δ and τ as flat arrays, for the runners that take one step in a few nanoseconds.
//!
//! Looking up (state, letter, top) in a hash table would take longer than the rest of a step. Here
//! it is two additions and two loads. A state is the place where its *rows* begin, and adding the
//! letter's column gives one row. The row says where its *cells* begin, and adding the top gives
//! one cell. The cell holds all that the step needs: the next state, what that state sees, and the
//! symbol to push.
//!
//! ```text
//! q a * -> q A     row (q, a): one cell, whatever the top     [q A]
//! q b A -> r       row (q, b): a cell for each of ⊥ and A     [no rule] [r]
//! ```

use rustc_hash::FxHashMap;

use super::classes::{Class, Classes};
use crate::{
    Automaton, Letter, LetterKind, Read, Rule, Situation, StackSymbol, State, Target, Top, Tops,
};

/// No array may have more entries than this, which keeps a table within about 500 MiB.
const MAX_ENTRIES: usize = 1 << 24;

/// A state, as the place where its rows begin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rows(u32);

/// A letter or ◁, as its place among a state's rows. The letters come first, in their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Column(pub(super) u32);

impl From<Letter> for Column {
    fn from(letter: Letter) -> Self {
        Self(letter.into())
    }
}

/// A top, as its [`Top::index`]: its place among the cells of a row. The default is ⊥.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct TopIndex(pub(super) u32);

impl TopIndex {
    fn of(top: Top) -> Self {
        Self(top.index() as u32)
    }

    fn symbol(self) -> Option<StackSymbol> {
        self.0.checked_sub(1).map(StackSymbol)
    }
}

/// A cell's place in the [`Table`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct CellId(u32);

impl CellId {
    pub(super) const NO_RULE: Self = Self(0);
    /// A cell that enters the initial state.
    pub(super) const START: Self = Self(1);
}

/// The classes that a state sees, as a range of [`Table::visible`].
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    start: u32,
    end: u32,
}

impl View {
    pub(super) fn classes(self, visible: &[Class]) -> &[Class] {
        &visible[self.start as usize..self.end as usize]
    }
}

/// The cell for a top is `first + (top & mask)`. A row that ignores the top has the mask 0.
#[derive(Clone, Copy, Debug, Default)]
struct Row {
    first: CellId,
    mask: u32,
}

impl Row {
    fn cell(self, top: TopIndex) -> usize {
        self.first.0 as usize + (top.0 & self.mask) as usize
    }
}

/// One target. The others of the same left side are chained behind it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    /// The next state, or one of two values beyond all states if the cell [halts](Self::halts).
    pub(super) state: Rows,
    pub(super) view: View,
    /// The symbol pushed, or ⊥ if there is none.
    pub(super) pushed: TopIndex,
    /// The cell with the next target, or [`CellId::NO_RULE`].
    pub(super) alternative: CellId,
}

impl Cell {
    const NO_RULE: Self = Self {
        state: Rows(u32::MAX),
        view: View { start: 0, end: 0 },
        pushed: TopIndex(0),
        alternative: CellId::NO_RULE,
    };
    const ACCEPT: Self = Self { state: Rows(u32::MAX - 1), ..Self::NO_RULE };

    /// Whether it accepts or has no rule.
    pub(super) fn halts(self) -> bool {
        self.state >= Self::ACCEPT.state
    }

    pub(super) fn accepts(self) -> bool {
        self.state == Self::ACCEPT.state
    }
}

#[derive(Debug)]
pub(super) struct Table {
    rows: Vec<Row>,
    cells: Vec<Cell>,
    /// By column: +1 to push, −1 to pop, else 0.
    stack_moves: Vec<i8>,
    /// The lists of visible classes that each [`View`] points into.
    pub(super) visible: Vec<Class>,
    pub(super) state_count: usize,
}

/// A [`Table`]'s arrays as slices, which a runner's loop can keep in registers.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    rows: &'a [Row],
    cells: &'a [Cell],
    stack_moves: &'a [i8],
}

impl Lookup<'_> {
    /// Where the first target of δ(state, column, top) is.
    pub(super) fn find(self, state: Rows, column: Column, top: TopIndex) -> CellId {
        CellId(self.row(state, column).cell(top) as u32)
    }

    /// That target itself.
    pub(super) fn first(self, state: Rows, column: Column, top: TopIndex) -> Cell {
        self.cells[self.row(state, column).cell(top)]
    }

    pub(super) fn cell(self, id: CellId) -> Cell {
        self.cells[id.0 as usize]
    }

    /// +1 if reading this pushes, −1 if it pops, else 0.
    pub(super) fn stack_move(self, column: Column) -> i8 {
        self.stack_moves[column.0 as usize]
    }

    fn row(self, state: Rows, column: Column) -> Row {
        debug_assert!((column.0 as usize) < self.stack_moves.len(), "the row is this state's");
        self.rows[state.0 as usize + column.0 as usize]
    }
}

impl Table {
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

    pub(super) fn lookup(&self) -> Lookup<'_> {
        Lookup { rows: &self.rows, cells: &self.cells, stack_moves: &self.stack_moves }
    }

    pub(super) fn endmarker(&self) -> Column {
        Column(self.stack_moves.len() as u32 - 1)
    }

    /// Translates what a runner has before it back into the automaton's terms.
    pub(super) fn situation(
        &self,
        state: Rows,
        column: Column,
        position: usize,
        top: TopIndex,
    ) -> Situation {
        let read = if column == self.endmarker() {
            Read::Endmarker
        } else {
            Read::Letter(column.0 as Letter)
        };
        let top = top.symbol().map_or(Top::Bottom, Top::Symbol);
        Situation { state: self.state(state), read, position, top }
    }

    /// The target in a cell that has one.
    pub(super) fn target(&self, cell: Cell) -> Target {
        if cell.accepts() {
            return Target::Accept;
        }
        let state = self.state(cell.state);
        cell.pushed.symbol().map_or(Target::Go(state), |symbol| Target::Push(state, symbol))
    }

    fn state(&self, rows: Rows) -> State {
        debug_assert!((rows.0 as usize) < self.rows.len(), "a halting cell has no state");
        State(rows.0 / self.stack_moves.len() as u32)
    }

    fn rows_of(&self, state: State) -> Rows {
        Rows((state.index() * self.stack_moves.len()) as u32)
    }

    fn cell_for(&self, target: Target, views: &[View]) -> Cell {
        let enter = |state: State, top: Top| Cell {
            state: self.rows_of(state),
            view: views[state.index()],
            pushed: TopIndex::of(top),
            alternative: CellId::NO_RULE,
        };
        match target {
            Target::Accept => Cell::ACCEPT,
            Target::Go(state) => enter(state, Top::Bottom),
            Target::Push(state, symbol) => enter(state, Top::Symbol(symbol)),
        }
    }

    /// The cell for exactly the left side of `rule`, made if the row has none yet.
    fn own_cell(&mut self, rule: &Rule, top_count: usize) -> Option<usize> {
        let column = match rule.read {
            Read::Letter(letter) => letter.into(),
            Read::Endmarker => self.endmarker(),
        };
        let index = (self.rows_of(rule.state).0 + column.0) as usize;
        let row = &mut self.rows[index];
        let (mask, count, top) = match rule.tops {
            Tops::Every => (0, 1, Top::Bottom),
            Tops::Only(top) => (u32::MAX, top_count, top),
        };
        if row.first == CellId::NO_RULE || row.mask != mask {
            let first = self.cells.len();
            self.cells.resize(within_limit(first + count)?, self.cells[row.first.0 as usize]);
            *row = Row { first: CellId(first as u32), mask };
        }
        Some(row.cell(TopIndex::of(top)))
    }

    fn prepend(&mut self, index: usize, mut cell: Cell) {
        let old = self.cells[index];
        // Beside `accept` no other choice matters.
        if old.accepts() {
            return;
        }
        if !old.halts() {
            cell.alternative = CellId(self.cells.len() as u32);
            self.cells.push(old);
        }
        self.cells[index] = cell;
    }
}

fn within_limit(entries: usize) -> Option<usize> {
    (entries <= MAX_ENTRIES).then_some(entries)
}

/// Each state's view, and the lists that they point into. Equal sets τ(q) share a list.
fn views(automaton: &Automaton, classes: &Classes) -> Option<(Vec<View>, Vec<Class>)> {
    let mut visible = Vec::new();
    let mut known = FxHashMap::default();
    let views = automaton.states().map(|state| {
        let view = *known.entry(automaton.translucent(state)).or_insert_with(|| {
            let start = visible.len() as u32;
            visible.extend(classes.visible(automaton, state));
            View { start, end: visible.len() as u32 }
        });
        within_limit(visible.len()).map(|_| view)
    });
    Some((views.collect::<Option<_>>()?, visible))
}
