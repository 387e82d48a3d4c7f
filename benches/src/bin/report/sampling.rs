//! How long a member and a near miss of a million letters take to draw.

use std::time::Instant;

use anyhow::{Context, Result};
use wtl_generators::{Language, Random};
use wtl_witnesses::Witness;

use crate::print_head;

const LENGTH: usize = 1_000_000;
const SEEDS: u64 = 10;

pub(crate) fn print() -> Result<()> {
    print_head(&["witness", "slowest member, s", "slowest near miss, s"]);
    for name in Witness::names().filter(|name| !name.contains(':') && name != "example-2") {
        let language = Witness::named(&name)?.language().context("it has exact generators")?;
        let length = (LENGTH..).find(|&length| language.has_member(length)).unwrap_or(LENGTH);
        let [member, near_miss] = [Language::uniform, Language::near_miss].map(|draw| {
            let seconds = (0..SEEDS).map(|seed| {
                let start = Instant::now();
                assert!(draw(language, length, &mut Random::new(seed)).is_some(), "{name}");
                start.elapsed().as_secs_f64()
            });
            seconds.fold(0.0, f64::max)
        });
        println!("| `{name}` | {member:.2} | {near_miss:.2} |");
    }
    Ok(())
}
