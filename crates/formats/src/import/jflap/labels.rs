//! Labels that mean something else to JFLAP than their author may have thought.

use rustc_hash::FxHashSet;

use super::xml::Element;
use crate::lines::is_blank;
use crate::source::{Fault, Report};

/// What a label means to JFLAP, and what to do if that is not meant.
pub(super) type Surprise = (String, &'static str);

/// Warns of each surprising label once, however often it is used.
#[derive(Default)]
pub(super) struct Doubts(FxHashSet<String>);

impl Doubts {
    pub(super) fn warn(
        &mut self,
        (label, element): (&str, Element<'_>),
        surprise: Option<Surprise>,
        report: &mut Report,
    ) {
        if let Some((meaning, help)) = surprise
            && self.0.insert(label.to_owned())
        {
            let message = format!("the label `{label}` {meaning}");
            report.warn(Fault::at(&element.span(), message).help(help));
        }
    }
}

/// For a string of letters that a move reads.
pub(super) fn of_letters(label: &str) -> Option<Surprise> {
    if label.chars().nth(1).is_some() && label.contains(',') {
        let meaning = "is read as one string, with its punctuation as letters";
        return Some((meaning.into(), "for a choice of letters, draw a transition for each"));
    }
    of_string(label, "letter")
}

/// For a string in which every character is one `symbol`.
pub(super) fn of_string(label: &str, symbol: &str) -> Option<Surprise> {
    Some(match label {
        "λ" | "ε" | "ϵ" | "Λ" => {
            (format!("is an ordinary {symbol}"), "for λ, leave the label empty")
        }
        _ if label.contains(is_blank) => (
            format!("has a blank, which is a {symbol} like any other"),
            "if that is not meant, remove the blank",
        ),
        _ => return None,
    })
}
