//! A validated, immutable automaton.

use std::sync::Arc;

use wtl_engine::{Letter, Mode, Signature, StackSymbol, State, Top};

use crate::delta::{Choices, Delta};
use crate::family::Family;
use crate::rule::{Read, Rule};

/// A pushdown automaton with translucent letters, ⟨Q, Σ, Γ, q₀, ◁, ⊥, τ, δ⟩.
///
/// A [`Builder`](crate::Builder) makes one, and so does `from` an input-driven automaton. It never
/// changes afterwards, and clones share it. Like indexing, methods that take a [`State`] or a
/// [`StackSymbol`] expect one of this automaton's own, and may panic on another's.
#[derive(Clone, Debug)]
pub struct Automaton {
    without_rules: wtl_engine::Automaton,
    deterministic: bool,
    rules: Arc<[Rule]>,
    delta: Arc<Delta>,
}

impl Automaton {
    /// The `rules` are distinct, and speak only of the parts of `without_rules`.
    pub(crate) fn new(without_rules: wtl_engine::Automaton, rules: Arc<[Rule]>) -> Self {
        let delta = Arc::new(Delta::new(without_rules.states().len(), &rules));
        Self { without_rules, deterministic: delta.is_deterministic(), rules, delta }
    }

    /// Everything but δ, as an input-driven automaton that has no rules. Code that needs only
    /// names, τ or the mode can serve both kinds of automata through this.
    pub fn without_rules(&self) -> &wtl_engine::Automaton {
        &self.without_rules
    }

    /// Returning or not.
    pub fn mode(&self) -> Mode {
        self.without_rules.mode()
    }

    /// The smallest of the four families that it belongs to as written. Rules that can never fire
    /// count too.
    pub fn family(&self) -> Family {
        Family { mode: self.mode(), deterministic: self.deterministic }
    }

    /// The input alphabet Σ. Every letter is called neutral, since none dictates a stack move.
    pub fn signature(&self) -> &Signature {
        self.without_rules.signature()
    }

    /// The initial state q₀.
    pub fn start(&self) -> State {
        self.without_rules.start()
    }

    /// The states Q, in the order in which they were first named.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        self.without_rules.states()
    }

    /// The state with this name.
    pub fn state(&self, name: &str) -> Option<State> {
        self.without_rules.state(name)
    }

    /// The name of a state.
    pub fn state_name(&self, state: State) -> &str {
        self.without_rules.state_name(state)
    }

    /// The stack alphabet Γ, in the order in which its symbols were first named.
    pub fn stack_symbols(&self) -> impl ExactSizeIterator<Item = StackSymbol> + Clone + use<> {
        self.without_rules.stack_symbols()
    }

    /// The name of a stack symbol.
    pub fn stack_symbol_name(&self, symbol: StackSymbol) -> &str {
        self.without_rules.stack_symbol_name(symbol)
    }

    /// ⊥, then every stack symbol.
    pub fn tops(&self) -> impl Iterator<Item = Top> + Clone + use<> {
        self.without_rules.tops()
    }

    /// The name of a top: a stack symbol's, or `⊥`.
    pub fn top_name(&self, top: Top) -> &str {
        self.without_rules.top_name(top)
    }

    /// The name of what a rule reads: a letter's, `◁` or `λ`.
    pub fn read_name(&self, read: Read) -> &str {
        match read {
            Read::Letter(letter) => self.signature().name(letter),
            Read::Endmarker => "◁",
            Read::Lambda => "λ",
        }
    }

    /// τ(state), in the alphabet's order.
    pub fn translucent(&self, state: State) -> &[Letter] {
        self.without_rules.translucent(state)
    }

    /// Whether `state` looks through `letter`.
    pub fn is_translucent(&self, state: State, letter: Letter) -> bool {
        self.without_rules.is_translucent(state, letter)
    }

    /// The rules in the order given, without repeats. Those for every top are not expanded.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// δ(state, read, top) as indices into [`Self::rules`], with each target once.
    ///
    /// This is the table alone: a rule for a letter in τ(state) is listed, but never fires.
    pub fn applicable(
        &self,
        state: State,
        read: Read,
        top: Top,
    ) -> impl Iterator<Item = usize> + Clone + use<'_> {
        self.choices(state, top).on(read)
    }

    pub(crate) fn choices(&self, state: State, top: Top) -> Choices<'_> {
        self.delta.choices(state, top)
    }
}
