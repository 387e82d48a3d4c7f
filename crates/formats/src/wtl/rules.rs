//! The second pass over a `.wtl` file: the rules.

use wtl_engine::{
    Automaton, Builder, Letter, LetterKind, Read, Rule, StackSymbol, State, Target, Top, Tops,
};

use super::GRAMMAR;
use super::declarations::{Declarations, keyword_of};
use super::lints::Places;
use crate::limits;
use crate::source::{Fault, Report, Span};
use crate::syntax::{RuleLine, Token, closest};

pub(super) struct RuleReader<'a> {
    declared: &'a Declarations<'a>,
    builder: Builder,
    stack_symbols: Vec<StackSymbol>,
    start: Option<State>,
    places: Places,
    rule_count: usize,
    expanded_count: usize,
}

impl<'a> RuleReader<'a> {
    pub(super) fn new(declared: &'a Declarations<'a>, report: &mut Report) -> Self {
        let mut builder = Builder::new(declared.mode, declared.signature.clone());
        let stack_symbols =
            declared.stack_symbols.iter().map(|name| builder.stack_symbol(name)).collect();
        let places = Places::default();
        let mut this = Self {
            declared,
            builder,
            stack_symbols,
            start: None,
            places,
            rule_count: 0,
            expanded_count: 0,
        };
        this.start = declared.start.as_ref().and_then(|name| report.ok(this.state(name)));
        for (state, letters) in &declared.translucent {
            let letters: Vec<_> =
                letters.iter().filter_map(|name| this.letter(name, report)).collect();
            if let Some(state) = report.ok(this.state(state)) {
                this.builder.translucent(state, letters);
            }
        }
        this
    }

    /// Adds a line's rules, or reports what is wrong with it. Only a limit stops the reading.
    pub(super) fn read(&mut self, line: &RuleLine<'_>, report: &mut Report) -> Result<(), Fault> {
        let [state, letter, top] = &line.left[..] else {
            report.error(wrong_left_side(line));
            return Ok(());
        };
        let state = report.ok(self.state(state));
        let read = self.read_of(letter, report);
        let tops = self.tops(top, report);
        for names in report.ok(self.alternatives(&line.right)).unwrap_or_default() {
            let target = self.target(&names, read, &line.span, report);
            let (Some(state), Some(read), Some(tops), Some(target)) = (state, read, tops, target)
            else {
                continue;
            };
            self.builder.rule(state, read, tops, target);
            self.places.add_rule(Rule { state, read, tops, target }, &line.span);
            self.rule_count += 1;
            self.expanded_count +=
                if tops == Tops::Every { self.stack_symbols.len() + 1 } else { 1 };
        }
        limits::check("rules", self.rule_count, limits::RULES)?;
        limits::check("rules after `*` is expanded", self.expanded_count, limits::EXPANDED_RULES)?;
        limits::check("states", self.places.state_count(), limits::STATES)
    }

