//! The members of some lengths: all in order, one at random, or their number.

use wtl_language::{Answer, BigUint, Budget, Lengths, Letter, NoAnswer, Word};

use super::terms::Slices;
use super::walk::Walk;
use crate::matcher::Program;

/// A listing starts afresh when it has remembered this much, so a long one needs no more.
const MAX_BYTES: usize = 32 << 20;

impl Slices<'_> {
    /// The walk's next word that is a member.
    fn next_member(&mut self, walk: &mut Walk, firsts: Option<&[Letter]>) -> Answer<Option<Word>> {
        loop {
            let word = walk.next(self, firsts)?;
            self.matcher.without_doubt()?;
            match word {
                Some(word) if self.is_inexact && !self.matcher.is_member(&word)? => {}
                word => return Ok(word),
            }
        }
    }

    /// A member that is as long as `wish` and agrees with it early on, if any is that long.
    pub(crate) fn member_like(&mut self, wish: &[Letter]) -> Answer<Option<Word>> {
        let mut walk = Walk::new(self.members(wish.len())?);
        self.next_member(&mut walk, Some(wish))
    }
}

pub(crate) fn count(program: &Program, length: usize, budget: Budget) -> Answer<BigUint> {
    // Minimal automata help with an ambiguous grammar, but can be huge for a simple one. So a
    // grammar gets a short try without them, one with them, and then the rest of the budget.
    let (mut left, tries) = (budget.steps, [(100, false), (4, true)]);
    for (fraction, as_branches) in tries.into_iter().filter(|_| !program.form.names.is_empty()) {
        let mut slices = Slices::new(program, Budget { steps: budget.steps / fraction, ..budget });
        slices.as_branches = as_branches.then(Default::default);
        match count_with(slices, length) {
            Err(NoAnswer::Exhausted(_)) => left -= budget.steps / fraction,
            count => return count,
        }
    }
    let mut slices = Slices::new(program, budget);
    slices.matcher.meter.charge(usize::try_from(budget.steps - left).unwrap_or(usize::MAX), 0);
    count_with(slices, length)
}

fn count_with(mut slices: Slices<'_>, length: usize) -> Answer<BigUint> {
    let members = slices.members(length)?;
    if !slices.is_inexact {
        let count = slices.count(members)?;
        if !slices.is_inexact {
            return slices.matcher.without_doubt().map(|()| count);
        }
    }
    let (mut walk, mut count) = (Walk::new(members), 0_u64);
    while slices.next_member(&mut walk, None)?.is_some() {
        count += 1;
    }
    Ok(count.into())
}

/// Gives the members in length-then-alphabet order.
pub(crate) struct Listing<'a> {
    program: &'a Program,
    slices: Slices<'a>,
    /// Those that have not been started on.
    lengths: Lengths,
    walk: Option<Walk>,
    /// Past this, the slices are built anew. It is set at the first member after that.
    max_bytes: Option<usize>,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(program: &'a Program, lengths: &Lengths, budget: Budget) -> Self {
        let lengths = program.form.possible_lengths(lengths);
        Self { program, slices: Slices::new(program, budget), lengths, walk: None, max_bytes: None }
    }

    fn next_member(&mut self) -> Answer<Option<Word>> {
        self.slices.renew_steps();
        loop {
            if let Some(walk) = &mut self.walk
                && let Some(word) = self.slices.next_member(walk, None)?
            {
                return self.forget_if_large(&word).map(|()| Some(word));
            }
            let Some(length) = self.lengths.next() else { return Ok(None) };
            self.walk = Some(Walk::new(self.slices.members(length)?));
        }
    }

    fn forget_if_large(&mut self, last: &[Letter]) -> Answer<()> {
        let (bytes, budget) =
            (self.slices.matcher.meter.bytes(), self.slices.matcher.meter.budget());
        if bytes > *self.max_bytes.get_or_insert(MAX_BYTES.min(budget.memory / 2).max(3 * bytes)) {
            (self.slices, self.max_bytes) = (Slices::new(self.program, budget), None);
            let members = self.slices.members(last.len())?;
            self.walk = Some(Walk::after(&mut self.slices, members, last)?);
        }
        Ok(())
    }
}

impl Iterator for Listing<'_> {
    type Item = Answer<Word>;

    fn next(&mut self) -> Option<Answer<Word>> {
        let next = self.next_member();
        if next.is_err() {
            (self.lengths, self.walk) = (Lengths::new(1, 0), None);
        }
        next.transpose()
    }
}
