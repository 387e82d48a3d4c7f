//! A validated, immutable LBA.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

/// A state of one LBA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct State(pub(crate) usize);

impl State {
    /// Its place in [`Lba::states`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// A tape symbol of one LBA: a marker, an input letter or a work symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(crate) usize);

impl Symbol {
    /// `[`
    pub const LEFT_MARKER: Self = Self(0);
    /// `]`
    pub const RIGHT_MARKER: Self = Self(1);

    /// Its place in [`Lba::symbols`].
    pub fn index(self) -> usize {
        self.0
    }

    /// Whether it is `[` or `]`.
    pub fn is_marker(self) -> bool {
        self <= Self::RIGHT_MARKER
    }
}

/// Where the head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// The right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    /// The state entered.
    pub next: State,
    /// What the scanned cell becomes.
    pub write: Symbol,
    /// Where the head goes then.
    pub head: Move,
}

/// A deterministic Turing machine that stays between the markers round its input.
///
/// Like indexing, methods that take a [`State`] or a [`Symbol`] expect one of this machine's own,
/// and may panic on another's.
#[derive(Clone, Debug)]
pub struct Lba {
    pub(crate) states: IndexSet<String>,
    pub(crate) symbols: IndexSet<String>,
    pub(crate) input_letters: Vec<Symbol>,
    pub(crate) start: State,
    pub(crate) accepting: Option<Vec<State>>,
    pub(crate) rules: IndexMap<(State, Symbol), Action, FxBuildHasher>,
}

impl Lba {
    /// The states Q.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.states.len()).map(State)
    }

    /// The name of a state.
    pub fn state_name(&self, state: State) -> &str {
        &self.states[state.0]
    }

    /// The tape alphabet T, the two markers first.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.symbols.len()).map(Symbol)
    }

    /// The name of a tape symbol.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.0]
    }

    /// The input alphabet Σ ⊂ T.
    pub fn input_letters(&self) -> &[Symbol] {
        &self.input_letters
    }

    /// The initial state.
    pub fn start(&self) -> State {
        self.start
    }

    /// The states that accept when entered, in order. `None` means that the machine is in the
    /// paper's form, and accepts by halting.
    pub fn accepting(&self) -> Option<&[State]> {
        self.accepting.as_deref()
    }

    /// What the machine does in `state` on `read`. With `None` it halts.
    pub fn action(&self, state: State, read: Symbol) -> Option<Action> {
        self.rules.get(&(state, read)).copied()
    }

    /// The rules, in the order given.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = (State, Symbol, Action)> + Clone {
        self.rules.iter().map(|(&(state, read), &action)| (state, read, action))
    }

    pub(crate) fn is_accepting(&self, state: State) -> bool {
        self.accepting().is_some_and(|states| states.binary_search(&state).is_ok())
    }
}
