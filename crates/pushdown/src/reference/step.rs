//! The step relation ⊢.

use wtl_engine::{Letter, Mode, State, Top};

use crate::automaton::Automaton;
use crate::rule::{Read, Rule};

/// The part u q w◁ of a configuration (u q w◁, γ⊥). In returning mode u is always empty.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Surface {
    pub(super) u: Vec<Letter>,
    pub(super) q: State,
    w: Vec<Letter>,
}

impl Surface {
    pub(super) fn initial(automaton: &Automaton, word: &[Letter]) -> Self {
        Self { u: vec![], q: automaton.start(), w: word.to_vec() }
    }

    /// Splits w◁ into x a y with x ∈ τ(q)* and a ∉ τ(q).
    pub(super) fn scan(&self, automaton: &Automaton) -> (&[Letter], wtl_engine::Read, &[Letter]) {
        let translucent = |&&letter: &&Letter| automaton.is_translucent(self.q, letter);
        match self.w.split_at(self.w.iter().take_while(translucent).count()) {
            (x, [a, y @ ..]) => (x, wtl_engine::Read::Letter(*a), y),
            (x, []) => (x, wtl_engine::Read::Endmarker, &[]),
        }
    }

    /// δ(q, a, top) ∪ δ(q, λ, top), as indices of rules.
    pub(super) fn rules(&self, automaton: &Automaton, top: Top) -> Vec<usize> {
        let (_, a, _) = self.scan(automaton);
        let on = |read| automaton.applicable(self.q, read, top);
        on(a.into()).chain(on(Read::Lambda)).collect()
    }

    /// The surface after one of these rules. `None` is the configuration `accept`.
    pub(super) fn after(&self, automaton: &Automaton, rule: &Rule) -> Option<Self> {
        let q = rule.target.state()?;
        let (x, _, y) = self.scan(automaton);
        let (u, w) = match (rule.read, automaton.mode()) {
            // u q w◁ ⊢ u q' w◁
            (Read::Lambda, _) => (self.u.clone(), self.w.clone()),
            // u q x◁ ⊢ q' ux◁
            (Read::Endmarker, _) => (vec![], [&self.u, x].concat()),
            // q xay◁ ⊢ q' xy◁
            (Read::Letter(_), Mode::Returning) => (vec![], [x, y].concat()),
            // u q xay◁ ⊢ ux q' y◁
            (Read::Letter(_), Mode::NonReturning) => ([&self.u, x].concat(), y.to_vec()),
        };
        Some(Self { u, q, w })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + (self.u.len() + self.w.len()) * size_of::<Letter>()
    }
}
