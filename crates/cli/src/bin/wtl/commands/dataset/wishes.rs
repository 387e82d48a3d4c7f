//! The options that decide which words a data set has.

use std::hash::{BuildHasher, RandomState};

use anyhow::{Result, ensure};
use itertools::Itertools;
use wtl::Budget;
use wtl::dataset::{Negatives, Settings};

use crate::options::length;

const USUAL_LENGTH: usize = 30;

#[derive(clap::Args)]
pub(super) struct Wishes {
    /// How many words in all; half are members
    #[arg(long, value_name = "K", default_value = "1000", value_parser = count)]
    count: usize,
    /// Words of at least N letters [default: 0]
    #[arg(long, value_name = "N", value_parser = length)]
    min_length: Option<usize>,
    /// Words of at most N letters [default: 30, or twice --min-length if that is more]
    #[arg(long, value_name = "N", value_parser = length)]
    max_length: Option<usize>,
    /// Words of exactly N letters
    #[arg(long, value_name = "N", value_parser = length, conflicts_with_all = ["min_length", "max_length"])]
    length: Option<usize>,
    /// One seed gives the same set on every platform [default: a random one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// What the non-members are like
    #[arg(long, value_name = "KIND", default_value = "near-miss")]
    negatives: Kind,
    /// Let words recur if the language has too few
    #[arg(long)]
    repeats: bool,
    /// The shares of the training, validation and test sets, such as 80/10/10
    #[arg(long, value_name = "A/B/C", value_parser = split)]
    split: Option<[u32; 3]>,
    /// Test words of at least N letters [default: one more than --max-length]
    #[arg(long, value_name = "N", value_parser = length, requires = "test_max_length")]
    test_min_length: Option<usize>,
    /// Give the test set lengths of its own, of at most N letters
    #[arg(long, value_name = "N", value_parser = length, requires = "split")]
    test_max_length: Option<usize>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// A few edits from a member, and alike in shallow features
    #[value(aliases = ["near", "near-misses"])]
    NearMiss,
    /// Uniformly random words of the members' lengths
    Uniform,
    /// Half of each
    #[value(alias = "mixed")]
    Mix,
}

impl Wishes {
    pub(super) fn settings(&self, budget: Budget) -> Result<Settings> {
        let min = self.length.or(self.min_length).unwrap_or(0);
        let max = self.length.or(self.max_length).unwrap_or(USUAL_LENGTH.max(2 * min));
        ensure!(min <= max, "--min-length {min} is more than --max-length {max}");
        let mut settings = Settings::new(self.count, min..=max);
        if let Some(test_max) = self.test_max_length {
            let test_min = self.test_min_length.unwrap_or(max + 1);
            ensure!(
                test_min <= test_max,
                "the test words start at {test_min} letters, which is more than --test-max-length \
                 {test_max}; raise that, or lower --test-min-length"
            );
            settings.test_lengths = Some(test_min..=test_max);
        }
        settings.negatives = match self.negatives {
            Kind::NearMiss => Negatives::NearMisses,
            Kind::Uniform => Negatives::Uniform,
            Kind::Mix => Negatives::Mixed,
        };
        settings.seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
        (settings.split, settings.repeats, settings.budget) = (self.split, self.repeats, budget);
        Ok(settings)
    }
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.replace('_', "").parse().map_err(|_| "write a whole number, such as 4000")
}

/// Two shares are for training and testing.
fn split(text: &str) -> Result<[u32; 3], &'static str> {
    let shares = text.split(['/', ':', ',']).map(|share| share.trim().parse().ok()).collect_vec();
    match shares[..] {
        [Some(training), Some(validation), Some(test)] => Ok([training, validation, test]),
        [Some(training), Some(test)] => Ok([training, 0, test]),
        _ => Err("write whole numbers, such as 80/10/10, or 90/10 for no validation set"),
    }
}
