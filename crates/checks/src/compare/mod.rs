//! Looks for a word on which two languages differ.
//!
//! Finding none is evidence, and never a proof that they are equal.

mod batches;
mod command;
mod exhaustive;
mod plan;
mod random;
mod shrink;
mod side;
mod watch;

use indexmap::IndexSet;
use wtl_engine::{Letter, Signature};
pub use wtl_language::words::words_up_to;
use wtl_language::{Batch, Judge, NoAnswer, Word};

pub use self::command::CommandError;
pub use self::plan::{Plan, Searches};
pub use self::random::Until;
pub(crate) use self::shrink::without_a_stretch;
pub use self::side::Side;
pub use self::watch::Watch;

/// Why a comparison cannot be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The oracle command misbehaved.
    #[error(transparent)]
    Command(#[from] CommandError),
    /// A word is too long for the engine.
    #[error(transparent)]
    Word(#[from] wtl_engine::WordError),
    /// The two alphabets together are too large.
    #[error("the two alphabets have more than {} letters together", Signature::MAX_LETTERS)]
    TooManyLetters,
    /// A side failed in a way of its own.
    #[error(transparent)]
    Language(NoAnswer),
}

impl From<NoAnswer> for Error {
    fn from(why: NoAnswer) -> Self {
        let NoAnswer::Failed(error) = &why else { return Self::Language(why) };
        let of_command = error.downcast_ref().cloned().map(Self::Command);
        let of_word = error.downcast_ref().copied().map(Self::Word);
        of_command.or(of_word).unwrap_or(Self::Language(why))
    }
}

/// One of several equal parts of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// Counted from 0.
    index: u64,
    count: u64,
}

impl Shard {
    /// All of the search.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Part `number` of `count`. Part 0 is part `count`, so they can be numbered from 0 or from 1.
    pub fn new(number: u32, count: u32) -> Option<Self> {
        let (number, count) = (u64::from(number), u64::from(count));
        (count > 0 && number <= count).then(|| Self { index: (number + count - 1) % count, count })
    }

    /// How many of `total` words are this shard's.
    pub fn share_of(self, total: u64) -> u64 {
        total.saturating_sub(self.index).div_ceil(self.count)
    }
}

/// A word on which the two sides differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word, over [`Comparison::alphabet`].
    pub word: Word,
    /// Whether it is the left side that accepts it.
    pub left_accepts: bool,
}

/// What a search tried and found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The words tried, up to and including the counterexample.
    pub words: u64,
    /// Those of them that a side left undecided. They count neither for nor against.
    pub undecided: u64,
    /// After a random search, the length of the longest word tried. After an exhaustive one, the
    /// length up to which all were tried or, if there is one, that of the counterexample.
    pub length: usize,
    /// A word on which the sides differ.
    pub counterexample: Option<Counterexample>,
}

/// Two languages, over the union of their alphabets.
///
/// A word with a letter that one side lacks is not in that side's language. Searches use the
/// threads of the current [`rayon`] pool, and what they find does not depend on how many there are.
pub struct Comparison {
    sides: [Side; 2],
    alphabet: Vec<String>,
    shard: Shard,
    watch: Watch,
}

impl Comparison {
    /// Compares `left` with `right`.
    ///
    /// # Errors
    /// If the alphabets together have too many letters.
    pub fn new(left: Side, right: Side) -> Result<Self, Error> {
        let alphabet: IndexSet<String> =
            left.alphabet().iter().chain(right.alphabet()).cloned().collect();
        if alphabet.len() > Signature::MAX_LETTERS {
            return Err(Error::TooManyLetters);
        }
        let sides = [left, right].map(|side| side.within(&alphabet));
        Ok(Self {
            sides,
            alphabet: Vec::from_iter(alphabet),
            shard: Shard::WHOLE,
            watch: Watch::default(),
        })
    }

    /// Restricts the searches to one shard.
    #[must_use]
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Lets `watch` follow and stop the searches.
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        Self { watch, ..self }
    }

    /// The left side's letters, then those that only the right side has.
    pub fn alphabet(&self) -> &[String] {
        &self.alphabet
    }

    /// How many words all searches have tried so far. Another thread may ask, to show progress.
    pub fn progress(&self) -> u64 {
        self.watch.words()
    }

    /// Ends an oracle command. Call this before trusting a report.
    ///
    /// # Errors
    /// If the command gave more answers than it was sent words, so that they were out of step.
    pub fn finish(self) -> Result<(), Error> {
        Ok(self.sides.iter().try_for_each(Side::finish)?)
    }

    fn judges(&self) -> Judges<'_> {
        Judges { judges: self.sides.each_ref().map(Side::judge), verdicts: Default::default() }
    }
}

/// One thread's means of asking both sides.
struct Judges<'a> {
    judges: [Box<dyn Judge + 'a>; 2],
    verdicts: [Vec<Option<bool>>; 2],
}

impl Judges<'_> {
    /// Judges a batch, as far as its first counterexample.
    fn judge(&mut self, batch: &Batch) -> Result<Report, Error> {
        for (judge, verdicts) in self.judges.iter_mut().zip(&mut self.verdicts) {
            verdicts.clear();
            judge.contains_each(batch, verdicts)?;
        }
        let mut report = Report::default();
        for (word, verdicts) in batch.words().zip(self.verdicts[0].iter().zip(&self.verdicts[1])) {
            report.words += 1;
            report.length = report.length.max(word.len());
            match verdicts {
                (&Some(left_accepts), &Some(right_accepts)) if left_accepts != right_accepts => {
                    report.counterexample =
                        Some(Counterexample { word: word.to_vec(), left_accepts });
                    break;
                }
                (Some(_), Some(_)) => {}
                _ => report.undecided += 1,
            }
        }
        Ok(report)
    }

    fn first_counterexample(
        &mut self,
        words: impl IntoIterator<Item = impl AsRef<[Letter]>>,
    ) -> Result<Option<Counterexample>, Error> {
        let mut batch = Batch::default();
        words.into_iter().for_each(|word| batch.push(word.as_ref()));
        Ok(self.judge(&batch)?.counterexample)
    }
}
