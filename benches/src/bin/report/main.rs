//! Prints the engine's speed against its targets, as the Markdown tables of `docs/performance.md`.

mod all_words;
mod datasets;
mod decisions;
mod definitions;
mod exposure;
mod faults;
mod guessing;
mod inclusion;
mod listing;
mod peers;
mod per_letter;
mod pushdown;
mod sampling;
mod scaling;
mod timing;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Table {
    PerLetter,
    Scaling,
    AllWords,
    Decisions,
    Exposure,
    Sampling,
    Definitions,
    Listing,
    Guessing,
    Inclusion,
    Pushdown,
    Faults,
    Datasets,
    Peers,
}

/// Prints the engine's speed against its targets
#[derive(Parser)]
struct Arguments {
    /// The tables to print [default: all but the peers']
    tables: Vec<Table>,
    /// A Python that has the peers installed; benches/peers/run makes one
    #[arg(long, default_value = "python3")]
    python: PathBuf,
}

fn main() -> anyhow::Result<()> {
    let mut arguments = Arguments::parse();
    if arguments.tables.is_empty() {
        arguments.tables.extend(Table::value_variants().iter().filter(|&&it| it != Table::Peers));
    }
    for table in arguments.tables {
        match table {
            Table::PerLetter => per_letter::print(),
            Table::Scaling => scaling::print(),
            Table::AllWords => all_words::print()?,
            Table::Decisions => decisions::print()?,
            Table::Exposure => exposure::print()?,
            Table::Sampling => sampling::print()?,
            Table::Definitions => definitions::print()?,
            Table::Listing => listing::print()?,
            Table::Guessing => guessing::print()?,
            Table::Inclusion => inclusion::print()?,
            Table::Pushdown => pushdown::print()?,
            Table::Faults => faults::print()?,
            Table::Datasets => datasets::print()?,
            Table::Peers => peers::print(&arguments.python)?,
        }
        println!();
    }
    Ok(())
}

fn print_head(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Marks a figure that misses its target.
fn flag(meets_target: bool) -> &'static str {
    if meets_target { "" } else { " **miss**" }
}

fn or_none(target: Option<f64>) -> String {
    target.map_or("none".into(), |target| target.to_string())
}
