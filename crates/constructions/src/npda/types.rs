//! An NPDA as plain data.

use wtl_engine::{Automaton, Letter, StackSymbol, Top};

/// An ordinary nondeterministic pushdown automaton. It starts in state 0 with only ⊥ on the stack,
/// and accepts in a final state once it has read its whole input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Npda {
    /// The automaton whose letters and stack symbols it shares. If it was made from an input-driven
    /// one, this is that one.
    pub source: Automaton,
    /// The states' names, which are distinct. `q{a,b}` is the source's state `q` when only `a` and
    /// `b` can be left, and plain `q` is that state when any letter can.
    pub states: Vec<String>,
    /// The final states, as indices into `states`.
    pub finals: Vec<usize>,
    /// The transitions that some run can take. No run can take λ-moves for ever.
    pub transitions: Vec<Transition>,
    /// Whether it had to be rebuilt from its grammar for that, so that its states and stack symbols
    /// are not the automaton's. An input-driven automaton never needs this.
    pub is_rebuilt: bool,
}

/// One transition of an [`Npda`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Transition {
    /// The state that it leaves.
    pub from: usize,
    /// The letter that it reads, or `None` for a λ-move.
    pub read: Option<Letter>,
    /// What must be on top of the stack.
    pub top: Top,
    /// What it does to the stack.
    pub effect: StackEffect,
    /// The state that it enters.
    pub to: usize,
}

/// What a [`Transition`] does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StackEffect {
    /// Nothing.
    Keep,
    /// Puts a symbol on the top.
    Push(StackSymbol),
    /// Removes the top, which is not ⊥.
    Pop,
}

impl StackEffect {
    /// The top after this is done to `top`, unless it pops.
    pub(crate) fn new_top(self, top: Top) -> Option<Top> {
        match self {
            Self::Keep => Some(top),
            Self::Push(symbol) => Some(Top::Symbol(symbol)),
            Self::Pop => None,
        }
    }
}
