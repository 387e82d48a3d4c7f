//! Cuts moves into steps that each read at most one letter and pop at most one symbol.
//!
//! The move `ab, XYZ → W` becomes `a, X → λ`, then `b, Y → λ`, then `λ, Z → W`, through two inner
//! states that accept nothing. Moves that start alike share their inner states, so that the cutting
//! seldom adds a choice.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use wtl_engine::Letter;

use super::{Move, Pda};
use crate::import::names::{self, Names};
use crate::import::options::Acceptance;
use crate::limits;
use crate::source::Fault;

pub(super) struct Stepwise {
    pub(super) letters: Vec<char>,
    /// The author's states come first. No two have one name.
    pub(super) states: Vec<State>,
    pub(super) start: usize,
    /// The names in use.
    pub(super) names: Names,
}

pub(super) struct State {
    pub(super) name: String,
    pub(super) accepts: Accepts,
    pub(super) steps: Vec<Step>,
}

/// With which stacks a state accepts once the input is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Accepts {
    Never,
    Always,
    OnEmptyStack,
}

pub(super) struct Step {
    pub(super) read: Option<Letter>,
    pub(super) pop: Option<char>,
    /// The new top comes first.
    pub(super) push: Vec<char>,
    pub(super) to: usize,
}

/// The inner state after a state, by what the step to it reads, pops and pushes.
type Inner = FxHashMap<(usize, Option<Letter>, Option<char>, Option<char>), usize>;

impl Stepwise {
    /// `letters` are sorted, and hold all that the moves read.
    pub(super) fn new(
        pda: &Pda,
        letters: Vec<char>,
        acceptance: Acceptance,
    ) -> Result<Self, Fault> {
        let mut this =
            Self { letters, states: Vec::new(), start: pda.start, names: Names::default() };
        for (name, is_final) in &pda.states {
            let state = this.add_state(name)?;
            if acceptance == Acceptance::FinalState && *is_final {
                this.states[state].accepts = Accepts::Always;
            }
        }
        let (mut inner, mut inner_counts) = (Inner::default(), vec![0; pda.states.len()]);
        for it in &pda.moves {
            this.add_move(it, &mut inner, &mut inner_counts[it.from])?;
            if acceptance == Acceptance::EmptyStack && it.push.is_empty() {
                this.states[it.to].accepts = Accepts::OnEmptyStack;
            }
        }
        Ok(this)
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.states.iter().flat_map(|state| &state.steps)
    }

    /// By state, whether it is the start or a step leads to it.
    pub(super) fn entered(&self) -> Vec<bool> {
        let mut entered = vec![false; self.states.len()];
        self.steps().map(|step| step.to).chain([self.start]).for_each(|it| entered[it] = true);
        entered
    }

    fn add_state(&mut self, name: &str) -> Result<usize, Fault> {
        let name = self.names.fresh(name);
        self.states.push(State { name, accepts: Accepts::Never, steps: Vec::new() });
        limits::check("states", self.states.len(), limits::STATES)?;
        Ok(self.states.len() - 1)
    }

    fn add_move(&mut self, it: &Move, inner: &mut Inner, count: &mut usize) -> Result<(), Fault> {
        let (mut state, mut push) = (it.from, it.push.clone());
        let last = it.read.len().max(it.pop.len()).saturating_sub(1);
        for index in 0..last {
            let (read, pop) = (self.letter(it, index), it.pop.get(index).copied());
            // A symbol that the move would put back stays, so that a `Z` is not lost on the way.
            let kept = push.pop_if(|symbol| index + 1 == it.pop.len() && Some(*symbol) == pop);
            state = match inner.entry((state, read, pop, kept)) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    *count += 1;
                    let to = self.add_state(&names::inner(&self.states[it.from].name, *count))?;
                    let push = Vec::from_iter(kept);
                    self.states[state].steps.push(Step { read, pop, push, to });
                    *new.insert(to)
                }
            };
        }
        let (read, pop) = (self.letter(it, last), it.pop.get(last).copied());
        self.states[state].steps.push(Step { read, pop, push, to: it.to });
        Ok(())
    }

    fn letter(&self, it: &Move, index: usize) -> Option<Letter> {
        it.read.get(index).map(|letter| self.letters.partition_point(|it| it < letter) as Letter)
    }
}
