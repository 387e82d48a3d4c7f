//! What the command says about a data set, or about its lack.

use std::fmt::Write;

use anyhow::Result;
use wtl::dataset::{Error, Negatives, Settings, Summary};
use wtl_checks::counted;

use crate::output;
use crate::status::Status;

/// A rule that is right more often than this is pointed out, unless chance could do as well.
const FAIR: f64 = 0.56;

pub(super) fn summary(summary: &Summary, settings: &Settings) {
    let mut text = String::new();
    for part in &summary.parts {
        let name = settings.split.map(|_| format!("{}: ", part.part)).unwrap_or_default();
        let (words, members) = (counted(part.words as u64, "word"), part.words as u64 / 2);
        let (shortest, longest) = part.lengths.clone().into_inner();
        _ = write!(text, "{name}{words}, {}", counted(members, "member"));
        if part.repeated > 0 {
            _ = write!(text, ", {}", counted(part.repeated as u64, "repeat"));
        }
        _ = writeln!(text, "; lengths {shortest} to {longest}, mean {:.1}", part.mean_length);
        let rule = part.best_rule.to_string();
        _ = writeln!(text, "  best shallow rule: {}", wtl_formats::printable(&rule));
    }
    _ = writeln!(
        text,
        "seed {}; {} left out",
        settings.seed,
        counted(summary.undecided, "undecided word")
    );
    output::to_standard_error(text);

    if summary.undecided > 0 {
        output::note("to decide more words, raise --max-steps or --max-memory");
    }
    let mut parts = summary.parts.iter();
    if parts
        .any(|part| part.best_rule.accuracy > FAIR.max(0.5 + (part.words as f64).sqrt().recip()))
    {
        output::note(match settings.negatives {
            Negatives::NearMisses => {
                "a learner can score that without the language: no fairer non-members were found"
            }
            _ => {
                "a learner can score that without the language; --negatives near-miss may be fairer"
            }
        });
    }
}

/// A language that is too small is an answer, and all else an error.
pub(super) fn failure(error: Error, settings: &Settings, undecided: u64) -> Result<Status> {
    let Error::TooFew(shortage) = &error else { return Err(error.into()) };
    let mut remedies = Vec::new();
    if shortage.repeats_help {
        remedies.extend(["allow --repeats", "lower --count"]);
    }
    remedies.push("choose other lengths");
    if !shortage.is_exact && !shortage.of_members && settings.negatives == Negatives::Uniform {
        remedies.push("try --negatives near-miss");
    } else if !shortage.is_exact {
        remedies.push("raise --max-steps");
    }
    let why = match (undecided, settings.repeats && shortage.needed > 1) {
        (1.., _) => format!(" ({} left out)", counted(undecided, "undecided word")),
        (_, true) => " even with --repeats, since its parts share no word".to_owned(),
        _ => String::new(),
    };
    output::error(&anyhow::anyhow!("{shortage}{why}; {}", remedies.join(", or ")));
    Ok(if shortage.is_exact { Status::No } else { Status::Undecided })
}
