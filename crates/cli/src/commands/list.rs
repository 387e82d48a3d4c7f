use anyhow::Result;
use itertools::Itertools;
use serde_json::json;
use wtl_witnesses::Witness;

use crate::options::Json;
use crate::output::Output;
use crate::status::Status;
use crate::table::{plain, table};

/// List the witnesses, each with its definition, class and place in the paper
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl list
  wtl list --json")]
pub(crate) struct List {
    #[command(flatten)]
    format: Json,
}

impl List {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let witnesses: Vec<Witness> =
            Witness::names().map(|name| Witness::named(&name)).try_collect()?;
        if self.format.json {
            let rows = witnesses.iter().map(|witness| {
                json!({
                    "name": witness.name(),
                    "definition": witness.definition(),
                    "class": witness.family().to_string(),
                    "negated": witness.is_negated(),
                    "place": witness.place(),
                    "alphabet": witness.automaton().signature().names(),
                })
            });
            output.json(&rows.collect())?;
        } else {
            let rows = witnesses.iter().map(|witness| {
                let class = format!(
                    "{}{}",
                    if witness.is_negated() { "negated " } else { "" },
                    witness.family()
                );
                [witness.name(), &class, witness.place(), witness.definition()].map(plain)
            });
            output.line(table(
                ["name", "class", "place", "language"],
                rows.collect(),
                output.has_colour(),
            ))?;
            output.line("invalc: and valc: also take an .lba file. `wtl show lba:NAME` prints a bundled LBA.")?;
        }
        Ok(Status::Yes)
    }
}
