//! Valid and invalid computations of an LBA, as words for VALC′ and INVALC′.

mod all;
mod flaws;
mod inputs;
mod spelling;

use std::ops::RangeInclusive;

use wtl_lba::{Configuration, Fate, Lba, Symbol};

pub use self::flaws::{Flaw, Place};
use self::inputs::InputSearch;
use self::spelling::Spelling;
use crate::{Random, Word};

/// The result of looking for a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Draw {
    /// Here is one.
    Found(Word),
    /// There is none.
    None,
    /// The search gave up.
    Undecided,
}

impl Draw {
    /// The word, if one was found.
    pub fn found(self) -> Option<Word> {
        if let Self::Found(word) = self { Some(word) } else { None }
    }
}

/// The computations of one LBA.
///
/// A computation of t moves on n input letters is a word of (t + 1)(n + 4) − 1 letters. Words are
/// not drawn uniformly: the input is the first that a randomised search finds, and only the shuffle
/// of the primed and doubly primed parts is uniform.
#[derive(Clone, Debug)]
pub struct Computations {
    lba: Lba,
    spelling: Spelling,
    /// By state, whether the rules lead from it to a state that can halt.
    may_halt: Vec<bool>,
}

impl Computations {
    /// For an `lba` in the paper's form whose names are [apart](Lba::renamed_apart), with words as
    /// indices into `alphabet`. Gives `None` if that lacks a letter of the computations.
    pub fn new(lba: &Lba, alphabet: &[String]) -> Option<Self> {
        Some(Self {
            lba: lba.clone(),
            spelling: Spelling::new(lba, alphabet)?,
            may_halt: inputs::may_halt(lba),
        })
    }

    /// The valid computation on `input`. There is none if the machine loops or halts after a number
    /// of moves that is even or less than 3; it is undecided if it would pass `max_length` letters.
    pub fn on_input(&self, input: &[Symbol], max_length: usize, random: &mut Random) -> Draw {
        let configurations = max_length.saturating_add(1) / (input.len() + 4);
        match self.lba.run(input, configurations.saturating_sub(1) as u64) {
            Ok(Fate::Accepts { moves }) if is_valid_count(moves as usize) => {
                Draw::Found(self.spelling.word(&self.run_on(input, moves as usize), random))
            }
            Ok(Fate::Undecided) => Draw::Undecided,
            _ => Draw::None,
        }
    }

    /// A valid computation with one of these lengths, looked for in about `effort` moves.
    pub fn valid(&self, lengths: RangeInclusive<usize>, effort: u64, random: &mut Random) -> Draw {
        match self.valid_run(&lengths, effort, random) {
            Ok(run) => Draw::Found(self.spelling.word(&run, random)),
            Err(failure) => failure,
        }
    }

    fn valid_run(
        &self,
        lengths: &RangeInclusive<usize>,
        effort: u64,
        random: &mut Random,
    ) -> Result<Vec<Configuration>, Draw> {
        let mut search = InputSearch::new(&self.lba, &self.may_halt, effort);
        let (input, moves) = search.find(lengths, random)?;
        Ok(self.run_on(&input, moves))
    }

    fn run_on(&self, input: &[Symbol], max_moves: usize) -> Vec<Configuration> {
        self.lba.initial(input).map_or_else(|_| Vec::new(), |first| self.run_from(first, max_moves))
    }

    /// `first` and its successors, until the machine halts or has made `max_moves`.
    fn run_from(&self, first: Configuration, max_moves: usize) -> Vec<Configuration> {
        let successor = |configuration: &Configuration| {
            let mut next = configuration.clone();
            self.lba.step(&mut next).then_some(next)
        };
        std::iter::successors(Some(first), successor).take(max_moves + 1).collect()
    }
}

fn is_valid_count(moves: usize) -> bool {
    moves >= 3 && moves % 2 == 1
}
