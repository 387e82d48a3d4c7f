//! Why there is no data set.

use std::fmt;

use wtl_language::{Lengths, NoAnswer};

use super::Part;

/// Why a data set cannot be made.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The count is odd, or 0.
    #[error("half of the words are members, so their number must be even and at least 2, not {0}")]
    OddCount(usize),
    /// The range of lengths is empty.
    #[error("no word has at least {shortest} and at most {longest} letters")]
    NoLengths {
        /// The least length.
        shortest: usize,
        /// The greatest length.
        longest: usize,
    },
    /// The words would be too long.
    #[error("words of {length} letters are too long for a data set: the limit is {limit}")]
    TooLong {
        /// The greatest length asked for.
        length: usize,
        /// The greatest allowed.
        limit: usize,
    },
    /// All proportions are 0.
    #[error("the split gives no set any words")]
    NoShares,
    /// A part's share comes to less than a member and a non-member.
    #[error("{count} words are too few for this split: the {part} set would be empty")]
    EmptyPart {
        /// The part.
        part: Part,
        /// The words in all parts.
        count: usize,
    },
    /// There are lengths for a test set that has no share.
    #[error("lengths are given for a test set, but the split has none")]
    NoTestSet,
    /// There are too few members or non-members, or too few were found.
    #[error("{0}")]
    TooFew(Shortage),
    /// The language failed to answer, for another reason than a budget.
    #[error(transparent)]
    Language(#[from] NoAnswer),
}

/// How far a language falls short of a data set. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortage {
    /// Whether members are lacking, or else non-members.
    pub of_members: bool,
    /// How many there are, or were found.
    pub available: usize,
    /// Whether it is certain that there are no more. Otherwise the search gave up.
    pub is_exact: bool,
    /// How many distinct ones the set needs.
    pub needed: usize,
    /// The lengths that they must have.
    pub lengths: Lengths,
    /// Whether allowing repeats would lower the need, and there is something to repeat.
    pub repeats_help: bool,
    /// Whether the words of parts with other lengths are left out of the count.
    pub(super) besides_others: bool,
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.of_members { "member" } else { "non-member" };
        let some = match self.available {
            0 => format!("no {kind}"),
            1 => format!("only 1 {kind}"),
            several => format!("only {several} {kind}s"),
        };
        let lengths = match self.lengths.clone().into_inner() {
            (shortest, longest) if shortest == longest => format!("length {longest}"),
            (shortest, longest) => format!("lengths {shortest} to {longest}"),
        };
        let who = if self.is_exact { "the language has" } else { "a bounded search found" };
        let besides = if self.besides_others { " outside the other sets" } else { "" };
        write!(f, "{who} {some} of {lengths}{besides}, and the data set needs {}", self.needed)
    }
}
