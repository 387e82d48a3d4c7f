//! Collects an automaton's parts and validates them.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use wtl_engine::{BuildError, Letter, LetterKind, Mode, Signature, StackSymbol, State, Top, Tops};

use crate::automaton::Automaton;
use crate::rule::{Read, Rule, Target};

/// An automaton in the making. Only the alphabet is checked before [`Builder::build`].
#[derive(Clone, Debug)]
pub struct Builder {
    signature: Signature,
    /// Everything but the rules.
    parts: wtl_engine::Builder,
    rules: IndexSet<Rule, FxBuildHasher>,
}

impl Builder {
    /// Starts an automaton over these letters, with no states and no stack symbols.
    ///
    /// # Errors
    /// If a letter's name is repeated, empty or holds a control character, or there are too many.
    pub fn new<N: Into<String>>(
        mode: Mode,
        letters: impl IntoIterator<Item = N>,
    ) -> Result<Self, BuildError> {
        let signature =
            Signature::new(letters.into_iter().map(|name| (name, LetterKind::Neutral)))?;
        let parts = wtl_engine::Builder::new(mode, signature.clone());
        Ok(Self { signature, parts, rules: IndexSet::default() })
    }

    /// Starts an automaton in which the letters, states and stack symbols of `model` are valid
    /// and keep their names. It has no rules yet, and nothing is translucent.
    pub fn with_names_of(mode: Mode, model: &Automaton) -> Self {
        Self {
            signature: model.signature().clone(),
            parts: wtl_engine::Builder::with_names_of(mode, model.without_rules()),
            rules: IndexSet::default(),
        }
    }

    /// The input alphabet.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        self.parts.state(name)
    }

    /// A new state, called `name` with as many primes as it takes to be unlike all so far.
    pub fn fresh_state(&mut self, name: &str) -> State {
        self.parts.fresh_state(name)
    }

    /// The stack symbol with this name, which is added if it is new.
    pub fn stack_symbol(&mut self, name: &str) -> StackSymbol {
        self.parts.stack_symbol(name)
    }

    /// Adds `letters` to τ(state).
    pub fn translucent(&mut self, state: State, letters: impl IntoIterator<Item = Letter>) {
        self.parts.translucent(state, letters);
    }

    /// Adds `target` to δ(state, read, top) for each of `tops`.
    pub fn rule(
        &mut self,
        state: State,
        read: impl Into<Read>,
        tops: impl Into<Tops>,
        target: Target,
    ) {
        self.rules.insert(Rule { state, read: read.into(), tops: tops.into(), target });
    }

    /// Finishes the automaton, with `start` as its initial state.
    ///
    /// # Errors
    /// If a name is empty or holds a control character, or a letter, state or stack symbol is not
    /// this builder's.
    pub fn build(self, start: State) -> Result<Automaton, BuildError> {
        let parts = self.parts.build(start)?;
        for Rule { state, read, tops, target } in &self.rules {
            if let Read::Letter(letter) = *read {
                self.signature.check(&[letter])?;
            }
            let is_state = |state: State| state.index() < parts.states().len();
            let is_top = |top: Top| top.index() <= parts.stack_symbols().len();
            if !(is_state(*state)
                && target.state().is_none_or(is_state)
                && !matches!(*tops, Tops::Only(top) if !is_top(top))
                && target.symbols().iter().all(|&symbol| is_top(Top::Symbol(symbol))))
            {
                return Err(BuildError::ForeignPart);
            }
        }
        Ok(Automaton::new(parts, self.rules.into_iter().collect()))
    }
}
