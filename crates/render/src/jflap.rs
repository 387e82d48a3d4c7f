//! The NPDA of Proposition 5 as a JFLAP pushdown automaton (`.jff`).

use std::collections::{HashSet, VecDeque};

use itertools::Itertools;
use wtl_constructions::{Npda, StackEffect};
use wtl_engine::Top;

use crate::svg::escape;

/// JFLAP starts every run with this on the stack.
const BOTTOM: char = 'Z';

/// Distances on JFLAP's canvas, which leave room for a few labels on each arrow.
const MARGIN: usize = 120;
const COLUMN_WIDTH: usize = 240;
const ROW_HEIGHT: usize = 200;

/// A `.jff` file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JflapFile {
    /// Its XML.
    pub text: String,
    /// What had to be renamed, in sentences for the user. The file has them as a note too.
    pub notes: Vec<String>,
}

/// Writes `npda` for JFLAP, where it accepts by final state.
///
/// JFLAP takes every character for a symbol of its own, so letters and stack symbols with longer
/// names are renamed. States stand in columns by their distance from the initial one.
pub fn jflap(npda: &Npda) -> JflapFile {
    let source = &npda.source;
    let letter_names = source.signature().names().iter().map(String::as_str).collect_vec();
    let symbol_names =
        source.stack_symbols().map(|symbol| source.stack_symbol_name(symbol)).collect_vec();
    let mut notes = Vec::new();
    let letters =
        single_characters("letters", &letter_names, ('a'..='z').chain('0'..='9'), None, &mut notes);
    let symbols =
        single_characters("stack symbols", &symbol_names, 'A'..='Y', Some(BOTTOM), &mut notes);

    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    text += "<structure>\n\t<type>pda</type>\n\t<automaton>\n";
    for (id, (name, (x, y))) in npda.states.iter().zip(positions(npda)).enumerate() {
        let initial = if id == 0 { "<initial/>" } else { "" };
        let last = if npda.finals.binary_search(&id).is_ok() { "<final/>" } else { "" };
        text += &format!(
            "\t\t<state id=\"{id}\" name=\"{}\"><x>{x}.0</x><y>{y}.0</y>{initial}{last}</state>\n",
            escape(name)
        );
    }
    for transition in &npda.transitions {
        let top = match transition.top {
            Top::Bottom => BOTTOM,
            Top::Symbol(symbol) => symbols[symbol.index()],
        };
        let push = match transition.effect {
            StackEffect::Keep => vec![top],
            StackEffect::Push(symbol) => vec![symbols[symbol.index()], top],
            StackEffect::Pop => vec![],
        };
        let read = element("read", transition.read.map(|letter| letters[usize::from(letter)]));
        let (from, to, pop, push) =
            (transition.from, transition.to, element("pop", [top]), element("push", push));
        text += &format!(
            "\t\t<transition><from>{from}</from><to>{to}</to>{read}{pop}{push}</transition>\n"
        );
    }
    if !notes.is_empty() {
        text += &format!(
            "\t\t<note><text>{}</text><x>10.0</x><y>10.0</y></note>\n",
            escape(&notes.join("\n"))
        );
    }
    text += "\t</automaton>\n</structure>\n";
    JflapFile { text, notes }
}

/// A distinct character for each name: its own if it is one that JFLAP can hold.
fn single_characters(
    what: &str,
    names: &[&str],
    usual: impl Iterator<Item = char>,
    reserved: Option<char>,
    notes: &mut Vec<String>,
) -> Vec<char> {
    // Java stores a character above U+FFFF as two.
    let fits = |&character: &char| {
        character < '\u{fffe}' && !character.is_whitespace() && Some(character) != reserved
    };
    let own = names.iter().map(|name| name.chars().exactly_one().ok().filter(fits)).collect_vec();
    let taken: HashSet<char> = own.iter().flatten().copied().collect();
    let mut unused = usual
        .chain(('À'..=char::MAX).filter(|character| character.is_alphabetic()))
        .filter(|character| !taken.contains(character));
    let characters = own
        .iter()
        .map(|own| own.or_else(|| unused.next()).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect_vec();
    let renamed = (0..names.len()).filter(|&index| own[index].is_none());
    let renamed =
        renamed.map(|index| format!("{} is {}", names[index], characters[index])).join(", ");
    if !renamed.is_empty() {
        notes.push(format!("for JFLAP, some {what} are renamed to one character each: {renamed}"));
    }
    characters
}

fn positions(npda: &Npda) -> Vec<(usize, usize)> {
    let successors =
        npda.transitions.iter().map(|transition| (transition.from, transition.to)).into_group_map();
    let (mut positions, mut column_heights) =
        (vec![None; npda.states.len()], vec![0; npda.states.len()]);
    let mut pending = VecDeque::from([(0, 0)]);
    while let Some((state, column)) = pending.pop_front() {
        if positions[state].is_none() {
            // Every other column is lower, so that arrows over several columns miss the states between.
            let y = MARGIN + column_heights[column] * ROW_HEIGHT + column % 2 * ROW_HEIGHT / 2;
            positions[state] = Some((MARGIN + column * COLUMN_WIDTH, y));
            column_heights[column] += 1;
            pending.extend(
                successors.get(&state).into_iter().flatten().map(|&next| (next, column + 1)),
            );
        }
    }
    positions.into_iter().map(Option::unwrap_or_default).collect()
}

fn element(name: &str, characters: impl IntoIterator<Item = char>) -> String {
    match String::from_iter(characters).as_str() {
        "" => format!("<{name}/>"),
        text => format!("<{name}>{}</{name}>", escape(text)),
    }
}
