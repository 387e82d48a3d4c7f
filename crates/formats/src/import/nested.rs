//! Nested word automata with λ-moves, of which finite automata are a special case.
//!
//! Such an automaton is an input-driven one in which nothing is translucent. A call pushes the
//! state that it leaves, a return needs its own state on top and so has no rule on ⊥, and a final
//! state accepts on the endmarker whatever is on the stack. A state takes over the moves of all
//! that its λ-moves reach.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::{Automaton, Builder, Letter, LetterKind, Mode, Read, Signature, Target, Tops};

use super::names::{Names, left_out, listed, spelled};
use super::result::{Import, Model, Note};
use super::size::{Meter, check_written};
use crate::source::{Fault, Report};
use crate::{limits, wtl};

#[derive(Default)]
pub(super) struct Nested {
    pub(super) letters: Vec<(String, LetterKind)>,
    pub(super) states: Vec<State>,
    pub(super) initial: Vec<usize>,
}

#[derive(Default)]
pub(super) struct State {
    pub(super) name: String,
    pub(super) is_final: bool,
    pub(super) moves: Vec<Move>,
    pub(super) lambda_moves: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Move {
    pub(super) letter: usize,
    /// For a return, the state that must be on top of the stack.
    pub(super) top: Option<usize>,
    pub(super) to: usize,
}

/// What a run may do with each state, as far as the graph shows.
#[derive(Clone, Copy, Default)]
struct Use {
    visited: bool,
    /// It is the start, or a letter leads to it.
    entered: bool,
    pushed: bool,
}

impl Nested {
    pub(super) fn add_state(&mut self, name: String) -> Result<usize, Fault> {
        self.states.push(State { name, ..State::default() });
        limits::check("states", self.states.len(), limits::STATES)?;
        Ok(self.states.len() - 1)
    }

    pub(super) fn import(mut self, origin: String, report: &mut Report) -> Result<Import, Fault> {
        let start = self.single_start()?;
        let mut names = Names::default();
        self.states.iter_mut().for_each(|state| state.name = names.fresh(&state.name));
        let uses = self.uses(start);
        let (signature, respelled) = self.signature(report)?;
        let automaton = self.automaton(signature, start, &uses)?;
        check_written(&wtl::write(&automaton))?;

        let unused = self.states.iter().zip(&uses).filter(|(_, used)| !used.visited);
        let notes = respelled.into_iter().chain(left_out(unused.map(|(state, _)| &state.name)));
        Ok(Import {
            model: Model::Automaton(automaton),
            origin,
            notes: notes.collect(),
            caveat: None,
        })
    }

    fn single_start(&mut self) -> Result<usize, Fault> {
        self.initial.sort_unstable();
        self.initial.dedup();
        if let [only] = self.initial[..] {
            return Ok(only);
        }
        let start = self.add_state("initial".into())?;
        self.states[start].lambda_moves.clone_from(&self.initial);
        Ok(start)
    }

    fn signature(&self, report: &mut Report) -> Result<(Signature, Option<Note>), Fault> {
        let wanted = self.letters.iter().map(|(name, _)| name.as_str()).collect_vec();
        let names = Names::default().for_all(&wanted);
        let mut escaped = Vec::new();
        for (wanted, name) in wanted.into_iter().zip(&names).filter(|(old, new)| old != new) {
            if wanted.contains(char::is_control) && *name == spelled(wanted) {
                escaped.push(name);
            } else {
                let message = format!("the letter `{wanted}` is renamed to `{name}`");
                let help = "letters must differ, and be printable; use the new name in words";
                report.warn(Fault::in_file(message).help(help));
            }
        }
        let note = (!escaped.is_empty()).then(|| {
            Note::new(&format!(
                "a control character in a letter is spelled out: {}",
                listed(escaped)
            ))
        });
        let letters = names.iter().zip(&self.letters).map(|(name, &(_, kind))| (name, kind));
        let signature = Signature::new(letters).map_err(|it| Fault::in_file(it.to_string()))?;
        Ok((signature, note))
    }

