//! An automaton's words in order, without trying the others.
//!
//! Up to length 60, aⁿbⁿ has 30 words among 2⁶¹. So a prefix is extended only if some word of the
//! wanted length starts with it. All runs are followed through the prefix as far as they get without
//! looking past it, which gives its [front](fronts). Then [`completions`] tells how many more letters
//! can take a run from there to acceptance.
//!
//! In returning mode that answer is exact, so no prefix is a dead end. In non-returning mode it may
//! allow too much, but never when no letter is to come. Either way the list is exact.
//!
//! Prefixes with equal fronts have the same completions, so the fronts are the states of a
//! deterministic automaton that is built as needed. That also counts words without listing them.

mod completions;
mod fronts;
mod points;

use indexmap::IndexMap;
use num_bigint::BigUint;
use wtl_engine::{Budget, Exhausted, Letter};
use wtl_language::{Lengths, Meter, Word};

use self::fronts::{FrontId, Fronts};
use crate::Size;
use crate::decide::decide_finiteness;
use crate::npda::rules::Rules;

/// Lengths are first worked out up to this one, which fills one machine word.
const FIRST_HORIZON: usize = 63;

/// What is remembered is dropped when it has grown by this much, or by a quarter of the budget.
const CACHE_BYTES: usize = 256 << 20;

/// Gives the words of some lengths in order. It must not be asked again after an error.
pub(crate) struct Listing {
    rules: Rules,
    budget: Budget,
    /// Those that are not finished.
    lengths: Lengths,
    word: Word,
    /// The letter to try next after `word`.
    untried: Letter,
    /// The fronts, and among them those of the prefixes of `word`, from λ on.
    cache: Option<(Fronts, Vec<FrontId>)>,
    cache_limit: usize,
}

impl Listing {
    pub(crate) fn new(rules: Rules, lengths: Lengths, budget: Budget) -> Self {
        Self { rules, budget, lengths, word: Vec::new(), untried: 0, cache: None, cache_limit: 0 }
    }

    pub(crate) fn next_word(&mut self) -> Result<Option<Word>, Exhausted> {
        let letters = self.rules.frame().signature().letters();
        let mut meter = Meter::new(self.budget);
        while !self.lengths.is_empty() {
            let length = *self.lengths.start();
            let is_stale = |(fronts, _): &(Fronts, _)| {
                fronts.horizon() < length || fronts.bytes() > self.cache_limit
            };
            let Some((fronts, path)) = self.cache.as_mut().filter(|cache| !is_stale(cache)) else {
                self.start_afresh(&mut meter)?;
                continue;
            };
            let (front, missing) = (path[self.word.len()], length - self.word.len());
            meter.spend(1)?;
            let is_viable = fronts.can_end_after(front, missing);
            if is_viable && missing > 0 && self.untried < letters.end {
                let longer = fronts.after(front, self.untried, &mut meter)?;
                if fronts.can_end_after(longer, missing - 1) {
                    self.word.push(std::mem::take(&mut self.untried));
                    path.push(longer);
                } else {
                    self.untried += 1;
                }
                continue;
            }
            let found = (is_viable && missing == 0).then(|| self.word.clone());
            if let Some(letter) = self.word.pop() {
                path.pop();
                self.untried = letter + 1;
            } else {
                self.lengths.next();
                self.untried = 0;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Keeps only what the present word needs, with a horizon that reaches its length.
    fn start_afresh(&mut self, meter: &mut Meter) -> Result<(), Exhausted> {
        let (length, mut longest) = (*self.lengths.start(), *self.lengths.end());
        let outgrown = self.cache.take().is_none_or(|(fronts, _)| fronts.horizon() < length);
        if outgrown && length > FIRST_HORIZON {
            // A finite language should end its list, however far the lengths go on.
            let modest = Budget { steps: self.budget.steps / 100, ..self.budget };
            longest = match decide_finiteness(&self.rules, modest) {
                Ok(Size::Empty) => 0,
                Ok(Size::Finite(word)) => word.length.try_into().unwrap_or(longest).min(longest),
                _ => longest,
            };
            self.lengths = length..=longest;
            if self.lengths.is_empty() {
                return Ok(());
            }
        }
        let horizon = length.saturating_mul(2).max(FIRST_HORIZON).min(longest);
        let (mut fronts, start) = Fronts::new(self.rules.clone(), horizon, meter)?;
        let mut path = vec![start];
        for (index, &letter) in self.word.iter().enumerate() {
            path.push(fronts.after(path[index], letter, meter)?);
        }
        let room = CACHE_BYTES.min(self.budget.memory / 4);
        self.cache_limit = fronts.bytes() + room.max(fronts.bytes() / 2);
        self.cache = Some((fronts, path));
        Ok(())
    }
}

/// The number of words of `length` letters, by adding up how many prefixes have each front.
pub(crate) fn count(rules: Rules, length: usize, budget: Budget) -> Result<BigUint, Exhausted> {
    let (letters, meter) = (rules.frame().signature().letters(), &mut Meter::new(budget));
    let (mut fronts, start) = Fronts::new(rules, length, meter)?;
    let mut prefixes = IndexMap::new();
    if fronts.can_end_after(start, length) {
        prefixes.insert(start, BigUint::from(1_u8));
    }
    for missing in (0..length).rev() {
        for (front, count) in std::mem::take(&mut prefixes) {
            for letter in letters.clone() {
                meter.spend(1 + count.bits() as usize / 512)?;
                let longer = fronts.after(front, letter, meter)?;
                if fronts.can_end_after(longer, missing) {
                    *prefixes.entry(longer).or_default() += &count;
                }
            }
        }
        if prefixes.is_empty() {
            break;
        }
    }
    Ok(prefixes.into_values().sum())
}
