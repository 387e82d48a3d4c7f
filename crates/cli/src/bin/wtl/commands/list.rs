use anyhow::Result;
use comfy_table::Row;
use itertools::Itertools;
use serde_json::json;
use wtl_witnesses::Witness;

use crate::options::Json;
use crate::output::Output;
use crate::status::Status;
use crate::table::table;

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
        let witnesses: Vec<Witness> = Witness::names()
            .chain([Witness::PCP_EXAMPLE.into()])
            .map(|name| Witness::named(&name))
            .try_collect()?;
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
                Row::from([witness.name(), &class, witness.place(), witness.definition()])
            });
            output.line(table(&["name", "class", "place", "language"], rows, output))?;
            let between = if output.width().is_some() { "\n" } else { " " };
            output.line(format_args!("invalc: and valc: also take an .lba file.{between}`wtl show lba:NAME` prints a bundled LBA."))?;
            output.line("pcp: takes any tiles.")?;
        }
        Ok(Status::Yes)
    }
}
