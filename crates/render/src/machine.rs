//! Both kinds of automaton as one, so that traces, diagrams and tables are each written once.
//!
//! The kinds differ only in their rules. Either kind of rule is shown as an [`Action`]: it may pop
//! the top, and then pushes some symbols. So the input-driven `q a * -> p A` and the general
//! `q a * -> p A *` both push `A`, and the general `q a A -> p B C` pops and pushes `B C`.

use std::slice;

use itertools::Either;
use wtl_engine::{Automaton, LetterKind, StackSymbol, State, Target, Top, Tops};
use wtl_pushdown::{self as pushdown, Read};

#[derive(Clone, Debug)]
pub(crate) enum Machine {
    InputDriven(Automaton),
    Pushdown(pushdown::Automaton),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule<'a> {
    pub(crate) state: State,
    pub(crate) read: Read,
    pub(crate) tops: Tops,
    pub(crate) action: Action<'a>,
}

/// The right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Action<'a> {
    /// `None` accepts.
    pub(crate) to: Option<State>,
    /// Popping ⊥ leaves it.
    pub(crate) pops: bool,
    /// The new top comes first.
    pub(crate) pushed: &'a [StackSymbol],
}

impl Machine {
    /// The names, the start, the mode and τ. The rules are those of [`Self::rules`].
    pub(crate) fn parts(&self) -> &Automaton {
        match self {
            Self::InputDriven(automaton) => automaton,
            Self::Pushdown(automaton) => automaton.without_rules(),
        }
    }

    pub(crate) fn is_input_driven(&self) -> bool {
        matches!(self, Self::InputDriven(_))
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        match self {
            Self::InputDriven(automaton) => automaton.family().deterministic,
            Self::Pushdown(automaton) => automaton.family().deterministic,
        }
    }

    pub(crate) fn family(&self) -> String {
        match self {
            Self::InputDriven(automaton) => automaton.family().to_string(),
            Self::Pushdown(automaton) => automaton.family().to_string(),
        }
    }

    pub(crate) fn rules(&self) -> impl Iterator<Item = Rule<'_>> {
        match self {
            Self::InputDriven(automaton) => Either::Left(automaton.rules().iter().map(|rule| {
                let action = Action::input_driven(automaton, rule.read, &rule.target);
                Rule { state: rule.state, read: rule.read.into(), tops: rule.tops, action }
            })),
            Self::Pushdown(automaton) => Either::Right(automaton.rules().iter().map(Rule::from)),
        }
    }
}

impl<'a> From<&'a pushdown::Rule> for Rule<'a> {
    fn from(rule: &'a pushdown::Rule) -> Self {
        let action = match &rule.target {
            pushdown::Target::Accept => Action { to: None, pops: false, pushed: &[] },
            pushdown::Target::Go(state, symbols) => {
                let (pops, pushed) = match (rule.tops, symbols.split_last()) {
                    (Tops::Only(Top::Symbol(top)), Some((&last, above))) if last == top => {
                        (false, above)
                    }
                    _ => (!rule.keeps_top(), &symbols[..]),
                };
                Action { to: Some(*state), pops, pushed }
            }
        };
        Self { state: rule.state, read: rule.read, tops: rule.tops, action }
    }
}

impl<'a> Action<'a> {
    pub(crate) fn input_driven(
        automaton: &Automaton,
        read: wtl_engine::Read,
        target: &'a Target,
    ) -> Self {
        let is_pop = |letter| automaton.signature().kind(letter) == LetterKind::Pop;
        let pops =
            matches!((read, target), (wtl_engine::Read::Letter(a), Target::Go(_)) if is_pop(a));
        let pushed =
            if let Target::Push(_, symbol) = target { slice::from_ref(symbol) } else { &[] };
        Self { to: target.state(), pops, pushed }
    }

    /// The stack is written bottom first.
    pub(crate) fn apply(self, stack: &mut Vec<StackSymbol>) {
        if self.pops {
            stack.pop();
        }
        stack.extend(self.pushed.iter().rev());
    }
}
