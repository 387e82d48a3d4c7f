//! Solutions of Post's problem as words, and words that just fail to be one.
//!
//! Lengths are those of the [words](wtl_constructions::pcp), in which a tile with n letters takes
//! 2n + 1. No search can settle whether there is a solution at all, so each has a budget.
//!
//! ```
//! use wtl_generators::pcp::Solutions;
//! use wtl_language::Budget;
//!
//! let solutions = Solutions::new("a/baa,ab/aa,bba/bb".parse()?);
//! assert_eq!(solutions.shortest(1_000, Budget::default())?, Some(vec![2, 1, 2, 0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod drawing;
mod endings;
mod flaws;
mod overhangs;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use wtl_constructions::pcp::Instance;
use wtl_language::{
    Answer, BigUint, Budget, Exhausted, Lengths, Members, Meter, Random, Sampler, Word,
};
use wtl_oracles::PostSolutions;

use self::drawing::Stock;
use self::endings::{Endings, Walk};
pub use self::flaws::Flaw;
use self::overhangs::Overhangs;

/// For what is one try among many.
const SMALL_BUDGET: Budget = Budget { steps: 20_000, memory: 64 << 20 };

/// The solutions of one instance. A sequence of tiles is a list of their indices, from 0.
#[derive(Clone, Debug)]
pub struct Solutions {
    instance: Arc<Instance>,
    oracle: Arc<PostSolutions>,
}

impl Solutions {
    /// The solutions of `instance`. Nothing is searched yet.
    pub fn new(instance: Instance) -> Self {
        Self { oracle: PostSolutions::new(instance.tiles()).into(), instance: instance.into() }
    }

    /// The tiles.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The membership test.
    pub fn oracle(&self) -> &PostSolutions {
        &self.oracle
    }

    /// The solution whose word is first, or `None` if none has `max_length` letters or fewer.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn shortest(
        &self,
        max_length: usize,
        budget: Budget,
    ) -> Result<Option<Vec<usize>>, Exhausted> {
        self.sequences(0..=max_length, budget).next().transpose()
    }

    /// The members with these `lengths`, in order, with `budget` from one to the next.
    pub fn list(&self, lengths: Lengths, budget: Budget) -> Members<'_> {
        Box::new(self.sequences(lengths, budget).map(|found| Ok(self.instance.spell(&found?))))
    }

    /// The number of members of `length` letters.
    ///
    /// # Errors
    /// If the budget runs out.
    pub fn count(&self, length: usize, budget: Budget) -> Result<BigUint, Exhausted> {
        let (mut graph, meter) = (Overhangs::new(&self.instance), &mut Meter::new(budget));
        graph.grow_to(length, meter)?;
        endings::count(&graph, length, meter)
    }

    /// Draws members with these `lengths`, though not uniformly. `None` says that there is none.
    ///
    /// # Errors
    /// If the budget runs out before one is found.
    pub fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        let Some(stock) = Stock::new(&self.instance, &lengths, budget)? else { return Ok(None) };
        Ok(Some(Box::new(move |random| {
            Ok(stock.draw(&lengths, random).map(|sequence| self.instance.spell(&sequence)))
        })))
    }

    /// Draws words with these `lengths` and one of these `flaws` each, which the oracle rejects.
    /// They are made from solutions, or from other sequences if none is found near that length.
    pub fn draw_flawed<'a>(
        &'a self,
        flaws: &'a [Flaw],
        lengths: Lengths,
        budget: Budget,
    ) -> Sampler<'a> {
        let near = flaws::near(&lengths);
        let budget = Budget { steps: budget.steps.min(drawing::MODEST_STEPS), ..budget };
        let stock = Stock::new(&self.instance, &near, budget).ok().flatten();
        Box::new(move |random| Ok(flaws::draw(self, stock.as_ref(), flaws, &lengths, random)))
    }

    /// A member or a word with one flaw, of at most `max_length` letters. It is quick.
    pub fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        let lengths = 0..=max_length;
        let members = random.one_in(2).then(|| self.draw_members(lengths.clone(), SMALL_BUDGET));
        let mut draw = (members.and_then(|members| members.ok().flatten()))
            .unwrap_or_else(|| self.draw_flawed(Flaw::ALL, lengths, SMALL_BUDGET));
        draw(random).ok().flatten()
    }

    fn sequences(
        &self,
        lengths: Lengths,
        budget: Budget,
    ) -> impl Iterator<Item = Result<Vec<usize>, Exhausted>> {
        let mut listing = Listing {
            graph: Overhangs::new(&self.instance),
            endings: Endings::default(),
            walk: Walk::default(),
            lengths,
            meter: Meter::new(budget),
        };
        let mut has_failed = false;
        std::iter::from_fn(move || {
            let next = (!has_failed).then(|| listing.next().transpose())??;
            has_failed = next.is_err();
            Some(next)
        })
    }
}

/// The solutions in the order of their words.
struct Listing<'a> {
    graph: Overhangs<'a>,
    endings: Endings,
    /// Through those of the current length.
    walk: Walk,
    /// Those still to come.
    lengths: Lengths,
    meter: Meter,
}

impl Listing<'_> {
    fn next(&mut self) -> Result<Option<Vec<usize>>, Exhausted> {
        // The steps are for each solution, but the memory stays in use.
        let bytes = self.meter.bytes();
        self.meter = Meter::new(self.meter.budget());
        self.meter.charge(0, bytes);
        loop {
            if let Some(sequence) = self.walk.next(&self.graph, &self.endings) {
                return Ok(Some(sequence));
            }
            let (from, to) = (*self.lengths.start(), *self.lengths.end());
            let shortest = self.graph.shortest(to, &mut self.meter)?;
            let Some(length) = shortest.and_then(|it| self.lengths.nth(it.saturating_sub(from)))
            else {
                return Ok(None);
            };
            if length > self.endings.horizon() {
                // Looking a little ahead saves making the table anew for each length.
                let horizon = length.max(self.endings.horizon() / 4 * 5).min(to);
                self.graph.grow_to(horizon, &mut self.meter)?;
                self.endings.extend_to(horizon, &self.graph, &mut self.meter)?;
            }
            self.meter.spend(1)?;
            self.walk = Walk::new(length);
        }
    }
}
