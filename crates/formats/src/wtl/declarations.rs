//! The first pass over a `.wtl` file: everything but the rules.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use wtl_engine::{LetterKind, Mode, Signature};

use super::GRAMMAR;
use crate::limits;
use crate::source::{Fault, Report};
use crate::syntax::{Declaration, Statement, Token, members, no_start, set_once, without_braces};

pub(super) fn keyword_of(kind: LetterKind) -> &'static str {
    match kind {
        LetterKind::Push => "push",
        LetterKind::Pop => "pop",
        LetterKind::Neutral => "neutral",
    }
}

#[derive(Default)]
pub(super) struct Declarations<'a> {
    pub(super) mode: Mode,
    pub(super) signature: Signature,
    pub(super) stack_symbols: IndexSet<Cow<'a, str>>,
    pub(super) start: Option<Token<'a>>,
    /// Each `translucent` line's state and letters.
    pub(super) translucent: Vec<(Token<'a>, Vec<Token<'a>>)>,
    /// The states that rules start from.
    pub(super) sources: FxHashSet<Cow<'a, str>>,
}

impl<'a> Declarations<'a> {
    pub(super) fn read(text: &'a str, report: &mut Report) -> Result<Self, Fault> {
        let mut this = Self::default();
        let (lines, used) = this.survey(text, report)?;
        let (mut mode, mut letters, mut translucent) = (None, IndexMap::new(), Vec::new());
        let has_start = lines.iter().any(|line| line.keyword == "start");
        // Commas make more names than the survey has counted.
        let mut declared = 0;
        let mut count = |names: usize| {
            declared += names;
            limits::check("names in declarations", declared, limits::DECLARED_NAMES)
        };
        for line in lines {
            let mut names = |line: Declaration<'a>| {
                let names = members(line.values, |name| used.contains(name));
                count(names.len()).map(|()| names)
            };
            match line.keyword {
                "mode" => drop(report.ok(set_once(&mut mode, line, "mode"))),
                "start" => {
                    let line = without_braces(line, |name| this.sources.contains(name));
                    report.ok(set_once(&mut this.start, line, "state"));
                }
                "translucent" => translucent.push(line),
                "stack" => {
                    names(line)?.into_iter().for_each(|name| this.add_stack_symbol(name, report));
                }
                keyword => {
                    let kind = match keyword {
                        "push" => LetterKind::Push,
                        "pop" => LetterKind::Pop,
                        _ => LetterKind::Neutral,
                    };
                    names(line)?
                        .iter()
                        .for_each(|name| add_letter(&mut letters, name, kind, report));
                }
            }
            for (what, count) in
                [("letters", letters.len()), ("stack symbols", this.stack_symbols.len())]
            {
                limits::check(what, count, limits::LETTERS)?;
            }
        }
        if !has_start {
            report.error(no_start());
        }
        this.mode = mode.and_then(|mode| report.ok(read_mode(&mode))).unwrap_or_default();
        this.signature =
            Signature::new(letters).map_err(|error| Fault::in_file(error.to_string()))?;
        for line in translucent {
            if let Some((state, letters)) = report.ok(this.translucent_set(line)) {
                count(letters.len())?;
                this.translucent.push((state, letters));
            }
        }
        Ok(this)
    }

    /// Gives the declarations, and the names that rules use as letters and stack symbols.
    fn survey(
        &mut self,
        text: &'a str,
        report: &mut Report,
    ) -> Result<(Vec<Declaration<'a>>, FxHashSet<Cow<'a, str>>), Fault> {
        let (mut lines, mut used) = (Vec::new(), FxHashSet::default());
        let (mut declared, mut rules) = (0, 0);
        for statement in GRAMMAR.statements(text) {
            match report.ok(statement) {
                Some(Statement::Declaration(line)) => {
                    declared += line.subject.len() + line.values.len() + 1;
                    limits::check("names in declarations", declared, limits::DECLARED_NAMES)?;
                    lines.push(line);
                }
                Some(Statement::Rule(line)) => {
                    rules += 1;
                    limits::check("rules", rules, limits::RULES)?;
                    let mut left = line.left.into_iter().map(|token| token.text);
                    self.sources.extend(left.next());
                    limits::check("states", self.sources.len(), limits::STATES)?;
                    let right = line.right.into_iter().skip(1).map(|token| token.text);
                    // Only a name with punctuation can be read in two ways.
                    used.extend(
                        left.chain(right).filter(|name| name.contains([',', '{', '}', '∅'])),
                    );
                    limits::check("names in rules", used.len(), limits::DECLARED_NAMES)?;
                }
                None => report.check_patience()?,
            }
        }
        Ok((lines, used))
    }

    fn add_stack_symbol(&mut self, name: Token<'a>, report: &mut Report) {
        if matches!(name.bare(), Some("⊥" | "bottom" | "*")) {
            let help =
                format!("leave it out, or write `\"{name}\"` for a stack symbol of that name");
            let message = format!("`{name}` is reserved: as a top it needs no declaration");
            return report.error(Fault::at(&name.span, message).help(help));
        }
        self.stack_symbols.insert(name.text);
    }

    fn translucent_set(&self, line: Declaration<'a>) -> Result<(Token<'a>, Vec<Token<'a>>), Fault> {
        let Ok([state]) = <[Token<'a>; 1]>::try_from(line.subject) else {
            let fault = Fault::at(&line.span, "`translucent` takes one state before its colon");
            return Err(fault.help("write `translucent STATE: LETTERS`, a line for each state"));
        };
        Ok((state, members(line.values, |name| self.signature.letter(name).is_some())))
    }
}

fn add_letter(
    letters: &mut IndexMap<String, LetterKind>,
    name: &Token<'_>,
    kind: LetterKind,
    report: &mut Report,
) {
    if matches!(name.bare(), Some("◁" | "end")) {
        let help = format!("leave it out, or write `\"{name}\"` for a letter of that name");
        let message = format!("`{name}` is the endmarker, which is no letter");
        return report.error(Fault::at(&name.span, message).help(help));
    }
    if matches!(name.bare(), Some("λ" | "ε")) {
        let message = format!("`{name}` is an ordinary letter here: this model has no λ-moves");
        let help =
            format!("in a word, `{name}` alone is the empty word and `\"{name}\"` is this letter");
        report.warn(Fault::at(&name.span, message).help(help));
    }
    let earlier = *letters.entry(name.to_string()).or_insert(kind);
    if earlier != kind {
        let (earlier, kind) = (keyword_of(earlier), keyword_of(kind));
        let message = format!("the letter `{name}` is in both `{earlier}:` and `{kind}:`");
        let help = "a letter has one effect on the stack, so keep it in one part of the signature";
        report.error(Fault::at(&name.span, message).help(help));
    }
}

fn read_mode(mode: &Token<'_>) -> Result<Mode, Fault> {
    // Word processors turn the hyphen into a dash.
    match mode.text.to_lowercase().replace(['-', '‐', '‑', '–', '_'], "").as_str() {
        "returning" => Ok(Mode::Returning),
        "nonreturning" => Ok(Mode::NonReturning),
        _ => Err(Fault::at(&mode.span, format!("there is no mode `{mode}`"))
            .help("write `returning` or `non-returning`")),
    }
}
