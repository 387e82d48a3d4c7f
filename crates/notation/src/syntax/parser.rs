//! The parser's place in a line, and what it knows of the whole text.

use indexmap::{IndexMap, IndexSet};

use super::tidy::nesting;
use super::tokens::{Kind, Token};
use super::tree::{Expr, Shape};
use crate::diagnostic::{Diagnostic, Read, Span};
use crate::limits;

/// Later ones would only bury these.
const MAX_WARNINGS: usize = 20;

const NO_LANGUAGE: &str = "the empty word is `λ`, and the empty language `∅`";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declared {
    Language(usize),
    Morphism(usize),
}

/// What text can be split into.
#[derive(Default)]
pub(super) struct Vocabulary {
    pub(super) names: IndexMap<String, Declared>,
    /// The declared letters, or else those of the automaton.
    pub(super) letters: IndexSet<String>,
    pub(super) is_declared: bool,
    /// The most characters in any of these.
    pub(super) longest: usize,
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) vocabulary: &'a Vocabulary,
    /// The letters met so far that are not in the vocabulary, each with its first place.
    pub(super) new_letters: IndexMap<String, Span>,
    pub(super) warnings: Vec<Diagnostic>,
    /// One line, with an [`Kind::End`] behind it.
    pub(super) tokens: Vec<Token>,
    /// For each opening bracket, the one that closes it.
    pub(super) closers: Vec<usize>,
    pub(super) at: usize,
    pub(super) depth: usize,
    /// The word variables of the outermost builder that is open, if one is.
    pub(super) word_variables: Option<IndexSet<String>>,
    /// Only in a condition are `in`, `and`, `or` and their like no letters.
    pub(super) in_condition: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, vocabulary: &'a Vocabulary) -> Self {
        Self {
            text,
            vocabulary,
            new_letters: IndexMap::new(),
            warnings: Vec::new(),
            tokens: Vec::new(),
            closers: Vec::new(),
            at: 0,
            depth: 0,
            word_variables: None,
            in_condition: false,
        }
    }

    /// Starts on a line whose brackets pair up. If it is empty, it is right after `head`.
    pub(super) fn start(&mut self, mut tokens: Vec<Token>, head: &Span) {
        let end = tokens.last().map_or(head.end, |last| last.span.end);
        tokens.push(Token { kind: Kind::End, span: end..end, glued: false });
        let mut open = Vec::new();
        self.closers = (0..tokens.len()).collect();
        for (at, token) in tokens.iter().enumerate() {
            match nesting(&token.kind) {
                1 => open.push(at),
                -1 => self.closers[open.pop().unwrap_or(at)] = at,
                _ => {}
            }
        }
        (self.tokens, self.at) = (tokens, 0);
    }

    pub(super) fn token_at(&self, at: usize) -> &Token {
        &self.tokens[at.min(self.tokens.len() - 1)]
    }

    pub(super) fn kind_at(&self, at: usize) -> &Kind {
        &self.token_at(at).kind
    }

    pub(super) fn kind(&self) -> &Kind {
        self.kind_at(self.at)
    }

    pub(super) fn span(&self) -> Span {
        self.token_at(self.at).span.clone()
    }

    /// From the token at `start` to the last one that was read.
    pub(super) fn span_from(&self, start: usize) -> Span {
        let first = &self.token_at(start).span;
        first.start..self.token_at(self.at.saturating_sub(1)).span.end.max(first.end)
    }

    /// The text of `span`, for a message.
    pub(super) fn shown(&self, span: &Span) -> String {
        let text = &self.text[span.clone()];
        match text.char_indices().nth(40) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.into(),
        }
        .replace(['\n', '\r'], " ")
    }

    pub(super) fn expr(&self, start: usize, shape: Shape) -> Expr {
        Expr { shape, span: self.span_from(start) }
    }

    pub(super) fn eat(&mut self, kind: &Kind) -> bool {
        let is_there = self.kind() == kind;
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, kind: &Kind, what: &str) -> Read<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(what)) }
    }

    /// Says that `wanted` should stand here, and guesses why it does not.
    pub(super) fn unexpected(&self, wanted: &str) -> Diagnostic {
        let found = self.shown(&self.span());
        let error = Diagnostic::new(self.span(), format!("expected {wanted}, not `{found}`"));
        if let Some(help) = self.habit() {
            return error.with_help(help);
        }
        let help = match self.kind() {
            Kind::End => {
                let error = Diagnostic::new(self.span(), format!("the line ends without {wanted}"));
                return if wanted == "a language" { error.with_help(NO_LANGUAGE) } else { error };
            }
            Kind::Bar if self.in_condition && *self.kind_at(self.at.saturating_sub(1)) == Kind::Bar => {
                "for an absolute value write a chain, as in `-1 <= |w|_a - |w|_b <= 1`".into()
            }
            Kind::Relation(_) | Kind::In if self.in_condition => {
                "the comparisons are `=`, `!=`, `<`, `<=`, `>` and `>=`".into()
            }
            Kind::Relation(_) if wanted.contains('}') => {
                format!("conditions come after `|` or `:`; as a letter it needs quotes: `\"{found}\"`")
            }
            Kind::Relation(_) if self.word_variables.is_none() => format!(
                "a name is like `L1 = …` or `S -> …`, and a morphism like `h: a -> b`; as a letter it needs quotes: `\"{found}\"`"
            ),
            Kind::Dots => "write a repeated part as `X^k`, `X*` or `prod(i = 1..k, X)`".into(),
            Kind::Char('/') => "multiply instead: for `k = n/2` write `2k = n`".into(),
            Kind::Bar if self.in_condition => {
                "conditions are parted by commas; a union is `(X | Y)`, and \"3 divides n\" is `n mod 3 = 0`".into()
            }
            Kind::Char(';' | '&') if self.in_condition => "conditions are parted by commas".into(),
            Kind::Char(_) if self.in_condition => {
                "a condition is like `n >= 1`, `|w|_a = 2k`, `x ≠ y` or `w ∈ {a,b}*`".into()
            }
            Kind::Comma if *self.kind_at(self.at.saturating_sub(1)) == Kind::OpenParen => {
                "as letters, parentheses need quotes: `\"(\"` and `\")\"`".into()
            }
            Kind::Arrow => "a rule has one name before its arrow, and a line of its own".into(),
            Kind::Bar | Kind::CloseBrace | Kind::CloseParen if wanted == "a language" => {
                NO_LANGUAGE.into()
            }
            Kind::Char(_) | Kind::Quoted(_) | Kind::CloseBrace | Kind::CloseParen => {
                return error;
            }
            _ => format!("as a letter it needs quotes: `\"{found}\"`"),
        };
        error.with_help(help)
    }

    /// Warns, unless an earlier warning covers the place.
    pub(super) fn warn(&mut self, span: Span, message: String, help: String) {
        let covers = |old: &Diagnostic| old.span.start <= span.start && span.end <= old.span.end;
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.iter().any(covers) {
            self.warnings.push(Diagnostic::new(span, message).with_help(help));
        }
    }

    /// Counts one more level of the tree, until [`Self::nested`] ends.
    pub(super) fn descend(&mut self) -> Read<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let what = "too many brackets and operators are inside one another";
            return Err(Diagnostic::past_limit(self.span(), what, limits::NESTING));
        }
        Ok(())
    }

    /// Runs `read`, and then forgets the levels that it counted.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let outside = (self.depth, self.in_condition);
        let result = crate::stack::deeper(|| read(self));
        (self.depth, self.in_condition) = outside;
        result
    }

    /// The characters from the token at `at` on, as long as no space or operator parts them.
    pub(super) fn characters(&self, at: usize) -> impl Iterator<Item = char> {
        let first = if let Kind::Char(first) = self.kind_at(at) { Some(*first) } else { None };
        let rest = if first.is_some() { &self.tokens[at + 1..] } else { &[] };
        first.into_iter().chain(rest.iter().map_while(Token::glued_char))
    }

    /// Whether `word` stands at `at`, with no Latin letter right before or after it.
    pub(super) fn is_word(&self, at: usize, word: &str) -> bool {
        let goes_on = at > 0
            && self.token_at(at).glued
            && matches!(self.kind_at(at - 1), Kind::Char(c) if c.is_ascii_alphabetic());
        !goes_on && self.characters(at).take_while(char::is_ascii_alphabetic).eq(word.chars())
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.is_word(self.at, word);
        self.at += if is_there { word.len() } else { 0 };
        is_there
    }

    /// The operator of a condition at `at`, be it a sign or a word, and its number of tokens.
    pub(super) fn keyword(&self, at: usize) -> Option<(Kind, usize)> {
        const WORDS: [(&str, Kind); 5] = [
            ("in", Kind::In),
            ("and", Kind::And),
            ("or", Kind::Or),
            ("not", Kind::Not),
            ("mod", Kind::Mod),
        ];
        match self.kind_at(at) {
            kind @ (Kind::In | Kind::NotIn | Kind::And | Kind::Or | Kind::Not | Kind::Mod) => {
                Some((kind.clone(), 1))
            }
            Kind::Char('n') if self.is_word(at, "not") && self.is_word(at + 3, "in") => {
                Some((Kind::NotIn, 5))
            }
            Kind::Char(_) => {
                let (word, kind) = WORDS.iter().find(|(word, _)| self.is_word(at, word))?;
                Some((kind.clone(), word.len()))
            }
            _ => None,
        }
    }

    pub(super) fn eat_keyword(&mut self, kind: &Kind) -> bool {
        let found = self.keyword(self.at).filter(|(found, _)| found == kind);
        self.at += found.as_ref().map_or(0, |(_, length)| *length);
        found.is_some()
    }

    /// The variable that could stand at `at`: a Latin letter, perhaps with an index and primes.
    /// It has one token for each of its bytes.
    pub(super) fn variable_at(&self, at: usize) -> Option<String> {
        let text: String = self.characters(at).take(limits::NAME_CHARACTERS).collect();
        let rest = text.strip_prefix(|first: char| first.is_ascii_alphabetic())?;
        let rest = match rest.strip_prefix('_') {
            Some(index) if index.starts_with(|c: char| c.is_ascii_digit()) => {
                index.trim_start_matches(|c: char| c.is_ascii_digit())
            }
            Some(index) => index.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(rest),
            None => rest,
        };
        Some(text[..text.len() - rest.trim_start_matches('\'').len()].into())
    }

    /// The places of the tokens from `start` to before `end` that are in no bracket there.
    pub(super) fn level(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let next = |&at: &usize| Some(self.closers.get(at)? + 1);
        std::iter::successors(Some(start), next).take_while(move |&at| at < end)
    }
}
