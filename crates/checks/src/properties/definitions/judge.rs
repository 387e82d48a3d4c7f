//! Holds a definition's matcher, lister, counter, samplers and printers to its naive evaluator.

use std::collections::HashSet;

use wtl_language::{Answer, Budget, Language, Random, Word, words};
use wtl_notation::Definition;

const BUDGET: Budget = Budget { steps: 3_000_000, memory: 64 << 20 };

/// Tells of each comparison whether it could be made.
pub(super) type Count<'a> = &'a mut dyn FnMut(bool);

/// Requires `found` to be `expected`, unless it is undecided.
fn compare<T: PartialEq + std::fmt::Debug>(
    count: Count<'_>,
    what: impl Fn() -> String,
    found: Answer<T>,
    expected: &T,
) -> Result<(), String> {
    count(found.is_ok());
    match found {
        Ok(found) if found != *expected => {
            Err(format!("{} is {found:?}, but should be {expected:?}", what()))
        }
        Err(why) if !why.is_undecided() => Err(format!("{} fails: {why}", what())),
        _ => Ok(()),
    }
}

fn listed(definition: &Definition, max_length: usize) -> Answer<Vec<Word>> {
    definition.members(0..=max_length, BUDGET).collect()
}

pub(super) fn agrees_with_naive(definition: &Definition, count: Count<'_>) -> Result<(), String> {
    let size = definition.alphabet().len();
    let max_length = if size > 2 { 4 } else { 5 };
    let Some(members) = definition.naive_members(max_length, max_length + 2) else {
        count(false);
        return Ok(());
    };
    let is_member: HashSet<_> = members.iter().collect();
    let mut judge = definition.judge(BUDGET);
    for word in words::all(size, 0..=max_length) {
        compare(
            count,
            || format!("the verdict on {word:?}"),
            judge.contains(&word),
            &is_member.contains(&word),
        )?;
    }
    compare(count, || "the list".into(), listed(definition, max_length), &members)?;
    let random = &mut Random::new(0);
    for length in 0..=max_length {
        let expected = members.iter().filter(|word| word.len() == length).count();
        compare(
            count,
            || format!("the count at length {length}"),
            definition.count(length, BUDGET),
            &expected.into(),
        )?;
        let Ok(mut sampler) = definition.draw_members(length..=length, BUDGET) else { continue };
        for _ in 0..3 {
            let drawn = sampler.as_mut().map_or(Ok(None), |sampler| sampler(random));
            let is_right = drawn
                .clone()
                .map(|word| word.map(|word| word.len() == length && is_member.contains(&word)));
            compare(
                count,
                || format!("whether {drawn:?} is a member of length {length}"),
                is_right,
                &(expected > 0).then_some(true),
            )?;
        }
    }
    if members.len() < 1 << max_length
        && let Ok(Some(mut sampler)) = definition.draw_near_misses(2..=max_length, BUDGET)
        && let Ok(Some(miss)) = sampler(random)
    {
        let is_right = (2..=max_length).contains(&miss.len()) && !is_member.contains(&miss);
        compare(count, || format!("whether {miss:?} is a near miss"), Ok(is_right), &true)?;
    }
    agrees_on_longer_words(definition, count)
}

/// Beyond the naive evaluator, the samplers and the matcher judge each other.
fn agrees_on_longer_words(definition: &Definition, count: Count<'_>) -> Result<(), String> {
    const MAX_LENGTH: usize = 14;
    let (random, mut judge) = (&mut Random::new(0), definition.judge(BUDGET));
    if let Ok(Some(mut sampler)) = definition.draw_members(7..=MAX_LENGTH, BUDGET) {
        for member in (0..3).map_while(|_| sampler(random).ok().flatten()) {
            compare(
                count,
                || format!("the verdict on the drawn {member:?}"),
                judge.contains(&member),
                &true,
            )?;
        }
    }
    let length = definition.test_word(MAX_LENGTH, random).map_or(0, |word| word.len());
    compare(count, || "whether a test word is short enough".into(), Ok(length <= MAX_LENGTH), &true)
}

/// What is printed reads back, with the same alphabet and the same short members.
pub(super) fn reads_back(definition: &Definition, count: Count<'_>) -> Result<(), String> {
    let max_length = (0..=4)
        .rfind(|&length| words::words_up_to(definition.alphabet().len(), length) <= Some(200))
        .unwrap_or(0);
    let members = listed(definition, max_length);
    for printed in [definition.to_string(), definition.latex()] {
        let again = match Definition::read(&printed) {
            Ok(again) => again,
            // Printing adds spaces and brackets, which count too.
            Err(error) if error.message.contains("the limit is") => continue,
            Err(error) => return Err(format!("`{printed}` does not read back: {error}")),
        };
        compare(
            count,
            || format!("the alphabet of `{printed}`"),
            Ok(again.alphabet()),
            &definition.alphabet(),
        )?;
        if let Ok(members) = &members {
            compare(
                count,
                || format!("the list of `{printed}`"),
                listed(&again, max_length),
                members,
            )?;
        }
    }
    Ok(())
}
