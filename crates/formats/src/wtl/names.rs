//! What the names in a rule stand for.

use std::cell::OnceCell;

use wtl_engine::{Letter, StackSymbol, Top, Tops};
use wtl_pushdown::Read;

use super::declarations::Declarations;
use crate::Alphabet;
use crate::builder::Model;
use crate::source::{Fault, Report};
use crate::syntax::{Token, closest};
use crate::words::is_name_of_empty_word;

pub(super) struct Names<'a> {
    pub(super) declared: &'a Declarations<'a>,
    stack_symbols: Vec<StackSymbol>,
    /// The stack symbols and then `⊥` and `*`, to split those that are written together.
    stack_alphabet: OnceCell<Alphabet>,
}

impl<'a> Names<'a> {
    pub(super) fn new(declared: &'a Declarations<'a>, stack_symbols: Vec<StackSymbol>) -> Self {
        Self { declared, stack_symbols, stack_alphabet: OnceCell::new() }
    }

    pub(super) fn is_pushdown(&self) -> bool {
        self.declared.model == Model::Pushdown
    }

    /// Whether a state has rules or is the start. Any other name may be a typo or punctuation.
    pub(super) fn is_state(&self, name: &str) -> bool {
        self.declared.survey.sources.contains(name)
            || self.declared.start.as_ref().is_some_and(|start| start.text == name)
    }

    pub(super) fn is_read(&self, name: &str) -> bool {
        self.declared.signature.letter(name).is_some() || is_one_of(name, ["◁", "end"])
    }

    pub(super) fn is_top(&self, name: &str) -> bool {
        self.declared.stack_symbols.contains(name) || is_one_of(name, ["*", "⊥", "bottom"])
    }

    /// Whether `name` can follow the state in a target.
    pub(super) fn is_written(&self, name: &str) -> bool {
        self.declared.stack_symbols.contains(name)
            || self.is_pushdown()
                && (self.is_top(name) || is_name_of_empty_word(name) || self.split(name).is_some())
    }

    pub(super) fn letter(&self, name: &Token<'_>, report: &mut Report) -> Option<Letter> {
        let signature = &self.declared.signature;
        let letter = signature.letter(&name.text);
        if letter.is_none() {
            let advice = match name.bare() {
                Some("?") => "if this was `◁`, the file's encoding has lost it: write `end`",
                Some(name) if is_name_of_empty_word(name) && self.is_pushdown() => {
                    "only letters can be translucent"
                }
                Some(name) if is_name_of_empty_word(name) => {
                    "this model has no λ-moves: only a move on `◁` reads no letter; `model: pushdown` has them"
                }
                Some("⊲" | "◀" | "◃" | "⊣") => "the endmarker is written `◁` or `end`",
                Some("◁" | "end") => "the endmarker is always visible",
                Some("*") => "`*` is only for tops; for several letters write `{a, b}`",
                _ if self.is_pushdown() => "add it to `input:`",
                _ => "add it to `push:`, `pop:` or `neutral:`",
            };
            let known = signature.names().iter().map(String::as_str);
            self.undeclared("letter", name, known, advice, report);
        }
        letter
    }

    pub(super) fn stack_symbol(
        &self,
        name: &Token<'_>,
        report: &mut Report,
    ) -> Option<StackSymbol> {
        let names = &self.declared.stack_symbols;
        let reserved = matches!(name.bare(), Some("⊥" | "bottom" | "*"));
        let index = names.get_index_of(&*name.text).filter(|_| !reserved);
        if index.is_none() {
            let advice = match name.bare() {
                Some("?") => "if this was `⊥`, the file's encoding has lost it: write `bottom`",
                Some("⟂" | "┴") => "the bottom of the stack is written `⊥` or `bottom`",
                Some(name) if is_name_of_empty_word(name) => {
                    "write `*` for any top, and nothing where nothing is pushed"
                }
                Some("Z0" | "Z₀" | "Z_0" | "Z" | "$") => {
                    "add it to `stack:`, or write `⊥` if it is the bottom of the stack"
                }
                _ if reserved => "only a symbol from `stack:` can be pushed",
                _ => "add it to `stack:`",
            };
            self.undeclared("stack symbol", name, names.iter().map(|name| &**name), advice, report);
        }
        index.map(|index| self.stack_symbols[index])
    }

    pub(super) fn read(&self, name: &Token<'_>, report: &mut Report) -> Option<Read> {
        let declared = self.declared.signature.letter(&name.text).is_some();
        if means(name, "◁", "end", declared) {
            Some(Read::Endmarker)
        } else if self.is_pushdown() && means_nothing(name, declared) {
            Some(Read::Lambda)
        } else {
            self.letter(name, report).map(Read::Letter)
        }
    }

    pub(super) fn tops(&self, name: &Token<'_>, report: &mut Report) -> Option<Tops> {
        if name.is("*") {
            Some(Tops::Every)
        } else if means(name, "⊥", "bottom", self.declared.stack_symbols.contains(&*name.text)) {
            Some(Top::Bottom.into())
        } else {
            self.stack_symbol(name, report).map(Tops::from)
        }
    }

    /// What a name in a pushdown automaton's target writes: nothing for `λ`, and two for `AB`.
    pub(super) fn written(&self, name: &Token<'_>, report: &mut Report) -> Option<Vec<Tops>> {
        if means_nothing(name, self.declared.stack_symbols.contains(&*name.text)) {
            return Some(Vec::new());
        }
        let joined = name.bare().filter(|text| !self.is_top(text));
        (joined.and_then(|text| self.split(text))).or_else(|| Some(vec![self.tops(name, report)?]))
    }

    /// The symbols of `text`, if it splits in just one way.
    fn split(&self, text: &str) -> Option<Vec<Tops>> {
        let alphabet = self.stack_alphabet.get_or_init(|| {
            let names = self.declared.stack_symbols.iter().map(|name| &**name);
            Alphabet::new(&Vec::from_iter(names.chain(["⊥", "*"])))
        });
        let symbol = |letter: Letter| match self.stack_symbols.get(usize::from(letter)) {
            Some(&symbol) => symbol.into(),
            None if usize::from(letter) == self.stack_symbols.len() => Top::Bottom.into(),
            None => Tops::Every,
        };
        Some(alphabet.read_letters(text).ok()?.into_iter().map(symbol).collect())
    }

    fn undeclared<'n>(
        &self,
        what: &str,
        name: &Token<'_>,
        known: impl Iterator<Item = &'n str>,
        advice: &str,
        report: &mut Report,
    ) {
        if self.declared.survey.is_excused(&name.text) {
            return;
        }
        let help = match (!report.is_full()).then(|| closest(&name.text, known)).flatten() {
            Some(known) => format!("did you mean `{known}`? If not, {advice}"),
            None => advice.to_owned(),
        };
        let message = format!("the {what} `{name}` is not declared");
        report.error(Fault::at(&name.span, message).help(help));
    }
}

fn is_one_of<const N: usize>(name: &str, words: [&str; N]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` is a reserved word. A declared name that differs from it in case stays a name.
fn means(name: &Token<'_>, sign: &str, word: &str, declared: bool) -> bool {
    name.is(sign) || name.is(word) && (name.text == word || !declared)
}

fn means_nothing(name: &Token<'_>, declared: bool) -> bool {
    name.is("λ") || name.is("ε") || !declared && name.bare().is_some_and(is_name_of_empty_word)
}
