//! The second pass over a `.wtl` file: the rules.

use itertools::{Itertools, iproduct};
use wtl_engine::{Automaton, LetterKind, StackSymbol, State, Top, Tops};
use wtl_pushdown::{Read, Target};

use super::declarations::Declarations;
use super::grammar::keyword_of;
use super::lints::Places;
use super::names::Names;
use super::sides;
use crate::builder::Builder;
use crate::source::{Fault, Report, Span};
use crate::syntax::{RuleLine, Token, quote, remarks};
use crate::{Machine, limits};

pub(super) struct RuleReader<'a> {
    text: &'a str,
    names: Names<'a>,
    builder: Builder,
    start: Option<State>,
    places: Places,
    size: limits::Rules,
}

impl<'a> RuleReader<'a> {
    pub(super) fn new(
        text: &'a str,
        declared: &'a Declarations<'a>,
        report: &mut Report,
    ) -> Result<Self, Fault> {
        let mut builder = Builder::new(declared.model, declared.mode, &declared.signature)?;
        let symbols = declared.stack_symbols.iter().map(|name| builder.stack_symbol(name));
        let names = Names::new(declared, symbols.collect());
        let (places, size) =
            (Places::new(declared.model), limits::Rules::new(declared.stack_symbols.len()));
        let mut this = Self { text, names, builder, start: None, places, size };
        this.start = declared.start.as_ref().and_then(|name| report.ok(this.state(name)));
        for (state, letters) in &declared.translucent {
            let letters = letters.iter().filter_map(|it| this.names.letter(it, report)).collect();
            if let Some(state) = report.ok(this.state(state)) {
                this.builder.translucent(state, letters);
            }
        }
        Ok(this)
    }

    /// Adds a line's rules, or reports what is wrong with it. Only a limit stops the reading.
    pub(super) fn read(&mut self, line: &RuleLine<'_>, report: &mut Report) -> Result<(), Fault> {
        let errors_before = report.badness().0;
        self.add(line, report)?;
        if report.badness().0 > errors_before {
            let names = &self.names;
            let is_known = |name: &str| {
                names.is_state(name)
                    || names.is_read(name)
                    || names.is_top(name)
                    || name.ends_with(':')
            };
            let is_declaration = line.left.iter().take(2).any(|it| it.text.ends_with(':'));
            let in_left = || match line.left.first() {
                Some(first) if first.text.starts_with(remarks::MARKS) && line.left.len() != 3 => {
                    Some(remarks::error(&line.span))
                }
                _ => remarks::in_faulty_line(&line.left, 1, is_known).filter(|_| is_declaration),
            };
            if let Some(remark) =
                in_left().or_else(|| remarks::in_faulty_line(&line.right, 1, is_known))
            {
                report.replace_errors(errors_before, remark);
            }
        }
        limits::check("states", self.places.state_count(), limits::STATES)
    }

    fn add(&mut self, line: &RuleLine<'_>, report: &mut Report) -> Result<(), Fault> {
        let Some([letters, tops]) =
            report.ok(sides::letters_and_tops(line, self.text, &self.names))
        else {
            return Ok(());
        };
        let state = report.ok(self.state(&line.left[0]));
        let reads = letters.iter().map(|name| self.names.read(name, report)).unique().collect_vec();
        let tops = tops.iter().map(|name| self.names.tops(name, report)).unique().collect_vec();
        let errors_before = report.badness().0;
        for (read, tops) in iproduct!(reads, tops) {
            let pushes = self.names.is_pushdown()
                || self.letter(read).is_none_or(|(_, kind)| kind == LetterKind::Push);
            let alternatives = sides::alternatives(&line.right, pushes, &self.names);
            let alternatives = report.ok(alternatives).unwrap_or_default();
            if alternatives.is_empty() {
                break;
            }
            for names in alternatives {
                let target = self.target(&names, (read, tops), &line.span, report);
                self.size.add(
                    tops,
                    target.as_ref().map_or(0, |it| it.symbols().len()).max(names.len()),
                )?;
                if let (Some(state), Some(read), Some(tops), Some(target)) =
                    (state, read, tops, target)
                {
                    self.builder.rule(state, read, tops, &target);
                    self.places.add_rule((state, read, tops), &target, &line.span);
                }
            }
            // The other letters and tops of a set would bring the same errors again.
            if report.badness().0 > errors_before {
                break;
            }
        }
        Ok(())
    }

    /// The machine, an automaton with its names, and where they stand in the file.
    pub(super) fn finish(
        self,
        report: &Report,
    ) -> Result<Option<(Machine, Automaton, Places)>, Fault> {
        limits::check("states", self.places.state_count(), limits::STATES)?;
        let Some(start) = self.start.filter(|_| !report.has_errors()) else { return Ok(None) };
        let (machine, parts) = self.builder.build(start)?;
        Ok(Some((machine, parts, self.places)))
    }

    fn state(&mut self, name: &Token<'_>) -> Result<State, Fault> {
        if let Some(word @ ("accept" | "->" | "→" | "|")) = name.bare() {
            let help = format!("write `\"{word}\"` for a state of that name");
            return Err(
                Fault::at(&name.span, format!("`{word}` is reserved, and is no state")).help(help)
            );
        }
        let state = self.builder.state(&name.text);
        self.places.add_state(state, &name.span);
        Ok(state)
    }

