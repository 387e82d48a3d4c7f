//! Runs an LBA, and notices when it loops.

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
        let mut current = self.initial(input)?;
        let mut earlier = current.clone();
        for moves in 0..=max_moves {
            if self.is_accepting(current.state) {
                return Ok(Fate::Accepts { moves });
            }
            if moves.is_power_of_two() {
                earlier.clone_from(&current);
            }
            if !self.step(&mut current) {
                return Ok(if self.accepting.is_some() {
                    Fate::Rejects
                } else {
                    Fate::Accepts { moves }
                });
            }
            if current == earlier {
                return Ok(Fate::Loops);
            }
        }
        Ok(Fate::Undecided)
    }
}
