//! A validated, immutable automaton.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::delta::Delta;
use crate::{Family, Letter, Mode, Read, Rule, Signature, StackSymbol, State, Target, Top};

/// An input-driven pushdown automaton with translucent letters, ⟨Q, Σ, Γ, q₀, ◁, ⊥, τ, δ⟩.
///
/// A [`Builder`](crate::Builder) makes one. It never changes afterwards, and clones share it.
/// Like indexing, methods that take a [`State`] or a [`StackSymbol`] expect one of this
/// automaton's own, and may panic on another's.
#[derive(Clone, Debug)]
pub struct Automaton(pub(crate) Arc<Parts>);

#[derive(Debug)]
pub(crate) struct Parts {
    pub(crate) family: Family,
    pub(crate) states: IndexSet<String>,
    pub(crate) signature: Signature,
    pub(crate) stack_symbols: IndexSet<String>,
    pub(crate) start: State,
    /// τ, by state, each set sorted.
    pub(crate) translucent: Vec<Vec<Letter>>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) delta: Delta,
}

impl Automaton {
    /// Returning or not.
    pub fn mode(&self) -> Mode {
        self.0.family.mode
    }

    /// The smallest of the four families that it belongs to as written.
    ///
    /// It is deterministic if no left side has two targets. That includes left sides with the
    /// endmarker and those that can never fire, and `accept` counts as a target.
    pub fn family(&self) -> Family {
        self.0.family
    }

    /// The input alphabet Σ and its partition.
    pub fn signature(&self) -> &Signature {
        &self.0.signature
    }

    /// The initial state q₀.
    pub fn start(&self) -> State {
        self.0.start
    }

    /// The states Q, in the order in which they were first named.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.0.states.len() as u32).map(State)
    }

    /// The state with this name.
    pub fn state(&self, name: &str) -> Option<State> {
        self.0.states.get_index_of(name).map(|index| State(index as u32))
    }

    /// The name of a state.
    pub fn state_name(&self, state: State) -> &str {
        &self.0.states[state.index()]
    }

    /// The stack alphabet Γ, in the order in which its symbols were first named.
    pub fn stack_symbols(&self) -> impl ExactSizeIterator<Item = StackSymbol> + Clone + use<> {
        (0..self.0.stack_symbols.len() as u32).map(StackSymbol)
    }

    /// The name of a stack symbol.
    pub fn stack_symbol_name(&self, symbol: StackSymbol) -> &str {
        &self.0.stack_symbols[symbol.index()]
    }

    /// ⊥, then every stack symbol.
    pub fn tops(&self) -> impl Iterator<Item = Top> + Clone + use<> {
        std::iter::once(Top::Bottom).chain(self.stack_symbols().map(Top::Symbol))
    }

    /// The name of a top: a stack symbol's, or `⊥`.
    pub fn top_name(&self, top: Top) -> &str {
        match top {
            Top::Bottom => "⊥",
            Top::Symbol(symbol) => self.stack_symbol_name(symbol),
        }
    }

    /// The name of what the head sees: a letter's, or `◁`.
    pub fn read_name(&self, read: Read) -> &str {
        match read {
            Read::Letter(letter) => self.signature().name(letter),
            Read::Endmarker => "◁",
        }
    }

    /// τ(state), in the alphabet's order.
    pub fn translucent(&self, state: State) -> &[Letter] {
        &self.0.translucent[state.index()]
    }

    /// Whether `state` looks through `letter`.
    pub fn is_translucent(&self, state: State, letter: Letter) -> bool {
        self.translucent(state).binary_search(&letter).is_ok()
    }

    pub(crate) fn has_translucent_letters(&self) -> bool {
        self.0.translucent.iter().any(|letters| !letters.is_empty())
    }

    /// The rules in the order given, without repeats. Those for every top are not expanded.
    pub fn rules(&self) -> &[Rule] {
        &self.0.rules
    }

    /// δ(state, read, top), each target once.
    ///
    /// This is the table alone: a rule for a letter in τ(state) is listed, but never fires.
    pub fn targets(
        &self,
        state: State,
        read: Read,
        top: Top,
    ) -> impl Iterator<Item = Target> + Clone + use<'_> {
        self.0.delta.targets(state, read, top)
    }
}
