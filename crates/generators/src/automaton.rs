//! The language of an input-driven automaton.

use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Runner, count_members, list_members};
use wtl_language::{
    Answer, BigUint, Budget, Judge, Language, Lengths, Letter, Members, Nearest, NoAnswer, Random,
    Sampler, Word,
};

use crate::along_runs::AlongRuns;

/// The words that an input-driven automaton accepts.
///
/// The engine gives the verdicts, and lists and counts the members. Words are drawn along accepting runs,
/// so a sparse language is no obstacle, but they are not equally likely.
pub struct AutomatonLanguage {
    runner: Runner,
    runs: AlongRuns,
}

impl AutomatonLanguage {
    /// The language of `automaton`.
    pub fn new(automaton: &Automaton) -> Self {
        let searched = automaton.clone();
        Self {
            runner: Runner::new(automaton),
            runs: AlongRuns::new(move |wanted, budget| {
                AcceptedWords::search(&searched, wanted, budget)
            }),
        }
    }
}

impl Language for AutomatonLanguage {
    fn alphabet(&self) -> &[String] {
        self.runner.automaton().signature().names()
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        self.judge(budget).contains(word)
    }

    fn judge(&self, budget: Budget) -> Box<dyn Judge + '_> {
        let mut runner = self.runner.clone().with_budget(budget);
        Box::new(move |word: &[Letter]| runner.decide(word).map_err(NoAnswer::failed)?.answer())
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        Some(list_members(self.runner.automaton(), lengths, budget))
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        count_members(self.runner.automaton(), length, budget)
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
