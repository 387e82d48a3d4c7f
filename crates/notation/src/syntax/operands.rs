//! What operators work on: letters, names, sets, builders and calls.

use super::parser::{Declared, Parser};
use super::spelling::Spelled;
use super::tokens::{EQUALS, Kind};
use super::tree::{Builder, Condition, Expr, Number, Product, Shape, Variable};
use crate::diagnostic::{Diagnostic, Read, refuse};
use crate::limits;

impl Parser<'_> {
    pub(super) fn operand(&mut self) -> Read<Expr> {
        let start = self.at;
        let shape = match self.kind().clone() {
            Kind::OpenParen => return self.group(),
            Kind::OpenBrace => self.nested(Self::braces)?,
            Kind::Overline => self.overline()?,
            Kind::Prod => self.big_product()?,
            Kind::Char(_) if self.eat_call("complement") => {
                Shape::Complement(self.parenthesized()?.into())
            }
            Kind::Char(_) if self.eat_call("prod") => self.product()?,
            Kind::Char(_) | Kind::Quoted(_) if self.starts_operand(start) => {
                self.check_spelled_out_operator()?;
                match self.spelled(false)? {
                    Spelled::Letter(letter) => Shape::Letter(letter),
                    Spelled::Variable(name) => Shape::Variable(name),
                    Spelled::Name(Declared::Language(name)) => Shape::Name(name),
                    Spelled::Name(Declared::Morphism(morphism)) => {
                        if *self.kind() != Kind::OpenParen {
                            let name = self.shown(&self.span_from(start));
                            let help =
                                format!("apply it, as in `{name}(w)`; the letter is `\"{name}\"`");
                            return refuse(
                                self.span_from(start),
                                format!("`{name}` is a morphism"),
                                help,
                            );
                        }
                        Shape::Image(morphism, self.parenthesized()?.into())
                    }
                }
            }
            _ if self.eat(&Kind::Lambda) => Shape::Lambda,
            _ if self.eat(&Kind::Sigma) => Shape::Sigma,
            _ if self.eat(&Kind::Empty) => Shape::Set(Vec::new()),
            _ => return Err(self.unexpected("a language")),
        };
        Ok(self.expr(start, shape))
    }

    /// Reads `name` if a parenthesis follows it.
    fn eat_call(&mut self, name: &str) -> bool {
        let is_call = *self.kind_at(self.at + name.len()) == Kind::OpenParen
            && self.characters(self.at).eq(name.chars())
            && !self.vocabulary.names.contains_key(name);
        self.at += if is_call { name.len() } else { 0 };
        is_call
    }

    /// In `S -> (S) | λ` the parentheses do nothing, so they were likely meant as letters.
    fn group(&mut self) -> Read<Expr> {
        let inner = self.parenthesized()?;
        let is_repeated = matches!(self.kind(), Kind::Star | Kind::Plus | Kind::Caret);
        if matches!(inner.shape, Shape::Name(_)) && !is_repeated {
            let help = "as letters they need quotes: `\"(\"` and `\")\"`";
            self.warn(inner.span.clone(), "these parentheses only group".into(), help.into());
        }
        Ok(inner)
    }

    pub(super) fn parenthesized(&mut self) -> Read<Expr> {
        let start = self.at;
        self.expect(&Kind::OpenParen, "`(`")?;
        let inner = self.alternatives()?;
        self.expect(&Kind::CloseParen, "`)`")?;
        Ok(self.expr(start, inner.shape))
    }

    fn overline(&mut self) -> Read<Shape> {
        let start = self.at;
        self.at += 1;
        let mut inner = self.nested(|parser| parser.descend().and_then(|()| parser.operand()))?;
        if let Shape::Set(items) = &mut inner.shape
            && items.len() == 1
        {
            inner = items.remove(0);
        }
        if let Shape::Letter(letter) = &inner.shape {
            let help = format!(
                "write `{letter}'` for a new letter, and `complement({letter})` for all other words"
            );
            let message = "a line over one letter can be a new letter or a complement";
            return refuse(self.span_from(start), message, help);
        }
        Ok(Shape::Complement(inner.into()))
    }

    /// `i = 1`
    fn first_index(&mut self) -> Read<(Variable, Number)> {
        let index = self.number_variable()?;
        self.expect(&EQUALS, "`=`")?;
        Ok((index, self.number()?))
    }

    /// `(i = 1..k, X)`
    fn product(&mut self) -> Read<Shape> {
        let mut read = || {
            self.at += 1;
            let (index, from) = self.first_index()?;
            self.expect(&Kind::Dots, "`..`")?;
            let to = self.number()?;
            self.expect(&Kind::Comma, "`,`")?;
            Ok((index, from, to))
        };
        let (index, from, to) = read()
            .map_err(|error: Diagnostic| error.with_help("a product is `prod(i = 1..k, X)`"))?;
        let body = self.alternatives()?;
        self.expect(&Kind::CloseParen, "`)`")?;
        Ok(Shape::Product(Product { index, from, to, body }.into()))
    }

    /// `\prod_{i=1}^{k} (X)`
    fn big_product(&mut self) -> Read<Shape> {
        let start = self.at;
        self.at += 1;
        self.expect(&Kind::Char('_'), "`_{i=1}`")?;
        self.expect(&Kind::OpenBrace, "`{i=1}`")?;
        let (index, from) = self.first_index()?;
        self.expect(&Kind::CloseBrace, "`}`")?;
        self.expect(&Kind::Caret, "`^`")?;
        let to = self.exponent()?;
        if *self.kind() != Kind::OpenParen {
            let help = "put its factor in parentheses: `\\prod_{i=1}^{k} (X Y)` or `\\prod_{i=1}^{k} (X) Y`";
            return refuse(self.span_from(start), "it is not clear where this product ends", help);
        }
        Ok(Shape::Product(Product { index, from, to, body: self.parenthesized()? }.into()))
    }

    /// A set or a builder.
    fn braces(&mut self) -> Read<Shape> {
        let (open, close) = (self.at, self.closers[self.at]);
        self.at += 1;
        let is_bar = |at: &usize| matches!(self.kind_at(*at), Kind::Bar | Kind::Colon);
        let bar = self.level(open + 1, close).find(is_bar);
        let has_domain =
            self.level(open + 1, bar.unwrap_or(close)).any(|at| match self.keyword(at) {
                // The set `{ in }` has one word of two letters.
                Some((Kind::In, length)) => {
                    length == 1
                        || self.starts_operand(at + length)
                            && *self.kind_at(at - 1) != Kind::Comma
                            && at > open + 1
                }
                _ => false,
            });
        self.in_condition = false;
        let shape = if bar.is_some() || has_domain {
            let is_outermost = self.word_variables.is_none();
            if is_outermost {
                self.word_variables = Some(self.find_word_variables(open)?);
            }
            let builder = self.builder(has_domain)?;
            self.word_variables.take_if(|_| is_outermost);
            Shape::Builder(builder.into())
        } else if self.at == close {
            Shape::Set(Vec::new())
        } else {
            Shape::Set(self.items()?)
        };
        self.expect(&Kind::CloseBrace, "`,` or `}`")?;
        Ok(shape)
    }

    fn items(&mut self) -> Read<Vec<Expr>> {
        let mut items = vec![self.expression()?];
        while self.eat(&Kind::Comma) {
            items.push(self.expression()?);
        }
        Ok(items)
    }

    fn builder(&mut self, has_domain_in_front: bool) -> Read<Builder> {
        let (start, mut conditions) = (self.at, Vec::new());
        self.in_condition = has_domain_in_front;
        let pattern = match <[Expr; 1]>::try_from(self.items()?) {
            Ok([only]) => only,
            Err(items) => self.expr(start, Shape::Set(items)),
        };
        if has_domain_in_front {
            if !self.eat_keyword(&Kind::In) {
                return Err(self.unexpected("`∈`"));
            }
            self.require_word(&pattern)?;
            let (words, language) = (vec![pattern.clone()], self.expression()?);
            conditions.push(Condition::In { words, negated: false, language });
        }
        if self.eat(&Kind::Bar) || self.eat(&Kind::Colon) {
            self.in_condition = true;
            conditions.extend(self.conditions()?);
        }
        if conditions.len() > limits::PER_BUILDER {
            let span = self.span_from(start);
            return Err(Diagnostic::past_limit(span, "too many conditions", limits::PER_BUILDER));
        }
        Ok(Builder { pattern, conditions, has_domain_in_front, numbers: vec![], words: vec![] })
    }
}
