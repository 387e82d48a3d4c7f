//! Writes configurations as a word of the form that VALC′ has.

use std::collections::HashMap;

use itertools::Itertools;
use wtl_engine::Letter;
use wtl_lba::{Configuration, Lba};

use crate::{Random, Word};

/// A sign's letters with no, one and two primes.
type Copies = [Letter; 3];

/// A computation before its last two parts are shuffled: `front` (`once` ⧢ `twice`).
pub(super) struct Layout {
    pub(super) front: Word,
    pub(super) once: Word,
    pub(super) twice: Word,
}

#[derive(Clone, Debug)]
pub(super) struct Spelling {
    symbols: Vec<Copies>,
    states: Vec<Copies>,
    border: Copies,
    middle: Letter,
    pub(super) alphabet_size: usize,
}

impl Spelling {
    pub(super) fn new(lba: &Lba, alphabet: &[String]) -> Option<Self> {
        let letters: HashMap<&str, Letter> =
            alphabet.iter().map(String::as_str).zip(0..=Letter::MAX).collect();
        let copies = |name: &str| {
            let primed = |primes| letters.get(&*format!("{name}{primes}")).copied();
            Some([primed("")?, primed("'")?, primed("''")?])
        };
        Some(Self {
            symbols: lba
                .symbols()
                .map(|symbol| copies(lba.symbol_name(symbol)))
                .collect::<Option<_>>()?,
            states: lba
                .states()
                .map(|state| copies(lba.state_name(state)))
                .collect::<Option<_>>()?,
            border: copies("#")?,
            middle: *letters.get("c")?,
            alphabet_size: alphabet.len(),
        })
    }

    /// The word for w₀, w₁, w₂, …, with a uniformly random shuffle.
    pub(super) fn word(&self, run: &[Configuration], random: &mut Random) -> Word {
        let (even, odd) = sides(run);
        self.word_of_sides(&even, &odd, random)
    }

    pub(super) fn word_of_sides(
        &self,
        even: &[&Configuration],
        odd: &[&Configuration],
        random: &mut Random,
    ) -> Word {
        let Layout { front, once, twice } = self.layout(even, odd);
        [front, random.interleave(&once, &twice)].concat()
    }

    pub(super) fn layout(&self, even: &[&Configuration], odd: &[&Configuration]) -> Layout {
        let (earlier, last) = odd.split_at(odd.len().saturating_sub(1));
        let once: Word = self.joined(last, 1).into_iter().rev().chain([self.border[1]]).collect();
        let twice: Word = self.joined(earlier, 2).into_iter().rev().collect();
        Layout { front: [self.joined(even, 0), vec![self.middle]].concat(), once, twice }
    }

    fn joined(&self, configurations: &[&Configuration], primes: usize) -> Word {
        let spell = |Configuration { state, head, tape }: &Configuration| {
            let mut letters: Word =
                tape.iter().map(|symbol| self.symbols[symbol.index()][primes]).collect();
            letters.insert(*head, self.states[state.index()][primes]);
            letters
        };
        configurations.iter().copied().map(spell).collect_vec().join(&self.border[primes])
    }
}

/// w₀, w₂, … and w₁, w₃, …
pub(super) fn sides(run: &[Configuration]) -> (Vec<&Configuration>, Vec<&Configuration>) {
    (run.iter().step_by(2).collect(), run.iter().skip(1).step_by(2).collect())
}
