//! Makes the last pairs when drawing brings too few new ones, or shows that there are no more.
//!
//! The unused words are listed, as far as that is possible. Each gets a twin if it has one, or else
//! any word of the other label and the nearest length. So a set fails only for lack of words, never
//! for lack of fair ones: in (aa)* no non-member has a member's length.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use wtl_language::{Answer, Members, NoAnswer, Random, words};

use super::pairs::{Fingerprint, Labelled, Matcher, Pair, if_decided};
use super::settings::Task;
use super::shelf::Shelf;
use super::sources::Source;
use super::{Error, Negatives};

/// All words of a length are tried while that comes to at most so many letters.
const TRIED_LETTERS: u64 = 1 << 26;

/// The most letters in a pool, beyond those that the set needs.
const SPARE_LETTERS: usize = 1 << 24;
const SPARE_WORDS: usize = 1 << 13;

/// A source is left after so many draws in a row without a new word.
const STALE_DRAWS: usize = 256;
const STALE_LETTERS: usize = 1 << 20;

/// Adds pairs until none is wanted or none is left, starting from the words of one label.
///
/// # Errors
/// If the order then has fewer distinct pairs than it needs.
pub(super) fn use_up(
    task: &Task<'_>,
    of_members: bool,
    barren: &[Source],
    shelf: &mut Shelf,
    random: &mut Random,
) -> Result<(), Error> {
    let anchors = Pool::gather(task, of_members, barren, shelf, random)?;
    let lonely = with_twins(task, anchors, shelf, random)?;
    if shelf.wanted() > 0 && !lonely.is_empty() {
        let others = Pool::gather(task, !of_members, barren, shelf, random)?;
        by_length(lonely, others, shelf, random);
    }
    match shelf.pairs_of_order() {
        // Only a language that changes its verdicts gets past the pools' own counts.
        pairs if pairs < task.needed => Err(Error::TooFew(task.shortage(of_members, pairs, false))),
        _ => Ok(()),
    }
}

/// Shelves words with others of their length, and then of the nearest.
fn by_length(lonely: Vec<Labelled>, pool: Vec<Labelled>, shelf: &mut Shelf, random: &mut Random) {
    let mut others: BTreeMap<usize, Vec<Labelled>> = BTreeMap::new();
    for other in pool.into_iter().rev() {
        others.entry(other.word.len()).or_default().push(other);
    }
    let mut unmatched = Vec::new();
    for anchor in lonely {
        match others.get_mut(&anchor.word.len()).and_then(Vec::pop) {
            Some(twin) => shelf.add_if_new(Pair { anchor, twin, edits: None }),
            None => unmatched.push(anchor),
        }
    }
    others.retain(|_, words| !words.is_empty());
    for anchor in unmatched {
        let Some(twin) = take_nearest(&mut others, anchor.word.len(), random) else { break };
        shelf.add_if_new(Pair { anchor, twin, edits: None });
    }
}

/// Shelves the anchors that have a twin, and gives back the others.
fn with_twins(
    task: &Task<'_>,
    anchors: Vec<Labelled>,
    shelf: &mut Shelf,
    random: &mut Random,
) -> Answer<Vec<Labelled>> {
    let (mut matcher, mut lonely, mut paired) = (Matcher::new(task), Vec::new(), 0);
    for anchor in anchors {
        let is_futile = lonely.len() > 64 + 8 * paired || matcher.has_given_up();
        if shelf.wanted() == 0 {
            break;
        } else if is_futile {
            lonely.push(anchor);
            continue;
        }
        match matcher.pair(anchor, &|word| shelf.owner(word).is_none(), random)? {
            Ok(pair) => {
                shelf.add_if_new(pair);
                paired += 1;
            }
            Err(anchor) => lonely.push(anchor),
        }
    }
    shelf.undecided += matcher.undecided;
    Ok(lonely)
}

fn take_nearest(
    words: &mut BTreeMap<usize, Vec<Labelled>>,
    length: usize,
    random: &mut Random,
) -> Option<Labelled> {
    let mut sides = [words.range(..length).next_back(), words.range(length..).next()];
    random.shuffle(&mut sides);
    let nearest = sides.into_iter().flatten().map(|(&other, _)| other);
    let nearest = nearest.min_by_key(|other| other.abs_diff(length))?;
    let mut there = words.remove(&nearest)?;
    let word = there.pop();
    if !there.is_empty() {
        words.insert(nearest, there);
    }
    word
}

