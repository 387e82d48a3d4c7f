//! JFLAP's finite automata.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use wtl_engine::LetterKind;

use super::diagram::Diagram;
use crate::import::Imported;
use crate::import::nested::{Move, Nested};
use crate::limits;
use crate::lines::is_blank;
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
) -> Result<Option<Imported>, Fault> {
    let (mut finite, mut doubted) = (Finite::default(), FxHashSet::default());
    for (name, is_final) in &diagram.states {
        let state = finite.nested.add_state(name.clone())?;
        finite.nested.states[state].is_final = *is_final;
    }
    for arrow in &diagram.arrows {
        let Some((label, element)) = report.ok(arrow.label("read")) else { continue };
        if let Some((meaning, help)) = surprise(&label)
            && doubted.insert(label.clone())
        {
            let message = format!("the label `{label}` {meaning}");
            report.warn(Fault::at(&element.span(), message).help(help));
        }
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
        // A million inner states must not each repeat a huge name.
        const NAME_BYTES: usize = 40;
        if let Some(&next) = self.inner.get(&(state, letter)) {
            return Ok(next);
        }
        let count = self.inner_counts.entry(origin).or_default();
        *count += 1;
        let name = &self.nested.states[origin].name;
        let name = format!("{}.{count}", &name[..name.floor_char_boundary(NAME_BYTES)]);
        let next = self.nested.add_state(name)?;
        self.inner.insert((state, letter), next);
        self.moves.push((state, letter, next));
        Ok(next)
    }
}

/// JFLAP 7 reads `[0-9]` as any one of these letters.
fn range(label: &str) -> Option<RangeInclusive<char>> {
    let ('[', first, '-', last, ']') = label.chars().collect_tuple()? else { return None };
    (first <= last).then_some(first..=last)
}

/// What a label means to JFLAP where its author may have meant something else, with advice.
fn surprise(label: &str) -> Option<(&'static str, &'static str)> {
    let is_single = label.chars().nth(1).is_none();
    Some(match label {
        _ if range(label).is_some() => (
            "is read as any one letter of that range, as in JFLAP 7",
            "earlier versions read it as five letters in a row",
        ),
        _ if !is_single && (label.contains(',') || label.starts_with('[')) => (
            "is read as one string, with its punctuation as letters",
            "for a choice of letters, draw a transition for each",
        ),
        "λ" | "ε" | "ϵ" | "Λ" => {
            ("is an ordinary letter", "for a λ-move, leave the label empty")
        }
        _ if label.contains(is_blank) => (
            "has a blank, which is a letter like any other",
            "if that is not meant, remove the blank",
        ),
        _ => return None,
    })
}