    pub(super) fn finish(self, report: &Report) -> Result<Option<(Automaton, Places)>, Fault> {
        limits::check("states", self.places.state_count(), limits::STATES)?;
        let Some(start) = self.start.filter(|_| !report.has_errors()) else { return Ok(None) };
        let automaton =
            self.builder.build(start).map_err(|error| Fault::in_file(error.to_string()))?;
        Ok(Some((automaton, self.places)))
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

    fn letter(&self, name: &Token<'_>, report: &mut Report) -> Option<Letter> {
        let signature = &self.declared.signature;
        let letter = signature.letter(&name.text);
        if letter.is_none() {
            let advice = match name.bare() {
                Some("?") => "if this was `◁`, the file's encoding has lost it: write `end`",
                Some("λ" | "ε") => {
                    "this model has no λ-moves: only a move on `◁` reads no letter"
                }
                Some("⊲" | "◀" | "◃" | "⊣") => "the endmarker is written `◁` or `end`",
                Some("◁" | "end") => "the endmarker is always visible",
                _ => "add it to `push:`, `pop:` or `neutral:`",
            };
            undeclared(
                "letter",
                name,
                signature.names().iter().map(String::as_str),
                advice,
                report,
            );
        }
        letter
    }

    fn stack_symbol(&self, name: &Token<'_>, report: &mut Report) -> Option<StackSymbol> {
        let names = &self.declared.stack_symbols;
        let reserved = matches!(name.bare(), Some("⊥" | "bottom" | "*"));
        let index = names.get_index_of(&*name.text).filter(|_| !reserved);
        if index.is_none() {
            let advice = match name.bare() {
                Some("?") => "if this was `⊥`, the file's encoding has lost it: write `bottom`",
                Some("⟂" | "┴") => "the bottom of the stack is written `⊥` or `bottom`",
                _ if reserved => "only a symbol from `stack:` can be pushed",
                _ => "add it to `stack:`",
            };
            undeclared("stack symbol", name, names.iter().map(|name| &**name), advice, report);
        }
        index.map(|index| self.stack_symbols[index])
    }

    fn read_of(&self, name: &Token<'_>, report: &mut Report) -> Option<Read> {
        let declared = self.declared.signature.letter(&name.text).is_some();
        if means(name, "◁", "end", declared) {
            return Some(Read::Endmarker);
        }
        self.letter(name, report).map(Read::Letter)
    }

    fn tops(&self, name: &Token<'_>, report: &mut Report) -> Option<Tops> {
        if name.is("*") {
            Some(Tops::Every)
        } else if means(name, "⊥", "bottom", self.declared.stack_symbols.contains(&*name.text)) {
            Some(Top::Bottom.into())
        } else {
            self.stack_symbol(name, report).map(Tops::from)
        }
    }

    fn is_known_state(&self, name: &str) -> bool {
        self.declared.sources.contains(name)
            || self.declared.start.as_ref().is_some_and(|start| start.text == name)
    }

    /// Cuts a right side at each `|`, unless that is part of a name known from elsewhere.
    fn alternatives<'t>(&self, right: &[Token<'t>]) -> Result<Vec<Vec<Token<'t>>>, Fault> {
        let is_known =
            |name: &str| self.is_known_state(name) || self.declared.stack_symbols.contains(name);
        let (mut alternatives, mut current) = (Vec::new(), Vec::new());
        for token in right {
            let Some(text) = token.bare().filter(|text| text.contains('|')) else {
                current.push(token.clone());
                continue;
            };
            if text != "|" && is_known(text) {
                if text.split('|').all(is_known) {
                    let message = format!("`{text}` could be one name or several targets");
                    let help = format!("write `\"{text}\"`, or put blanks round `|`");
                    return Err(Fault::at(&token.span, message).help(help));
                }
                current.push(token.clone());
                continue;
            }
            let mut start = 0;
            for (bar, _) in text.match_indices('|') {
                current.extend(token.part(start..bar));
                alternatives.push(std::mem::take(&mut current));
                start = bar + 1;
            }
            current.extend(token.part(start..text.len()));
        }
        alternatives.push(current);
        Ok(alternatives)
    }

    fn target(
        &mut self,
        names: &[Token<'_>],
        read: Option<Read>,
        line: &Span,
        report: &mut Report,
    ) -> Option<Target> {
        let signature = &self.declared.signature;
        let letter = read.map(|read| match read {
            Read::Letter(letter) => (signature.name(letter), signature.kind(letter)),
            Read::Endmarker => ("◁", LetterKind::Neutral),
        });
        let fault = match (names, letter) {
            ([name], _) if name.is("accept") => {
                if name.text == "accept" || !self.is_known_state(&name.text) {
                    return Some(Target::Accept);
                }
                Fault::at(
                    &name.span,
                    format!("`{name}` could be the keyword `accept` or the state"),
                )
                .help(format!("write `accept` for the keyword, or `\"{name}\"` for the state"))
            }
            ([name], Some((letter, LetterKind::Push))) => Fault::at(
                &name.span,
                format!("`{letter}` is a push letter, but this target has no symbol to push"),
            )
            .help(format!("write `{name} SYMBOL`, with a symbol from `stack:`")),
            ([name], _) => return report.ok(self.state(name)).map(Target::Go),
            ([name, symbol], Some((_, LetterKind::Push)) | None) => {
                let (state, symbol) =
                    (report.ok(self.state(name)), self.stack_symbol(symbol, report));
                return Some(Target::Push(state?, symbol?));
            }
            ([_, symbol], Some((letter, kind))) => {
                let what = match read {
                    Some(Read::Endmarker) => "the endmarker".to_owned(),
                    _ => format!("a {} letter", keyword_of(kind)),
                };
                Fault::at(
                    &symbol.span,
                    format!("`{letter}` is {what}, so this rule cannot push `{symbol}`"),
                )
                .help(format!("remove `{symbol}`, or put `|` before it if it is another target"))
            }
            ([], _) => Fault::at(line, "a target is missing").help(TARGET_FORM),
            ([_, _, extra, ..], _) => {
                Fault::at(&extra.span, "this target has too many names").help(TARGET_FORM)
            }
        };
        report.error(fault);
        None
    }
}

const TARGET_FORM: &str = "a target is `accept`, `STATE PUSHED` for a push letter, or `STATE`; `|` stands between targets";

/// Whether `name` is a reserved word. A declared name that differs from it in case stays a name.
fn means(name: &Token<'_>, sign: &str, word: &str, declared: bool) -> bool {
    name.is(sign) || name.is(word) && (name.text == word || !declared)
}

fn wrong_left_side(line: &RuleLine<'_>) -> Fault {
    let count = line.left.len();
    let hint = match count {
        2 => "; write `*` for any top",
        4.. => "; a name with blanks needs double quotes round it",
        _ => "",
    };
    Fault::at(&line.span, format!("a rule has 3 names before its arrow, but this one has {count}"))
        .help(format!("a rule is `{}`{hint}", GRAMMAR.rule_form))
}

fn undeclared<'n>(
    what: &str,
    name: &Token<'_>,
    known: impl Iterator<Item = &'n str>,
    advice: &str,
    report: &mut Report,
) {
    let help = match (!report.is_full()).then(|| closest(&name.text, known)).flatten() {
        Some(known) => format!("did you mean `{known}`? If not, {advice}"),
        None => advice.to_owned(),
    };
    report.error(Fault::at(&name.span, format!("the {what} `{name}` is not declared")).help(help));
}
