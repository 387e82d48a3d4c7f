//! Invalid computations that are wrong in one way only.
//!
//! Random words nearly all fail the format test, and say nothing about the other three.

use std::ops::RangeInclusive;

use wtl_language::edit;
use wtl_lba::{Configuration, Symbol};

use super::spelling::sides;
use super::{Computations, is_valid_count};
use crate::{Random, Word};

/// How often a step is disturbed in the hope that the machine still halts as it should.
const TRIES: usize = 200;

/// What is wrong with a computation, after the test of Lemma 13 that has to find it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It starts or stops in the middle of a run, or has a letter or two out of place.
    Format,
    /// One side of `c` has a configuration too many, or lacks its first.
    Count,
    /// One step w₂ᵢ ⊢ w₂ᵢ₊₁ is wrong, and all others are right.
    EvenStep(Place),
    /// One step w₂ᵢ₊₁ ⊢ w₂ᵢ₊₂ is wrong, and all others are right.
    OddStep(Place),
}

/// Which of the even steps, or of the odd ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The first.
    First,
    /// Neither the first nor the last.
    Middle,
    /// The last.
    Last,
}

impl Flaw {
    /// Every flaw, at every place.
    pub const ALL: [Self; 8] = [
        Self::Format,
        Self::Count,
        Self::EvenStep(Place::First),
        Self::EvenStep(Place::Middle),
        Self::EvenStep(Place::Last),
        Self::OddStep(Place::First),
        Self::OddStep(Place::Middle),
        Self::OddStep(Place::Last),
    ];
}

impl Computations {
    /// A word with this `flaw`, made from a valid computation with one of these `lengths`, or else
    /// from a shorter one or, if `effort` moves find none, from the start of a run. The flaw may
    /// change the length. Gives `None` if the machine leaves no room for the flaw.
    ///
    /// Edits of single letters can leave a word valid; ask the oracle.
    pub fn flawed(
        &self,
        flaw: Flaw,
        lengths: &RangeInclusive<usize>,
        effort: u64,
        random: &mut Random,
    ) -> Option<Word> {
        let max_length = *lengths.end();
        let valid = self.valid_run(lengths, effort, random).ok().or_else(|| {
            (*lengths.start() > 0)
                .then(|| self.valid_run(&(0..=max_length), effort, random).ok())?
        });
        let is_valid = valid.is_some();
        let run = valid.unwrap_or_else(|| self.start_of_a_run(max_length, random));
        match flaw {
            Flaw::Format => Some(self.with_wrong_format(&run, random)),
            Flaw::Count => is_valid.then(|| self.with_wrong_count(&run, random)),
            Flaw::EvenStep(place) => self.with_wrong_step(&run, 0, place, random),
            Flaw::OddStep(place) => self.with_wrong_step(&run, 1, place, random),
        }
    }

    fn start_of_a_run(&self, max_length: usize, random: &mut Random) -> Vec<Configuration> {
        let letters = self.lba.input_letters();
        let n = random.below(max_length.isqrt().saturating_sub(3));
        let input: Vec<Symbol> = (0..n).filter_map(|_| random.pick(letters).copied()).collect();
        let pairs = 2 + random.below((max_length / (n + 4) / 2).saturating_sub(1));
        self.run_on(&input, 2 * pairs - 1)
    }

    fn with_wrong_format(&self, run: &[Configuration], random: &mut Random) -> Word {
        let cut = 2 + 2 * random.below(run.len().saturating_sub(2) / 2);
        match random.below(4) {
            0 if cut < run.len() => self.spelling.word(&run[cut..], random),
            1 if cut < run.len() => self.spelling.word(&run[..cut], random),
            _ => {
                let mut word = self.spelling.word(run, random);
                (0..random.below(3))
                    .for_each(|_| edit(&mut word, self.spelling.alphabet_size, random));
                word
            }
        }
    }

    /// The tests of steps pair configurations from `c` outwards, so these changes escape them.
    fn with_wrong_count(&self, run: &[Configuration], random: &mut Random) -> Word {
        let (mut even, mut odd) = sides(run);
        match random.below(3) {
            0 if odd.len() > 2 => drop(odd.remove(0)),
            1 => odd.insert(0, odd[0]),
            _ => even.insert(0, even[0]),
        }
        self.spelling.word_of_sides(&even, &odd, random)
    }

    /// Disturbs the configuration after a step and lets the machine go on from there.
    fn with_wrong_step(
        &self,
        run: &[Configuration],
        parity: usize,
        place: Place,
        random: &mut Random,
    ) -> Option<Word> {
        let steps: Vec<usize> = (parity..run.len() - 1).step_by(2).collect();
        (0..TRIES).find_map(|_| {
            let step = match place {
                Place::First => *steps.first()?,
                Place::Middle => *random.pick(steps.get(1..)?)?,
                Place::Last => *steps.last()?,
            };
            let rest = self.run_from(self.disturbed(run, step + 1, random)?, run.len() + 4);
            let moves = step + rest.len();
            let halts = !self.lba.step(&mut rest.last()?.clone());
            let in_place = place == Place::First || (place == Place::Last) == (step + 2 >= moves);
            (halts && is_valid_count(moves) && in_place)
                .then(|| self.spelling.word(&[&run[..=step], &rest].concat(), random))
        })
    }

    /// A well-formed configuration other than `run[index]`, and mostly very like it.
    fn disturbed(
        &self,
        run: &[Configuration],
        index: usize,
        random: &mut Random,
    ) -> Option<Configuration> {
        let mut changed = run[index].clone();
        let Configuration { state, head, tape } = &mut changed;
        let symbols: Vec<_> = self.lba.symbols().filter(|symbol| !symbol.is_marker()).collect();
        let near_head = (*head + random.below(5)).saturating_sub(2);
        let cell = if random.one_in(2) { near_head } else { random.below(tape.len()) };
        let is_inner = (1..tape.len() - 1).contains(&cell);
        match random.below(10) {
            0..4 if is_inner => tape[cell] = *random.pick(&symbols)?,
            4 | 5 => *state = self.lba.states().nth(random.below(self.lba.states().len()))?,
            6 if cell < tape.len() => *head = cell,
            7 if is_inner => {
                tape.remove(cell);
                *head -= usize::from(cell < *head);
            }
            8 if (1..tape.len()).contains(&cell) => {
                tape.insert(cell, *random.pick(&symbols)?);
                *head += usize::from(cell <= *head);
            }
            9 => changed = random.pick(run)?.clone(),
            _ => {}
        }
        Some(changed).filter(|changed| *changed != run[index])
    }
}
