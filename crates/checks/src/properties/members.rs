//! An automaton's listed and counted members against brute force.

use arbitrary::Unstructured;
use itertools::Itertools;
use wtl_engine::{Automaton, Budget, Runner, Verdict, count_members, list_members};
use wtl_generators::cases;
use wtl_language::{Answer, Word, words};

use super::case::{Case, Subject, settings};
use super::engine::BUDGET;
use super::{Problem, Property, Tally, require};

pub(super) const PROPERTIES: &[Property] = &[Property::MEMBERS];

/// Brute force goes as far as it can with this many words, and to this length at most.
const WORDS: u64 = 3_500;
const LONGEST: usize = 12;

const AMPLE: Budget = Budget { steps: 4_000_000, memory: 1 << 30 };

/// With this little memory the listing splits and forgets even on short words.
const CRAMPED: Budget = Budget { memory: 1 << 19, ..AMPLE };

impl Property {
    /// An automaton's members are listed and counted as by running every word, up to a length.
    pub const MEMBERS: Self =
        Self { name: "members", generate: case, check: agree_with_brute_force };
}

fn case(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Case> {
    let deterministic = bytes.ratio(1, 3)?;
    let settings = settings(|settings| settings.deterministic = deterministic);
    let automaton = cases::automaton(&settings, bytes)?;
    Ok(Case { subject: Subject::Automata(vec![automaton]), words: Vec::new() })
}

fn agree_with_brute_force(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let size = automaton.signature().names().len();
    let within_reach =
        |&length: &usize| words::words_up_to(size, length).is_some_and(|n| n <= WORDS);
    let longest = (0..=LONGEST).rfind(within_reach).unwrap_or(0);
    let Some(members) = decided(by_running(automaton, longest)?, tally)? else { return Ok(()) };

    for (shortest, budget) in [(0, AMPLE), (longest / 2, CRAMPED)] {
        let mut expected = members.iter().filter(|word| word.len() >= shortest);
        let listed = list_members(automaton, shortest..=longest, budget).map(|word| word.map(Some));
        for found in listed.chain([Ok(None)]) {
            let Some(found) = decided(found, tally)? else { break };
            let expected = expected.next();
            require!(found.as_ref() == expected, "the listing has {found:?} for {expected:?}");
        }
    }
    let counts = members.iter().counts_by(Vec::len);
    for length in 0..=longest {
        let Some(found) = decided(count_members(automaton, length, AMPLE), tally)? else {
            continue;
        };
        let expected = counts.get(&length).copied().unwrap_or(0);
        require!(
            found == expected.into(),
            "{found} of length {length} are counted, not {expected}"
        );
    }
    Ok(())
}

fn by_running(automaton: &Automaton, longest: usize) -> Result<Answer<Vec<Word>>, Problem> {
    let (mut runner, mut members) = (Runner::new(automaton).with_budget(BUDGET), Vec::new());
    for word in words::all(automaton.signature().names().len(), 0..=longest) {
        match runner.decide(&word)? {
            Verdict::Accept => members.push(word),
            Verdict::Reject => {}
            Verdict::Undecided(exhausted) => return Ok(Err(exhausted.into())),
        }
    }
    Ok(Ok(members))
}

/// Tallies a comparison, and gives the answer if there is one to compare.
fn decided<T>(answer: Answer<T>, tally: &mut Tally) -> Result<Option<T>, Problem> {
    tally.comparisons += 1;
    match answer {
        Err(why) if why.is_undecided() => {
            tally.undecided += 1;
            Ok(None)
        }
        answer => Ok(Some(answer?)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arbitrary_automata_are_listed_and_counted_exactly() {
        let tally = Property::MEMBERS.check_seeded(400, 1, Tally::default());
        let tally = tally.unwrap_or_else(|finding| panic!("{finding}"));
        assert!(tally.undecided * 20 <= tally.cases, "{tally:?}");
        assert!(tally.comparisons >= 100 * tally.cases, "{tally:?}");
    }
}
