//! The meaning of a definition's fields.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use wtl_engine::LetterKind;

use super::fields::{Fields, field_names};
use super::tokens::{Token, Tokens};
use crate::import::nested::{Move, Nested};
use crate::limits;
use crate::source::{Fault, Report};

/// The fields for one kind of letter: its alphabet and its transitions.
type Part = (&'static str, &'static str, LetterKind);

const FINITE: [Part; 1] = [("alphabet", "transitions", LetterKind::Neutral)];
const NESTED: [Part; 3] = [
    ("callAlphabet", "callTransitions", LetterKind::Push),
    ("internalAlphabet", "internalTransitions", LetterKind::Neutral),
    ("returnAlphabet", "returnTransitions", LetterKind::Pop),
];

/// A type of automaton that can be imported.
#[derive(Clone, Copy)]
pub(super) struct Form {
    parts: &'static [Part],
    has_lambda_moves: bool,
}

impl Form {
    pub(super) fn of(kind: &Token<'_>) -> Option<Self> {
        let forms: [(_, &[Part], _); 3] = [
            ("FiniteAutomaton", &FINITE, false),
            ("NestedWordAutomaton", &NESTED, false),
            ("EpsilonNestedWordAutomaton", &NESTED, true),
        ];
        let (_, parts, has_lambda_moves) = forms.into_iter().find(|form| kind.is(form.0))?;
        Some(Self { parts, has_lambda_moves })
    }

    /// Older scripts declare a `NestedWordAutomaton` with the fields of a finite one.
    fn as_written(self, body: Tokens<'_>) -> Self {
        let names = field_names(body);
        let is_used = |parts: &[Part]| {
            parts.iter().any(|part| names.iter().any(|name| name.is(part.0) || name.is(part.1)))
        };
        if is_used(&FINITE) && !is_used(&NESTED) { Self { parts: &FINITE, ..self } } else { self }
    }

    fn fields(self) -> Vec<&'static str> {
        let alphabets = self.parts.iter().map(|part| part.0);
        let transitions = self.parts.iter().map(|part| part.1);
        let lambda_moves = self.has_lambda_moves.then_some("epsilonTransitions");
        let states = ["states", "initialStates", "finalStates"];
        alphabets.chain(states).chain(transitions).chain(lambda_moves).collect()
    }
}

/// The members of a field, each with its number in the automaton.
struct Declared<'a> {
    field: &'static str,
    numbers: FxHashMap<Cow<'a, str>, usize>,
}

impl<'a> Declared<'a> {
    fn read(
        fields: &Fields<'a>,
        field: &'static str,
        mut add: impl FnMut(&str) -> Result<usize, Fault>,
    ) -> Result<Self, Fault> {
        let mut numbers = FxHashMap::default();
        fields.names(field, |name| {
            if let Entry::Vacant(new) = numbers.entry(name.text) {
                let number = add(new.key())?;
                new.insert(number);
            }
            Ok(())
        })?;
        Ok(Self { field, numbers })
    }

    fn number(&self, name: &Token<'_>, report: &mut Report) -> Option<usize> {
        report.ok(self.numbers.get(&*name.text).copied().ok_or_else(|| {
            Fault::at(&name.span, format!("`{}` is not declared", name.text))
                .help(format!("add it to `{}`", self.field))
        }))
    }
}

pub(super) fn read(
    form: Form,
    name: &Token<'_>,
    body: Tokens<'_>,
    report: &mut Report,
) -> Result<Nested, Fault> {
    let form = form.as_written(body);
    let fields = Fields::find(name, body, &form.fields(), report)?;
    let mut nested = Nested::default();
    let states = Declared::read(&fields, "states", |name| nested.add_state(name.to_owned()))?;
    let mut count = 0;
    let mut count_rule = || {
        count += 1;
        limits::check("rules", count, limits::RULES)
    };
    fields.names("initialStates", |name| {
        nested.initial.extend(states.number(&name, report));
        count_rule()
    })?;
    fields.names("finalStates", |name| {
        states.number(&name, report).into_iter().for_each(|it| nested.states[it].is_final = true);
        Ok(())
    })?;
    for &(alphabet, field, kind) in form.parts {
        let letters =
            Declared::read(&fields, alphabet, |name| add_letter(&mut nested, name, kind))?;
        let mut add = |from: &Token<'_>, top: Option<&Token<'_>>, letter, to| {
            let [from, to] = [from, &to].map(|state| states.number(state, report));
            let top = top.and_then(|top| states.number(top, report));
            if let (Some(from), Some(letter), Some(to)) =
                (from, letters.number(&letter, report), to)
            {
                nested.states[from].moves.push(Move { letter, top, to });
            }
            count_rule()
        };
        if kind == LetterKind::Pop {
            let form = "(FROM CALLER LETTER TO)";
            fields.tuples(field, form, |[from, top, letter, to]| {
                add(&from, Some(&top), letter, to)
            })?;
        } else {
            fields.tuples(field, "(FROM LETTER TO)", |[from, a, to]| add(&from, None, a, to))?;
        }
    }
    fields.tuples("epsilonTransitions", "(FROM TO)", |ends: [_; 2]| {
        if let [Some(from), Some(to)] = ends.map(|state| states.number(&state, report)) {
            nested.states[from].lambda_moves.push(to);
        }
        count_rule()
    })?;
    Ok(nested)
}

/// One name may be in all three alphabets, so letters are named as in Ultimate's words.
fn add_letter(nested: &mut Nested, name: &str, kind: LetterKind) -> Result<usize, Fault> {
    let name = match kind {
        LetterKind::Push => format!("{name}<"),
        LetterKind::Neutral => name.to_owned(),
        LetterKind::Pop => format!(">{name}"),
    };
    nested.letters.push((name, kind));
    limits::check("letters", nested.letters.len(), limits::LETTERS)?;
    Ok(nested.letters.len() - 1)
}
