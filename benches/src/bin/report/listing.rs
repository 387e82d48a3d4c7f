//! Listing and counting an automaton's members.

use std::time::Instant;

use wtl_benches::automaton_named;
use wtl_engine::{Budget, count_members, list_members};

use crate::{flag, or_none, print_head};

/// An automaton, the greatest length and the target in seconds.
type Job = (&'static str, usize, Option<f64>);

const LISTED: [Job; 9] = [
    ("nsl", 300, Some(5.0)),
    ("anbncn", 1_000, Some(5.0)),
    ("guess-stack", 1_000, None),
    ("abc-star", 150, None),
    ("dyck", 16, None),
    ("first-block", 20, None),
    ("mirror-union", 12, None),
    ("equal-abc", 15, None),
    ("rep-complement", 12, None),
];

const COUNTED: [Job; 4] = [
    ("dyck", 1_000, Some(1.0)),
    ("abc-star", 1_000, None),
    ("nsl", 300, None),
    ("equal-abc", 24, None),
];

pub(crate) fn print() -> anyhow::Result<()> {
    print_head(&["automaton", "listed up to length", "members", "s", "target"]);
    for job @ (name, length, _) in LISTED {
        let (automaton, start) = (automaton_named(name), Instant::now());
        let mut members = list_members(&automaton, 0..=length, Budget::default());
        let count = members.try_fold(0_u64, |count, member| member.map(|_| count + 1))?;
        print_row(job, &count.to_string(), start);
    }
    println!();
    print_head(&["automaton", "counted at length", "digits", "s", "target"]);
    for job @ (name, length, _) in COUNTED {
        let (automaton, start) = (automaton_named(name), Instant::now());
        let count = count_members(&automaton, length, Budget::default())?;
        print_row(job, &count.to_string().len().to_string(), start);
    }
    Ok(())
}

fn print_row((name, length, target): Job, size: &str, start: Instant) {
    let seconds = start.elapsed().as_secs_f64();
    let flag = flag(target.is_none_or(|target| seconds <= target));
    println!("| `{name}` | {length} | {size} | {seconds:.2}{flag} | {} |", or_none(target));
}
