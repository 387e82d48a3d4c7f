//! What ten times the letters cost in time and memory.

use wtl_benches::{Workload, workloads};
use wtl_engine::Letter;

use crate::timing::{best_times, deciding};
use crate::{flag, print_head};

const TARGET: f64 = 12.0;

pub(crate) fn print() {
    print_head(&["automaton", "word", "up to", "× time", "× memory", "bytes a letter"]);
    for workload in workloads() {
        let longest = workload.group.longest();
        let words = [100, 10, 1].map(|divisor| (workload.word)(longest / divisor));
        let [mut short, mut middle, mut long] =
            words.each_ref().map(|word| deciding(&workload, word));
        let times = best_times([&mut short, &mut middle, &mut long]);
        let bytes = words.each_ref().map(|word| peak_bytes(&workload, word));
        // The worse of the two steps, scaled because not every length has a word.
        let growth = |costs: [f64; 3]| {
            let per_letter = [0, 1, 2].map(|index| costs[index] / words[index].len() as f64);
            let growth = 10.0 * (per_letter[1] / per_letter[0]).max(per_letter[2] / per_letter[1]);
            format!("{growth:.1}{}", flag(growth <= TARGET))
        };
        println!(
            "| `{}` | {} | 10^{} | {} | {} | {:.0} |",
            workload.machine,
            workload.shape,
            longest.ilog10(),
            growth(times),
            growth(bytes),
            bytes[2] / words[2].len() as f64
        );
    }
}

/// The most that a new runner has allocated at once, beyond its tables.
fn peak_bytes(workload: &Workload, word: &[Letter]) -> f64 {
    allocation_counter::measure(deciding(workload, word)).bytes_max as f64
}
