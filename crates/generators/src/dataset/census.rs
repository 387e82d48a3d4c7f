//! Refuses a language that is too small before any word is made, where counting is quick.

use num_bigint::BigUint;
use num_traits::Pow;
use wtl_language::Budget;

use super::settings::Task;
use super::{Error, Shortage};

const STEPS: u64 = 200_000_000;
const STEPS_PER_LENGTH: u64 = 200_000;

/// Fails if the language is known to have too few members or non-members.
pub(super) fn check(task: &Task<'_>) -> Result<(), Error> {
    let Some([others, members]) = counts_if_too_small(task) else { return Ok(()) };
    let of_members = members < task.needed;
    let shortage = task.shortage(of_members, if of_members { members } else { others }, true);
    Err(Error::TooFew(Shortage { besides_others: false, ..shortage }))
}

/// The numbers of non-members and of members, each cut off at the number needed.
fn counts_if_too_small(task: &Task<'_>) -> Option<[usize; 2]> {
    let lengths = (task.lengths.end() - task.lengths.start() + 1) as u64;
    let steps = task.budget.steps.min(STEPS_PER_LENGTH).min(STEPS / lengths);
    let budget = Budget { steps, ..task.budget };
    let add = |sum: usize, more: BigUint| {
        sum.saturating_add(usize::try_from(more).unwrap_or(usize::MAX)).min(task.needed)
    };
    let [mut others, mut members] = [0, 0];
    for length in task.lengths.clone() {
        let count = task.language.count(length, budget).ok()?;
        if others < task.needed {
            let words: BigUint = Pow::pow(BigUint::from(task.alphabet_size()), length);
            others = add(others, words.max(count.clone()) - &count);
        }
        members = add(members, count);
        if members.min(others) == task.needed {
            return None;
        }
    }
    Some([others, members])
}
