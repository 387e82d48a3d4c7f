//! The time for a letter, against the table loop's.

use std::hint::black_box;

use wtl_benches::{TableLoop, automaton_named, random_dyck, workloads};

use crate::timing::{best_times, deciding, nanoseconds_a_letter};
use crate::{flag, or_none, print_head};

const LENGTH: usize = 1_000_000;

pub(crate) fn print() {
    let (mut table_loop, dyck) = (TableLoop::new(&automaton_named("dyck")), random_dyck(LENGTH));
    print_head(&["automaton", "word", "ns a letter", "loop, ns", "× loop", "target"]);
    for workload in workloads() {
        let word = (workload.word)(LENGTH);
        let [engine, baseline] = best_times([&mut deciding(&workload, &word), &mut || {
            assert!(table_loop.accepts(black_box(&dyck)));
        }]);
        let (engine, baseline) =
            (nanoseconds_a_letter(engine, &word), nanoseconds_a_letter(baseline, &dyck));
        let (ratio, target) = (engine / baseline, workload.group.target());
        println!(
            "| `{}` | {} | {engine:.1} | {baseline:.1} | {ratio:.2}{} | {} |",
            workload.machine,
            workload.shape,
            flag(target.is_none_or(|target| ratio <= target)),
            or_none(target)
        );
    }
}
