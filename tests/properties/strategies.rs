//! Automata, LBAs and words as proptest values.
//!
//! Each is a plan made of lists and small numbers, and every plan builds: numbers are taken modulo
//! what exists. So proptest shrinks by dropping states, rules, letters and steps.

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::{bool, collection::vec, option, sample::select};
use wtl_engine::{
    Automaton, Builder, Letter, LetterKind, Mode, Read, Signature, Target, Top, Tops,
};
use wtl_generators::cases::{self, Choice};
use wtl_language::Word;
use wtl_lba::{Action, Lba, Move, Symbol};

#[derive(Clone, Debug)]
pub(crate) struct AutomatonPlan {
    pub(crate) mode: Mode,
    pub(crate) deterministic: bool,
    pub(crate) kinds: Vec<LetterKind>,
    /// So many states, from the first, each read one letter in a sweep of its own.
    sweeps: usize,
    states: Vec<StatePlan>,
}

#[derive(Clone, Debug)]
struct StatePlan {
    translucent: Vec<usize>,
    rules: Vec<RulePlan>,
}

#[derive(Clone, Debug)]
struct RulePlan {
    /// `None` is the endmarker.
    letter: Option<usize>,
    /// `None` is every top, and 0 is ⊥.
    top: Option<usize>,
    /// How many states further on the next one is.
    onward: usize,
    pushed: usize,
    accepts: bool,
}

pub(crate) fn automaton(max_letters: usize) -> impl Strategy<Value = AutomatonPlan> {
    let onward = prop_oneof![Just(0), 0..5_usize];
    let (letter, top) = (option::weighted(0.7, 0..12_usize), option::weighted(0.3, 0..3_usize));
    let rule = (letter, top, onward, 0..2_usize, bool::weighted(0.3)).prop_map(
        |(letter, top, onward, pushed, accepts)| RulePlan { letter, top, onward, pushed, accepts },
    );
    let state = (vec(0..12_usize, 0..=2), vec(rule, 0..=14))
        .prop_map(|(translucent, rules)| StatePlan { translucent, rules });
    let mode = select(&[Mode::Returning, Mode::NonReturning]);
    let kind = select(&[LetterKind::Neutral, LetterKind::Push, LetterKind::Push, LetterKind::Pop]);
    let parts = (vec(kind, 1..=max_letters), 0..=9_usize, vec(state, 1..=6));
    (mode, bool::weighted(0.4), parts).prop_map(|(mode, deterministic, (kinds, sweeps, states))| {
        AutomatonPlan { mode, deterministic, kinds, sweeps, states }
    })
}

impl AutomatonPlan {
    /// Has the state read its letter and look through the later ones, and then hand over.
    fn with_its_sweep(&self, index: usize, mut plan: StatePlan) -> StatePlan {
        let sweeps = self.sweeps.min(self.kinds.len().min(self.states.len()) - 1);
        let rule =
            |letter, onward| RulePlan { letter, top: None, onward, pushed: 0, accepts: false };
        if index < sweeps {
            plan.translucent = (index + 1..self.kinds.len()).collect();
            plan.rules.retain(|rule| rule.top.is_some() && !rule.accepts);
            plan.rules.splice(..0, [rule(Some(index), 0), rule(None, 1)]);
        } else if index == sweeps && sweeps > 0 {
            plan.translucent.retain(|number| number % self.kinds.len() != index);
            plan.rules.push(rule(Some(index), 0));
        }
        plan
    }

