//! Makes a word that is likely to be a member from words that are.
//!
//! An oracle command only answers, and an automaton that rejects too much offers none of the words
//! that it lacks. From abcd and aabbccdd, no one or two edits lead to aaabbbcccddd. But going on
//! as the two differ does, and so does pumping four places at once.

use std::ops::Range;

use itertools::Itertools;
use wtl_language::{Letter, Random, Word, edit};

use super::patterns::{self, times};
use super::pool::{Member, Pool};
use crate::compare::Comparison;
use crate::compare::nesting::{self, Nesting, Pair};

/// Parts that are put into another word come from members up to this length.
const SHORT: usize = 12;

/// So many ways are tried before a plain edit has to do.
const TRIES: usize = 4;

pub(super) struct Grower<'a> {
    pool: &'a Pool,
    nesting: Nesting<'a>,
    alphabet_size: usize,
}

impl<'a> Grower<'a> {
    pub(super) fn new(comparison: &'a Comparison, pool: &'a Pool) -> Self {
        Self { pool, nesting: Nesting::new(comparison), alphabet_size: comparison.alphabet.len() }
    }

    /// A word of about `max_length` letters at most.
    pub(super) fn grow(
        &mut self,
        member: &Member,
        max_length: usize,
        random: &mut Random,
    ) -> Member {
        let mut word = member.word.clone();
        for _ in 0..=usize::from(random.one_in(4)) {
            let parent = member.parent.as_ref();
            match (0..TRIES).find_map(|_| self.change(&word, parent, max_length, random)) {
                Some(changed) => word = changed,
                None => edit(&mut word, self.alphabet_size, random),
            }
        }
        Member { word, parent: Some(member.word.clone()) }
    }

    fn change(
        &mut self,
        word: &[Letter],
        parent: Option<&Word>,
        max_length: usize,
        random: &mut Random,
    ) -> Option<Word> {
        let room = max_length.saturating_sub(word.len());
        let changed = match random.below(20) {
            0..2 => continue_difference(parent?, word, room, random)?,
            2..4 => continue_difference(self.pool.before(word.len(), random)?, word, room, random)?,
            4..7 => patterns::pump_blocks(word, max_length, random)?,
            7 => {
                let second = self.pool.before(word.len(), random)?;
                let first = self.pool.before(second.len(), random)?;
                patterns::continue_exponents([first, second, word], 4 * max_length, random)?
            }
            8 => patterns::continue_groups(word, 2 * max_length, random)?,
            9..11 => pump(word, &stretches(word.len(), random), room, random),
            11..16 => self.change_pairs(word, room, random)?,
            16..18 => self.combine(word, room, random)?,
            18 => self.insert_twice(word, room, random),
            _ => {
                let mut edited = word.to_vec();
                (0..=random.below(2)).for_each(|_| edit(&mut edited, self.alphabet_size, random));
                edited
            }
        };
        (changed != word).then_some(changed)
    }

    fn pairs(&mut self, word: &[Letter], random: &mut Random) -> Vec<Pair> {
        let pairs = if random.one_in(8) { Vec::new() } else { self.nesting.by_run(word) };
        match (random.pick(word), random.pick(word)) {
            (Some(&push), Some(&pop)) if pairs.is_empty() => nesting::by_letters(word, push, pop),
            _ => pairs,
        }
    }

    /// Moves a part of the word to another depth of the stack, or changes what is pushed.
    fn change_pairs(&mut self, word: &[Letter], room: usize, random: &mut Random) -> Option<Word> {
        let pairs = self.pairs(word, random);
        let index = random.between_favouring_ends(0, pairs.len().checked_sub(1)?);
        let (push, pop) = pairs[index];
        Some(match random.below(6) {
            0 | 1 => pump(word, &[push..push + 1, pop..pop + 1], room, random),
            2 => {
                let &(inner_push, inner_pop) = pairs.get(index + 1 + random.below(3))?;
                let is_inside = [push, inner_push, inner_pop, pop].is_sorted();
                let around = is_inside.then_some([push..inner_push, inner_pop + 1..pop + 1])?;
                pump(word, &around, room, random)
            }
            3 => (0..word.len()).filter(|&at| at != push && at != pop).map(|at| word[at]).collect(),
            way => {
                let other = &self.pool.pick(word.len().max(SHORT), random)?.word;
                let other_pairs = self.pairs(other, random);
                let mut letters = || random.pick(&other_pairs).map(|&(i, j)| (other[i], other[j]));
                let (new_push, new_pop) = letters()?;
                if way == 4 {
                    return Some(insert(
                        word,
                        vec![(push, vec![new_push]), (pop + 1, vec![new_pop])],
                    ));
                }
                let (mut changed, many) = (word.to_vec(), random.one_in(2));
                for &(i, j) in
                    pairs.iter().filter(|pair| pair.0 == push || (many && random.one_in(2)))
                {
                    (changed[i], changed[j]) = (new_push, new_pop);
                }
                changed
            }
        })
    }

