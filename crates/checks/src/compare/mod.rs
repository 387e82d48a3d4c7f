//! Looks for a word on which two languages differ.
//!
//! A [`Comparison`] has two [`Side`]s, and a [`Plan`] runs these searches on it:
//!
//! | search | what finding nothing shows |
//! |---|---|
//! | every word up to a length, [one by one](Comparison::exhaustive) or [by listing](Comparison::by_listing) | that there is none so short |
//! | [long words](Comparison::aimed), aimed at each rule or grown from members | little: it is evidence |
//! | the exact procedure, for two automata without translucent letters | that there is none |

mod account;
mod batches;
mod command;
mod coverage;
mod exact;
mod exhaustive;
mod guide;
mod judges;
mod listing;
mod long;
mod nesting;
mod plan;
mod random;
mod shrink;
mod side;
mod watch;

use indexmap::IndexSet;
use wtl_engine::Signature;
pub use wtl_language::words::words_up_to;
use wtl_language::{Lengths, NoAnswer, Random, Word};

pub use self::account::Searches;
pub use self::command::CommandError;
pub use self::judges::Relation;
pub use self::plan::Plan;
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

    /// The random numbers of this shard's `round`.
    fn stream(self, seed: u64, round: u64) -> Random {
        Random::stream(seed, round * self.count + self.index)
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
    /// The lengths that were covered by listing members, if any. The members count as words tried.
    pub listed: Option<Listed>,
    /// How many members the sides would have had to list for these words.
    members: u64,
}

/// What was covered by listing members.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listed {
    /// The lengths of the words.
    pub lengths: Lengths,
    /// How many members were listed, without those that are as long as a counterexample.
    pub members: u64,
}

impl Report {
    /// Adds what a `later` part of the same search tried and found.
    fn add(&mut self, later: Self) {
        self.words += later.words;
        self.undecided += later.undecided;
        self.members += later.members;
        self.length = self.length.max(later.length);
        self.counterexample = self.counterexample.take().or(later.counterexample);
    }
}

/// Two languages, over the union of their alphabets.
///
/// A word with a letter that one side lacks is not in that side's language. Searches use the
/// threads of the current [`rayon`] pool, and what they find does not depend on how many there are.
pub struct Comparison {
    sides: [Side; 2],
    alphabet: Vec<String>,
    relation: Relation,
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
            relation: Relation::Equal,
            shard: Shard::WHOLE,
            watch: Watch::default(),
        })
    }

    /// Looks only for words that speak against `relation`.
    #[must_use]
    pub fn with_relation(self, relation: Relation) -> Self {
        Self { relation, ..self }
    }

    /// Restricts the searches to one shard.
    #[must_use]
    pub fn with_shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Lets `watch` follow and stop the searches.
    #[must_use]
    pub fn with_watch(self, watch: Watch) -> Self {
        self.sides.iter().for_each(|side| side.obey(&watch));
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
}
