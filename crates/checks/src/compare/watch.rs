//! Looking on while a search runs.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How often a wait looks whether the search is over.
const TICK: Duration = Duration::from_millis(20);

/// Lets another thread see how far a search is, and stop it. Clones watch the same search.
#[derive(Clone, Debug, Default)]
pub struct Watch(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    words: AtomicU64,
    stopped: AtomicBool,
    goal: Mutex<Option<Goal>>,
}

/// Where the search that is running ends.
#[derive(Clone, Copy, Debug)]
pub(super) enum Goal {
    Words(u64),
    Time(Instant, Duration),
    /// So many lengths are done, of so many.
    Lengths(usize, usize),
}

impl Watch {
    /// How many words have been tried.
    pub fn words(&self) -> u64 {
        self.0.words.load(Relaxed)
    }

    /// How much of the current search is done, from 0 to 1.
    pub fn fraction_done(&self) -> f64 {
        let fraction = match *self.0.goal.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(Goal::Words(words)) => self.words() as f64 / words.max(1) as f64,
            Some(Goal::Time(start, time)) => start.elapsed().div_duration_f64(time),
            Some(Goal::Lengths(done, all)) => done as f64 / all.max(1) as f64,
            None => 0.0,
        };
        fraction.min(1.0)
    }

    /// Ends the searches as a deadline would: they report how far they got.
    pub fn stop(&self) {
        self.0.stopped.store(true, Relaxed);
    }

    /// Whether [`Self::stop`] was called.
    pub fn is_stopped(&self) -> bool {
        self.0.stopped.load(Relaxed)
    }

    /// Whether a search with this `deadline` has to end.
    pub(super) fn is_over(&self, deadline: Option<Instant>) -> bool {
        self.is_stopped() || deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// What another thread sends next, unless it has ended or the search is over first.
    pub(super) fn wait_for<T>(
        &self,
        receiver: &Receiver<T>,
        deadline: Option<Instant>,
    ) -> Option<T> {
        while !self.is_over(deadline) {
            match receiver.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                received => return received.ok(),
            }
        }
        None
    }

    pub(super) fn add_words(&self, words: u64) {
        self.0.words.fetch_add(words, Relaxed);
    }

    pub(super) fn aim_at(&self, goal: Goal) {
        *self.0.goal.lock().unwrap_or_else(PoisonError::into_inner) = Some(goal);
    }
}
