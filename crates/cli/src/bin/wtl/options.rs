//! Options that several commands share.

use std::time::Duration;

use bytesize::ByteSize;
use wtl::{Budget, Exhausted, NoAnswer};
use wtl_formats::limits;

#[derive(clap::Args)]
pub(crate) struct Json {
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Budget")]
pub(crate) struct BudgetOptions {
    /// Steps that one search may take before it answers `undecided`
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Memory that one search may fill, such as 500MiB or 4GiB
    #[arg(long, value_name = "SIZE")]
    max_memory: Option<ByteSize>,
}

impl BudgetOptions {
    pub(crate) fn budget(&self) -> Budget {
        self.or(Budget::default())
    }

    pub(crate) fn or(&self, default: Budget) -> Budget {
        let (steps, memory) = self.limits();
        Budget { steps: steps.unwrap_or(default.steps), memory: memory.unwrap_or(default.memory) }
    }

    /// The steps and the memory, where they are given.
    pub(crate) fn limits(&self) -> (Option<u64>, Option<usize>) {
        let bytes = |size: ByteSize| usize::try_from(size.as_u64()).unwrap_or(usize::MAX);
        (self.max_steps, self.max_memory.map(bytes))
    }
}

/// Says why there is no answer, and what can be done about it.
pub(crate) fn explain(why: &NoAnswer) -> String {
    match why {
        NoAnswer::Exhausted(exhausted) => how_to_raise(*exhausted),
        _ => why.to_string(),
    }
}

/// A line of a search's account, with the flags that help where words stayed undecided.
pub(crate) fn with_advice((key, text): (&'static str, String)) -> (&'static str, String) {
    let advice = "; raise the budget with --max-steps or --max-memory";
    (key, if key == "undecided" { text + advice } else { text })
}

/// Says what ran out and how to get more.
pub(crate) fn how_to_raise(exhausted: Exhausted) -> String {
    match exhausted {
        Exhausted::Steps(_) => format!("{exhausted}; raise it with --max-steps"),
        Exhausted::Memory(bytes) => {
            format!(
                "the search used up its budget of {} of memory; raise it with --max-memory",
                ByteSize(bytes as u64)
            )
        }
    }
}

/// A word's length, within the limit.
pub(crate) fn length(text: &str) -> Result<usize, String> {
    length_up_to(text, limits::WORD_LETTERS)
}

pub(crate) fn length_up_to(text: &str, limit: usize) -> Result<usize, String> {
    let digits = text.replace('_', "");
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("a length is a whole number, 0 or more".to_owned());
    }
    digits
        .parse()
        .ok()
        .filter(|&length| length <= limit)
        .ok_or_else(|| format!("the limit is {limit} letters"))
}

/// A time such as `10m` or `1h 30m`; a bare number is seconds.
pub(crate) fn duration(text: &str) -> Result<Duration, String> {
    const YEAR: Duration = Duration::from_secs(365 * 24 * 60 * 60);
    let duration =
        humantime::parse_duration(text).or_else(|_| humantime::parse_duration(&format!("{text}s")));
    duration
        .ok()
        .filter(|&duration| duration <= YEAR)
        .ok_or_else(|| "write a time such as 30s, 10m or 8h, of a year at most".into())
}
