//! Runs an LBA, and notices when it loops.

use wtl_language::{Budget, Meter};

use crate::{Error, Lba, Move, State, Symbol};

/// A tape with its two markers, the state and the head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Configuration {
    /// The state.
    pub state: State,
    /// The index in `tape` of the scanned cell.
    pub head: usize,
    /// The cells, from `[` to `]`.
    pub tape: Vec<Symbol>,
}

/// What becomes of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The machine enters an accepting state or, in the paper's form, halts.
    Accepts {
        /// How many moves it made.
        moves: u64,
    },
    /// The machine has accepting states, and halts outside them.
    Rejects,
    /// The machine repeats a configuration, so it never accepts.
    Loops,
    /// The moves allowed ran out first.
    Undecided,
}

impl Lba {
    /// The configuration `[ q₀ input ]`.
    ///
    /// # Errors
    /// If `input` holds anything but input letters.
    pub fn initial(&self, input: &[Symbol]) -> Result<Configuration, Error> {
        if input.iter().any(|symbol| self.input_letters.binary_search(symbol).is_err()) {
            return Err(Error::ForeignPart);
        }
        let tape = [&[Symbol::LEFT_MARKER], input, &[Symbol::RIGHT_MARKER]].concat();
        Ok(Configuration { state: self.start, head: 1, tape })
    }

    /// Makes one move, and tells whether there was one to make.
    pub fn step(&self, configuration: &mut Configuration) -> bool {
        let Configuration { state, head, tape } = configuration;
        let Some(action) = tape.get(*head).and_then(|&read| self.action(*state, read)) else {
            return false;
        };
        (*state, tape[*head]) = (action.next, action.write);
        *head = match action.head {
            Move::Left => head.saturating_sub(1),
            Move::Right => *head + 1,
            Move::Stay => *head,
        };
        true
    }

    /// Runs the machine on `input` for at most `max_moves` moves.
    ///
    /// Loops are found by Brent's method, which keeps one earlier configuration and takes at most
    /// three times as many moves as it takes to repeat one.
    ///
    /// # Errors
    /// If `input` holds anything but input letters.
    pub fn run(&self, input: &[Symbol], max_moves: u64) -> Result<Fate, Error> {
        let meter = &mut Meter::new(Budget { steps: max_moves, ..Budget::default() });
        Ok(self.run_from(&mut self.initial(input)?, meter).unwrap_or(Fate::Undecided))
    }

    /// Goes on from `current`. Gives `None` if the tape lacks its end and the head gets there.
    pub(crate) fn run_from(&self, current: &mut Configuration, meter: &mut Meter) -> Option<Fate> {
        let (mut earlier, mut moves) = (current.clone(), 0_u64);
        while !self.is_accepting(current.state) {
            if current.head == current.tape.len() {
                return None;
            }
            if moves.is_power_of_two() {
                earlier.clone_from(current);
            }
            if !self.step(current) {
                // In the paper's form, to halt is to accept.
                if self.accepting.is_none() {
                    break;
                }
                return Some(Fate::Rejects);
            }
            if *current == earlier {
                return Some(Fate::Loops);
            }
            if meter.spend(1).is_err() {
                return Some(Fate::Undecided);
            }
            moves += 1;
        }
        Some(Fate::Accepts { moves })
    }
}
