//! Every word up to a length, as `wtl check` tries them: by the engine and by the oracle.

use anyhow::{Result, ensure};
use rayon::ThreadPoolBuilder;
use wtl_checks::compare::{Comparison, Side};
use wtl_engine::Budget;
use wtl_witnesses::Witness;

use crate::timing::best_times;
use crate::{flag, print_head};

const MOST_WORDS: u64 = 2_500_000;

pub(crate) fn print() -> Result<()> {
    let cores = rayon::current_num_threads();
    let one_core = ThreadPoolBuilder::new().num_threads(1).build()?;
    let on_all = format!("each of {cores} cores");
    print_head(&["witness", "up to length", "million words a second, one core", &on_all, "target"]);
    let measured = |name: &String| !name.contains(':') || name == "invalc:anbncn";
    for name in Witness::names().filter(measured) {
        let witness = Witness::named(&name)?;
        if witness.really_accepts().is_some() || witness.is_negated() {
            continue;
        }
        let comparison =
            Comparison::new(Side::run_of(&witness, Budget::default()), Side::oracle_of(&witness))?;
        let length = comparison.affordable_length(MOST_WORDS, 100);
        let report = comparison.exhaustive(length, None)?;
        ensure!(report.counterexample.is_none(), "{name} disagrees with its oracle");
        let search = || drop(comparison.exhaustive(length, None));
        let [alone, together] = best_times([&mut || one_core.install(search), &mut { search }]);
        let target = if witness.family().deterministic { 5.0 } else { 1.0 };
        let [alone, together] = [alone, together * cores as f64].map(|seconds| {
            let rate = report.words as f64 / seconds / 1e6;
            format!("{rate:.1}{}", flag(rate >= target))
        });
        println!("| `{name}` | {length} | {alone} | {together} | {target} |");
    }
    Ok(())
}
