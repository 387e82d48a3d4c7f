//! The first pass over a `.wtl` file: everything but the rules.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use wtl_engine::{LetterKind, Mode, Signature};

use super::grammar::{GRAMMAR, keyword_of};
use crate::builder::{self, Model};
use crate::limits;
use crate::source::{Fault, Report, Span};
use crate::syntax::{
    Declaration, Reading, Survey, Token, members, quote, remarks, set_once, without_braces,
};

#[derive(Default)]
pub(super) struct Declarations<'a> {
    pub(super) model: Model,
    pub(super) mode: Mode,
    pub(super) signature: Signature,
    pub(super) stack_symbols: IndexSet<Cow<'a, str>>,
    pub(super) start: Option<Token<'a>>,
    /// Each `translucent` line's state and letters.
    pub(super) translucent: Vec<(Token<'a>, Vec<Token<'a>>)>,
    pub(super) survey: Survey<'a>,
    /// Letters such as `a,b`, which may have been meant as several.
    pub(super) set_like: Vec<Token<'a>>,
}

/// Each letter's kind, and the remark in which it was met, if it was.
type Letters = IndexMap<String, (LetterKind, Option<Span>)>;

impl<'a> Declarations<'a> {
    pub(super) fn read(
        text: &'a str,
        reading: Reading,
        report: &mut Report,
    ) -> Result<Self, Fault> {
        let (survey, lines) = Survey::of(&GRAMMAR, text, reading, report)?;
        let mut this = Self { survey, ..Self::default() };
        let is_set = |line: &Declaration<'_>| {
            matches!(line.keyword, "push" | "pop" | "neutral" | "input" | "stack")
        };
        let (sets, others): (Vec<_>, Vec<_>) = lines.into_iter().partition(is_set);
        let mut others = others.into_iter().into_group_map_by(|line| line.keyword);
        let mut lines = |keyword| others.remove(keyword).unwrap_or_default();
        this.model = read_model(lines("model"), &sets, report);
        let mode = only_value(lines("mode"), "mode", report);
        this.mode = mode.and_then(|mode| report.ok(read_mode(&mode))).unwrap_or_default();

        // Commas make more names than the survey has counted.
        let mut declared = 0;
        let mut count = |names: usize| {
            declared += names;
            limits::check("names in declarations", declared, limits::DECLARED_NAMES)
        };
        let mut letters = Letters::new();
        for line in sets {
            let names = members(line.values, |name| this.survey.symbols.contains(name));
            count(names.len())?;
            this.add_set(line.keyword, names, &mut letters, report);
            limits::check("letters", letters.len(), limits::LETTERS)?;
            limits::check("stack symbols", this.stack_symbols.len(), limits::LETTERS)?;
        }
        let letters = letters.into_iter().map(|(name, (kind, _))| (name, kind));
        this.signature = Signature::new(letters).map_err(builder::fault)?;
        this.read_start(lines("start"), report);
        for line in lines("translucent") {
            if let Some((state, letters)) = report.ok(this.translucent_set(line)) {
                count(letters.len())?;
                this.translucent.push((state, letters));
            }
        }
        Ok(this)
    }

    fn add_set(
        &mut self,
        keyword: &str,
        names: Vec<Token<'a>>,
        letters: &mut Letters,
        report: &mut Report,
    ) {
        let remark =
            remarks::in_declaration(&names, |it| self.survey.uses(it), |it| self.survey.needs(it));
        remarks::advise(&names, remark.as_ref(), |name| self.survey.uses(name), report);
        let kind = match keyword {
            "push" => LetterKind::Push,
            "pop" => LetterKind::Pop,
            _ => LetterKind::Neutral,
        };
        for name in names {
            let remark = remark.clone().filter(|remark| remark.start < name.span.end);
            if let Some(fault) = self.reserved(&name, keyword == "stack") {
                match remark {
                    Some(remark) => report.insist(&remark),
                    None => report.error(fault),
                }
            } else if keyword == "stack" {
                self.stack_symbols.insert(name.text);
            } else {
                let is_set_like =
                    name.text.contains(',') && members(vec![name.clone()], |_| false).len() > 1;
                self.set_like.extend(is_set_like.then(|| name.clone()));
                add_letter(letters, &name, (kind, remark), self.model, report);
            }
        }
    }

    fn reserved(&self, name: &Token<'_>, on_stack: bool) -> Option<Fault> {
        let problem = match (name.bare()?, on_stack) {
            ("⊥" | "bottom" | "*", true) => "is reserved: as a top it needs no declaration",
            ("◁" | "end", false) => "is the endmarker, which is no letter",
            ("λ" | "ε", _) if self.model == Model::Pushdown => {
                "is the empty word, which needs no declaration"
            }
            _ => return None,
        };
        let what = if on_stack { "stack symbol" } else { "letter" };
        let help = format!("leave it out, or write `\"{name}\"` for a {what} of that name");
        Some(Fault::at(&name.span, format!("`{name}` {problem}")).help(help))
    }

    fn read_start(&mut self, lines: Vec<Declaration<'a>>, report: &mut Report) {
        let is_state = |name: &str| self.survey.sources.contains(name);
        let lines = lines.into_iter().map(|line| without_braces(line, is_state)).collect_vec();
        let states = lines.iter().flat_map(|line| members(line.values.clone(), is_state));
        let states = states.map(|state| quote(&state.text).into_owned()).unique().collect_vec();
        for line in lines {
            let remark = remarks::in_faulty_line(&line.values, 1, |_| false);
            if let Err(fault) = set_once(&mut self.start, line, "state") {
                let is_choice = remark.is_none() && states.len() > 1 && !report.is_full();
                report.error(if is_choice { fault.help(self.choice_of(&states)) } else { fault });
            }
        }
    }

    /// The lines by which a new initial state guesses one of `states` and reads nothing.
    fn choice_of(&self, states: &[String]) -> String {
        let mut new = String::from("s");
        while self.survey.sources.contains(&*new) || states.contains(&new) {
            new.push('\'');
        }
        let letters = self.signature.names().iter().map(|letter| quote(letter)).join(" ");
        let lines = match self.model {
            Model::InputDriven => format!(
                ", `translucent {new}: {letters}` and `{new} ◁ ⊥ -> {}`",
                states.join(" | ")
            ),
            Model::Pushdown => format!(" and `{new} λ ⊥ -> {} ⊥`", states.join(" ⊥ | ")),
        };
        format!("name one state; to start in any of several, write `start: {new}`{lines}")
    }

    fn translucent_set(&self, line: Declaration<'a>) -> Result<(Token<'a>, Vec<Token<'a>>), Fault> {
        let Ok([state]) = <[Token<'a>; 1]>::try_from(line.subject) else {
            let fault = Fault::at(&line.span, "`translucent` takes one state before its colon");
            return Err(fault.help("write `translucent STATE: LETTERS`, a line for each state"));
        };
        let is_letter = |name: &str| self.signature.letter(name).is_some();
        let letters = members(line.values, is_letter);
        let is_known = |name: &str| is_letter(name) || self.survey.is_excused(name);
        remarks::in_faulty_line(&letters, 0, is_known).map_or(Ok((state, letters)), Err)
    }
}

