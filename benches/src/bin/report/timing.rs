//! Times things in turn and keeps each one's best round, so that noise hits all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use wtl_benches::{Workload, automaton_named};
use wtl_engine::{Letter, Runner};

const MIN_ROUNDS: usize = 7;
const MIN_TIME: Duration = Duration::from_millis(600);

/// The seconds that each job takes.
pub(crate) fn best_times<const N: usize>(mut jobs: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (mut best, began) = ([f64::INFINITY; N], Instant::now());
    for _ in (0..).take_while(|&round| round < MIN_ROUNDS || began.elapsed() < MIN_TIME) {
        for (job, best) in jobs.iter_mut().zip(&mut best) {
            let start = Instant::now();
            job();
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

/// Decides `word` again and again with one runner, and insists on the workload's verdict.
pub(crate) fn deciding<'a>(workload: &'a Workload, word: &'a [Letter]) -> impl FnMut() + 'a {
    let mut runner = Runner::new(&automaton_named(workload.machine));
    move || assert_eq!(runner.decide(black_box(word)), Ok(workload.verdict), "{}", workload.machine)
}

pub(crate) fn nanoseconds_a_letter(seconds: f64, word: &[Letter]) -> f64 {
    seconds * 1e9 / word.len() as f64
}
