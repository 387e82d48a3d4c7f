//! A witness's automaton against its oracle.

use wtl_constructions::non_returning;
use wtl_engine::{Budget, Mode, Runner, Verdict};
use wtl_formats::Alphabet;
use wtl_generators::{Random, Word};
use wtl_witnesses::Witness;

use super::{Outcome, grouped};
use crate::compare::{Comparison, Report, Side, Until};
use crate::properties::{Problem, replay, require};

pub(super) const SEED: u64 = 2025;

/// Every word is tried up to the greatest length that has no more words than this.
pub(super) const EXHAUSTIVE_WORDS: u64 = 1_000_000;
pub(super) const RANDOM_WORDS: u64 = 1_024;

/// How many long members and as many near misses are tried, and their greatest length.
const LONG_PAIRS: usize = 10;
const LONG_LENGTH: usize = 20_000;

/// How many runs the reference semantics replays, and their greatest length.
const REPLAYS: usize = 50;
const REPLAY_LENGTH: usize = 200;

pub(super) fn check(witness: &Witness) -> Result<(Outcome, String), Problem> {
    let (short, random) = agreement(witness, Side::oracle_of(witness), EXHAUSTIVE_WORDS)?;
    let (long_words, longest) = long_words(witness)?;
    replay_runs(witness)?;
    check_family(witness)?;
    let mut undecided = short.undecided + random.undecided;
    let mut tried = format!(
        "all {} words up to length {}; {} members and near misses up to length {}; the family; {REPLAYS} runs replayed",
        grouped(short.words),
        short.length,
        grouped(random.words + long_words),
        grouped(longest.max(random.length) as u64),
    );
    if witness.automaton().mode() == Mode::Returning {
        let twin = witness.with_automaton(non_returning(witness.automaton())?)?;
        let in_simulation =
            |Problem(problem)| format!("in the non-returning simulation, {problem}");
        let (short, random) = agreement(&twin, Side::oracle_of(witness), EXHAUSTIVE_WORDS / 10)
            .map_err(in_simulation)?;
        undecided += short.undecided + random.undecided;
        tried += &format!(
            "; its non-returning simulation on {} words",
            grouped(short.words + random.words)
        );
    }
    Ok(if undecided == 0 {
        (Outcome::Agrees, tried)
    } else {
        (Outcome::Undecided, format!("{tried}; {undecided} undecided"))
    })
}

pub(super) fn check_family(witness: &Witness) -> Result<(), Problem> {
    let family = witness.automaton().family();
    require!(
        family == witness.family(),
        "the automaton's family is {family}, not {}",
        witness.family()
    );
    Ok(())
}

/// Requires the engine to agree with `oracle` on the shortest `words` words and on random ones.
pub(super) fn agreement(
    witness: &Witness,
    oracle: Side,
    words: u64,
) -> Result<(Report, Report), Problem> {
    let comparison = Comparison::new(Side::run_of(witness, Budget::default()), oracle)?;
    let agreed = |report: Report| match &report.counterexample {
        Some(found) => Err(disagreement(witness, &found.word, found.left_accepts.into())),
        None => Ok(report),
    };
    let short = agreed(comparison.exhaustive(comparison.affordable_length(words, 100), None)?)?;
    Ok((short, agreed(comparison.random(SEED, Until::Words(RANDOM_WORDS))?)?))
}

fn disagreement(witness: &Witness, word: &Word, engine: Verdict) -> Problem {
    let word = Alphabet::of(witness.automaton()).write(word);
    Problem(format!("the automaton says {engine} and the oracle does not, on {word}"))
}

fn test_words(witness: &Witness, count: usize, max_length: usize) -> impl Iterator<Item = Word> {
    let mut random = Random::new(SEED);
    // An LBA may have no valid computation, and then only every other draw succeeds.
    (0..4 * count)
        .filter_map(move |index| witness.test_word(index % 2 == 0, max_length, &mut random))
        .take(count)
}

/// Gives how many words were tried, and the length of the longest.
fn long_words(witness: &Witness) -> Result<(u64, usize), Problem> {
    let (mut runner, mut count, mut longest) = (witness.runner(), 0, 0);
    for word in test_words(witness, 2 * LONG_PAIRS, LONG_LENGTH) {
        let verdict = runner.decide(&word)?;
        if verdict != witness.contains(&word).into() {
            return Err(disagreement(witness, &word, verdict));
        }
        (count, longest) = (count + 1, longest.max(word.len()));
    }
    Ok((count, longest))
}

fn replay_runs(witness: &Witness) -> Result<(), Problem> {
    let mut runner = Runner::new(witness.automaton());
    let words: Vec<_> = test_words(witness, REPLAYS, REPLAY_LENGTH).collect();
    require!(words.len() == REPLAYS, "only {} test words were found", words.len());
    words.iter().try_for_each(|word| replay(witness.automaton(), word, &runner.run(word)?))
}