fn add_letter(
    letters: &mut Letters,
    name: &Token<'_>,
    (kind, remark): (LetterKind, Option<Span>),
    model: Model,
    report: &mut Report,
) {
    if matches!(name.bare(), Some("λ" | "ε")) && remark.is_none() {
        let message = format!("`{name}` is an ordinary letter here: this model has no λ-moves");
        let help =
            format!("in a word, `{name}` alone is the empty word and `\"{name}\"` is this letter");
        report.warn(Fault::at(&name.span, message).help(help));
    }
    let earlier = letters.entry(name.to_string()).or_insert((kind, remark.clone()));
    if earlier.0 == kind || model == Model::Pushdown {
        return;
    }
    match (remark, earlier.1.clone()) {
        (Some(remark), _) => report.insist(&remark),
        (None, Some(remark)) => {
            *earlier = (kind, None);
            report.insist(&remark);
        }
        (None, None) => {
            let (earlier, kind) = (keyword_of(earlier.0), keyword_of(kind));
            let message = format!("the letter `{name}` is in both `{earlier}:` and `{kind}:`");
            let help =
                "a letter has one effect on the stack, so keep it in one part of the signature";
            report.error(Fault::at(&name.span, message).help(help));
        }
    }
}

fn only_value<'a>(
    lines: Vec<Declaration<'a>>,
    what: &str,
    report: &mut Report,
) -> Option<Token<'a>> {
    let mut value = None;
    for line in lines {
        report.ok(set_once(&mut value, line, what));
    }
    value
}

/// Word processors turn a hyphen into a dash.
fn without_hyphens(name: &Token<'_>) -> String {
    name.text.to_lowercase().replace(['-', '‐', '‑', '–', '_'], "")
}

fn read_mode(mode: &Token<'_>) -> Result<Mode, Fault> {
    let help = match without_hyphens(mode).as_str() {
        "returning" => return Ok(Mode::Returning),
        "nonreturning" => return Ok(Mode::NonReturning),
        "pushdown" => "write `model: pushdown`",
        _ => "write `returning` or `non-returning`",
    };
    Err(Fault::at(&mode.span, format!("there is no mode `{mode}`")).help(help))
}

/// After an error, it is the model that suits the `sets`, so that the rules bring no more.
fn read_model(lines: Vec<Declaration<'_>>, sets: &[Declaration<'_>], report: &mut Report) -> Model {
    let input = sets.iter().find(|line| line.keyword == "input");
    let signature = sets.iter().find(|line| !matches!(line.keyword, "input" | "stack"));
    let (is_declared, name) = (!lines.is_empty(), only_value(lines, "model", report));
    let fault = match (name.as_ref().map(without_hyphens).as_deref(), &name) {
        (Some("pushdown"), _) => signature.map(|line| {
            let message = format!("a pushdown automaton has no `{}:` letters", line.keyword);
            Fault::at(&line.span, message)
                .help("declare all letters under `input:`, or remove `model: pushdown`")
        }),
        (None, _) if is_declared => None,
        (Some("inputdriven") | None, _) | (_, None) => input.map(|line| {
            Fault::at(&line.span, "an input-driven automaton has no `input:`")
                .help("add `model: pushdown`, or declare the letters under `push:`, `pop:` and `neutral:`")
        }),
        (_, Some(name)) => Some(
            Fault::at(&name.span, format!("there is no model `{name}`"))
                .help("write `pushdown` or `input-driven`"),
        ),
    };
    fault.into_iter().for_each(|fault| report.error(fault));
    let says_pushdown = name.is_some_and(|name| without_hyphens(&name) == "pushdown");
    if signature.is_none() && input.is_some()
        || says_pushdown && (input.is_some() || signature.is_none())
    {
        Model::Pushdown
    } else {
        Model::InputDriven
    }
}
