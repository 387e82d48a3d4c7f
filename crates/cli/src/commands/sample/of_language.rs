//! Words of a witness that has exact generators.

use std::iter::repeat_with;
use std::ops::RangeInclusive;

use wtl_generators::{Language, Random};

use super::{DEFAULT_MAX_LENGTH, Lack, Sample, Words, lacking, nearest_lengths};
use crate::status::Status;

/// A near miss is at most this far in length from a member.
pub(super) const EDITS: usize = 2;

/// How many lengths are tried for one near miss.
pub(super) const LENGTH_TRIES: usize = 100;

pub(super) fn words(sample: &Sample, language: Language, mut random: Random) -> Words<'_> {
    let lengths = sample.lengths(DEFAULT_MAX_LENGTH);
    let reach = if sample.near_miss { EDITS } else { 0 };
    let is_possible = move |length: usize| {
        (length.saturating_sub(reach)..=length + reach).any(|near| language.has_member(near))
    };
    let what = if sample.near_miss { "near miss" } else { "member" };
    let none = format!("`{}` has no {what} {}", sample.machine, sample.lengths_in_words(&lengths));
    if !lengths.clone().any(is_possible) {
        let nearest =
            nearest_lengths(*lengths.end(), usize::MAX, |length| language.has_member(length));
        return lacking(Status::No, format!("{none}; {nearest}"));
    }
    if sample.all {
        return Box::new(lengths.flat_map(move |length| language.members(length)).map(Ok));
    }
    Box::new(repeat_with(move || {
        let tries = if sample.length.is_some() { 1 } else { LENGTH_TRIES };
        let word = (0..tries).find_map(|_| {
            let length = random_length(&lengths, is_possible, &mut random);
            if sample.near_miss {
                language.near_miss(length, &mut random)
            } else {
                language.uniform(length, &mut random)
            }
        });
        word.ok_or_else(|| Lack(Status::No, format!("{none} that a search could find")))
    }))
}

/// Uniform among the possible lengths, of which there must be one.
fn random_length(
    lengths: &RangeInclusive<usize>,
    is_possible: impl Fn(usize) -> bool,
    random: &mut Random,
) -> usize {
    loop {
        let length = lengths.start() + random.below(lengths.end() - lengths.start() + 1);
        if is_possible(length) {
            return length;
        }
    }
}
