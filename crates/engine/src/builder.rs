//! Collects an automaton's parts and validates them.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automaton::Parts;
use crate::delta::Delta;
use crate::error::check_name;
use crate::{
    Automaton, BuildError, Family, Letter, LetterKind, Mode, Read, Rule, Signature, StackSymbol,
    State, Target, Top, Tops,
};

/// An automaton in the making. Nothing is checked until [`Builder::build`].
#[derive(Clone, Debug)]
pub struct Builder {
    mode: Mode,
    signature: Signature,
    states: IndexSet<String>,
    stack_symbols: IndexSet<String>,
    translucent: Vec<(State, Letter)>,
    rules: IndexSet<Rule, FxBuildHasher>,
}

impl Builder {
    /// Starts an automaton with no states and no stack symbols.
    pub fn new(mode: Mode, signature: Signature) -> Self {
        Self {
            mode,
            signature,
            states: IndexSet::new(),
            stack_symbols: IndexSet::new(),
            translucent: Vec::new(),
            rules: IndexSet::default(),
        }
    }

    /// Starts an automaton in which the letters, states and stack symbols of `model` are valid
    /// and keep their names. It has no rules yet, and nothing is translucent.
    pub fn with_names_of(mode: Mode, model: &Automaton) -> Self {
        Self {
            states: model.0.states.clone(),
            stack_symbols: model.0.stack_symbols.clone(),
            ..Self::new(mode, model.signature().clone())
        }
    }

    /// The state with this name, which is added if it is new.
    pub fn state(&mut self, name: &str) -> State {
        State(intern(&mut self.states, name))
    }

    /// A new state, called `name` with as many primes as it takes to be unlike all so far.
    pub fn fresh_state(&mut self, name: &str) -> State {
        let mut name = name.to_owned();
        while self.states.contains(&name) {
            name.push('\'');
        }
        self.state(&name)
    }

    /// The stack symbol with this name, which is added if it is new.
    pub fn stack_symbol(&mut self, name: &str) -> StackSymbol {
        StackSymbol(intern(&mut self.stack_symbols, name))
    }

    /// Adds `letters` to τ(state).
    pub fn translucent(&mut self, state: State, letters: impl IntoIterator<Item = Letter>) {
        self.translucent.extend(letters.into_iter().map(|letter| (state, letter)));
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
    /// If a rule's target does not suit its letter's kind, a name is empty or holds a control
    /// character, or a letter, state or stack symbol is not this builder's.
    pub fn build(self, start: State) -> Result<Automaton, BuildError> {
        self.states.iter().chain(&self.stack_symbols).try_for_each(|name| check_name(name))?;
        self.check_state(start)?;
        self.rules.iter().try_for_each(|rule| self.check_rule(rule))?;

        let mut translucent = vec![Vec::new(); self.states.len()];
        for &(state, letter) in &self.translucent {
            self.check_state(state)?;
            self.signature.check(&[letter])?;
            translucent[state.index()].push(letter);
        }
        for letters in &mut translucent {
            letters.sort_unstable();
            letters.dedup();
        }

        let rules = Vec::from_iter(self.rules);
        let delta = Delta::new(&rules);
        Ok(Automaton(Arc::new(Parts {
            family: Family { mode: self.mode, deterministic: delta.is_deterministic() },
            states: self.states,
            signature: self.signature,
            stack_symbols: self.stack_symbols,
            start,
            translucent,
            rules,
            delta,
        })))
    }

    fn check_rule(&self, rule: &Rule) -> Result<(), BuildError> {
        self.check_state(rule.state)?;
        if let Tops::Only(Top::Symbol(symbol)) = rule.tops {
            self.check_symbol(symbol)?;
        }
        let (letter, kind) = match rule.read {
            Read::Letter(letter) => {
                self.signature.check(&[letter])?;
                (self.signature.name(letter), self.signature.kind(letter))
            }
            Read::Endmarker => ("◁", LetterKind::Neutral),
        };
        let state = &self.states[rule.state.index()];
        match (rule.target, kind) {
            (Target::Accept, _) => Ok(()),
            (Target::Push(next, symbol), LetterKind::Push) => {
                self.check_state(next).and(self.check_symbol(symbol))
            }
            (Target::Push(..), _) => {
                Err(BuildError::UnexpectedPush { state: state.clone(), letter: letter.into() })
            }
            (Target::Go(_), LetterKind::Push) => {
                Err(BuildError::MissingPush { state: state.clone(), letter: letter.into() })
            }
            (Target::Go(next), _) => self.check_state(next),
        }
    }

    fn check_state(&self, state: State) -> Result<(), BuildError> {
        self.states.get_index(state.index()).map(drop).ok_or(BuildError::ForeignPart)
    }

    fn check_symbol(&self, symbol: StackSymbol) -> Result<(), BuildError> {
        self.stack_symbols.get_index(symbol.index()).map(drop).ok_or(BuildError::ForeignPart)
    }
}

fn intern(names: &mut IndexSet<String>, name: &str) -> u32 {
    names.get_index_of(name).unwrap_or_else(|| names.insert_full(name.to_owned()).0) as u32
}
