//! Draws an automaton's words by following its accepting runs.

use std::sync::OnceLock;

use itertools::Itertools;
use wtl_constructions::AcceptedWords;
use wtl_language::{
    Answer, Budget, Exhausted, Judge, Lengths, Letter, Meter, Nearest, Random, Sampler, Word,
    near_miss, nearest,
};

use crate::lengths::{EDITS, tries, within_edits};

/// For test words, runs are collected up to each of these lengths when first needed.
const HORIZONS: [usize; 4] = [16, 64, 256, 4096];

/// About a tenth of a second for each horizon.
const HORIZON_BUDGET: Budget = Budget { steps: 1_500_000, memory: 256 << 20 };

/// Looking for the nearest lengths is a courtesy, and gets about half a second on each side.
const NEAREST_BUDGET: Budget = Budget { steps: 10_000_000, memory: 512 << 20 };

type Search = dyn Fn(Lengths, Budget) -> Result<AcceptedWords, Exhausted> + Send + Sync;

/// The drawing methods of [`Language`](wtl_language::Language), for any automaton whose runs can be
/// collected.
pub(crate) struct AlongRuns {
    search: Box<Search>,
    by_horizon: [OnceLock<Option<AcceptedWords>>; HORIZONS.len()],
}

impl AlongRuns {
    pub(crate) fn new(
        search: impl Fn(Lengths, Budget) -> Result<AcceptedWords, Exhausted> + Send + Sync + 'static,
    ) -> Self {
        Self { search: Box::new(search), by_horizon: Default::default() }
    }

    /// The runs, and those of `wanted` for which they have a word, unless there are none.
    fn collect(
        &self,
        wanted: &Lengths,
        budget: Budget,
    ) -> Answer<Option<(AcceptedWords, Vec<usize>)>> {
        let accepted = (self.search)(wanted.clone(), budget)?;
        let found = accepted.lengths().filter(|length| wanted.contains(length)).collect_vec();
        Ok((!found.is_empty()).then_some((accepted, found)))
    }

    pub(crate) fn draw_members(
        &self,
        lengths: &Lengths,
        budget: Budget,
    ) -> Answer<Option<Sampler<'static>>> {
        let Some((accepted, found)) = self.collect(lengths, budget)? else { return Ok(None) };
        Ok(Some(Box::new(move |random| {
            Ok(random.pick(&found).and_then(|&length| draw(&accepted, length, random)))
        })))
    }

    pub(crate) fn draw_near_misses<'a>(
        &self,
        lengths: Lengths,
        budget: Budget,
        alphabet_size: usize,
        mut judge: Box<dyn Judge + 'a>,
    ) -> Answer<Option<Sampler<'a>>> {
        let runs =
            if lengths.is_empty() { None } else { self.collect(&within_edits(&lengths), budget)? };
        let Some((accepted, found)) = runs else { return Ok(None) };
        Ok(Some(Box::new(move |random| {
            let mut meter = Meter::new(budget);
            for _ in 0..tries(&lengths) {
                let length = (found[random.below(found.len())] + random.below(2 * EDITS + 1))
                    .saturating_sub(EDITS)
                    .clamp(*lengths.start(), *lengths.end());
                let member = |length, random: &mut Random| {
                    meter.spend(length + 1).ok().and_then(|()| draw(&accepted, length, random))
                };
                let is_outside = |word: &[Letter]| matches!(judge.contains(word), Ok(false));
                if let Some(word) = near_miss(length, alphabet_size, random, member, is_outside) {
                    return Ok(Some(word));
                }
                meter.check()?;
            }
            Ok(None)
        })))
    }

    pub(crate) fn nearest_lengths(&self, length: usize) -> Nearest {
        let reach = length.saturating_add(100);
        // A search for a length without a member knows all the shorter ones.
        let searches = [length..=length, length..=length.saturating_add(reach)]
            .map(|wanted| (self.search)(wanted, NEAREST_BUDGET));
        let found =
            searches.iter().flatten().flat_map(AcceptedWords::lengths).sorted().collect_vec();
        nearest(length, reach, |length| found.binary_search(&length).is_ok())
    }

    pub(crate) fn test_word(&self, max_length: usize, random: &mut Random) -> Option<Word> {
        let index =
            HORIZONS.partition_point(|&horizon| horizon < max_length).min(HORIZONS.len() - 1);
        let search = || (self.search)(0..=HORIZONS[index], HORIZON_BUDGET).ok();
        let accepted = self.by_horizon[index].get_or_init(search).as_ref()?;
        let lengths = accepted.lengths().take_while(|&length| length <= max_length).collect_vec();
        draw(accepted, *random.pick(&lengths)?, random)
    }
}

fn draw(accepted: &AcceptedWords, length: usize, random: &mut Random) -> Option<Word> {
    accepted.draw(length, |bound| random.below(bound))
}
