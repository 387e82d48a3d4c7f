//! JFLAP's context-free grammars, as definitions.
//!
//! To JFLAP every capital is a variable, every other character is a letter, and the left side of
//! the first production is the start.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use itertools::Itertools;

use super::labels::{self, Doubts, Surprise};
use super::xml::Element;
use crate::import::names::listed;
use crate::import::result::{Import, Model, Note};
use crate::import::size::check_written;
use crate::limits;
use crate::source::{Fault, Report};
use crate::syntax::quoted;

/// By variable, the start first, its right sides.
type Productions = IndexMap<char, Vec<String>>;

pub(super) fn import(
    root: Element<'_>,
    more_letters: &[char],
    report: &mut Report,
) -> Result<Option<Import>, Fault> {
    let mut productions = read(root, report)?;
    if report.has_errors() {
        return Ok(None);
    }
    let Some((&start, _)) = productions.first() else {
        return Err(Fault::in_file("the grammar has no production").help("add one, such as S → a"));
    };
    let symbols = productions.values().flatten().flat_map(|right| right.chars());
    let (variables, mut letters): (BTreeSet<_>, BTreeSet<_>) = symbols.partition(is_variable);
    letters.extend(more_letters);
    limits::check("letters", letters.len(), limits::LETTERS)?;
    if let Some(letter) = letters.iter().find(|&it| it.is_control() || is_variable(it)) {
        let message = format!("`{letter}` cannot be a letter of a grammar");
        let help = "take it out of the option `alphabet`";
        return Err(Fault::in_file(message).help(help).about(crate::ImportOption::Alphabet));
    }
    for variable in variables {
        productions.entry(variable).or_insert_with(|| {
            let message = format!("`{variable}` has no production, so it derives no word");
            report.warn(Fault::in_file(message).help("in JFLAP every capital is a variable"));
            Vec::new()
        });
    }
    let text = write(&productions, &letters, start);
    check_written(&text)?;
    let (model, origin) = (Model::Definition(text), "a JFLAP context-free grammar".into());
    Ok(Some(Import { model, origin, notes: notes(&productions, start), caveat: None }))
}

fn is_variable(symbol: &char) -> bool {
    symbol.is_uppercase()
}

fn read(root: Element<'_>, report: &mut Report) -> Result<Productions, Fault> {
    let (mut productions, mut doubts) = (Productions::new(), Doubts::default());
    for production in root.children().filter(|child| child.is("production")) {
        let sides = ["left", "right"].map(|side| report.ok(production.label(side)));
        let [Some((left, left_element)), Some((right, right_element))] = sides else { continue };
        match left.chars().exactly_one().ok().filter(is_variable) {
            Some(variable) => {
                doubts.warn((&right, right_element), surprise(&right), report);
                productions.entry(variable).or_default().push(right);
            }
            // An empty row of JFLAP's table.
            None if left.is_empty() && right.is_empty() => {}
            None => {
                let side = if left.is_empty() { "empty".into() } else { format!("`{left}`") };
                let message = format!("this grammar is not context-free: a left side is {side}");
                let help = "only grammars whose left sides are each one capital can be imported";
                return Err(Fault::at(&left_element.span(), message).help(help));
            }
        }
    }
    Ok(productions)
}

fn surprise(right: &str) -> Option<Surprise> {
    if right.contains('|') && right != "|" {
        let meaning = "is one right side, with `|` as a letter";
        return Some((meaning.into(), "for a choice, write a production for each"));
    }
    labels::of_string(right, "letter").filter(|_| right != "Λ")
}

/// The last line names the start, so that nothing depends on which variables use which.
fn write(productions: &Productions, letters: &BTreeSet<char>, start: char) -> String {
    let mut text = String::new();
    if !letters.is_empty() {
        text += &format!("alphabet: {}\n", letters.iter().copied().map(spelled).format(" "));
    }
    for (&variable, rights) in productions {
        let right = |right: &String| match right.as_str() {
            "" => "λ".to_owned(),
            _ => right.chars().map(spelled).join(" "),
        };
        text += &match rights.iter().unique().map(right).join(" | ") {
            none if none.is_empty() => format!("{} = ∅\n", spelled(variable)),
            choices => format!("{} -> {choices}\n", spelled(variable)),
        };
    }
    text + &spelled(start) + "\n"
}

/// A name in a definition is Latin, and most signs mean something there unless they are quoted.
fn spelled(symbol: char) -> String {
    match symbol {
        _ if symbol.is_ascii_alphanumeric() => symbol.into(),
        _ if is_variable(&symbol) => format!("U{:04X}", u32::from(symbol)),
        _ => quoted(&symbol.to_string()),
    }
}

fn notes(productions: &Productions, start: char) -> Vec<Note> {
    let mut notes = Vec::new();
    if start != 'S' && productions.contains_key(&'S') {
        let text = format!("the start is `{start}`, not `S`: JFLAP takes the first production's");
        notes.push(Note::new(&text));
    }
    let renamed = productions.keys().filter(|variable| !variable.is_ascii());
    let (old, new) =
        (listed(renamed.clone().map(char::to_string)), listed(renamed.map(|&it| spelled(it))));
    if !old.is_empty() {
        notes.push(Note::new(&format!(
            "names must be Latin, so {new} stand for the variables {old}"
        )));
    }
    notes
}
