//! Determinisation, complement, intersection and union. Each result is ordinary again.

use itertools::Itertools;
use wtl_engine::{Automaton, Budget, Builder, Letter, LetterKind, Mode, Rule};
use wtl_language::Meter;

use super::parts::{Parts, joint_signature, require_ordinary};
use super::relations::{Relation, Relations};
use super::rows::{BOTTOM, Move, State, Symbol};
use super::tabulate::{Design, Next, tabulate};
use crate::Error;

/// The same automaton in returning mode, which makes no difference without translucent letters.
///
/// # Errors
/// If `automaton` has a translucent letter.
pub fn returning(automaton: &Automaton) -> Result<Automaton, Error> {
    require_ordinary(automaton)?;
    if automaton.mode() == Mode::Returning {
        return Ok(automaton.clone());
    }
    let mut builder = Builder::with_names_of(Mode::Returning, automaton);
    for &Rule { state, read, tops, target } in automaton.rules() {
        builder.rule(state, read, tops, target);
    }
    Ok(builder.build(automaton.start())?)
}

/// A deterministic automaton for the same language. One that is deterministic is given back as is.
///
/// With n states and k stack symbols the result can have 2^(kn²) states. Only those that the
/// exploration reaches are built.
///
/// # Errors
/// If `automaton` has a translucent letter, the result would be too large, or the budget runs out.
pub fn deterministic(automaton: &Automaton, budget: Budget) -> Result<Automaton, Error> {
    require_ordinary(automaton)?;
    if automaton.family().deterministic {
        return Ok(automaton.clone());
    }
    subsets(automaton, false, budget)
}

/// A deterministic automaton for the complement language.
///
/// # Errors
/// As for [`deterministic`].
pub fn complement(automaton: &Automaton, budget: Budget) -> Result<Automaton, Error> {
    require_ordinary(automaton)?;
    // Proposition 9 keeps the names, but writes rules for tops that a state never meets.
    crate::complement(automaton).or_else(|_| subsets(automaton, true, budget))
}

/// An automaton for the words that `first` and all the `others` accept, over the
/// [joint signature](joint_signature). It is deterministic if they all are.
///
/// # Errors
/// If there is no joint signature, the result would be too large, or the budget runs out.
pub fn intersection(
    first: &Automaton,
    others: &[Automaton],
    budget: Budget,
) -> Result<Automaton, Error> {
    joint_signature(&[std::slice::from_ref(first), others].concat())?;
    let meter = &mut Meter::new(budget);
    others.iter().try_fold(first.clone(), |so_far, next| {
        let parts = &Parts::new(&[so_far, next.clone()], meter)?;
        let start = [parts.starts[0], parts.starts[1]];
        tabulate(Product(parts), start, (first.mode(), &parts.signature), meter)
    })
}

/// An automaton for the words that any of the `automata` accepts, over the
/// [joint signature](joint_signature). Unlike [`crate::union()`], it has no translucent letter.
///
/// # Errors
/// As for [`intersection`].
pub fn union(automata: &[Automaton], budget: Budget) -> Result<Automaton, Error> {
    let meter = &mut Meter::new(budget);
    let parts = &Parts::new(automata, meter)?;
    let returning = automata.iter().all(|part| part.mode() == Mode::Returning);
    let mode = if returning { Mode::Returning } else { Mode::NonReturning };
    tabulate(Sum(parts), None, (mode, &parts.signature), meter)
}

fn subsets(automaton: &Automaton, negated: bool, budget: Budget) -> Result<Automaton, Error> {
    let meter = &mut Meter::new(budget);
    let parts = &Parts::new(std::slice::from_ref(automaton), meter)?;
    let mut relations = Relations::new(parts);
    let start = relations.start(parts.starts[0]);
    let design = Subsets { parts, relations, negated };
    tabulate(design, start, (automaton.mode(), &parts.signature), meter)
}

/// Its states are the [relations](super::relations) inside, and it pushes the links.
struct Subsets<'a> {
    parts: &'a Parts,
    relations: Relations<'a>,
    negated: bool,
}

