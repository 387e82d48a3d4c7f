//! The search for words on which [summaries](super::summaries) take long.
//!
//! An automaton with real choices at every step has thousands of branches after a hundred letters.
//! Four things make them fewer:
//!
//! - Branches that differ only under the top of the stack become one, with a [set](stack_sets) of
//!   stacks. Often a few dozen are left.
//! - The [`outlook`] drops those that cannot accept. Often that is all of them.
//! - Until a non-returning head first comes to the endmarker, it does not matter what it has
//!   skipped. So that is not kept, until some branch turns out to need a second sweep.
//! - Where many runs accept, a few branches are enough to find one. So a [`pass`] follows only a
//!   *beam* of them, and each pass has a wider beam than the one before. Only a pass that had room
//!   for every branch can reject.
//!
//! A set of stacks can be exponentially larger than the graph of the summaries, so this search has
//! no polynomial bound, and does not replace them.

mod history;
mod outlook;
mod pass;
mod stack_sets;

use wtl_language::Meter;

pub(super) use self::outlook::Outlook;
use self::pass::{Beam, End, Pass, Taste};
use self::stack_sets::StackSets;
use super::answer::Answer;
use super::remainder::RankedWord;
use crate::{Budget, Exhausted};

/// Searches with what is left of `budget` after `steps`, and adds to these.
pub(super) fn search<A: Answer>(
    word: &RankedWord<'_>,
    outlook: Option<&Outlook>,
    budget: Budget,
    steps: &mut u64,
) -> Result<A, Exhausted> {
    let budget = Budget { memory: budget.memory.min(StackSets::MAX_BYTES), ..budget };
    let mut passes = Passes { word, records: A::HAS_STEPS, budget, steps };
    if let (pass, End::Accepts(last, part)) = passes.widen(outlook, None)? {
        return Ok(A::accept(|| pass.accepting_run(last, part)));
    }
    // The run that gets furthest may be one that the outlook dropped. None reads more than all.
    let furthest = A::HAS_STEPS.then(|| passes.widen(None, Some(word.len()))).transpose()?;
    Ok(A::reject(|| furthest.expect("it is asked for only with steps").0.furthest_run()))
}

/// Makes passes over one word, all from one budget.
struct Passes<'a, 'b> {
    word: &'a RankedWord<'a>,
    records: bool,
    budget: Budget,
    steps: &'b mut u64,
}

impl<'a> Passes<'a, '_> {
    /// The first pass that accepts, has room for every branch, or reads `enough` letters.
    fn widen(
        &mut self,
        outlook: Option<&'a Outlook>,
        enough: Option<usize>,
    ) -> Result<(Pass<'a>, End), Exhausted> {
        let (mut word, mut beam) =
            (self.word.first_sweep(), Beam { outlook, width: 1, taste: Taste::Low });
        loop {
            let mut meter = Meter::new(self.budget);
            meter.charge((*self.steps).try_into().unwrap_or(usize::MAX), 0);
            let mut pass = Pass::new(word.clone(), beam, self.records, meter);
            let end = pass.explore();
            *self.steps = pass.meter.steps();
            match end? {
                End::SweepsAgain => word = self.word.clone(),
                End::Stops { followed_all: false, letters_read }
                    if Some(letters_read) != enough =>
                {
                    beam.width = beam.width.saturating_mul(2);
                    beam.taste = match beam.taste {
                        Taste::Low => Taste::Thorough,
                        Taste::Thorough => Taste::EveryHeight,
                        Taste::EveryHeight => Taste::Low,
                    };
                }
                end => return Ok((pass, end)),
            }
        }
    }
}
