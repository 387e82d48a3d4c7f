//! JFLAP's finite automata.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use wtl_engine::LetterKind;

use super::diagram::Diagram;
use super::labels::{self, Doubts, Surprise};
use crate::import::names;
use crate::import::nested::{Move, Nested};
use crate::import::result::Import;
use crate::limits;
use crate::source::{Fault, Report};

/// The automaton in the making, with characters for letters until the alphabet is known.
#[derive(Default)]
struct Finite {
    nested: Nested,
    moves: Vec<(usize, char, usize)>,
    /// The states inside labels of several letters. Labels that start alike share them.
    inner: FxHashMap<(usize, char), usize>,
    /// How many of those follow each state of the diagram.
    inner_counts: FxHashMap<usize, usize>,
}

pub(super) fn import(
    diagram: &Diagram<'_>,
    more_letters: &[char],
    report: &mut Report,
) -> Result<Option<Import>, Fault> {
    let (mut finite, mut doubts) = (Finite::default(), Doubts::default());
    for (name, is_final) in &diagram.states {
        let state = finite.nested.add_state(name.clone())?;
        finite.nested.states[state].is_final = *is_final;
    }
    for arrow in &diagram.arrows {
        let Some((label, element)) = report.ok(arrow.element.label("read")) else { continue };
        doubts.warn((&label, element), surprise(&label), report);
        finite.add(arrow.from, &label, arrow.to)?;
    }
    if report.has_errors() {
        return Ok(None);
    }

    let Finite { mut nested, moves, .. } = finite;
    let used = moves.iter().map(|&(_, letter, _)| letter);
    let letters = Vec::from_iter(BTreeSet::from_iter(used.chain(more_letters.iter().copied())));
    limits::check("letters", letters.len(), limits::LETTERS)?;
    for (from, letter, to) in moves {
        let letter = letters.partition_point(|&other| other < letter);
        nested.states[from].moves.push(Move { letter, top: None, to });
    }
    nested.letters = letters.iter().map(|c| (c.to_string(), LetterKind::Neutral)).collect();
    nested.initial.extend(diagram.initial);
    nested.import("a JFLAP finite automaton".into(), report).map(Some)
}

impl Finite {
    fn add(&mut self, from: usize, label: &str, to: usize) -> Result<(), Fault> {
        let mut letters = label.chars();
        match (range(label), letters.next_back()) {
            (Some(range), _) => self.moves.extend(range.map(|letter| (from, letter, to))),
            (None, None) => self.nested.states[from].lambda_moves.push(to),
            (None, Some(last)) => {
                let state = letters.try_fold(from, |state, c| self.inner_state(from, state, c))?;
                self.moves.push((state, last, to));
            }
        }
        limits::check("rules", self.moves.len(), limits::RULES)
    }

    fn inner_state(&mut self, origin: usize, state: usize, letter: char) -> Result<usize, Fault> {
        if let Some(&next) = self.inner.get(&(state, letter)) {
            return Ok(next);
        }
        let count = self.inner_counts.entry(origin).or_default();
        *count += 1;
        let name = names::inner(&self.nested.states[origin].name, *count);
        let next = self.nested.add_state(name)?;
        self.inner.insert((state, letter), next);
        self.moves.push((state, letter, next));
        Ok(next)
    }
}

/// JFLAP 7.1 takes a label with a `[` for any one character of a range, whose ends stand one and
/// three places after the first `[`. So `[0-9]`, `x[0-9]` and `[0,9` all mean a digit.
fn range(label: &str) -> Option<RangeInclusive<char>> {
    let mut rest = label.split_once('[')?.1.chars();
    Some(rest.next()?..=rest.nth(1)?)
}

fn surprise(label: &str) -> Option<Surprise> {
    let Some(range) = range(label) else {
        let meaning =
            "is read as it stands, but JFLAP 7.1 fails on it for want of a range after `[`";
        let cut_short =
            || (meaning.into(), "for the letter `[`, JFLAP 7.1 needs the range `[[-[]`");
        return label.contains('[').then(cut_short).or_else(|| labels::of_letters(label));
    };
    let (first, last) = (range.start(), range.end());
    let help = "JFLAP 7.1 takes the characters one and three places after `[` for the ends of a \
                range, and drops the rest of the label";
    Some(if range.is_empty() {
        (format!("matches nothing, because `{last}` comes before `{first}`"), help)
    } else if label == format!("[{first}-{last}]") {
        let meaning = "is read as any one letter of that range, as in JFLAP 7";
        (meaning.into(), "earlier versions read it as five letters in a row")
    } else {
        (format!("is read as any one letter of the range from `{first}` to `{last}`"), help)
    })
}
