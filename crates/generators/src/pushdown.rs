//! The language of a pushdown automaton that is not input-driven.

use wtl_constructions::pushdown::{accepted_words, count, members};
use wtl_language::{
    Answer, BigUint, Budget, Judge, Language, Lengths, Letter, Members, Nearest, NoAnswer, Random,
    Sampler, Word,
};
use wtl_pushdown::{Automaton, Runner};

use crate::along_runs::AlongRuns;

/// The words that a pushdown automaton with translucent letters accepts.
///
/// They are listed and counted exactly, without trying the others. They are drawn along accepting
/// runs, so a sparse language is no obstacle, but they are not equally likely.
pub struct PushdownLanguage {
    runner: Runner,
    runs: AlongRuns,
}

impl PushdownLanguage {
    /// The language of `automaton`.
    pub fn new(automaton: &Automaton) -> Self {
        let (runner, automaton) = (Runner::new(automaton), automaton.clone());
        let runs = AlongRuns::new(move |wanted, budget| accepted_words(&automaton, wanted, budget));
        Self { runner, runs }
    }

    /// The automaton whose language it is.
    pub fn automaton(&self) -> &Automaton {
        self.runner.automaton()
    }
}

impl Language for PushdownLanguage {
    fn alphabet(&self) -> &[String] {
        self.automaton().signature().names()
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        self.judge(budget).contains(word)
    }

    fn judge(&self, budget: Budget) -> Box<dyn Judge + '_> {
        let mut runner = self.runner.clone().with_budget(budget);
        Box::new(move |word: &[Letter]| runner.decide(word).map_err(NoAnswer::failed)?.answer())
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        Some(members(self.automaton(), lengths, budget))
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        count(self.automaton(), length, budget)
    }

    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        self.runs.draw_members(&lengths, budget)
    }

    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        self.runs.draw_near_misses(lengths, budget, self.alphabet().len(), self.judge(budget))
    }

    fn nearest_lengths(&self, length: usize) -> Nearest {
        self.runs.nearest_lengths(length)
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        self.runs.test_word(max_length, random)
    }
}
