//! Decisions, lists and the NPDA, against trying every word.

use itertools::Itertools;
use wtl_constructions::pushdown::{self, accepted_words, rejected_words};
use wtl_constructions::{AcceptedWords, Evidence, Size};
use wtl_generators::pushdown::PushdownLanguage;
use wtl_language::{Budget, Language, Letter, Random, Word, words};
use wtl_pushdown::{Automaton, Runner};

use super::cases;
use super::runs::BUDGET;
use crate::properties::case::Case;
use crate::properties::{Problem, Tally, npda, require};

/// Brute force tries every word up to this length.
const SHORT: usize = 5;

/// Words are also built at lengths up to this one, where only the runner can judge them.
const LONGER: usize = 24;

/// For searches that may be exponential.
const MODEST: Budget = Budget { steps: 30_000, ..BUDGET };

/// An automaton with its verdicts on all short words.
struct Tried<'a> {
    automaton: Automaton,
    runner: Runner,
    /// The rejected words, then the accepted ones, shortest first.
    words: [Vec<Word>; 2],
    tally: &'a mut Tally,
}

impl<'a> Tried<'a> {
    fn new(case: &Case, tally: &'a mut Tally) -> Result<Option<Self>, Problem> {
        let Some((automaton, _)) = cases::read(case)? else { return Ok(None) };
        let (mut runner, mut by_verdict) = (Runner::new(&automaton), [Vec::new(), Vec::new()]);
        for word in words::all(automaton.signature().names().len(), 0..=SHORT) {
            by_verdict[usize::from(runner.decide(&word)?.answer()?)].push(word);
        }
        Ok(Some(Self { automaton, runner: runner.with_budget(BUDGET), words: by_verdict, tally }))
    }

    fn confirm(&mut self, what: &str, word: &[Letter], accepted: bool) -> Result<(), Problem> {
        self.tally.compare(what, accepted.into(), "the runner", self.runner.decide(word)?)
    }

    /// Gives the length of the evidence.
    fn evidence(&mut self, what: &str, found: &Evidence, accepted: bool) -> Result<usize, Problem> {
        let Some(word) = &found.word else { return Ok(usize::MAX - LONGER) };
        require!(found.length == word.len().into(), "{what} does not have the length stated");
        self.confirm(what, word, accepted).map(|()| word.len())
    }

    fn shortest(&mut self, found: Option<&Evidence>, accepted: bool) -> Result<(), Problem> {
        let what = if accepted { "the shortest member" } else { "the shortest rejected word" };
        let found = found.map(|found| self.evidence(what, found, accepted)).transpose()?;
        let expected = self.words[usize::from(accepted)].first().map(Vec::len);
        self.tally.comparisons += 1;
        require!(
            found.filter(|&length| length <= SHORT) == expected,
            "{what} has length {found:?}, but brute force finds {expected:?}"
        );
        Ok(())
    }

    /// `runs` must be those of the words with this verdict.
    fn drawn(&mut self, runs: Option<AcceptedWords>, accepted: bool) -> Result<(), Problem> {
        let Some(runs) = runs else {
            self.tally.undecided += 1;
            return Ok(());
        };
        let expected = self.words[usize::from(accepted)].iter().map(Vec::len).dedup();
        require!(
            !runs.is_complete() || runs.lengths().filter(|&length| length <= SHORT).eq(expected),
            "the lengths along runs are not those that brute force finds"
        );
        let random = &mut Random::new(0);
        for length in runs.lengths().collect_vec().into_iter().rev().step_by(2).take(4) {
            let word = runs.draw(length, |bound| random.below(bound));
            let word = word.filter(|word| word.len() == length).ok_or("no word was built")?;
            self.confirm("the builder of words", &word, accepted)?;
        }
        Ok(())
    }
}

pub(super) fn agree_with_brute_force(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Some(mut tried) = Tried::new(case, tally)? else { return Ok(()) };
    let (automaton, budget) = (&tried.automaton.clone(), Budget::default());
    let shortest = pushdown::shortest_accepted(automaton, budget)?;
    tried.shortest(shortest.as_ref(), true)?;
    if automaton.family().deterministic {
        tried.shortest(pushdown::shortest_rejected(automaton, budget)?.as_ref(), false)?;
    }
    match pushdown::size(automaton, budget)? {
        Size::Empty => require!(shortest.is_none(), "the language is called empty, and has a word"),
        Size::Finite(longest) => {
            let longest = tried.evidence("the longest word", &longest, true)?;
            require!(
                tried.words[1].iter().all(|word| word.len() <= longest),
                "brute force finds a word longer than the longest"
            );
            if longest <= LONGER {
                let mut longer = pushdown::members(automaton, longest + 1..=2 * LONGER, budget);
                require!(longer.next().is_none(), "a word longer than the longest is listed");
            }
        }
        Size::Infinite(pumping) => {
            let words = (0..4).filter_map(|i| pumping.word(i)).collect_vec();
            require!(words.is_sorted_by(|a, b| a.len() < b.len()), "the family does not grow");
            words.iter().try_for_each(|word| tried.confirm("the growing family", word, true))?;
        }
    }
    Ok(())
}

pub(super) fn members(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Some(mut tried) = Tried::new(case, tally)? else { return Ok(()) };
    let automaton = &tried.automaton.clone();
    let (language, budget) = (PushdownLanguage::new(automaton), Budget::default());
    let listed: Vec<Word> = language.members(0..=SHORT, budget).try_collect()?;
    tried.tally.comparisons += 2;
    require!(listed == tried.words[1], "the list {listed:?} is not what brute force finds");
    let count = language.count(SHORT, budget)?;
    let expected = listed.iter().filter(|word| word.len() == SHORT).count();
    require!(count == expected.into(), "{count} words of {SHORT} letters, but {expected} listed");
    for word in language.members(LONGER / 2..=LONGER, MODEST).take(2) {
        match word {
            Ok(word) => tried.confirm("the list", &word, true)?,
            Err(_) => tried.tally.undecided += 1,
        }
    }

    for longest in [SHORT, LONGER] {
        tried.drawn(accepted_words(automaton, 0..=longest, MODEST).ok(), true)?;
        if automaton.family().deterministic {
            tried.drawn(rejected_words(automaton, 0..=longest, MODEST).ok(), false)?;
        }
    }
    Ok(())
}

pub(super) fn npda_is_letter_equivalent(case: &Case, tally: &mut Tally) -> Result<(), Problem> {
    let Some(Tried { automaton, words: [rejected, accepted], tally, .. }) =
        Tried::new(case, tally)?
    else {
        return Ok(());
    };
    match pushdown::npda(&automaton, BUDGET) {
        Ok(built) => npda::judge(&built, &accepted, &rejected, tally)?,
        Err(wtl_constructions::Error::Exhausted(_)) => tally.undecided += 1,
        Err(error) => return Err(error.into()),
    }
    Ok(())
}
