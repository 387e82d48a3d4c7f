//! Finds an input whose valid computation has a wanted length.
//!
//! An input letter is chosen only when the head first reaches it, so all inputs that the machine
//! rejects for the same prefix cost one run together.

use std::ops::RangeInclusive;

use wtl_language::{Budget, Meter};
use wtl_lba::{Configuration, Lba, Symbol};

use super::{Draw, is_valid_count};
use crate::Random;

/// How many random input lengths are tried before all are gone through in order.
const RANDOM_TRIES: u64 = 16;

/// By state, whether some sequence of rules leads to a state that lacks a rule.
pub(super) fn may_halt(lba: &Lba) -> Vec<bool> {
    let mut sources = vec![Vec::new(); lba.states().len()];
    lba.rules().for_each(|(state, _, action)| sources[action.next.index()].push(state));
    let mut may_halt = vec![false; sources.len()];
    let mut pending: Vec<_> = lba
        .states()
        .filter(|&state| lba.symbols().any(|read| lba.action(state, read).is_none()))
        .collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut may_halt[state.index()], true) {
            pending.extend(&sources[state.index()]);
        }
    }
    may_halt
}

pub(super) struct InputSearch<'a> {
    lba: &'a Lba,
    may_halt: &'a [bool],
    /// A step is a move of the machine, or a cell copied.
    meter: Meter,
}

/// A run that waits for the next input letter, with the letters still to try there.
struct Branch {
    /// Its tape ends before that letter.
    configuration: Configuration,
    moves: usize,
    untried: Vec<Symbol>,
}

impl<'a> InputSearch<'a> {
    pub(super) fn new(lba: &'a Lba, may_halt: &'a [bool], effort: u64) -> Self {
        Self { lba, may_halt, meter: meter_for(effort) }
    }

    /// An input and the number of moves on it.
    pub(super) fn find(
        &mut self,
        lengths: &RangeInclusive<usize>,
        random: &mut Random,
    ) -> Result<(Vec<Symbol>, usize), Draw> {
        // There are four configurations or more, each of n + 4 letters with its separator.
        let (least, most) = (lengths.start().saturating_add(1), lengths.end().saturating_add(1));
        let moves_for = |n: usize| least.div_ceil(n + 4) - 1..=most / (n + 4) - 1;
        let longest = if self.lba.input_letters().is_empty() { 1 } else { usize::MAX };
        let candidates = (0..(most / 4).saturating_sub(3).min(longest))
            .filter(|&n| moves_for(n).take(5).any(is_valid_count));
        let candidates: Vec<usize> = candidates.collect();

        // Where a long input fails, shorter ones are more promising.
        let (effort, mut bound) = (self.meter.budget().steps, candidates.len());
        for _ in 0..RANDOM_TRIES {
            let index = random.below(bound);
            let Some(&n) = candidates.get(index) else { break };
            self.meter = meter_for(effort / (2 * RANDOM_TRIES));
            match self.of_length(n, moves_for(n), random) {
                Err(_) => bound = if random.one_in(2) { bound } else { index + 1 },
                found => return found,
            }
        }
        self.meter = meter_for(effort / 2);
        for n in candidates {
            match self.of_length(n, moves_for(n), random) {
                Err(Draw::None) => {}
                result => return result,
            }
        }
        Err(Draw::None)
    }

    fn of_length(
        &mut self,
        n: usize,
        wanted: RangeInclusive<usize>,
        random: &mut Random,
    ) -> Result<(Vec<Symbol>, usize), Draw> {
        let letters = self.lba.input_letters();
        let branch = |configuration: Configuration, moves, random: &mut Random| {
            let mut untried =
                if configuration.head > n { vec![Symbol::RIGHT_MARKER] } else { letters.to_vec() };
            random.shuffle(&mut untried);
            Branch { configuration, moves, untried }
        };
        let start =
            Configuration { state: self.lba.start(), head: 1, tape: vec![Symbol::LEFT_MARKER] };
        let (mut branches, mut input) = (vec![branch(start, 0, random)], Vec::new());
        while let Some(Branch { configuration, moves, untried }) = branches.last_mut() {
            let Some(letter) = untried.pop() else {
                branches.pop();
                continue;
            };
            input.truncate(configuration.head - 1);
            input.push(letter);
            let (mut current, mut moves) = (configuration.clone(), *moves);
            current.tape.push(letter);
            self.spend(current.tape.len())?;
            while moves <= *wanted.end() && self.may_halt[current.state.index()] {
                if current.head == current.tape.len() {
                    branches.push(branch(current, moves, random));
                    break;
                }
                self.spend(1)?;
                if self.lba.step(&mut current) {
                    moves += 1;
                } else if wanted.contains(&moves) && is_valid_count(moves) {
                    input.resize_with(n, || letters[random.below(letters.len())]);
                    return Ok((input, moves));
                } else {
                    break;
                }
            }
        }
        Err(Draw::None)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Draw> {
        self.meter.spend(steps).map_err(|_| Draw::Undecided)
    }
}

fn meter_for(steps: u64) -> Meter {
    Meter::new(Budget { steps, ..Budget::default() })
}