/// Unused words of one label.
struct Pool<'a> {
    task: &'a Task<'a>,
    shelf: &'a Shelf,
    member: bool,
    words: Vec<Labelled>,
    known: FxHashSet<Fingerprint>,
    undecided: u64,
}

impl Pool<'_> {
    /// As many as the shelf wants or more, if there are so many, in the order in which to use them.
    fn gather(
        task: &Task<'_>,
        member: bool,
        barren: &[Source],
        shelf: &mut Shelf,
        random: &mut Random,
    ) -> Result<Vec<Labelled>, Error> {
        let (words, known) = Default::default();
        let mut pool = Pool { task, shelf, member, words, known, undecided: 0 };
        let is_complete = pool.list()?;
        random.shuffle(&mut pool.words);
        if !is_complete {
            // The start of a list is no fair sample, so drawn words go first.
            let listed = std::mem::take(&mut pool.words);
            pool.known.clear();
            for source in pool.sources().into_iter().filter(|source| !barren.contains(source)) {
                pool.draw(source, random)?;
            }
            if member || task.negatives != Negatives::Uniform {
                listed.into_iter().for_each(|word| _ = pool.keep(word));
            }
        }
        let Pool { words, undecided, .. } = pool;
        shelf.undecided += undecided;
        let available = shelf.pairs_of_order() + words.len();
        if available < task.needed {
            return Err(Error::TooFew(task.shortage(member, available, is_complete)));
        }
        Ok(words)
    }

    fn sources(&self) -> Vec<Source> {
        let search = Source::Search { member: self.member };
        match (self.member, self.task.negatives) {
            (true, _) => vec![Source::Members, search],
            (false, Negatives::Uniform) => vec![Source::Uniform],
            (false, _) => vec![Source::NearMisses, search, Source::Uniform],
        }
    }

    fn keep(&mut self, word: Labelled) -> bool {
        let is_new = word.member == self.member && self.known.insert(word.fingerprint);
        self.words.extend(is_new.then_some(word));
        is_new
    }

    /// Goes through the words in order, and tells whether it got all.
    fn list(&mut self) -> Answer<bool> {
        let Task { language, lengths, budget, .. } = self.task;
        let most = (self.shelf.wanted())
            .saturating_add(SPARE_WORDS.min(self.task.words_in(SPARE_LETTERS)));
        let listed = if self.member { language.list(lengths.clone(), *budget) } else { None };
        let mut matcher = Matcher::new(self.task);
        let mut is_complete = true;
        for word in listed.unwrap_or_else(|| short_words(self.task)) {
            let word = if_decided(word)?.filter(|_| self.words.len() < most);
            let Some(word) = word.filter(|_| !matcher.has_given_up()) else {
                is_complete = false;
                break;
            };
            if let Some(word) = matcher.label(word, &|word| self.shelf.owner(word).is_none())?
                && self.keep(word)
            {
                matcher.note_success();
            }
        }
        self.undecided += matcher.undecided;
        Ok(is_complete && matcher.undecided == 0)
    }

    fn draw(&mut self, source: Source, random: &mut Random) -> Answer<()> {
        let Some(mut tap) = source.open(self.task)? else { return Ok(()) };
        let (mut matcher, mut stale) = (Matcher::new(self.task), 0);
        let most_stale = STALE_DRAWS.min(self.task.words_in(STALE_LETTERS));
        while self.words.len() < self.shelf.wanted()
            && stale < most_stale
            && !matcher.has_given_up()
        {
            let word = tap.draw(&mut matcher, &|word| self.shelf.owner(word).is_none(), random)?;
            stale += 1;
            if word.is_some_and(|word| self.keep(word)) {
                stale = 0;
                matcher.note_success();
            }
        }
        self.undecided += matcher.undecided;
        Ok(())
    }
}

/// All words of the lengths that have few enough, and then an error if these are not all lengths.
fn short_words(task: &Task<'_>) -> Members<'static> {
    let (size, mut letters) = (task.alphabet_size(), 0_u64);
    let too_long = task.lengths.clone().find(|&length| {
        let words = (size as u64).saturating_pow(length as u32);
        letters = letters.saturating_add(words.saturating_mul(length as u64));
        letters > TRIED_LETTERS
    });
    let longest = too_long.map_or(*task.lengths.end(), |length| length - 1);
    let refusal = too_long.map(|length| NoAnswer::TooManyWords { length, limit: TRIED_LETTERS });
    Box::new(words::all(size, *task.lengths.start()..=longest).map(Ok).chain(refusal.map(Err)))
}