impl Design for Subsets<'_> {
    type State = Relation;
    type Symbol = Relation;

    const IGNORES_TOP: bool = true;

    fn moves(
        &mut self,
        inside: Relation,
        letter: Letter,
        top: Option<Relation>,
        meter: &mut Meter,
    ) -> Vec<Next<Relation, Relation>> {
        let read = self.relations.read(inside, letter, meter);
        let (next, pushed) = match (self.parts.signature.kind(letter), top) {
            _ if read == Relation::SURE => (read, None),
            (LetterKind::Push, _) => (self.relations.enter(read, meter), Some(read)),
            (LetterKind::Pop, Some(link)) => (self.relations.compose(link, read, meter), None),
            _ => (read, None),
        };
        match (next, self.negated) {
            (Relation::SURE, false) | (Relation::EMPTY, true) => vec![Next::Accept],
            (Relation::SURE, true) | (Relation::EMPTY, false) => Vec::new(),
            _ => vec![Next::Go(next, pushed)],
        }
    }

    fn is_final(&self, inside: Relation, _: Option<Relation>) -> bool {
        self.relations.accepts(inside) != self.negated
    }

    fn state_name(&self, inside: Relation) -> String {
        let states = self.relations.pairs(inside).iter().map(|&(_, state)| state);
        states.sorted_unstable().dedup().map(|state| &self.parts.row(state).name).join("+")
    }

    fn symbol_name(&self, link: Relation) -> String {
        let pushed = self.relations.pairs(link).iter().map(|&(_, to)| self.relations.entry(to).0);
        pushed.sorted_unstable().dedup().map(|symbol| self.parts.symbol_name(symbol)).join("+")
    }
}

/// Two parts that run in step. They push and pop together, so one stack of pairs serves both.
struct Product<'a>(&'a Parts);

impl Design for Product<'_> {
    type State = [State; 2];
    type Symbol = [Symbol; 2];

    fn moves(
        &mut self,
        states: [State; 2],
        letter: Letter,
        top: Option<[Symbol; 2]>,
        meter: &mut Meter,
    ) -> Vec<Next<[State; 2], [Symbol; 2]>> {
        let tops = top.unwrap_or([BOTTOM; 2]);
        let [left, right] = [0, 1].map(|side| self.0.moves(states[side], letter, tops[side]));
        let both = |(left, right): (Move, Move)| match [left.state, right.state] {
            states if states.iter().all(|&state| self.0.row(state).is_sure) => Next::Accept,
            states => Next::Go(states, pushed(left).map(|symbol| [symbol, right.pushed])),
        };
        // The caller will find the meter spent, so there is no need to list them all.
        let affordable = |_: &_| meter.spend(4).is_ok();
        left.cartesian_product(right).take_while(affordable).map(both).collect()
    }

    fn is_final(&self, states: [State; 2], top: Option<[Symbol; 2]>) -> bool {
        let mut sides = states.into_iter().zip(top.unwrap_or([BOTTOM; 2]));
        sides.all(|(state, top)| self.0.is_final(state, top))
    }

    fn state_name(&self, states: [State; 2]) -> String {
        states.map(|state| self.0.row(state).name.as_str()).join("&")
    }

    fn symbol_name(&self, symbols: [Symbol; 2]) -> String {
        symbols.map(|symbol| self.0.symbol_name(symbol)).join("&")
    }
}

/// All parts, behind a new start state `None` that has the moves of all their start states.
struct Sum<'a>(&'a Parts);

impl Sum<'_> {
    fn members<'s>(&'s self, state: &'s Option<State>) -> impl Iterator<Item = State> + 's {
        state.as_ref().map_or(self.0.starts.as_slice(), std::slice::from_ref).iter().copied()
    }
}

impl Design for Sum<'_> {
    type State = Option<State>;
    type Symbol = Symbol;

    fn moves(
        &mut self,
        state: Option<State>,
        letter: Letter,
        top: Option<Symbol>,
        _: &mut Meter,
    ) -> Vec<Next<Option<State>, Symbol>> {
        let moves = |state| self.0.moves(state, letter, top.unwrap_or(BOTTOM));
        let next = |step: Move| match self.0.row(step.state).is_sure {
            true => Next::Accept,
            false => Next::Go(Some(step.state), pushed(step)),
        };
        self.members(&state).flat_map(moves).map(next).collect()
    }

    fn is_final(&self, state: Option<State>, top: Option<Symbol>) -> bool {
        self.members(&state).any(|state| self.0.is_final(state, top.unwrap_or(BOTTOM)))
    }

    fn state_name(&self, state: Option<State>) -> String {
        let Some(state) = state else { return "choose".to_owned() };
        let part = self.0.accepted.partition_point(|&last| last < state);
        format!("{}.{}", part + 1, self.0.row(state).name)
    }

    fn symbol_name(&self, symbol: Symbol) -> String {
        self.0.symbol_name(symbol).to_owned()
    }
}

fn pushed(step: Move) -> Option<Symbol> {
    (step.pushed != BOTTOM).then_some(step.pushed)
}
