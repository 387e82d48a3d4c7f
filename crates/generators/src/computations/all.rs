//! Every valid computation of one length.
//!
//! An input has one run, but many words: one for each way to shuffle the two parts behind `c`. So
//! there is a [`Layout`] for each accepted input, and counting multiplies where listing branches.

use itertools::Itertools;
use wtl_language::words::{self, in_order};
use wtl_language::{BigUint, Budget, Exhausted, Letter, Meter, Word};
use wtl_lba::Fate;

use super::spelling::{Layout, sides};
use super::{Computations, is_valid_count};
use crate::languages::binomial;

impl Computations {
    /// How many valid computations have `length` letters.
    ///
    /// # Errors
    /// If running the machine on every input that could have one takes more than `budget`.
    pub fn count(&self, length: usize, budget: Budget) -> Result<BigUint, Exhausted> {
        let layouts = self.layouts(length, budget)?;
        let shuffles = |it: &Layout| binomial(it.once.len() + it.twice.len(), it.once.len());
        Ok(layouts.iter().map(shuffles).sum())
    }

    /// The valid computations of `length` letters, in the alphabet's order.
    ///
    /// # Errors
    /// As for [`Self::count`].
    pub fn all(
        &self,
        length: usize,
        budget: Budget,
    ) -> Result<impl Iterator<Item = Word> + use<>, Exhausted> {
        let size = self.spelling.alphabet_size as Letter;
        let in_order_of_fronts =
            self.layouts(length, budget)?.into_iter().sorted_by(|a, b| a.front.cmp(&b.front));
        Ok(in_order_of_fronts.flat_map(move |Layout { front, once, twice }| {
            // The summary is how much of each part has been used.
            let shuffles =
                in_order(size, length - front.len(), (0, 0), move |(i, j), _, letter| {
                    let from_once = (once.get(i) == Some(&letter)).then_some((i + 1, j));
                    from_once.or((twice.get(j) == Some(&letter)).then_some((i, j + 1)))
                });
            shuffles.map(move |shuffle| [&front[..], &shuffle].concat())
        }))
    }

    /// t moves on n input letters make (t + 1)(n + 4) − 1 letters.
    fn layouts(&self, length: usize, budget: Budget) -> Result<Vec<Layout>, Exhausted> {
        let (mut meter, mut layouts) = (Meter::new(budget), Vec::new());
        let (letters, cells) = (self.lba.input_letters(), length.saturating_add(1));
        for width in (4..=cells / 4).filter(|&width| cells.is_multiple_of(width)) {
            let (n, moves) = (width - 4, cells / width - 1);
            for word in words::all(letters.len(), n..=n).take_while(|_| is_valid_count(moves)) {
                meter.spend(width + moves)?;
                let input = word.iter().map(|&letter| letters[usize::from(letter)]).collect_vec();
                if self.lba.run(&input, moves as u64) == Ok(Fate::Accepts { moves: moves as u64 }) {
                    meter.charge(length, length * size_of::<Letter>());
                    let run = self.run_on(&input, moves);
                    let (even, odd) = sides(&run);
                    layouts.push(self.spelling.layout(&even, &odd));
                }
            }
        }
        Ok(layouts)
    }
}
