//! Valid and invalid computations of an LBA.

use std::iter::repeat_with;

use anyhow::{Context, Result, bail};
use wtl_engine::Exhausted;
use wtl_formats::limits;
use wtl_generators::{Draw, Random};
use wtl_witnesses::LbaLanguage;

use super::{Lack, Sample, Words, nearest_lengths};
use crate::machine;
use crate::options::how_to_raise;
use crate::status::Status;

const DEFAULT_MAX_LENGTH: usize = 1_000;

/// The moves spent on each nearby length, and on the computation behind each invalid word.
const SMALL_EFFORT: u64 = 200_000;

/// How far the nearest lengths are looked for.
const REACH: usize = 2_000;

/// `of_valid` tells VALC′ from INVALC′. The near misses of each are words of the other.
pub(super) fn words<'a>(
    sample: &'a Sample,
    language: &'a LbaLanguage,
    of_valid: bool,
    mut random: Random,
) -> Result<Words<'a>> {
    if sample.all {
        bail!("--all is not available for an LBA's computations; draw some with --count");
    }
    if let Some(input) = &sample.input {
        return on_input(input, language, random);
    }
    let (lengths, effort) = (sample.lengths(DEFAULT_MAX_LENGTH), sample.budget.budget().steps);
    let in_words = sample.lengths_in_words(&lengths);
    let valid = move |lengths, effort, random: &mut Random| {
        language.computations().valid(lengths, effort, random)
    };
    Ok(Box::new(repeat_with(move || {
        if of_valid == sample.near_miss {
            let word = language.invalid(lengths.clone(), SMALL_EFFORT, &mut random);
            return word.ok_or_else(|| {
                Lack(Status::No, format!("there is no invalid computation {in_words}"))
            });
        }
        match valid(lengths.clone(), effort, &mut random) {
            Draw::Found(word) => Ok(word),
            Draw::None => {
                let has_member = |length| {
                    matches!(valid(length..=length, SMALL_EFFORT, &mut random), Draw::Found(_))
                };
                let nearest = nearest_lengths(*lengths.end(), REACH, has_member);
                Err(Lack(
                    Status::No,
                    format!("the LBA has no valid computation {in_words}; {nearest}"),
                ))
            }
            Draw::Undecided => {
                let advice = how_to_raise(Exhausted::Steps(effort));
                Err(Lack(
                    Status::Undecided,
                    format!(
                        "no valid computation {in_words} was found: {advice}, or name an input with --input"
                    ),
                ))
            }
        }
    })))
}

fn on_input<'a>(text: &'a str, language: &'a LbaLanguage, mut random: Random) -> Result<Words<'a>> {
    let alphabet = machine::input_alphabet(language.lba());
    let word =
        alphabet.read(text).context("--input takes the letters as the LBA's file has them")?;
    let (input, shown) = (machine::input_symbols(language.lba(), &word), alphabet.write(&word));
    let why = match language.lba().accepting() {
        Some(_) => "rejects it",
        None => "does not halt on it after an odd number of moves, three or more",
    };
    Ok(Box::new(repeat_with(move || {
        match language.computations().on_input(&input, limits::WORD_LETTERS, &mut random) {
            Draw::Found(word) => Ok(word),
            Draw::None => {
                Err(Lack(Status::No, format!("`{shown}` has no valid computation: the LBA {why}")))
            }
            Draw::Undecided => {
                let limit = limits::WORD_LETTERS;
                Err(Lack(
                    Status::Undecided,
                    format!("a computation on this input would pass the limit of {limit} letters"),
                ))
            }
        }
    })))
}
