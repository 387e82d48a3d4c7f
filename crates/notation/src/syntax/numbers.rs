//! Arithmetic.

use super::parser::Parser;
use super::tokens::Kind;
use super::tree::{Arithmetic, Expr, Number, Piece, Shape, Variable};
use crate::diagnostic::{Diagnostic, Read, refuse};
use crate::limits;

impl Parser<'_> {
    pub(super) fn number(&mut self) -> Read<Number> {
        self.nested(|parser| {
            parser.descend()?;
            let (start, mut parts, mut only_remainders) = (parser.at, Vec::new(), true);
            let mut subtracted = false;
            loop {
                let (part, is_remainder) = parser.nested(Self::product_of_numbers)?;
                if is_remainder && !only_remainders {
                    let help =
                        "write `(m + n) mod k` for the remainder of the sum, or `m + (n mod k)`";
                    let message = "a sum before `mod` can be read two ways";
                    return refuse(parser.span_from(start), message, help);
                }
                only_remainders &= is_remainder;
                parts.push((subtracted, part));
                subtracted = parser.eat(&Kind::Char('-'));
                if !subtracted && !parser.eat(&Kind::Plus) {
                    return Ok(if parts.len() == 1 {
                        parts.remove(0).1
                    } else {
                        Number::Sum(parts)
                    });
                }
            }
        })
    }

    /// Factors joined by `*` and `mod`, and whether there was a `mod`.
    fn product_of_numbers(&mut self) -> Read<(Number, bool)> {
        let (mut number, mut is_remainder) = (self.juxtaposed()?, false);
        loop {
            let operator =
                if self.eat(&Kind::Star) || self.eat(&Kind::Dot) || self.eat(&Kind::Char('×')) {
                    Arithmetic::Times
                } else if self.eat_keyword(&Kind::Mod) || self.eat(&Kind::Char('%')) {
                    is_remainder = true;
                    Arithmetic::Mod
                } else {
                    return Ok((number, is_remainder));
                };
            self.descend()?;
            number = Number::Binary(operator, number.into(), self.juxtaposed()?.into());
        }
    }

    /// `2mn` or `-n`.
    fn juxtaposed(&mut self) -> Read<Number> {
        if self.eat(&Kind::Char('-')) {
            self.descend()?;
            return Ok(Number::Sum(vec![(true, self.juxtaposed()?)]));
        }
        let (start, mut number) = (self.at, self.power()?);
        while self.starts_factor() {
            if self.token_at(self.at).glued_char().is_some_and(|c| c.is_ascii_digit())
                && matches!(number, Number::Variable(_))
            {
                let (name, digit) = (self.shown(&self.span_from(start)), self.shown(&self.span()));
                let help = format!(
                    "write `{name}_{digit}` for a variable, or `{digit}{name}` for a product"
                );
                self.at += 1;
                return refuse(self.span_from(start), "this can be a variable or a product", help);
            }
            self.descend()?;
            number = Number::Binary(Arithmetic::Times, number.into(), self.power()?.into());
        }
        Ok(number)
    }

    fn starts_factor(&self) -> bool {
        match self.keyword(self.at) {
            Some((keyword, _)) => {
                !self.in_condition && keyword == Kind::In && *self.kind() != Kind::In
            }
            None if self.in_condition && self.starts_property(self.at) => false,
            None => match self.kind() {
                Kind::Char(character) => character.is_ascii_alphanumeric() || *character == '#',
                Kind::OpenParen => !matches!(self.keyword(self.at + 1), Some((Kind::Mod, _))),
                // It opens a length only if another closes it.
                Kind::Bar => self.tokens[self.at + 1..]
                    .iter()
                    .find(|token| matches!(token.kind, Kind::Bar | Kind::Comma | Kind::Relation(_)))
                    .is_some_and(|token| token.kind == Kind::Bar),
                _ => false,
            },
        }
    }

    fn power(&mut self) -> Read<Number> {
        let mut number = self.factor()?;
        if self.token_at(self.at).glued_char() == Some('!') {
            self.at += 1;
            number = Number::Factorial(number.into());
        }
        if self.eat(&Kind::Caret) {
            self.descend()?;
            number = Number::Binary(Arithmetic::Power, number.into(), self.power()?.into());
        }
        Ok(number)
    }

    /// What a language is raised to.
    pub(super) fn exponent(&mut self) -> Read<Number> {
        self.nested(|parser| {
            parser.in_condition = false;
            if let Kind::Relation(_) = parser.kind_at(parser.at + 1)
                && *parser.kind() == Kind::OpenBrace
            {
                parser.at += 1;
                let help = "write `X^3 X*` for at least three, and `(X | λ)^3` for at most three";
                return Err(parser.unexpected("an exponent").with_help(help));
            }
            if matches!(parser.kind(), Kind::Char('-') | Kind::Bar) {
                return Err(parser
                    .unexpected("an exponent")
                    .with_help("put it in braces, as in `a^{n-1}` or `a^{|w|}`"));
            }
            parser.factor()
        })
    }

    fn factor(&mut self) -> Read<Number> {
        let start = self.at;
        match self.kind() {
            Kind::OpenParen | Kind::OpenBrace => {
                self.at += 1;
                let number = self.number()?;
                if self.at != self.closers[start] {
                    return Err(self.unexpected("the end of the number"));
                }
                self.at += 1;
                Ok(number)
            }
            Kind::Bar => {
                self.between_bars().map_err(|error| self.explain_absolute_value(start, error))
            }
            Kind::Char(_) if self.is_count_call(start) => {
                self.at += 2;
                let (letter, word) = (self.counted_letter()?, self.parenthesized()?);
                self.length(word, Some(letter))
            }
            Kind::Char('0'..='9') => {
                let digits: String =
                    self.characters(start).take_while(char::is_ascii_digit).collect();
                self.at += digits.len();
                let value = digits.parse().ok().filter(|&value| value <= limits::NUMERAL);
                let what = "this numeral is too large";
                value
                    .map(Number::Numeral)
                    .ok_or_else(|| Diagnostic::past_limit(self.span_from(start), what, "10^18"))
            }
            _ => Ok(Number::Variable(self.number_variable()?)),
        }
    }

    /// `|w|` or `|w|_a`.
    fn between_bars(&mut self) -> Read<Number> {
        let start = self.at;
        self.at += 1;
        let word = self.nested(|parser| parser.descend().and_then(|()| parser.concatenation()))?;
        self.expect(&Kind::Bar, "the `|` that ends the length")?;
        self.warn_of_lost_index(start);
        let letter = if self.eat(&Kind::Char('_')) { Some(self.counted_letter()?) } else { None };
        self.length(word, letter)
    }

    /// Whether `#_a(w)` or `n_a(w)` stands at `at`, which some books write for `|w|_a`.
    pub(super) fn is_count_call(&self, at: usize) -> bool {
        *self.kind_at(at + 1) == Kind::Char('_')
            && match self.kind_at(at) {
                Kind::Char('#') => true,
                Kind::Char('n' | 'N') => {
                    *self.kind_at(at + 3) == Kind::OpenParen && self.is_word_variable(at + 4)
                }
                _ => false,
            }
    }

    pub(super) fn is_word_variable(&self, at: usize) -> bool {
        let variables = self.word_variables.as_ref();
        self.variable_at(at)
            .zip(variables)
            .is_some_and(|(name, variables)| variables.contains(&name))
    }

    fn counted_letter(&mut self) -> Read<String> {
        let (start, is_wrapped) = (self.at, self.eat(&Kind::OpenBrace));
        if self.is_word_variable(self.at) {
            let help = "name a letter; if the variable hides one, put the letter in quotes";
            return refuse(
                self.span(),
                "only a letter can be counted, and this is a variable",
                help,
            );
        }
        let letter = self.letter()?;
        let is_longer =
            !is_wrapped && self.token_at(self.at).glued_char().is_some_and(char::is_alphanumeric);
        if is_longer || is_wrapped && !self.eat(&Kind::CloseBrace) {
            self.at += 1;
            let help = "for several letters write a sum, as in `|w|_a + |w|_b`";
            return refuse(self.span_from(start), "only one letter can be counted", help);
        }
        Ok(letter)
    }

    fn length(&self, word: Expr, letter: Option<String>) -> Read<Number> {
        self.require_variable(&word)?;
        self.require_word(&word)?;
        if !word.is_plain_word() {
            let help = "give the word a variable, as in `u ∈ Σ*, u = …`, and write `|u|`";
            return refuse(word.span, "the length of this word cannot be taken", help);
        }
        Ok(Number::Length(word.into(), letter))
    }

    /// A lone letter that is not otherwise known was surely meant as a variable.
    pub(super) fn require_variable(&self, word: &Expr) -> Read<()> {
        match &word.shape {
            Shape::Letter(letter)
                if !self.vocabulary.letters.contains(letter)
                    && letter.starts_with(|first: char| first.is_ascii_alphabetic())
                    && !self.text[word.span.clone()].starts_with('"') =>
            {
                let help =
                    format!("add a condition such as `{letter} ∈ Σ*`, outside any `or` and `not`");
                refuse(word.span.clone(), format!("`{letter}` is not a word variable"), help)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn require_word(&self, word: &Expr) -> Read<()> {
        let Some(part) = word.first_non_word() else { return Ok(()) };
        let has_variable = Piece::Expr(word).descendants().any(|piece| piece.variable().is_some());
        let help = if has_variable {
            "give it a variable"
        } else {
            "write `w ∈ X` to test a word against it"
        };
        let message =
            format!("`{}` is a language, and here must stand one word", self.shown(&part.span));
        refuse(part.span.clone(), message, help)
    }

    pub(super) fn number_variable(&mut self) -> Read<Variable> {
        let start = self.at;
        let name = self.variable_at(start).ok_or_else(|| self.unexpected("a number"))?;
        let is_word = self.is_word_variable(start);
        self.at += name.len();
        if is_word {
            let help = format!(
                "its length is `|{name}|`; bound a number with comparisons, as in `1 <= n <= 3`"
            );
            return refuse(
                self.span_from(start),
                format!("`{name}` is a word, and here must stand a number"),
                help,
            );
        }
        Ok(Variable { name, span: self.span_from(start) })
    }
}
