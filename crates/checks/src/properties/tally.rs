//! Counts what the cases made an automaton do, to show that they are worth running.

use wtl_engine::{Automaton, Letter, LetterKind, Mode, Outcome, Read, Runner, Target, Verdict};

use super::Problem;
use super::engine::BUDGET;

/// A stack of this height counts as deep.
const DEEP: usize = 4;

/// What some checks have run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Cases checked.
    pub cases: u64,
    /// Pairs of answers compared.
    pub comparisons: u64,
    /// Comparisons that could not be made because a budget ran out. They are no agreement.
    pub undecided: u64,
    /// Words whose run was looked at, if the tally is [`Self::of_runs`].
    pub runs: u64,
    /// Of these, the accepted ones.
    pub accepted: u64,
    /// Those on which the run reads a letter beyond one that it looks through.
    pub skipping: u64,
    /// Those on which the run reads a letter after a move on the endmarker that follows a letter.
    pub sweeping: u64,
    /// Those on which the stack holds four symbols or more.
    pub deep: u64,
    /// Files that some reader took without an error.
    pub files_read: u64,
    looks_at_runs: bool,
}

impl Tally {
    /// A tally that also looks at each word's run, which takes extra time.
    pub fn of_runs() -> Self {
        Self { looks_at_runs: true, ..Self::default() }
    }

    /// Requires `found` to be `expected`, unless either is undecided.
    pub(super) fn compare(
        &mut self,
        who: &str,
        found: Verdict,
        judge: &str,
        expected: Verdict,
    ) -> Result<(), Problem> {
        self.comparisons += 1;
        match found.accepted().zip(expected.accepted()) {
            None => self.undecided += 1,
            Some((left, right)) => {
                super::require!(left == right, "{who} says {found}, but {judge} says {expected}");
            }
        }
        Ok(())
    }

    pub(super) fn observe(
        &mut self,
        automaton: &Automaton,
        words: &[Vec<Letter>],
    ) -> Result<(), Problem> {
        if !self.looks_at_runs {
            return Ok(());
        }
        let mut runner = Runner::new(automaton).with_budget(BUDGET);
        for word in words {
            let outcome = runner.run(word)?;
            let (Outcome::Accept(steps) | Outcome::Reject(steps, _)) = &outcome else { continue };
            let (mut unread, mut head) = ((0..word.len()).collect::<Vec<_>>(), 0);
            let (mut height, mut returned) = (0_usize, false);
            let (mut skips, mut sweeps, mut deep) = (false, false, false);
            for step in steps {
                let Read::Letter(letter) = step.from.read else {
                    (head, returned) = (0, unread.len() < word.len());
                    continue;
                };
                let index = unread.partition_point(|&position| position < step.from.position);
                unread.remove(index);
                (skips, sweeps) = (skips || index > head, sweeps || returned);
                head = if automaton.mode() == Mode::Returning { 0 } else { index };
                height += usize::from(matches!(step.target, Target::Push(..)));
                height = height.saturating_sub(usize::from(
                    automaton.signature().kind(letter) == LetterKind::Pop,
                ));
                deep |= height >= DEEP;
            }
            self.runs += 1;
            self.accepted += u64::from(outcome.verdict() == Verdict::Accept);
            self.skipping += u64::from(skips);
            self.sweeping += u64::from(sweeps);
            self.deep += u64::from(deep);
        }
        Ok(())
    }
}
