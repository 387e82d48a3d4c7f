//! Judges numbered batches on all threads, with the result that one thread would get.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use rayon::prelude::*;
use wtl_language::Batch;

use super::{Comparison, Error, Report};

/// Adds up the batches' reports in order, as far as the first counterexample.
#[derive(Default)]
struct Total {
    report: Report,
    next: u64,
    early: BTreeMap<u64, Report>,
}

impl Total {
    fn add(&mut self, number: u64, report: Report) {
        self.early.insert(number, report);
        while self.report.counterexample.is_none()
            && let Some(report) = self.early.remove(&self.next)
        {
            self.next += 1;
            self.report.add(report);
        }
    }
}

impl Comparison {
    /// Judges the batches that `fill` makes for the numbers from 0 below `count`, until one has a
    /// counterexample or the `deadline` has passed. The first is judged in any case.
    pub(super) fn judge_batches(
        &self,
        count: u64,
        deadline: Option<Instant>,
        fill: impl Fn(u64, &mut Batch) + Sync,
    ) -> Result<Report, Error> {
        let (next, stop, total) =
            (AtomicU64::new(0), AtomicBool::new(false), Mutex::new(Total::default()));
        let work = || {
            let (mut judges, mut batch) = (self.judges(), Batch::default());
            // A number once taken is judged, so that only a stop can leave a gap.
            while !stop.load(Relaxed)
                && let number = next.fetch_add(1, Relaxed)
                && number < count
            {
                batch.clear();
                fill(number, &mut batch);
                let report = judges.judge(&batch).inspect_err(|_| stop.store(true, Relaxed))?;
                let Some(report) = report else { break };
                self.watch.add_words(report.words);
                if report.counterexample.is_some() || self.watch.is_over(deadline) {
                    stop.store(true, Relaxed);
                }
                total.lock().unwrap_or_else(PoisonError::into_inner).add(number, report);
            }
            Ok::<(), Error>(())
        };
        (0..rayon::current_num_threads()).into_par_iter().try_for_each(|_| work())?;
        Ok(total.into_inner().unwrap_or_else(PoisonError::into_inner).report)
    }
}
