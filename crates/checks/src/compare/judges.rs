//! Asks both sides about words, and tells a counterexample.

use wtl_language::{Batch, Judge, Letter};

use super::{Comparison, Counterexample, Error, Report, Side, Watch};

/// What the left side's language is meant to be to the right side's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// The same.
    #[default]
    Equal,
    /// A part of it: a counterexample is a word that only the left side accepts.
    Subset,
    /// All of it and perhaps more: a counterexample is a word that only the right side accepts.
    Superset,
}

impl Relation {
    /// The sides, 0 for left and 1 for right, whose members the other must accept.
    pub(super) fn included_sides(self) -> &'static [usize] {
        match self {
            Self::Equal => &[0, 1],
            Self::Subset => &[0],
            Self::Superset => &[1],
        }
    }

    /// Whether these verdicts on a word are as they should be, if that can be told.
    fn holds(self, left: Option<bool>, right: Option<bool>) -> Option<bool> {
        let implies = |premise: Option<bool>, conclusion: Option<bool>| match (premise, conclusion)
        {
            (Some(false), _) | (_, Some(true)) => Some(true),
            _ => premise.and(conclusion),
        };
        match self {
            Self::Equal => Some(left? == right?),
            Self::Subset => implies(left, right),
            Self::Superset => implies(right, left),
        }
    }
}

/// One thread's means of asking both sides.
pub(super) struct Judges<'a> {
    judges: [Box<dyn Judge + 'a>; 2],
    /// By side, the verdicts on the last batch.
    pub(super) verdicts: [Vec<Option<bool>>; 2],
    relation: Relation,
    watch: &'a Watch,
}

impl Comparison {
    pub(super) fn judges(&self) -> Judges<'_> {
        Judges {
            judges: self.sides.each_ref().map(Side::judge),
            verdicts: Default::default(),
            relation: self.relation,
            watch: &self.watch,
        }
    }
}

impl Judges<'_> {
    /// Judges a batch, as far as its first counterexample. `None` if a stop cut that short.
    pub(super) fn judge(&mut self, batch: &Batch) -> Result<Option<Report>, Error> {
        Ok((self.ask(0, batch)? && self.ask(1, batch)?).then(|| self.compare(batch)))
    }

    /// The first counterexample among `words`, and how many come before it.
    pub(super) fn first_counterexample(
        &mut self,
        words: impl IntoIterator<Item = impl AsRef<[Letter]>>,
    ) -> Result<Option<(usize, Counterexample)>, Error> {
        let mut batch = Batch::default();
        words.into_iter().for_each(|word| batch.push(word.as_ref()));
        let report = self.judge(&batch)?.unwrap_or_default();
        Ok(report.counterexample.map(|found| (report.words as usize - 1, found)))
    }

    /// Whether `side` has answered.
    fn ask(&mut self, side: usize, batch: &Batch) -> Result<bool, Error> {
        self.verdicts[side].clear();
        match self.judges[side].contains_each(batch, &mut self.verdicts[side]) {
            Err(why) if why.is_undecided() && self.watch.is_stopped() => Ok(false),
            answered => Ok(answered.map(|()| true)?),
        }
    }

    fn compare(&self, batch: &Batch) -> Report {
        let mut report = Report::default();
        let [left, right] = &self.verdicts;
        for (word, (&left, &right)) in batch.words().zip(left.iter().zip(right)) {
            report.words += 1;
            report.length = report.length.max(word.len());
            match self.relation.holds(left, right) {
                Some(true) => {}
                None => report.undecided += 1,
                Some(false) => {
                    let left_accepts = left == Some(true);
                    report.counterexample =
                        Some(Counterexample { word: word.to_vec(), left_accepts });
                    break;
                }
            }
        }
        let verdicts = self.relation.included_sides().iter().flat_map(|&side| &self.verdicts[side]);
        report.members = verdicts.filter(|&&verdict| verdict != Some(false)).count() as u64;
        report
    }
}
