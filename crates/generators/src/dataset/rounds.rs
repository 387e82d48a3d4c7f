//! Draws pairs in rounds on all cores, for as long as that brings new ones.
//!
//! A round is cut into chunks, each with its own random numbers, sampler and balance, and these are
//! shelved in order. How it is cut depends on earlier rounds alone, never on the threads.

use std::collections::VecDeque;

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use wtl_language::{Answer, Random};

use super::pairs::{Matcher, Pair};
use super::repeats::Repeater;
use super::settings::Task;
use super::shelf::Shelf;
use super::sources::Source;
use super::{Error, Negatives, leftovers};

const CHUNKS: usize = 16;

/// A chunk has enough draws to be worth a new sampler, and few enough to fit in memory.
const CHUNK_DRAWS: [usize; 2] = [512, 2_048];
const CHUNK_LETTERS: usize = 1 << 18;

/// Drawing ends with a round of at least so many draws, of which too few gave a new pair.
const TELLING_DRAWS: usize = 256;
const MOST_DRAWS_A_PAIR: usize = 20;

/// Each gets a trial of so many draws, until one has twins for three words in four.
const SOURCES: [Source; 4] = [
    Source::Members,
    Source::NearMisses,
    Source::Search { member: false },
    Source::Search { member: true },
];
const TRIAL_DRAWS: usize = 24;

/// The making of one order's pairs.
pub(super) struct Rounds<'a> {
    task: Task<'a>,
    source: Source,
    /// Sources that gave no word in their trial.
    barren: Vec<Source>,
    stage: Stage<'a>,
}

enum Stage<'a> {
    Drawing { draws: usize },
    Leftovers,
    Repeating(Box<Repeater<'a>>),
}

#[derive(Default)]
struct Chunk {
    pairs: Vec<Pair>,
    without_twin: usize,
    undecided: u64,
}

impl<'a> Rounds<'a> {
    /// Tries the sources, to start from the words that have twins. Next to a member of aⁿbⁿ nearly
    /// every word is none, but in a nearly full language one has to start from the non-members.
    pub(super) fn new(task: Task<'a>, shelf: &Shelf, random: &mut Random) -> Answer<Self> {
        let mut untried = VecDeque::from(SOURCES);
        let (mut best, mut barren) = ((0, Source::Members), Vec::new());
        while let Some(source) = untried.pop_front() {
            if task.negatives == Negatives::Uniform && !source.gives_members() {
                continue;
            }
            // Most languages find near misses by editing members, which has just proved hard, and
            // each draw may take seconds. So they come last, unless they need no search at all.
            if source == Source::NearMisses {
                if !untried.is_empty() && !source.starts(&task.without_steps())? {
                    untried.push_back(source);
                    continue;
                } else if !source.starts(&task)? {
                    barren.push(source);
                    continue;
                }
            }
            let trial = chunk(&task, source, TRIAL_DRAWS, shelf, &mut fork(random))?;
            let words = trial.pairs.len() + trial.without_twin;
            let Some(percent) = (100 * trial.pairs.len()).checked_div(words) else {
                barren.push(source);
                continue;
            };
            if percent > best.0 {
                best = (percent, source);
            }
            if percent >= 75 {
                break;
            }
        }
        let (percent, source) = best;
        let draws = shelf.wanted().min(2 * CHUNK_DRAWS[0]);
        let stage = if percent > 0 { Stage::Drawing { draws } } else { Stage::Leftovers };
        Ok(Self { task, source, barren, stage })
    }

    /// Adds some of the pairs that are wanted, or moves on to the next way of getting them.
    pub(super) fn advance(&mut self, shelf: &mut Shelf, random: &mut Random) -> Result<(), Error> {
        match &mut self.stage {
            &mut Stage::Drawing { draws } => self.stage = self.round(draws, shelf, random)?,
            Stage::Leftovers => {
                let of_members = self.source.gives_members();
                leftovers::use_up(&self.task, of_members, &self.barren, shelf, random)?;
                self.stage = Stage::Repeating(Box::new(Repeater::new(&self.task, shelf)));
            }
            Stage::Repeating(repeater) => repeater.advance(shelf, random)?,
        }
        Ok(())
    }

    fn round(&self, draws: usize, shelf: &mut Shelf, random: &mut Random) -> Answer<Stage<'a>> {
        let [least, most] = CHUNK_DRAWS.map(|draws| draws.min(self.task.words_in(CHUNK_LETTERS)));
        let chunks = (draws / least).clamp(1, CHUNKS);
        let each = draws.div_ceil(chunks).min(most);
        let (task, source, draws, before) =
            (&self.task, self.source, chunks * each, shelf.wanted());

        let randoms: Vec<Random> = (0..chunks).map(|_| fork(random)).collect();
        let made: Vec<Answer<Chunk>> = (randoms.into_par_iter())
            .map(|mut random| chunk(task, source, each, shelf, &mut random))
            .collect();
        for chunk in made {
            let Chunk { pairs, undecided, .. } = chunk?;
            shelf.undecided += undecided;
            pairs.into_iter().for_each(|pair| shelf.add_if_new(pair));
        }

        let (wanted, new) = (shelf.wanted(), before - shelf.wanted());
        if draws >= TELLING_DRAWS.min(most) && new * MOST_DRAWS_A_PAIR < draws {
            return Ok(Stage::Leftovers);
        }
        let enough = wanted.saturating_mul(draws).checked_div(new).unwrap_or(usize::MAX);
        Ok(Stage::Drawing { draws: enough.clamp(1, 4 * draws) })
    }
}

fn chunk(
    task: &Task<'_>,
    source: Source,
    draws: usize,
    shelf: &Shelf,
    random: &mut Random,
) -> Answer<Chunk> {
    let mut chunk = Chunk::default();
    let Some(mut tap) = source.open(task)? else { return Ok(chunk) };
    let (mut matcher, mut used) = (Matcher::new(task), FxHashSet::default());
    for _ in 0..draws {
        if matcher.has_given_up() {
            break;
        }
        let is_free = |word| !used.contains(&word) && shelf.owner(word).is_none();
        let Some(anchor) = tap.draw(&mut matcher, &is_free, random)? else { continue };
        match matcher.pair(anchor, &is_free, random)? {
            Ok(pair) => {
                used.extend([pair.anchor.fingerprint, pair.twin.fingerprint]);
                chunk.pairs.push(pair);
            }
            Err(lonely) => {
                used.insert(lonely.fingerprint);
                chunk.without_twin += 1;
            }
        }
    }
    Ok(Chunk { undecided: matcher.undecided, ..chunk })
}

/// Random numbers for another thread. The bounds fit a `usize` of 32 bits.
fn fork(random: &mut Random) -> Random {
    let [seed, stream] = [(); 2].map(|()| random.below(u32::MAX as usize) as u64);
    Random::stream(seed, stream)
}
