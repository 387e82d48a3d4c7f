//! VALC′ and INVALC′ of an LBA, behind the trait.

use std::sync::Arc;

use wtl_generators::Draw;
use wtl_language::{
    Answer, BigUint, Budget, Exhausted, Language, Lengths, Letter, Members, Nearest, Random,
    Sampler, Word, until_first_error,
};
use wtl_lba::AcceptedInputs;

use crate::LbaLanguage;

/// The moves spent on a quick look at some lengths, and on the run behind each invalid word.
const SMALL_EFFORT: u64 = 200_000;

/// The moves spent on one test word.
const TEST_WORD_EFFORT: u64 = 20_000;

/// How far the nearest lengths are looked for.
const REACH: usize = 2_000;

/// The valid computations of an LBA, or all other words, as the oracle knows them. The near misses
/// of each are words of the other.
#[derive(Clone, Debug)]
pub struct ComputationLanguage {
    of_lba: Arc<LbaLanguage>,
    valid: bool,
}

impl ComputationLanguage {
    /// VALC′ if `valid`, else INVALC′.
    pub fn new(of_lba: LbaLanguage, valid: bool) -> Self {
        Self { of_lba: Arc::new(of_lba), valid }
    }

    /// The machine, its oracle and its generators.
    pub fn of_lba(&self) -> &LbaLanguage {
        &self.of_lba
    }

    /// Whether this is VALC′.
    pub fn is_of_valid(&self) -> bool {
        self.valid
    }

    /// The valid computation on `input`, a word over the machine's input letters: see
    /// [`Computations::on_input`](wtl_generators::Computations::on_input).
    pub fn on_input(&self, input: &[Letter], max_length: usize, random: &mut Random) -> Draw {
        let symbols = AcceptedInputs::new(self.of_lba.lba()).input(input);
        symbols
            .map_or(Draw::None, |it| self.of_lba.computations().on_input(&it, max_length, random))
    }

    pub(crate) fn telling_word(
        &self,
        member: bool,
        max_length: usize,
        random: &mut Random,
    ) -> Option<Word> {
        if member == self.valid {
            self.of_lba.computations().valid(0..=max_length, TEST_WORD_EFFORT, random).found()
        } else {
            self.of_lba.invalid(0..=max_length, TEST_WORD_EFFORT, random)
        }
    }

    fn quick_look(&self, lengths: Lengths) -> Draw {
        self.of_lba.computations().valid(lengths, SMALL_EFFORT, &mut Random::new(0))
    }

    fn sampler(&self, of_valid: bool, lengths: Lengths, budget: Budget) -> Option<Sampler<'_>> {
        if !of_valid {
            let draw = move |random: &mut Random| {
                Ok(self.of_lba.invalid(lengths.clone(), SMALL_EFFORT, random))
            };
            return Some(Box::new(draw));
        }
        if self.quick_look(lengths.clone()) == Draw::None {
            return None;
        }
        Some(Box::new(move |random| {
            match self.of_lba.computations().valid(lengths.clone(), budget.steps, random) {
                Draw::Undecided => Err(Exhausted::Steps(budget.steps).into()),
                drawn => Ok(drawn.found()),
            }
        }))
    }
}

impl Language for ComputationLanguage {
    fn alphabet(&self) -> &[String] {
        self.of_lba.alphabet()
    }

    fn contains(&self, word: &[Letter], _: Budget) -> Answer<bool> {
        Ok(self.of_lba.is_valid(word) == self.valid)
    }

    fn list(&self, lengths: Lengths, budget: Budget) -> Option<Members<'_>> {
        let of_length = move |length| -> Members<'_> {
            match self.of_lba.computations().all(length, budget) {
                Ok(words) => Box::new(words.map(Ok)),
                Err(exhausted) => Box::new(std::iter::once(Err(exhausted.into()))),
            }
        };
        self.valid.then(|| until_first_error(lengths.flat_map(of_length)))
    }

    fn count(&self, length: usize, budget: Budget) -> Answer<BigUint> {
        let valid = self.of_lba.computations().count(length, budget)?;
        if self.valid {
            return Ok(valid);
        }
        budget.allows(length as u64, length)?;
        Ok(BigUint::from(self.alphabet().len()).pow(length.try_into().unwrap_or(u32::MAX)) - valid)
    }

    fn draw_members(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        Ok(self.sampler(self.valid, lengths, budget))
    }

    fn draw_near_misses(&self, lengths: Lengths, budget: Budget) -> Answer<Option<Sampler<'_>>> {
        Ok(self.sampler(!self.valid, lengths, budget))
    }

    /// Invalid words come in every length, so for either language it is a valid one that is missed.
    fn nearest_lengths(&self, length: usize) -> Nearest {
        wtl_language::nearest(length, REACH, |length| {
            matches!(self.quick_look(length..=length), Draw::Found(_))
        })
    }

    fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        self.telling_word(random.one_in(2), max_length, random)
    }
}
