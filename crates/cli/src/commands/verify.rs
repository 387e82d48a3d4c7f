use anstyle::AnsiColor;
use anyhow::Result;
use indicatif::ProgressIterator;
use itertools::Itertools;
use serde_json::json;
use wtl_checks::claims::{Claim, Outcome};

use crate::options::Json;
use crate::output::{Output, counted};
use crate::status::Status;
use crate::table::{plain, table};
use crate::{machine, progress};

/// Check the paper's claims
///
/// Every check is bounded, so `agrees` is evidence and no proof. The two known errata do not count
/// as failures.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl verify
  wtl verify nsl example-2
  wtl verify invalc:my.lba --json")]
pub(crate) struct Verify {
    /// Check only these witnesses
    #[arg(value_name = "WITNESS")]
    witnesses: Vec<String>,
    #[command(flatten)]
    format: Json,
}

impl Verify {
    pub(crate) fn run(self, output: &mut Output) -> Result<Status> {
        let named =
            self.witnesses.iter().map(|name| machine::required_witness(name).map(Claim::about));
        let claims = if self.witnesses.is_empty() { Claim::all() } else { named.try_collect()? };
        let bar = progress::bar(claims.len() as u64);
        let check = |claim: &Claim| {
            bar.set_message(claim.statement().to_owned());
            claim.check()
        };
        let results = claims.iter().progress_with(bar.clone()).map(check).collect_vec();
        bar.finish_and_clear();

        let rows = claims.iter().zip(&results);
        if self.format.json {
            let rows = rows.map(|(claim, (outcome, tried))| {
                let outcome = outcome.to_string().to_lowercase();
                json!({ "place": claim.place(), "claim": claim.statement(), "witness": claim.witness(), "outcome": outcome, "tried": tried })
            });
            output.json(&rows.collect())?;
        } else {
            let rows = rows.map(|(claim, (outcome, tried))| {
                let outcome = (outcome.to_string(), colour(*outcome).on_default());
                [plain(claim.place()), plain(claim.statement()), outcome, plain(tried)]
            });
            output.line(table(
                ["place", "claim", "outcome", "what was tried"],
                rows.collect(),
                output.has_colour(),
            ))?;
            output.line(summary(&results))?;
        }
        let any = |wanted| results.iter().any(|&(outcome, _)| outcome == wanted);
        Ok(match (any(Outcome::Fails), any(Outcome::Undecided)) {
            (true, _) => Status::No,
            (false, true) => Status::Undecided,
            (false, false) => Status::Yes,
        })
    }
}

fn colour(outcome: Outcome) -> AnsiColor {
    match outcome {
        Outcome::Agrees => AnsiColor::Green,
        Outcome::Fails => AnsiColor::Red,
        Outcome::NotTestable => AnsiColor::Blue,
        _ => AnsiColor::Yellow,
    }
}

fn summary(results: &[(Outcome, String)]) -> String {
    let outcomes = results.iter().map(|&(outcome, _)| outcome);
    let counts = outcomes
        .clone()
        .unique()
        .map(|kind| format!("{kind} {}", outcomes.clone().filter(|&each| each == kind).count()));
    format!(
        "{}: {}.\nEvery check is bounded: agreement is evidence, not a proof.",
        counted(results.len() as u64, "claim"),
        counts.format(", ")
    )
}
