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
            output.line(as_table(&witnesses, output))?;
            let between = if output.width().is_some() { "\n" } else { " " };
            output.line(format_args!(
                "invalc: and valc: also take an .lba file.{between}`wtl show lba:NAME` prints a bundled LBA."
            ))?;
            let example = Witness::PCP_EXAMPLE;
            output.line(format_args!("pcp:TILES is Post's problem, as in {example}."))?;
        }
        Ok(Status::Yes)
    }
}

/// On a terminal the class and the place go under the language, which needs the width.
fn as_table(witnesses: &[Witness], output: &Output) -> String {
    let is_narrow = output.width().is_some();
    let rows = witnesses.iter().map(|witness| {
        let (name, place, language) = (witness.name(), witness.place(), witness.definition());
        let class =
            format!("{}{}", if witness.is_negated() { "negated " } else { "" }, witness.family());
        if is_narrow {
            Row::from([name, &format!("{language}\n{class}; {place}")])
        } else {
            Row::from([name, &class, place, language])
        }
    });
    let titles: &[&str] = if is_narrow {
        &["name", "language, class and place"]
    } else {
        &["name", "class", "place", "language"]
    };
    table(titles, rows, output)
}
