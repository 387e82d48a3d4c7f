//! Words of any automaton.

use std::iter::{repeat_n, repeat_with};
use std::ops::RangeInclusive;

use anyhow::{Result, bail};
use itertools::Itertools;
use wtl_checks::compare::words_up_to;
use wtl_constructions::AcceptedWords;
use wtl_engine::{Automaton, Budget, Runner, Verdict};
use wtl_generators::{Random, near_miss};

use super::of_language::{EDITS, LENGTH_TRIES};
use super::{DEFAULT_MAX_LENGTH, Lack, Sample, Words, lacking, nearest_lengths};
use crate::options::how_to_raise;
use crate::status::Status;

/// `--all` runs the automaton on every word, and refuses more than about an hour's worth.
const MAX_WORDS_TRIED: u64 = 20_000_000_000;

/// Looking for the nearest lengths is a courtesy, and gets about a second.
const NEAREST_BUDGET: Budget = Budget { steps: 10_000_000, memory: 512 << 20 };

pub(super) fn words<'a>(
    sample: &'a Sample,
    automaton: &'a Automaton,
    mut random: Random,
) -> Result<Words<'a>> {
    let (lengths, budget) = (sample.lengths(DEFAULT_MAX_LENGTH), sample.budget.budget());
    let reach = if sample.near_miss { EDITS } else { 0 };
    let wanted = lengths.start().saturating_sub(reach)..=lengths.end() + reach;
    let in_words = sample.lengths_in_words(&lengths);
    let accepted = match AcceptedWords::search(automaton, wanted.clone(), budget) {
        Ok(accepted) => accepted,
        Err(exhausted) => {
            return Ok(lacking(
                Status::Undecided,
                format!("no word {in_words} was found: {}", how_to_raise(exhausted)),
            ));
        }
    };
    let found = accepted.lengths().filter(|length| wanted.contains(length)).collect_vec();
    if found.is_empty() {
        let nearest = nearest(automaton, &accepted, *wanted.end());
        return Ok(lacking(
            Status::No,
            format!("`{}` accepts no word {in_words}; {nearest}", sample.machine),
        ));
    }
    let mut runner = Runner::new(automaton).with_budget(budget);
    if sample.all {
        return every_word(runner, if accepted.is_complete() { found } else { lengths.collect() });
    }

    let alphabet_size = automaton.signature().names().len();
    let draw =
        move |length, random: &mut Random| accepted.draw(length, |bound| random.below(bound));
    Ok(Box::new(repeat_with(move || {
        let tries = if sample.length.is_some() { 1 } else { LENGTH_TRIES };
        let word = (0..tries).find_map(|_| {
            let length = *random.pick(&found)?;
            if !sample.near_miss {
                return draw(length, &mut random);
            }
            let length = near(length, &lengths, &mut random);
            near_miss(length, alphabet_size, &mut random, &draw, |word| {
                runner.decide(word) == Ok(Verdict::Reject)
            })
        });
        word.ok_or_else(|| {
            Lack(
                Status::No,
                format!(
                    "`{}` has no near miss {in_words} that a search could find",
                    sample.machine
                ),
            )
        })
    })))
}

fn near(length: usize, lengths: &RangeInclusive<usize>, random: &mut Random) -> usize {
    (length + random.below(2 * EDITS + 1))
        .saturating_sub(EDITS)
        .clamp(*lengths.start(), *lengths.end())
}

fn nearest(automaton: &Automaton, shorter: &AcceptedWords, length: usize) -> String {
    let reach = length + 100;
    let longer = AcceptedWords::search(automaton, length..=length + reach, NEAREST_BUDGET);
    let lengths = shorter
        .lengths()
        .chain(longer.iter().flat_map(AcceptedWords::lengths))
        .sorted()
        .collect_vec();
    nearest_lengths(length, reach, |length| lengths.binary_search(&length).is_ok())
}

fn every_word<'a>(mut runner: Runner, lengths: Vec<usize>) -> Result<Words<'a>> {
    let letters = runner.automaton().signature().letters();
    let longest = lengths.last().copied().unwrap_or(0);
    if words_up_to(letters.len(), longest).is_none_or(|words| words > MAX_WORDS_TRIED) {
        bail!(
            "--all tries every word on a file's automaton, and up to length {longest} there are more than {MAX_WORDS_TRIED}; draw some with --count"
        );
    }
    let words = lengths
        .into_iter()
        .flat_map(move |length| repeat_n(letters.clone(), length).multi_cartesian_product());
    Ok(Box::new(words.filter_map(move |word| match runner.decide(&word).ok()? {
        Verdict::Accept => Some(Ok(word)),
        Verdict::Reject => None,
        Verdict::Undecided(exhausted) => Some(Err(Lack(
            Status::Undecided,
            format!("the list stops here: {}", how_to_raise(exhausted)),
        ))),
    })))
}
