//! The decision procedures and the builder of accepted words, against trying every word.

use itertools::Itertools;
use wtl_constructions::{
    AcceptedWords, Evidence, Size, shortest_accepted, shortest_rejected, size,
};
use wtl_engine::{Automaton, Budget, Letter, Runner, Verdict};
use wtl_language::{Random, Word, words};

use super::case::Case;
use super::engine::BUDGET;
use super::{Problem, Tally, require};

/// Brute force tries every word up to this length.
pub(super) const BRUTE_FORCE_LENGTH: usize = 5;

/// Words are also built at lengths up to this one, where only the engine can judge them.
const LONGER: usize = 60;

/// The accepted and the rejected words up to [`BRUTE_FORCE_LENGTH`], shortest first.
pub(super) fn brute_force(automaton: &Automaton) -> Result<[Vec<Word>; 2], Problem> {
    let mut runner = Runner::new(automaton);
    let [mut accepted, mut rejected] = [Vec::new(), Vec::new()];
    for word in words::all(automaton.signature().names().len(), 0..=BRUTE_FORCE_LENGTH) {
        let verdict = runner.decide(&word)?.accepted().ok_or("a short word is undecided")?;
        if verdict { &mut accepted } else { &mut rejected }.push(word);
    }
    Ok([accepted, rejected])
}

struct Confirmer<'a> {
    runner: Runner,
    tally: &'a mut Tally,
}

impl<'a> Confirmer<'a> {
    fn new(automaton: &Automaton, tally: &'a mut Tally) -> Self {
        Self { runner: Runner::new(automaton).with_budget(BUDGET), tally }
    }

    fn word(&mut self, what: &str, word: &[Letter], claimed: Verdict) -> Result<(), Problem> {
        self.tally.compare(what, claimed, "the engine", self.runner.decide(word)?)
    }

    /// Gives the length of the evidence.
    fn evidence(
        &mut self,
        what: &str,
        evidence: &Evidence,
        claimed: Verdict,
    ) -> Result<usize, Problem> {
        let word = evidence.word.as_ref().ok_or("a small automaton's evidence was not built")?;
        require!(evidence.length == word.len().into(), "{what} does not have the length stated");
        self.word(what, word, claimed).map(|()| word.len())
    }

    fn shortest(
        &mut self,
        what: &str,
        found: Option<Evidence>,
        claimed: Verdict,
        all: &[Word],
    ) -> Result<(), Problem> {
        let found = found.map(|evidence| self.evidence(what, &evidence, claimed)).transpose()?;
        let expected = all.first().map(Vec::len);
        let within_reach = found.filter(|&length| length <= BRUTE_FORCE_LENGTH);
        require!(
            within_reach == expected,
            "{what} has length {found:?}, but brute force finds {expected:?}"
        );
        Ok(())
    }
}

pub(super) fn agree_with_brute_force(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let (automaton, budget) = (case.automaton()?, Budget::default());
    let [accepted, rejected] = brute_force(automaton)?;
    let mut confirm = Confirmer::new(automaton, tally);

    let shortest = shortest_accepted(automaton, budget)?;
    let is_empty = shortest.is_none();
    confirm.shortest("the shortest accepted word", shortest, Verdict::Accept, &accepted)?;
    if automaton.family().deterministic {
        confirm.shortest(
            "the shortest rejected word",
            shortest_rejected(automaton, budget)?,
            Verdict::Reject,
            &rejected,
        )?;
    }
    match size(automaton, budget)? {
        Size::Empty => require!(is_empty, "the language is called empty, and has a shortest word"),
        Size::Finite(longest) => {
            let longest = confirm.evidence("the longest word", &longest, Verdict::Accept)?;
            let longer = AcceptedWords::search(automaton, longest + 1..=longest + LONGER, budget)?;
            let mut lengths = accepted.iter().map(Vec::len).chain(longer.lengths());
            require!(
                lengths.all(|length| length <= longest),
                "a word is longer than the longest, of {longest} letters"
            );
        }
        Size::Infinite(pumping) => {
            let words =
                (0..4).map(|i| pumping.word(i).ok_or("a small automaton's family was not built"));
            let words = words.collect::<Result<Vec<_>, _>>()?;
            require!(words[0].len() < words[1].len(), "the family does not grow");
            words
                .iter()
                .try_for_each(|word| confirm.word("the growing family", word, Verdict::Accept))?;
        }
    }
    Ok(())
}

pub(super) fn accepted_words(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let automaton = case.automaton()?;
    let [accepted, _] = brute_force(automaton)?;
    let (random, mut drawn) = (&mut Random::new(0), Vec::new());
    for max_length in [BRUTE_FORCE_LENGTH, LONGER] {
        tally.comparisons += 1;
        let Ok(words) =
            AcceptedWords::search(automaton, 0..=max_length, Budget { steps: 20_000, ..BUDGET })
        else {
            tally.undecided += 1;
            continue;
        };
        if words.is_complete() {
            let lengths = words.lengths().take_while(|&length| length <= BRUTE_FORCE_LENGTH);
            require!(
                lengths.eq(accepted.iter().map(Vec::len).dedup()),
                "the lengths are not those that brute force finds"
            );
        }
        for length in words.lengths().collect_vec().into_iter().rev().take(3) {
            let word =
                words.draw(length, |bound| random.below(bound)).filter(|word| word.len() == length);
            drawn.push(word.ok_or("no word was built for a length that has one")?);
        }
    }
    let mut confirm = Confirmer::new(automaton, tally);
    drawn
        .iter()
        .try_for_each(|word| confirm.word("the builder of words", word, Verdict::Accept))?;
    tally.observe(automaton, &drawn)
}
