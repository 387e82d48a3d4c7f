//! A witness as the engine runs it, behind the trait.

use std::sync::Arc;

use wtl_generators::AutomatonLanguage;
use wtl_language::{
    Answer, BigUint, Budget, Judge, Language, Lengths, Letter, Members, Nearest, Random, Sampler,
    Word,
};

/// Verdicts and lists come from the automaton, since comparisons test it through them. Counts and
/// random words come from the definition, which knows them better.
pub(crate) struct AsRun {
    pub(crate) automaton: AutomatonLanguage,
    pub(crate) defined: Arc<dyn Language>,
    /// The automaton is for the complement.
    pub(crate) negated: bool,
    /// The automaton is not known to accept what is defined.
    pub(crate) doubted: bool,
}

impl AsRun {
    fn source_of_words(&self) -> &dyn Language {
        if self.doubted && !self.negated { &self.automaton } else { &*self.defined }
    }
}

impl Language for AsRun {
    fn alphabet(&self) -> &[String] {
        self.automaton.alphabet()
    }

    fn contains(&self, word: &[Letter], budget: Budget) -> Answer<bool> {
        self.judge(budget).contains(word)
    }

    fn judge(&self, budget: Budget) -> Box<dyn Judge + '_> {
        let mut judge = self.automaton.judge(budget);
        if !self.negated {
            return judge;
        }
        Box::new(move |word: &[Letter]| judge.contains(word).map(|accepted| !accepted))
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        if self.negated { None } else { self.automaton.list(lengths, budget) }
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        self.source_of_words().count(length, budget)
    }

    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        self.source_of_words().draw_members(lengths, budget)
    }

    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        self.source_of_words().draw_near_misses(lengths, budget)
    }

    fn nearest_lengths(&self, length: usize) -> Nearest {
        self.source_of_words().nearest_lengths(length)
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        if random.one_in(2) {
            self.defined.test_word(max_length, random)
        } else {
            self.automaton.test_word(max_length, random)
        }
    }
}
