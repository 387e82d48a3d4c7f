//! The witnesses for Post's correspondence problem.

use wtl_constructions::pcp::{Instance, TileError};
use wtl_engine::Automaton;
use wtl_generators::pcp::{Flaw, Solutions};
use wtl_language::{
    Answer, BigUint, Budget, Language, Lengths, Letter, Members, NoAnswer, Random, Sampler, Word,
};

/// The solutions of an instance of Post's correspondence problem, [written as
/// words](wtl_constructions::pcp).
///
/// As a [`Language`] it answers by the oracle and the generators, and never runs its automaton.
#[derive(Clone, Debug)]
pub struct Pcp {
    solutions: Solutions,
    automaton: Automaton,
}

impl Pcp {
    /// The language of `tiles`, such as `a/baa,ab/aa,bba/bb`.
    ///
    /// # Errors
    /// If the tiles are malformed, or too many.
    pub fn new(tiles: &str) -> Result<Self, TileError> {
        let instance: Instance = tiles.parse()?;
        Ok(Self { automaton: instance.automaton(), solutions: Solutions::new(instance) })
    }

    /// The tiles.
    pub fn instance(&self) -> &Instance {
        self.solutions.instance()
    }

    /// The deterministic non-returning automaton for this language.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The oracle and the generators.
    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }
}

impl Language for Pcp {
    fn alphabet(&self) -> &[String] {
        self.solutions.oracle().alphabet()
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        self.automaton.signature().check(word).map_err(NoAnswer::failed)?;
        Ok(self.solutions.oracle().contains(word))
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        Some(self.solutions.list(lengths, budget))
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        Ok(self.solutions.count(length, budget)?)
    }

    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        self.solutions.draw_members(lengths, budget)
    }

    /// Each has one [`Flaw`]. Without a solution near these lengths, they are sequences of tiles.
    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        Ok(Some(self.solutions.draw_flawed(Flaw::ALL, lengths, budget)))
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        self.solutions.test_word(max_length, random)
    }
}
