//! Measures how many cases from random bytes a fuzz target checks in a second.
//!
//! Usage: `pace CASES TARGET...`

use std::error::Error;
use std::time::Instant;

use wtl_checks::{Property, Tally};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let cases: u64 = arguments.next().ok_or("usage: pace CASES TARGET...")?.parse()?;
    println!("| target | cases a second | comparisons a case |\n|---|---|---|");
    for name in arguments {
        let property = Property::all().iter().find(|property| property.name() == name);
        let property = property.ok_or_else(|| format!("there is no target `{name}`"))?;
        let start = Instant::now();
        let tally = property.check_seeded(cases, 1, Tally::default())?;
        let pace = tally.cases as f64 / start.elapsed().as_secs_f64();
        println!("| `{name}` | {pace:.0} | {:.1} |", tally.comparisons as f64 / cases as f64);
    }
    Ok(())
}