    fn is_call(&self, step: &Move) -> bool {
        self.letters[step.letter].1 == LetterKind::Push
    }

    fn uses(&self, start: usize) -> Vec<Use> {
        let mut uses = vec![Use::default(); self.states.len()];
        // The targets of returns whose top has not been pushed so far.
        let mut waiting = FxHashMap::<usize, Vec<usize>>::default();
        let mut pending = vec![(start, true)];
        while let Some((index, entered)) = pending.pop() {
            uses[index].entered |= entered;
            if std::mem::replace(&mut uses[index].visited, true) {
                continue;
            }
            let state = &self.states[index];
            uses[index].pushed = state.moves.iter().any(|step| self.is_call(step));
            if uses[index].pushed {
                pending.extend(waiting.remove(&index).into_iter().flatten().map(|to| (to, true)));
            }
            pending.extend(state.lambda_moves.iter().map(|&to| (to, false)));
            for step in &state.moves {
                match step.top.filter(|&top| !uses[top].pushed) {
                    Some(top) => waiting.entry(top).or_default().push(step.to),
                    None => pending.push((step.to, true)),
                }
            }
        }
        uses
    }

    /// The states that λ-moves reach from `start`, and `start` itself.
    fn closure(&self, start: usize, meter: &mut Meter) -> Result<Vec<usize>, Fault> {
        let (mut closure, mut seen, mut done) = (vec![start], FxHashSet::from_iter([start]), 0);
        while let Some(state) = closure.get(done).map(|&index| &self.states[index]) {
            meter.steps(1 + state.lambda_moves.len() + state.moves.len())?;
            closure.extend(state.lambda_moves.iter().filter(|&&next| seen.insert(next)));
            done += 1;
        }
        Ok(closure)
    }

    fn automaton(
        &self,
        letters: Signature,
        start: usize,
        uses: &[Use],
    ) -> Result<Automaton, Fault> {
        let pushed = uses.iter().filter(|used| used.pushed).count();
        limits::check("states with calls, which become stack symbols", pushed, limits::LETTERS)?;
        let name = |index: usize| self.states[index].name.as_str();
        let mut builder = Builder::new(Mode::Returning, letters);
        let (mut meter, mut expanded) = (Meter::default(), 0);
        for index in (0..uses.len()).filter(|&index| uses[index].entered) {
            let (from, closure) = (builder.state(name(index)), self.closure(index, &mut meter)?);
            for (step, caller) in self.moves_of(&closure, uses) {
                let stack = step.top.or(caller).map_or("", name);
                meter.rule(&[name(index), &self.letters[step.letter].0, name(step.to), stack])?;
                expanded += if step.top.is_some() { 1 } else { pushed + 1 };
                let tops =
                    step.top.map_or(Tops::Every, |top| builder.stack_symbol(name(top)).into());
                let to = builder.state(name(step.to));
                let target = caller
                    .map_or(Target::Go(to), |it| Target::Push(to, builder.stack_symbol(name(it))));
                builder.rule(from, step.letter as Letter, tops, target);
            }
            if closure.iter().any(|&member| self.states[member].is_final) {
                meter.rule(&[name(index)])?;
                expanded += pushed + 1;
                builder.rule(from, Read::Endmarker, Tops::Every, Target::Accept);
            }
            limits::check("rules after `*` is expanded", expanded, limits::EXPANDED_RULES)?;
        }
        let start = builder.state(name(start));
        builder.build(start).map_err(|error| Fault::in_file(error.to_string()))
    }

    /// The moves of these states that may fire, each once and each call with what it pushes.
    fn moves_of(&self, states: &[usize], uses: &[Use]) -> Vec<(Move, Option<usize>)> {
        let of_state = |&index: &usize| {
            let moves = self.states[index].moves.iter();
            moves.map(move |step| (*step, self.is_call(step).then_some(index)))
        };
        let mut moves: Vec<_> = states.iter().flat_map(of_state).collect();
        moves.retain(|(step, _)| step.top.is_none_or(|top| uses[top].pushed));
        moves.sort_unstable();
        moves.dedup();
        moves
    }
}
