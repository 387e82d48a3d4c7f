//! Splits running text into names, word variables and letters, by longest match.

use indexmap::IndexSet;
use unicode_normalization::char::is_combining_mark;

use super::habits;
use super::parser::{Declared, Parser};
use super::tokens::Kind;
use crate::diagnostic::{Diagnostic, Read, Span, refuse};
use crate::limits;

pub(super) enum Spelled {
    Name(Declared),
    Variable(String),
    Letter(String),
}

impl Parser<'_> {
    /// The longest name, word variable or known letter at `at`, and its number of tokens. Of two
    /// that are equally long, a variable goes before a name and that before a letter, so an
    /// automaton's letters never take a variable away.
    pub(super) fn known_at(&self, at: usize, letters_only: bool) -> Option<(Spelled, usize)> {
        let variables = self.word_variables.as_ref().filter(|_| !letters_only);
        let longest = variables.into_iter().flatten().map(String::len).max().unwrap_or(0);
        let mut text: String =
            self.characters(at).take(longest.max(self.vocabulary.longest)).collect();
        while !text.is_empty() {
            let length = text.chars().count();
            if variables.is_some_and(|variables| variables.contains(&text)) {
                return Some((Spelled::Variable(text), length));
            }
            if let Some(&name) = self.vocabulary.names.get(&text).filter(|_| !letters_only) {
                return Some((Spelled::Name(name), length));
            }
            if self.vocabulary.letters.contains(&text) {
                return Some((Spelled::Letter(text), length));
            }
            text.pop();
        }
        None
    }

    /// One character with its accents, a numeral as its index, and its primes.
    fn new_letter_at(&self, at: usize) -> String {
        let indexed =
            self.variable_at(at).filter(|name| name.contains(|c: char| c.is_ascii_digit()));
        indexed.unwrap_or_else(|| {
            let mut characters = self.characters(at);
            let first = characters.next();
            first
                .into_iter()
                .chain(characters.take_while(|&c| c == '\'' || is_combining_mark(c)))
                .collect()
        })
    }

    /// Reads a quoted letter or a piece of running text.
    pub(super) fn spelled(&mut self, letters_only: bool) -> Read<Spelled> {
        let start = self.at;
        let (letter, length, is_quoted) = match self.kind() {
            Kind::Quoted(letter) => {
                let primes =
                    self.tokens[start + 1..].iter().take_while(|t| t.glued_char() == Some('\''));
                let primes = primes.count();
                (letter.clone() + &"'".repeat(primes), 1 + primes, true)
            }
            Kind::Char(_) => {
                let letter = self.new_letter_at(start);
                let length = letter.chars().count();
                let is_closed = self.vocabulary.is_declared;
                if let Some((known, known_length)) = self.known_at(start, letters_only)
                    && (known_length >= length
                        || is_closed && self.known_at(start + known_length, false).is_some())
                {
                    self.at += known_length;
                    return Ok(known);
                }
                (letter, length, false)
            }
            _ => return Err(self.unexpected("a letter")),
        };
        self.at += length;
        if !self.vocabulary.letters.contains(&letter) {
            self.admit(&letter, start, is_quoted)?;
        }
        Ok(Spelled::Letter(letter))
    }

    pub(super) fn letter(&mut self) -> Read<String> {
        match self.spelled(true)? {
            Spelled::Letter(letter) => Ok(letter),
            Spelled::Name(_) | Spelled::Variable(_) => Err(self.unexpected("a letter")),
        }
    }

    /// Takes a letter that is not known into the alphabet, unless it is likely something else.
    fn admit(&mut self, letter: &str, start: usize, is_quoted: bool) -> Read<()> {
        let span = self.span_from(start);
        if let Some((meaning, mend)) = self.other_reading(letter, start).filter(|_| !is_quoted) {
            let help = format!("{mend}, and the letter is `\"{letter}\"`");
            return refuse(span, format!("`{letter}` can be {meaning} or a letter"), help);
        }
        let hint = if is_quoted { None } else { self.likely_meaning(letter, start) };
        if self.vocabulary.is_declared {
            let help = hint.unwrap_or_else(|| "add it to the `alphabet:` line".into());
            return refuse(span, format!("`{letter}` is not in the alphabet"), help);
        }
        if self.new_letters.contains_key(letter) {
            return Ok(());
        }
        if self.new_letters.len() + self.vocabulary.letters.len() >= limits::LETTERS {
            return Err(Diagnostic::past_limit(span, "too many letters", limits::LETTERS));
        }
        if let Some(hint) = hint {
            self.warn_of_letter(span.clone(), letter, &hint);
        }
        self.new_letters.insert(letter.into(), span);
        Ok(())
    }

    pub(super) fn warn_of_letter(&mut self, span: Span, letter: &str, hint: &str) {
        let help =
            format!("{hint}; if it is a letter, write `\"{letter}\"` or declare the alphabet");
        self.warn(span, format!("`{letter}` is read as a letter"), help);
    }

    /// What a character means on paper where it stands, and how the notation says that.
    fn other_reading(&self, letter: &str, at: usize) -> Option<(&'static str, &'static str)> {
        let follows_set = at > 0 && *self.kind_at(at - 1) == Kind::CloseBrace;
        match (letter, self.kind_at(at + 1)) {
            ("-", _) => {
                Some(("a difference of sets", "the difference is `X ∖ Y` or `X \\setminus Y`"))
            }
            ("U", Kind::OpenBrace) if follows_set => {
                Some(("a union", "the union is `∪` or `\\cup`"))
            }
            (".", Kind::End) if follows_set => {
                Some(("a full stop", "a line needs no mark at its end"))
            }
            _ => None,
        }
    }

    fn likely_meaning(&self, letter: &str, at: usize) -> Option<String> {
        let word: String =
            self.characters(at).take_while(|&c| c.is_alphanumeric() || c == '_').take(20).collect();
        let follows_set = at > 0 && *self.kind_at(at - 1) == Kind::CloseBrace;
        Some(match letter {
            "U" | "u" if follows_set => "a union is `∪` or `\\cup`".into(),
            "Λ" => "the empty word is `λ` or `ε`".into(),
            "Ø" | "φ" | "ϕ" | "Φ" => "the empty language is `∅`".into(),
            "ш" | "Ш" | "⊔" => "a shuffle is `⧢` or `\\shuffle`".into(),
            _ if letter.contains('_')
                && self
                    .word_variables
                    .iter()
                    .flatten()
                    .any(|name| name.get(..2) == letter.get(..2)) =>
            {
                "each word variable needs its own `∈`, as in `x_1, x_2 ∈ Σ*`".into()
            }
            "?" => "an optional part is `(X | λ)`".into(),
            "&" => "an intersection is `∩` or `\\cap`".into(),
            "." | ";" if *self.kind_at(at + 1) == Kind::End => {
                "a line needs no mark at its end".into()
            }
            "_" | "'" => "letters with an index must be declared or quoted".into(),
            "∃" | "∀" => letter.chars().find_map(habits::for_quantifier)?.into(),
            "h" if *self.kind_at(at + word.chars().count()) == Kind::OpenParen => {
                format!("a morphism needs a line such as `{word}: a -> b, b -> λ`")
            }
            "w" if self.word_variables.is_some() || *self.kind_at(at + 1) == Kind::Caret => {
                "a word variable needs a condition such as `w ∈ {a,b}*`".into()
            }
            _ if letter.starts_with(|first: char| first.is_ascii_uppercase())
                && (self.in_condition || !self.vocabulary.names.is_empty()) =>
            {
                "no line defines it as a name".into()
            }
            "u" | "v" | "x" | "y" | "z"
                if self.vocabulary.is_declared && self.word_variables.is_some() =>
            {
                format!("a word variable needs a condition such as `{letter} ∈ Σ*`")
            }
            _ => return None,
        })
    }

    /// The variables that stand alone left of an `∈`, outside any `or` and `not`, in the builder
    /// that opens at `open` or in one inside it. Its pattern cannot be split without them.
    pub(super) fn find_word_variables(&self, open: usize) -> Read<IndexSet<String>> {
        let mut variables = IndexSet::new();
        for brace in (open..self.closers[open]).filter(|&at| *self.kind_at(at) == Kind::OpenBrace) {
            let level: Vec<_> = self.level(brace + 1, self.closers[brace]).collect();
            let bar =
                level.iter().position(|&at| matches!(self.kind_at(at), Kind::Bar | Kind::Colon));
            let (front, back) = level.split_at(bar.unwrap_or(level.len()));
            self.declared_in(front, &mut variables);
            self.declared_in(back.get(1..).unwrap_or_default(), &mut variables);
            if variables.len() > limits::PER_BUILDER {
                let span = self.token_at(open).span.clone();
                return Err(Diagnostic::past_limit(
                    span,
                    "too many variables",
                    limits::PER_BUILDER,
                ));
            }
        }
        Ok(variables)
    }

    /// `level` has the places of some conditions' tokens, leaving out the insides of brackets.
    fn declared_in(&self, level: &[usize], variables: &mut IndexSet<String>) {
        let is_keyword =
            |at: usize, kind: Kind| self.keyword(at).is_some_and(|found| found.0 == kind);
        let mut listed = Vec::new();
        for clause in level.split(|&at| *self.kind_at(at) == Kind::Comma) {
            if clause.iter().any(|&at| is_keyword(at, Kind::Or)) {
                listed.clear();
                continue;
            }
            let starts = clause.iter().filter_map(|&at| match self.keyword(at) {
                Some((Kind::And, length)) => Some(at + length),
                _ => None,
            });
            for start in clause.first().copied().into_iter().chain(starts) {
                if *self.kind_at(start) == Kind::OpenParen {
                    let inside: Vec<_> = self.level(start + 1, self.closers[start]).collect();
                    self.declared_in(&inside, variables);
                }
                let name = self.variable_at(start);
                let after = start + name.as_ref().map_or(0, String::len);
                match (name, self.keyword(after)) {
                    (Some(name), _) if *self.kind_at(after) == Kind::Comma => listed.push(name),
                    (Some(name), Some((Kind::In, length))) if !self.is_naturals(after + length) => {
                        variables.extend(listed.drain(..).chain([name]));
                    }
                    _ => listed.clear(),
                }
            }
        }
    }

    /// Whether `ℕ` stands at `at`, or an `N` that is nothing else.
    pub(super) fn is_naturals(&self, at: usize) -> bool {
        *self.kind_at(at) == Kind::Naturals
            || self.is_word(at, "N") && self.known_at(at, false).is_none()
    }
}