    fn letter(&self, read: Option<Read>) -> Option<(&'a str, LetterKind)> {
        let signature = &self.names.declared.signature;
        read.map(|read| match read {
            Read::Letter(letter) => (signature.name(letter), signature.kind(letter)),
            _ => ("◁", LetterKind::Neutral),
        })
    }

    /// `read` and `tops` are `None` where they were faulty.
    fn target(
        &mut self,
        names: &[Token<'_>],
        (read, tops): (Option<Read>, Option<Tops>),
        line: &Span,
        report: &mut Report,
    ) -> Option<Target> {
        let fault = match names {
            [] if self.names.is_pushdown() => Fault::at(line, "a target is missing")
                .help("a target is `accept` or `STATE SYMBOLS`; `|` stands between targets"),
            [] => Fault::at(line, "a target is missing").help(TARGET_FORM),
            [name] if name.is("accept") => {
                if name.text == "accept" || !self.names.is_state(&name.text) {
                    return Some(Target::Accept);
                }
                Fault::at(
                    &name.span,
                    format!("`{name}` could be the keyword `accept` or the state"),
                )
                .help(format!("write `accept` for the keyword, or `\"{name}\"` for the state"))
            }
            [name, extra, ..] if name.bare() == Some("accept") && self.names.is_pushdown() => {
                Fault::at(&extra.span, "`accept` ends the run, so it takes no symbols")
                    .help("write `accept` alone")
            }
            [name, symbols @ ..] => {
                let state = report.ok(self.state(name));
                let symbols = match self.names.is_pushdown() {
                    true => self.replacement(name, symbols, tops, report),
                    false => self.pushed(name, symbols, read, report),
                };
                return Some(Target::Go(state?, symbols?));
            }
        };
        report.error(fault);
        None
    }

    /// What an input-driven rule pushes: one symbol on a push letter, and otherwise none.
    fn pushed(
        &self,
        state: &Token<'_>,
        symbols: &[Token<'_>],
        read: Option<Read>,
        report: &mut Report,
    ) -> Option<Vec<StackSymbol>> {
        let fault = match (symbols, self.letter(read)) {
            ([], Some((letter, LetterKind::Push))) => {
                let message =
                    format!("`{letter}` is a push letter, but this target has no symbol to push");
                Fault::at(&state.span, message)
                    .help(format!("write `{state} SYMBOL`, with a symbol from `stack:`"))
            }
            ([], _) => return Some(Vec::new()),
            ([symbol], Some((_, LetterKind::Push)) | None) => {
                return Some(vec![self.names.stack_symbol(symbol, report)?]);
            }
            ([symbol], Some((letter, kind))) => {
                let what = match read {
                    Some(Read::Endmarker) => "the endmarker".to_owned(),
                    _ => format!("a {} letter", keyword_of(kind)),
                };
                let message = format!("`{letter}` is {what}, so this rule cannot push `{symbol}`");
                Fault::at(&symbol.span, message).help(format!(
                    "remove `{symbol}`, or put `|` before it if it is another target"
                ))
            }
            ([_, extra, ..], _) => {
                Fault::at(&extra.span, "this target has too many names").help(TARGET_FORM)
            }
        };
        report.error(fault);
        None
    }

    /// What a pushdown automaton's rule writes, without the `⊥` or `*` that it must end in.
    fn replacement(
        &self,
        state: &Token<'_>,
        names: &[Token<'_>],
        tops: Option<Tops>,
        report: &mut Report,
    ) -> Option<Vec<StackSymbol>> {
        let written = names.iter().map(|name| self.names.written(name, report)).collect_vec();
        let written = written.into_iter().collect::<Option<Vec<_>>>()?.concat();
        let symbol =
            |it: &Tops| if let Tops::Only(Top::Symbol(it)) = it { Some(*it) } else { None };
        let (tops, symbols) = (tops?, written.iter().filter_map(symbol).collect_vec());
        let kept = symbol(&tops).is_none().then_some(tops);
        if !names.is_empty() && symbols.iter().map(|&it| it.into()).chain(kept).eq(written) {
            return Some(symbols);
        }
        let name = |it: StackSymbol| quote(&self.names.declared.stack_symbols[it.index()]);
        let above = symbols.iter().map(|&it| format!(" {}", name(it))).join("");
        let (message, help) = match tops {
            Tops::Every => (
                "with `*` as the top, the symbols have `*` at their end and nowhere else",
                format!("write `{state}{above} *`; to remove or replace the top, name it"),
            ),
            Tops::Only(Top::Bottom) => (
                "on `⊥`, the symbols have `⊥` at their end and nowhere else",
                format!("write `{state}{above} ⊥`; the bottom of the stack is never removed"),
            ),
            Tops::Only(Top::Symbol(top)) => (
                match names {
                    [] => "this target does not say what replaces the top",
                    _ => "only a rule on `⊥` or `*` has that sign in its target",
                },
                format!(
                    "write `{state}{above} {}` to keep the top, or `{state}{}` to remove it",
                    name(top),
                    if symbols.is_empty() { " λ" } else { &above }
                ),
            ),
        };
        let span = state.span.start..names.last().unwrap_or(state).span.end;
        report.error(Fault::at(&span, message).help(help));
        None
    }
}

const TARGET_FORM: &str = "a target is `accept`, `STATE PUSHED` for a push letter, or `STATE`; `|` stands between targets";
