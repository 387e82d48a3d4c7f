//! What is asked for, and how that divides into work.

use std::fmt;

use wtl_language::{Budget, Language, Lengths};

use super::{Error, Shortage};

pub(super) const MAX_LENGTH: usize = 1_000_000;

/// What a data set is to be like.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The number of words in all parts together. Half are members, so it must be even.
    pub count: usize,
    /// The words' lengths, up to a million.
    pub lengths: Lengths,
    /// The same seed gives the same rows.
    pub seed: u64,
    /// What the non-members are like.
    pub negatives: Negatives,
    /// The proportions of the [parts](Part::ALL), such as `[80, 10, 10]`. Without them all words
    /// are for training.
    pub split: Option<[u32; 3]>,
    /// Other lengths for the test set.
    pub test_lengths: Option<Lengths>,
    /// Whether a word may recur once the language has no more. Parts still share no word.
    pub repeats: bool,
    /// For each verdict and each draw.
    pub budget: Budget,
}

/// What the non-members are like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Negatives {
    /// A few edits from a member, and alike in shallow features.
    #[default]
    NearMisses,
    /// Uniformly random among the non-members of a member's length.
    Uniform,
    /// Each kind in turn.
    Mixed,
}

/// One of the sets that share no word. It displays as `train`, `validation` or `test`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// To learn from.
    Training,
    /// To tune on.
    Validation,
    /// To judge by.
    Test,
}

impl Part {
    /// In the order of [`Settings::split`].
    pub const ALL: [Self; 3] = [Self::Training, Self::Validation, Self::Test];
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Training => "train",
            Self::Validation => "validation",
            Self::Test => "test",
        })
    }
}

/// The parts that have the same lengths, with the number of pairs in each.
pub(super) struct Order {
    pub(super) lengths: Lengths,
    pub(super) parts: Vec<(Part, usize)>,
    /// Whether an earlier order may have used words of these lengths.
    overlaps: bool,
}

impl Settings {
    /// `count` distinct words in one part, with near misses and the seed 0.
    pub fn new(count: usize, lengths: Lengths) -> Self {
        Self {
            count,
            lengths,
            seed: 0,
            negatives: Negatives::default(),
            split: None,
            test_lengths: None,
            repeats: false,
            budget: Budget::default(),
        }
    }

    pub(super) fn orders(&self) -> Result<Vec<Order>, Error> {
        for lengths in [&self.lengths].into_iter().chain(&self.test_lengths) {
            let (shortest, longest) = lengths.clone().into_inner();
            if shortest > longest {
                return Err(Error::NoLengths { shortest, longest });
            }
            if longest > MAX_LENGTH {
                return Err(Error::TooLong { length: longest, limit: MAX_LENGTH });
            }
        }
        let mut first =
            Order { lengths: self.lengths.clone(), parts: self.sizes()?, overlaps: false };
        let Some(lengths) = self.test_lengths.clone() else { return Ok(vec![first]) };
        let test = first.parts.pop_if(|(part, _)| *part == Part::Test).ok_or(Error::NoTestSet)?;
        if first.lengths == lengths {
            first.parts.push(test);
            return Ok(vec![first]);
        }
        let overlaps =
            lengths.start() <= first.lengths.end() && first.lengths.start() <= lengths.end();
        let orders = [first, Order { lengths, parts: vec![test], overlaps }];
        Ok(orders.into_iter().filter(|order| !order.parts.is_empty()).collect())
    }

    /// The pairs in each part that has any. What rounding leaves goes to those that lost most.
    fn sizes(&self) -> Result<Vec<(Part, usize)>, Error> {
        if self.count == 0 || self.count % 2 == 1 {
            return Err(Error::OddCount(self.count));
        }
        let (pairs, shares) = (self.count / 2, self.split.unwrap_or([1, 0, 0]).map(u128::from));
        let whole: u128 = shares.iter().sum();
        if whole == 0 {
            return Err(Error::NoShares);
        }
        let mut sizes = shares.map(|share| (pairs as u128 * share / whole) as usize);
        let mut by_loss = [0, 1, 2];
        by_loss.sort_by_key(|&index| whole - pairs as u128 * shares[index] % whole);
        let left = pairs - sizes.iter().sum::<usize>();
        by_loss[..left].iter().for_each(|&index| sizes[index] += 1);
        let parts = (0..3).filter(|&index| shares[index] > 0).map(|index| match sizes[index] {
            0 => Err(Error::EmptyPart { part: Part::ALL[index], count: self.count }),
            size => Ok((Part::ALL[index], size)),
        });
        parts.collect()
    }
}

/// All that the making of one order's pairs has to know.
pub(super) struct Task<'a> {
    pub(super) language: &'a dyn Language,
    pub(super) lengths: Lengths,
    pub(super) negatives: Negatives,
    pub(super) budget: Budget,
    /// The distinct pairs without which the order fails.
    pub(super) needed: usize,
    repeats: bool,
    overlaps: bool,
}

impl<'a> Task<'a> {
    pub(super) fn new(language: &'a dyn Language, settings: &Settings, order: &Order) -> Self {
        let pairs = order.parts.iter().map(|(_, pairs)| pairs).sum();
        Self {
            language,
            lengths: order.lengths.clone(),
            negatives: settings.negatives,
            budget: settings.budget,
            needed: if settings.repeats { order.parts.len() } else { pairs },
            repeats: settings.repeats,
            overlaps: order.overlaps,
        }
    }

    pub(super) fn without_steps(&self) -> Self {
        Self { lengths: self.lengths.clone(), budget: Budget { steps: 0, ..self.budget }, ..*self }
    }

    pub(super) fn alphabet_size(&self) -> usize {
        self.language.alphabet().len()
    }

    /// How many of the longest words have about so many `letters`, and at least one.
    pub(super) fn words_in(&self, letters: usize) -> usize {
        letters.div_ceil(self.lengths.end() + 1)
    }

    /// The error for there being only so many words with this label: in all if that `is_exact`.
    pub(super) fn shortage(&self, of_members: bool, available: usize, is_exact: bool) -> Shortage {
        Shortage {
            of_members,
            available,
            is_exact,
            needed: self.needed,
            lengths: self.lengths.clone(),
            repeats_help: !self.repeats && available > 0,
            besides_others: self.overlaps,
        }
    }
}
