//! The rules of either kind of automaton, as moves that change the stack by one symbol at most.

use itertools::Either;
use rustc_hash::FxHashMap;
use wtl_engine::{LetterKind, Mode, State, Top, Tops};
use wtl_pushdown::{Builder, Read, Rule, Target};

use super::types::StackEffect;

#[derive(Clone, Debug)]
pub(crate) enum Rules {
    InputDriven(wtl_engine::Automaton),
    /// Each rule keeps the top, pops it, or puts one symbol on it.
    Stepwise(wtl_pushdown::Automaton),
}

impl From<&wtl_engine::Automaton> for Rules {
    fn from(automaton: &wtl_engine::Automaton) -> Self {
        Self::InputDriven(automaton.clone())
    }
}

/// A rule that does more is cut into steps: it pops the top unless that stays, and new states then
/// push a symbol each on λ. This keeps the language and determinism.
impl From<&wtl_pushdown::Automaton> for Rules {
    fn from(automaton: &wtl_pushdown::Automaton) -> Self {
        // Without translucent letters the head never leaves the left end.
        let is_plain = automaton.states().all(|state| automaton.translucent(state).is_empty());
        let mode = if is_plain { Mode::Returning } else { automaton.mode() };
        let mut builder = Builder::with_names_of(mode, automaton);
        for state in automaton.states() {
            builder.translucent(state, automaton.translucent(state).iter().copied());
        }
        let mut pushers = FxHashMap::default();
        for rule @ Rule { state, read, tops, target, .. } in automaton.rules() {
            let Target::Go(last, symbols) = target else {
                builder.rule(*state, *read, *tops, Target::Accept);
                continue;
            };
            let keeps_top = rule.keeps_top()
                || symbols.last().is_some_and(|&lowest| *tops == Tops::from(lowest));
            // The rule itself writes the old top if it names it, and one symbol more.
            let at_once = if keeps_top { 2 - usize::from(rule.keeps_top()) } else { 0 };
            let (later, now) = symbols.split_at(symbols.len().saturating_sub(at_once));
            let next = later.iter().fold(*last, |next, &symbol| {
                let number = pushers.len() + 1;
                *pushers.entry((next, symbol)).or_insert_with(|| {
                    let name = format!("{}.{number}", automaton.state_name(*last));
                    let pusher = builder.fresh_state(&name);
                    builder.rule(pusher, Read::Lambda, Tops::Every, Target::Go(next, vec![symbol]));
                    pusher
                })
            });
            builder.rule(*state, *read, *tops, Target::Go(next, now.to_vec()));
        }
        Self::Stepwise(builder.build(automaton.start()).expect("its parts are a valid automaton's"))
    }
}

impl Rules {
    /// An automaton with the same names, τ, initial state and mode.
    pub(crate) fn frame(&self) -> &wtl_engine::Automaton {
        match self {
            Self::InputDriven(automaton) => automaton,
            Self::Stepwise(automaton) => automaton.without_rules(),
        }
    }

    pub(crate) fn count(&self) -> usize {
        match self {
            Self::InputDriven(automaton) => automaton.rules().len(),
            Self::Stepwise(automaton) => automaton.rules().len(),
        }
    }

    /// δ(state, read, top): the next state, or `None` for `accept`, and the change to the stack.
    pub(crate) fn targets(
        &self,
        state: State,
        read: Read,
        top: Top,
    ) -> impl Iterator<Item = (Option<State>, StackEffect)> {
        match self {
            Self::InputDriven(automaton) => {
                let (seen, pops) = match read {
                    Read::Letter(letter) => {
                        let kind = automaton.signature().kind(letter);
                        (Some(letter.into()), kind == LetterKind::Pop && top != Top::Bottom)
                    }
                    Read::Endmarker => (Some(wtl_engine::Read::Endmarker), false),
                    Read::Lambda => (None, false),
                };
                let targets = seen.map(|seen| automaton.targets(state, seen, top));
                Either::Left(targets.into_iter().flatten().map(move |target| match target {
                    wtl_engine::Target::Push(next, symbol) => {
                        (Some(next), StackEffect::Push(symbol))
                    }
                    wtl_engine::Target::Go(next) if pops => (Some(next), StackEffect::Pop),
                    _ => (target.state(), StackEffect::Keep),
                }))
            }
            Self::Stepwise(automaton) => {
                Either::Right(automaton.applicable(state, read, top).map(move |index| {
                    let rule = &automaton.rules()[index];
                    let mut written = rule.replacement(top);
                    let effect = match (written.next(), written.next()) {
                        (None, _) => StackEffect::Pop,
                        (Some(Top::Symbol(symbol)), Some(_)) => StackEffect::Push(symbol),
                        _ => StackEffect::Keep,
                    };
                    (rule.target.state(), effect)
                }))
            }
        }
    }
}
