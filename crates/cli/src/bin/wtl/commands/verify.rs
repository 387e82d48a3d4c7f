use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use comfy_table::{Cell, Color, Row};
use itertools::Itertools;
use serde_json::json;
use wtl::{Claim, Outcome};
use wtl_checks::counted;

use crate::inputs::Inputs;
use crate::options::Json;
use crate::output::{self, Output};
use crate::status::Status;
use crate::table::table;
use crate::{interrupt, progress};

/// Up to this many claims fit on a screen with a line each.
const LINES_ON_A_SCREEN: usize = 18;

/// Check the paper's claims, or your own automata against their `language:` lines
///
/// Every check is bounded, so `agrees` is evidence and no proof. The two known errata do not count
/// as failures.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  wtl verify
  wtl verify nsl example-2 --verbose
  wtl verify paper/*.wtl
  wtl verify invalc:my.lba --json")]
pub(crate) struct Verify {
    /// Check only these: witnesses, or files with `language:` lines
    #[arg(value_name = "AUTOMATON")]
    automata: Vec<String>,
    /// On a terminal too, show each claim with what was tried
    #[arg(short, long)]
    verbose: bool,
    #[command(flatten)]
    format: Json,
}

struct Checked<'a> {
    claim: &'a Claim,
    outcome: Outcome,
    tried: String,
}

impl Verify {
    pub(crate) fn run(self, inputs: &mut Inputs, output: &mut Output) -> Result<Status> {
        let named = self.automata.iter().map(|name| anyhow::Ok(inputs.load(name)?.claim()?));
        let claims = if self.automata.is_empty() { Claim::all() } else { named.try_collect()? };
        let claims = Arc::new(claims);
        let rows = check(&claims);
        if self.format.json {
            let rows = rows.iter().map(|Checked { claim, outcome, tried }| {
                let outcome = outcome.to_string().to_lowercase();
                json!({ "place": claim.place(), "claim": claim.statement(), "witness": claim.witness(), "outcome": outcome, "tried": tried })
            });
            output.json(&rows.collect())?;
        } else {
            let is_brief = output.width().is_some() && !self.verbose;
            output.line(if is_brief { brief(&rows, output) } else { in_full(&rows, output) })?;
            let counts = outcomes(&rows).map(|(outcome, count)| format!("{outcome} {count}"));
            let claims = counted(rows.len() as u64, "claim");
            let more = if is_brief { " --verbose shows more." } else { "" };
            output.line(format_args!("{claims}: {}.{more}", counts.format(", ")))?;
            output.line("Every check is bounded: agreement is evidence, not a proof.")?;
        }
        if rows.len() < claims.len() {
            output.flush()?;
            output::note(format_args!(
                "interrupted after {} of {} claims",
                rows.len(),
                claims.len()
            ));
        }
        Ok(match worst(&rows) {
            Outcome::Fails => Status::No,
            Outcome::Undecided => Status::Undecided,
            _ => Status::Yes,
        })
    }
}

/// Checks on another thread, so that Ctrl-C gets the rows so far without waiting for the next.
fn check(claims: &Arc<Vec<Claim>>) -> Vec<Checked<'_>> {
    let (watch, results) = (interrupt::watch(), Arc::new(Mutex::new(Vec::new())));
    let (all, done) = (Arc::clone(claims), Arc::clone(&results));
    progress::doing("checking");
    let worker = thread::spawn(move || {
        for (index, claim) in all.iter().enumerate() {
            let (fraction, statement) =
                (index as f64 / all.len() as f64, claim.statement().to_owned());
            progress::show(move || (Some(fraction), statement.clone()));
            let result = claim.check();
            done.lock().unwrap_or_else(PoisonError::into_inner).push(result);
        }
    });
    while !worker.is_finished() && !watch.is_stopped() {
        thread::sleep(Duration::from_millis(5));
    }
    if worker.is_finished() {
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    }
    let results = results.lock().unwrap_or_else(PoisonError::into_inner).clone();
    claims
        .iter()
        .zip(results)
        .map(|(claim, (outcome, tried))| Checked { claim, outcome, tried })
        .collect()
}

fn in_full(rows: &[Checked<'_>], output: &Output) -> String {
    let rows = rows.iter().map(|Checked { claim, outcome, tried }| {
        let outcome = Cell::new(outcome).fg(colour(*outcome));
        Row::from([
            Cell::new(claim.place()),
            Cell::new(claim.statement()),
            outcome,
            Cell::new(tried),
        ])
    });
    table(&["place", "claim", "outcome", "what was tried"], rows, output)
}

/// A line for each claim or, if they are many, for each place in the paper. What is wrong follows.
fn brief(rows: &[Checked<'_>], output: &Output) -> String {
    let is_grouped = rows.len() > LINES_ON_A_SCREEN;
    let groups = rows.chunk_by(|one, next| is_grouped && place(one) == place(next));
    let lines = groups.map(|group| {
        let (counts, about) = match group {
            [only] => (only.outcome.to_string(), only.claim.statement().to_owned()),
            _ => (
                outcomes(group).map(|(outcome, count)| format!("{outcome} {count}")).join(", "),
                group
                    .iter()
                    .map(|row| row.claim.witness().unwrap_or(row.claim.statement()))
                    .join(", "),
            ),
        };
        let counts = Cell::new(counts).fg(colour(worst(group)));
        let mut line = Row::from([Cell::new(place(&group[0])), counts, Cell::new(about)]);
        line.max_height(1);
        line
    });
    let wrong =
        rows.iter().filter(|row| matches!(row.outcome, Outcome::Fails | Outcome::Undecided));
    let details = wrong.map(|row| format!("\n{}: {}\n", row.claim.statement(), row.tried)).join("");
    table(&["place", "outcome", "claims"], lines, output) + &details
}

/// The first of a claim's places, which is where it is sorted.
fn place<'a>(row: &Checked<'a>) -> &'a str {
    let place = row.claim.place();
    if row.claim.witness().is_some() { place.split(", ").next().unwrap_or(place) } else { place }
}

fn outcomes(rows: &[Checked<'_>]) -> impl Iterator<Item = (Outcome, usize)> {
    let count = |outcome| rows.iter().filter(|row| row.outcome == outcome).count();
    rows.iter().map(|row| row.outcome).unique().map(move |outcome| (outcome, count(outcome)))
}

fn worst(rows: &[Checked<'_>]) -> Outcome {
    [Outcome::Fails, Outcome::Undecided, Outcome::Erratum, Outcome::Agrees]
        .into_iter()
        .find(|&outcome| rows.iter().any(|row| row.outcome == outcome))
        .unwrap_or(Outcome::NotTestable)
}

fn colour(outcome: Outcome) -> Color {
    match outcome {
        Outcome::Agrees => Color::DarkGreen,
        Outcome::Fails => Color::DarkRed,
        Outcome::NotTestable => Color::DarkBlue,
        _ => Color::DarkYellow,
    }
}
