//! A user's automaton against the language that its file states.

use itertools::Itertools;
use wtl_engine::Verdict;
use wtl_formats::Alphabet;

use super::Outcome;
use crate::compare::{Comparison, Plan, Side};
use crate::properties::Problem;

pub(super) fn check([automaton, stated]: [Side; 2]) -> Result<(Outcome, String), Problem> {
    let comparison = Comparison::new(automaton, stated)?;
    let searches = Plan::default().run(&comparison)?;
    if let Some(found) = searches.counterexample() {
        let word = Alphabet::new(comparison.alphabet()).write(&found.word);
        let verdict = Verdict::from(found.left_accepts);
        let language = if found.left_accepts { "lacks" } else { "has" };
        return Err(
            format!("the automaton {verdict}s `{word}`, which the language {language}").into()
        );
    }
    let tried = searches.in_words().map(|(key, text)| match key {
        "tried" => text,
        _ => format!("{key}: {text}"),
    });
    let outcome = if searches.is_undecided() { Outcome::Undecided } else { Outcome::Agrees };
    Ok((outcome, tried.format("; ").to_string()))
}