    pub(crate) fn build(&self) -> Automaton {
        let names = ('a'..).map(String::from);
        let signature = Signature::new(names.zip(self.kinds.iter().copied())).unwrap();
        let mut builder = Builder::new(self.mode, signature);
        let states: Vec<_> =
            (0..self.states.len()).map(|index| builder.state(&format!("q{index}"))).collect();
        let symbols = ["A", "B"].map(|name| builder.stack_symbol(name));
        let tops = [Top::Bottom, Top::Symbol(symbols[0]), Top::Symbol(symbols[1])];
        let letter = |number: usize| (number % self.kinds.len()) as Letter;
        for (index, plan) in self.states.iter().enumerate() {
            let plan = self.with_its_sweep(index, plan.clone());
            builder.translucent(states[index], plan.translucent.iter().copied().map(letter));
            let mut taken = HashSet::new();
            for rule in &plan.rules {
                let read = rule.letter.map_or(Read::Endmarker, |number| letter(number).into());
                let next = states[(index + rule.onward) % states.len()];
                let target = match read {
                    // Accepting on a letter ends a run early, so it is rare.
                    _ if rule.accepts && rule.letter.is_none_or(|number| number == 0) => {
                        Target::Accept
                    }
                    Read::Letter(a) if self.kinds[usize::from(a)] == LetterKind::Push => {
                        Target::Push(next, symbols[rule.pushed])
                    }
                    _ => Target::Go(next),
                };
                let covered = rule.top.map_or(0..3, |top| top..top + 1);
                if !self.deterministic || covered.clone().all(|top| !taken.contains(&(read, top))) {
                    taken.extend(covered.map(|top| (read, top)));
                    let tops = rule.top.map_or(Tops::Every, |top| tops[top].into());
                    builder.rule(states[index], read, tops, target);
                }
            }
        }
        builder.build(states[0]).unwrap()
    }
}

/// The steps of a run, and then letters to insert, each with its place.
#[derive(Clone, Debug)]
pub(crate) struct WordPlan {
    steps: Vec<Choice>,
    inserted: Vec<(usize, usize)>,
}

pub(crate) fn words() -> impl Strategy<Value = Vec<WordPlan>> {
    let insertions = |most| vec((0..12_usize, 0..24_usize), 0..=most);
    let inserted = prop_oneof![3 => insertions(0), 2 => insertions(1), 1 => insertions(8)];
    let word = (vec(any::<Choice>(), 0..=20), inserted);
    vec(word.prop_map(|(steps, inserted)| WordPlan { steps, inserted }), 1..=8)
}

impl WordPlan {
    /// With `stretch` above 1, the steps are repeated so many times.
    pub(crate) fn build(&self, automaton: &Automaton, stretch: usize) -> Word {
        let mut word = cases::walk(automaton, &self.steps, stretch * self.steps.len());
        for &(letter, place) in &self.inserted {
            let letter = letter % automaton.signature().names().len();
            word.insert(place % (word.len() + 1), letter as Letter);
        }
        word
    }
}

/// What a state does on `[`, on `]` and on each letter: the next state, the letter written, the move.
type Row = [Option<(usize, usize, Move)>; 5];

#[derive(Clone, Debug)]
pub(crate) struct LbaPlan {
    letters: usize,
    has_accepting_state: bool,
    states: Vec<Row>,
}

pub(crate) fn lba() -> impl Strategy<Value = LbaPlan> {
    let head = select(&[Move::Right, Move::Right, Move::Left, Move::Stay]);
    let row = prop::array::uniform5(option::weighted(0.85, (0..12_usize, 0..6_usize, head)));
    (1..=3_usize, bool::weighted(0.7), vec(row, 1..=4)).prop_map(
        |(letters, has_accepting_state, states)| LbaPlan { letters, has_accepting_state, states },
    )
}

impl LbaPlan {
    pub(crate) fn build(&self) -> Lba {
        let mut builder = wtl_lba::Builder::new();
        let names = ["a", "b", "c"][..self.letters].iter();
        let letters: Vec<_> = names.map(|name| builder.input_letter(name).unwrap()).collect();
        let states: Vec<_> = (0..self.states.len())
            .map(|index| builder.state(&format!("q{index}")).unwrap())
            .collect();
        for (&state, row) in states.iter().zip(&self.states) {
            let symbols = [Symbol::LEFT_MARKER, Symbol::RIGHT_MARKER].iter().chain(&letters);
            for (&read, &action) in symbols.zip(row) {
                let Some((next, write, head)) = action else { continue };
                let (write, head) = match read {
                    _ if read.is_marker() && head == Move::Stay => (read, head),
                    Symbol::LEFT_MARKER => (read, Move::Right),
                    Symbol::RIGHT_MARKER => (read, Move::Left),
                    _ => (letters[write % letters.len()], head),
                };
                let next = states[next % states.len()];
                builder.rule(state, read, Action { next, write, head }).unwrap();
            }
        }
        let accepting = self.has_accepting_state.then(|| states[states.len() - 1..].to_vec());
        builder.build(states[0], accepting).unwrap()
    }
}
