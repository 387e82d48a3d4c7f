//! The words of a `.wtl` file, and what to write in place of those that people guess.

use itertools::Itertools;
use wtl_engine::LetterKind;

use crate::syntax::Grammar;

pub(super) const GRAMMAR: Grammar = Grammar {
    keywords: &[
        "mode",
        "push",
        "pop",
        "neutral",
        "stack",
        "start",
        "translucent",
        "model",
        "input",
        "language",
    ],
    yielding: &["model", "input", "language"],
    with_subject: Some("translucent"),
    rule_form: "STATE LETTER TOP -> TARGET",
    names_before_arrow: 3,
    target_names: 2,
    instead_of,
};

pub(super) fn keyword_of(kind: LetterKind) -> &'static str {
    match kind {
        LetterKind::Push => "push",
        LetterKind::Pop => "pop",
        LetterKind::Neutral => "neutral",
    }
}

fn instead_of(word: &str, names: &[String]) -> Option<String> {
    Some(match word {
        "final" | "finals" | "accept" | "accepting" | "f" => {
            let any = ["STATE".to_owned()];
            let states = if names.is_empty() { &any } else { names };
            let rules = states.iter().map(|state| format!("`{state} ◁ * -> accept`")).join(" and ");
            format!(
                "a state accepts by a rule, so write {rules}, with `⊥` for `*` if the stack must be empty"
            )
        }
        "initial" | "init" => format!("write `start: {}`", names.first()?),
        "states" => "states need no declaration, so remove this line".to_owned(),
        "alphabet" | "letters" | "sigma" | "σ" => {
            "declare each letter under `push:`, `pop:` or `neutral:`, or with `model: pushdown` under `input:`"
                .to_owned()
        }
        "gamma" | "γ" => format!("write `stack: {}`", names.join(" ")),
        _ => return None,
    })
}
