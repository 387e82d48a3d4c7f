//! An automaton's words in order, without trying the others.
//!
//! Up to length 60, aⁿbⁿ has 30 words among 2⁶¹. So a [`walk`] extends a prefix only if some word of
//! the wanted length starts with it. All runs are followed through the prefix as far as they get
//! without looking past it, which gives its [front](fronts). Then [`completions`] tells how many more
//! letters can take a run from there to acceptance.
//!
//! In returning mode that answer is exact, so no prefix is a dead end. In non-returning mode it may
//! allow too much, but never when no letter is to come. Either way the list is exact.
//!
//! For short words all this can cost more than trying them. Once it has, they are tried instead.

mod completions;
mod fronts;
mod points;
mod walk;

use num_bigint::BigUint;
use wtl_language::words::{self, words_up_to};
use wtl_language::{Answer, Budget, Lengths, Meter, NoAnswer, Word};
use wtl_pushdown::{Automaton, Runner};

use self::walk::{FIRST_HORIZON, Walk};
use crate::decide::{Size, decide_finiteness};
use crate::npda::rules::Rules;

/// The walk always gets this many steps for a length, since it keeps what it learns.
const FREE_STEPS: u64 = 20_000;

/// Finding out that the list has an end is a courtesy, and gets about a second.
const FINITENESS_STEPS: u64 = 2_000_000;

/// Gives the words of some lengths in order. It must not be asked again after an error.
pub(crate) struct Listing {
    rules: Rules,
    runner: Runner,
    budget: Budget,
    /// Those that are not finished.
    lengths: Lengths,
    has_sought_the_end: bool,
    walk: Walk,
    /// What the walk has spent on this length, and the last word that it found there.
    spent: u64,
    last: Option<Word>,
    /// The words of this length that are left to try, if the walk was given up.
    untried: Option<Box<dyn Iterator<Item = Word>>>,
}

impl Listing {
    pub(crate) fn new(automaton: &Automaton, lengths: Lengths, budget: Budget) -> Self {
        let (rules, runner) = (Rules::from(automaton), Runner::new(automaton).with_budget(budget));
        let walk = Walk::new(rules.clone());
        let (has_sought_the_end, spent, last, untried) = Default::default();
        Self { rules, runner, budget, lengths, has_sought_the_end, walk, spent, last, untried }
    }

    pub(crate) fn next_word(&mut self) -> Answer<Option<Word>> {
        let mut meter = Meter::new(self.budget);
        while !self.lengths.is_empty() {
            if *self.lengths.start() > FIRST_HORIZON && !self.has_sought_the_end {
                self.stop_at_the_longest_word();
            } else if let Some(word) = self.next_of_this_length(&mut meter)? {
                return Ok(Some(word));
            } else {
                self.lengths.next();
                (self.spent, self.last, self.untried) = (0, None, None);
            }
        }
        Ok(None)
    }

    fn next_of_this_length(&mut self, meter: &mut Meter) -> Answer<Option<Word>> {
        let (length, size) = (*self.lengths.start(), alphabet_size(self.runner.automaton()));
        if self.untried.is_none() {
            let worth = cost_of_trying(size, length).saturating_add(FREE_STEPS);
            let left = self.budget.steps.saturating_sub(meter.steps());
            let steps = left.min(worth.saturating_sub(self.spent));
            let mut own = Meter::new(Budget { steps, ..self.budget });
            let found = self.walk.next_word(&self.lengths, &mut own);
            self.spent = self.spent.saturating_add(own.steps());
            meter.charge(own.steps().try_into().unwrap_or(usize::MAX), 0);
            meter.check()?;
            match found {
                Ok(found) => {
                    self.last.clone_from(&found);
                    return Ok(found);
                }
                Err(out) if self.spent <= worth && worth > self.budget.steps => {
                    return Err(out.into());
                }
                Err(_) => self.walk = Walk::new(self.rules.clone()),
            }
            let last = self.last.take();
            let is_new = move |word: &Word| last.as_ref().is_none_or(|last| word > last);
            self.untried = Some(Box::new(words::all(size, length..=length).filter(is_new)));
        }
        for word in self.untried.iter_mut().flatten() {
            meter.spend(length + 1)?;
            if accepts(&mut self.runner, &word)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// Lets a finite language end its list, however far the lengths go on.
    fn stop_at_the_longest_word(&mut self) {
        self.has_sought_the_end = true;
        let modest = Budget { steps: self.budget.steps.min(FINITENESS_STEPS), ..self.budget };
        let longest = match decide_finiteness(&self.rules, modest) {
            Ok(Size::Empty) => 0,
            Ok(Size::Finite(word)) => word.length.try_into().unwrap_or(usize::MAX),
            _ => usize::MAX,
        };
        self.lengths = *self.lengths.start()..=longest.min(*self.lengths.end());
    }
}

/// The number of words of `length` letters.
pub(crate) fn count(automaton: &Automaton, length: usize, budget: Budget) -> Answer<BigUint> {
    let size = alphabet_size(automaton);
    let worth = cost_of_trying(size, length).saturating_add(FREE_STEPS);
    let mut meter = Meter::new(Budget { steps: budget.steps.min(worth), ..budget });
    match walk::count(automaton.into(), length, &mut meter) {
        Err(_) if worth < budget.steps => {
            let mut runner = Runner::new(automaton).with_budget(budget);
            let verdicts =
                words::all(size, length..=length).map(|word| accepts(&mut runner, &word));
            Ok(verdicts.map(|accepted| accepted.map(u64::from)).sum::<Answer<u64>>()?.into())
        }
        counted => Ok(counted?),
    }
}

fn alphabet_size(automaton: &Automaton) -> usize {
    automaton.signature().names().len()
}

/// About the steps that it takes to try every word of `length` letters.
fn cost_of_trying(alphabet_size: usize, length: usize) -> u64 {
    let words = words_up_to(alphabet_size, length).unwrap_or(u64::MAX);
    words.saturating_mul((length as u64).saturating_add(1))
}

fn accepts(runner: &mut Runner, word: &Word) -> Answer<bool> {
    runner.decide(word).map_err(NoAnswer::failed)?.answer()
}
