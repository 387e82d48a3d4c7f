//! What can be done for a language of which little more than its verdicts is known.

use std::collections::HashMap;

use num_bigint::BigUint;

use crate::words::{self, words_up_to};
use crate::{
    Answer, Budget, Language, Lengths, Members, Meter, Nearest, NoAnswer, Random, Sampler, Word,
    near_miss,
};

/// About an hour's worth.
const MAX_WORDS_TRIED: u64 = 20_000_000_000;

/// Up to this many words or members of one length are gone through before a draw.
const FEW_WORDS: usize = 4_096;

const STOCKS_A_BUDGET: u64 = 16;
const LEAST_STOCK_STEPS: u64 = 1_000_000;

/// How many random words are tried before another length gets its turn.
const WORDS_PER_TURN: usize = 64;

/// A near miss is at most this far in length from a member.
const EDITS: usize = 2;

/// How many lengths are tried for one near miss.
const LENGTH_TRIES: usize = 100;

/// For what is a courtesy, or one try among many.
const SMALL_BUDGET: Budget = Budget { steps: 50_000, memory: 64 << 20 };

pub(crate) fn members<L: Language + ?Sized>(
    language: &L,
    lengths: Lengths,
    budget: Budget,
) -> Members<'_> {
    if let Some(members) = language.list(lengths.clone(), budget) {
        return members;
    }
    let (size, length) = (language.alphabet().len(), *lengths.end());
    if words_up_to(size, length).is_none_or(|words| words > MAX_WORDS_TRIED) {
        let refusal = NoAnswer::TooManyWords { length, limit: MAX_WORDS_TRIED };
        return Box::new(std::iter::once(Err(refusal)));
    }
    let mut judge = language.judge(budget);
    let members = words::all(size, lengths).filter_map(move |word| {
        judge.contains(&word).map(|member| member.then_some(word)).transpose()
    });
    until_first_error(members)
}

/// Makes [`Members`] of words among which errors may come: the first error ends them.
pub fn until_first_error<'a>(mut words: impl Iterator<Item = Answer<Word>> + 'a) -> Members<'a> {
    let mut has_ended = false;
    Box::new(std::iter::from_fn(move || {
        let word = if has_ended { None } else { words.next() };
        has_ended = !matches!(word, Some(Ok(_)));
        word
    }))
}

pub(crate) fn count<L: Language + ?Sized>(
    language: &L,
    length: usize,
    budget: Budget,
) -> Answer<BigUint> {
    let (mut meter, mut count) = (Meter::new(budget), 0_u64);
    let members = match language.list(length..=length, budget) {
        Some(members) => members,
        None => {
            // Every word will be tried, so it is known at once whether the budget is enough.
            let words = words_up_to(language.alphabet().len(), length).unwrap_or(u64::MAX);
            budget.allows(words, 0)?;
            language.members(length..=length, budget)
        }
    };
    for member in members {
        meter.spend(member?.len() / 8 + 1)?;
        count += 1;
    }
    Ok(count.into())
}

/// What is known of the members of one length.
enum Stock {
    /// All of them.
    All(Vec<Word>),
    /// There are too many words to go through. These are the first members, if they can be listed.
    Some(Vec<Word>),
}

impl Stock {
    fn of<L: Language + ?Sized>(language: &L, length: usize, meter: &mut Meter) -> Answer<Self> {
        meter.spend(length + 1)?;
        // A draw may need the stocks of many lengths, so of a large budget each gets only a part.
        let whole = meter.budget();
        let steps = (whole.steps / STOCKS_A_BUDGET).max(whole.steps.min(LEAST_STOCK_STEPS));
        let (lengths, budget) = (length..=length, Budget { steps, ..whole });
        let is_short = words_up_to(language.alphabet().len(), length)
            .is_some_and(|words| words <= 2 * FEW_WORDS as u64);
        let members = match language.list(lengths.clone(), budget) {
            Some(members) => members,
            None if is_short => language.members(lengths, budget),
            None => return Ok(Self::Some(Vec::new())),
        };
        let mut stock = Vec::new();
        for member in members {
            match member {
                Ok(word) if is_short || stock.len() * (length / 256 + 1) < FEW_WORDS => {
                    stock.push(word);
                }
                Err(why) if !why.is_undecided() => return Err(why),
                _ => return Ok(Self::Some(stock)),
            }
        }
        Ok(Self::All(stock))
    }

