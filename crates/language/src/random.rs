//! Randomness that depends on the seed alone.

use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Word;

/// A seeded source of random numbers that is the same on every platform.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The numbers that belong to `seed`.
    pub fn new(seed: u64) -> Self {
        Self::stream(seed, 0)
    }

    /// One of many independent sources for `seed`, for work that is split among threads.
    pub fn stream(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self(generator)
    }

    /// A number less than `bound`, each exactly as likely as the others; 0 if `bound` is 0.
    pub fn below(&mut self, bound: usize) -> usize {
        if bound == 0 { 0 } else { self.0.random_range(0..bound as u64) as usize }
    }

    /// One of `items`, if there are any.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    /// A word over the first `alphabet_size` letters, all words of `length` being equally likely.
    pub fn word(&mut self, alphabet_size: usize, length: usize) -> Word {
        let length = if alphabet_size == 0 { 0 } else { length };
        (0..length).map(|_| self.below(alphabet_size) as u16).collect()
    }

    /// Like [`Self::below`], for a bound of any size.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let bits = bound.bits();
        if bits == 0 {
            return BigUint::ZERO;
        }
        loop {
            let digits = (0..bits.div_ceil(32)).map(|_| self.0.random()).collect();
            let number = BigUint::new(digits) >> (bits.next_multiple_of(32) - bits);
            if number < *bound {
                return number;
            }
        }
    }

    /// True once in `outcomes` times.
    pub fn one_in(&mut self, outcomes: usize) -> bool {
        self.below(outcomes) == 0
    }

    /// A number from `low` to `high`, which is at either end unusually often.
    pub fn between_favouring_ends(&mut self, low: usize, high: usize) -> usize {
        let (low, high) = (low.min(high), low.max(high));
        let range = (high - low).saturating_add(1);
        match self.below(4) {
            0 => low + self.below(range.min(3)),
            1 => high - self.below(range.min(3)),
            _ => low + self.below(range),
        }
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        items.shuffle(&mut self.0);
    }

    /// A shuffle of two words, all ways of interleaving them being equally likely.
    pub fn interleave<'a>(&mut self, mut first: &'a [u16], mut second: &'a [u16]) -> Word {
        let mut word = Vec::with_capacity(first.len() + second.len());
        while !first.is_empty() && !second.is_empty() {
            let source = if self.below(first.len() + second.len()) < first.len() {
                &mut first
            } else {
                &mut second
            };
            word.extend(source.split_off_first());
        }
        word.extend([first, second].concat());
        word
    }
}
