//! Goes through the prefixes of accepted words.
//!
//! Prefixes with equal fronts have the same completions, so the fronts are the states of a
//! deterministic automaton that is built as needed. Its paths are listed depth first, or counted.

use indexmap::IndexMap;
use num_bigint::BigUint;
use wtl_language::{Exhausted, Lengths, Letter, Meter, Word};

use super::fronts::{FrontId, Fronts};
use crate::npda::rules::Rules;

/// Lengths are first worked out up to this one, which fills one machine word.
pub(super) const FIRST_HORIZON: usize = 63;

/// What is remembered is dropped when it has grown by this much, or by a quarter of the budget.
const CACHE_BYTES: usize = 256 << 20;

/// A depth-first search, which is of no more use after an error.
pub(super) struct Walk {
    rules: Rules,
    word: Word,
    /// The letter to try next after `word`.
    untried: Letter,
    /// The fronts, and among them those of the prefixes of `word`, from λ on.
    cache: Option<(Fronts, Vec<FrontId>)>,
    cache_limit: usize,
}

impl Walk {
    pub(super) fn new(rules: Rules) -> Self {
        Self { rules, word: Vec::new(), untried: 0, cache: None, cache_limit: 0 }
    }

    /// The next word of the first of `lengths`. After `None` it is ready for another length.
    pub(super) fn next_word(
        &mut self,
        lengths: &Lengths,
        meter: &mut Meter,
    ) -> Result<Option<Word>, Exhausted> {
        let (length, letters) = (*lengths.start(), self.rules.frame().signature().letters());
        loop {
            let is_stale = |(fronts, _): &(Fronts, _)| {
                fronts.horizon() < length || fronts.bytes() > self.cache_limit
            };
            let Some((fronts, path)) = self.cache.as_mut().filter(|cache| !is_stale(cache)) else {
                let horizon = length.saturating_mul(2).max(FIRST_HORIZON).min(*lengths.end());
                self.start_afresh(horizon, meter)?;
                continue;
            };
            meter.spend(1)?;
            let (front, missing) = (path[self.word.len()], length - self.word.len());
            let is_viable = fronts.can_end_after(front, missing);
            if is_viable && missing == 0 && self.untried == 0 {
                self.untried = Letter::MAX;
                return Ok(Some(self.word.clone()));
            } else if is_viable && self.untried < letters.end && missing > 0 {
                path.push(fronts.after(front, self.untried, meter)?);
                self.word.push(std::mem::take(&mut self.untried));
            } else if let Some(letter) = self.word.pop() {
                path.pop();
                self.untried = letter + 1;
            } else {
                self.untried = 0;
                return Ok(None);
            }
        }
    }

    /// Keeps only what the present word needs.
    fn start_afresh(&mut self, horizon: usize, meter: &mut Meter) -> Result<(), Exhausted> {
        self.cache = None;
        let (mut fronts, start) = Fronts::new(self.rules.clone(), horizon, meter)?;
        let mut path = vec![start];
        for (index, &letter) in self.word.iter().enumerate() {
            path.push(fronts.after(path[index], letter, meter)?);
        }
        let room = CACHE_BYTES.min(meter.budget().memory / 4);
        self.cache_limit = fronts.bytes() + room.max(fronts.bytes() / 2);
        self.cache = Some((fronts, path));
        Ok(())
    }
}

/// The number of words of `length` letters, by adding up how many prefixes have each front.
pub(super) fn count(rules: Rules, length: usize, meter: &mut Meter) -> Result<BigUint, Exhausted> {
    let letters = rules.frame().signature().letters();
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
