//! How long a data set of a million words of about 100 letters takes, with its JSON Lines.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use wtl_formats::Alphabet;
use wtl_formats::dataset::RowWriter;
use wtl_generators::dataset::{Dataset, Settings};
use wtl_witnesses::Witness;

use crate::{flag, print_head};

const WORDS: usize = 1_000_000;
const TARGET_SECONDS: f64 = 10.0;

pub(crate) fn print() -> Result<()> {
    print_head(&["witness", "first row, s", "all rows, s", "target, s", "best shallow rule"]);
    for name in ["first-block", "equal-abc", "rep"] {
        let (witness, start) = (Witness::named(name)?, Instant::now());
        let (language, alphabet) = (witness.as_run(), Alphabet::of(witness.automaton()));
        let mut dataset = Dataset::new(&*language, &Settings::new(WORDS, 90..=110))?;
        let (writer, mut line, mut first) = (RowWriter::new(&alphabet), String::new(), None);
        for row in &mut dataset {
            let row = row?;
            first.get_or_insert_with(|| start.elapsed().as_secs_f64());
            writer.json_line(&mut line, &row.word, row.member, row.edits);
            black_box(&mut line).clear();
        }
        let (first, all) = (first.unwrap_or_default(), start.elapsed().as_secs_f64());
        let flag = flag(all <= TARGET_SECONDS);
        let best = 100.0 * dataset.summary().parts[0].best_rule.accuracy;
        println!("| `{name}` | {first:.2} | {all:.1}{flag} | {TARGET_SECONDS} | {best:.1}% |");
    }
    Ok(())
}