    fn is_empty(&self) -> bool {
        matches!(self, Self::All(members) if members.is_empty())
    }
}

pub(crate) fn draw_members<L: Language + ?Sized>(
    language: &L,
    lengths: Lengths,
    budget: Budget,
) -> Answer<Option<Sampler<'_>>> {
    let (mut stocks, mut meter) = (HashMap::new(), Meter::new(budget));
    let mut shortest = None;
    for length in lengths.clone() {
        let stock = Stock::of(language, length, &mut meter)?;
        if !stock.is_empty() {
            stocks.insert(length, stock);
            shortest = Some(length);
            break;
        }
    }
    let Some(shortest) = shortest else { return Ok(None) };
    let mut judge = language.judge(budget);
    Ok(Some(Box::new(move |random| {
        let mut meter = Meter::new(budget);
        loop {
            meter.spend(1)?;
            let length = shortest + random.below((lengths.end() - shortest).saturating_add(1));
            let stock = match stocks.remove(&length) {
                Some(stock) => stock,
                None => Stock::of(language, length, &mut meter)?,
            };
            let stock = stocks.entry(length).or_insert(stock);
            if matches!(stock, Stock::Some(_)) {
                for _ in 0..WORDS_PER_TURN {
                    meter.spend(length)?;
                    let word = random.word(language.alphabet().len(), length);
                    match judge.contains(&word) {
                        Ok(true) => return Ok(Some(word)),
                        Err(why) if !why.is_undecided() => return Err(why),
                        _ => {}
                    }
                }
            }
            let (Stock::All(members) | Stock::Some(members)) = stock;
            if let Some(word) = random.pick(members) {
                return Ok(Some(word.clone()));
            }
        }
    })))
}

pub(crate) fn draw_near_misses<L: Language + ?Sized>(
    language: &L,
    lengths: Lengths,
    budget: Budget,
) -> Answer<Option<Sampler<'_>>> {
    let (shortest, longest) = lengths.into_inner();
    let near = shortest.saturating_sub(EDITS)..=longest.saturating_add(EDITS);
    let members = if shortest <= longest { language.draw_members(near, budget)? } else { None };
    let Some(mut members) = members else { return Ok(None) };
    let mut judge = language.judge(budget);
    Ok(Some(Box::new(move |random| {
        for _ in 0..LENGTH_TRIES {
            let Some(member) = members(random)? else { continue };
            let length = (member.len() + random.below(2 * EDITS + 1)).saturating_sub(EDITS);
            let miss = near_miss(
                length.clamp(shortest, longest),
                language.alphabet().len(),
                random,
                |length, _| (length == member.len()).then(|| member.clone()),
                |word| matches!(judge.contains(word), Ok(false)),
            );
            if miss.is_some() {
                return Ok(miss);
            }
        }
        Ok(None)
    })))
}

pub(crate) fn nearest_lengths<L: Language + ?Sized>(language: &L, length: usize) -> Nearest {
    let random = &mut Random::new(0);
    nearest(length, 100, |length| {
        drawn(language.draw_members(length..=length, SMALL_BUDGET), random).is_some()
    })
}

/// The nearest lengths on each side of `length`, up to `reach` away, that have a member.
pub fn nearest(length: usize, reach: usize, mut has_member: impl FnMut(usize) -> bool) -> Nearest {
    [
        (length.saturating_sub(reach)..length).rev().find(|&length| has_member(length)),
        (length.saturating_add(1)..=length.saturating_add(reach))
            .find(|&length| has_member(length)),
    ]
}

pub(crate) fn test_word<L: Language + ?Sized>(
    language: &L,
    max_length: usize,
    random: &mut Random,
) -> Option<Word> {
    drawn(language.draw_members(0..=max_length, SMALL_BUDGET), random)
}

fn drawn(sampler: Answer<Option<Sampler<'_>>>, random: &mut Random) -> Option<Word> {
    sampler.ok()??(random).ok()?
}