    /// Puts another member into the word or round it, shuffles the two, or joins their halves.
    fn combine(&self, word: &[Letter], room: usize, random: &mut Random) -> Option<Word> {
        let longest = if random.one_in(2) { SHORT } else { room };
        let other = &self.pool.pick(longest, random)?.word;
        let [at, other_at] =
            [word.len(), other.len()].map(|end| random.between_favouring_ends(0, end));
        let times = times(room, other.len(), random);
        let (front, back) = other.split_at(other_at);
        Some(match random.below(6) {
            0 | 1 => insert(word, vec![(at, other.repeat(times))]),
            2 => [&front.repeat(times), word, &back.repeat(times)].concat(),
            3 => insert(
                word,
                (0..times).map(|_| (random.below(word.len() + 1), other.clone())).collect(),
            ),
            4 => random.interleave(word, other),
            _ => [&word[..at], back].concat(),
        })
    }

    /// Inserts the same letters in both halves, as ww and w wᴿ need it.
    fn insert_twice(&self, word: &[Letter], room: usize, random: &mut Random) -> Word {
        let (at, length) = (random.below(word.len() / 2 + 1), times(room, 2, random));
        let letters = (0..length).filter_map(|_| random.pick(word).copied()).collect_vec();
        let letters =
            if random.one_in(2) { letters } else { random.word(self.alphabet_size, length.min(2)) };
        let twin = if random.one_in(2) {
            (word.len() - at, letters.iter().rev().copied().collect())
        } else {
            (at + word.len().div_ceil(2), letters.clone())
        };
        insert(word, vec![(at, letters), twin])
    }
}

/// Up to four stretches of a word, mostly short.
fn stretches(length: usize, random: &mut Random) -> Vec<Range<usize>> {
    let (count, longest) = (1 + random.below(4), [1, 1, 3, length][random.below(4)]);
    let stretch = |_| {
        let start = random.below(length);
        start..length.min(start + 1 + random.below(longest))
    };
    (0..count).map(stretch).collect()
}

/// Repeats all the `stretches` equally often.
fn pump(word: &[Letter], stretches: &[Range<usize>], room: usize, random: &mut Random) -> Word {
    let times = times(room, stretches.iter().map(Range::len).sum(), random);
    insert(word, stretches.iter().map(|it| (it.start, word[it.clone()].repeat(times))).collect())
}

fn insert(word: &[Letter], mut parts: Vec<(usize, Word)>) -> Word {
    parts.sort_by_key(|&(at, _)| at);
    let (mut longer, mut done) = (Word::new(), 0);
    for (at, part) in parts {
        longer.extend(&word[std::mem::replace(&mut done, at)..at]);
        longer.extend(part);
    }
    longer.extend(&word[done..]);
    longer
}

/// If `longer` is `shorter` with stretches put in, pumps those.
fn continue_difference(
    shorter: &[Letter],
    longer: &[Letter],
    room: usize,
    random: &mut Random,
) -> Option<Word> {
    // The stretches depend on the end from which the letters are matched.
    let backwards = random.one_in(2);
    let turn = |mut word: Word| {
        if backwards {
            word.reverse();
        }
        word
    };
    let (shorter, longer) = (turn(shorter.to_vec()), turn(longer.to_vec()));
    let (mut unmatched, mut stretches) = (shorter.iter().peekable(), Vec::<Range<usize>>::new());
    for at in longer.iter().positions(|letter| unmatched.next_if_eq(&letter).is_none()) {
        match stretches.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => stretches.push(at..at + 1),
        }
    }
    unmatched.peek().is_none().then(|| turn(pump(&longer, &stretches, room, random)))
}
