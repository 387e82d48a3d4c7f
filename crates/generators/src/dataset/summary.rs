//! What a data set has come out like.

use std::fmt;

use wtl_language::Lengths;

use super::Part;

/// What a data set has come out like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The parts that have words, in order.
    pub parts: Vec<PartSummary>,
    /// How often a word was left out because its verdict was undecided.
    pub undecided: u64,
}

/// What one part has come out like.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartSummary {
    /// Which it is.
    pub part: Part,
    /// Its rows, of which half are members.
    pub words: usize,
    /// How many of them repeat an earlier row.
    pub repeated: usize,
    /// From its shortest word to its longest.
    pub lengths: Lengths,
    /// The mean length.
    pub mean_length: f64,
    /// How well it can be labelled without knowing the language.
    pub best_rule: ShallowRule,
}

/// The best rule that looks at one shallow feature: a threshold on the length, the number of blocks
/// of equal letters or the count of a letter; the length mod 2 or 3; the first or the last letter.
/// Letters beyond the 256th of the alphabet have no rules.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShallowRule {
    /// The share of rows on which it is right, from 0.5 to 1.
    pub accuracy: f64,
    /// What it says that members do, such as "have at most 3 letters", if it beats a coin.
    pub members: Option<String>,
}

impl fmt::Display for ShallowRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1}%", 100.0 * self.accuracy)?;
        self.members.iter().try_for_each(|members| write!(f, " (members {members})"))
    }
}
