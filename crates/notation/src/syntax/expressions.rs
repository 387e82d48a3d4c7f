//! The operators on languages, loosest first.

use super::parser::Parser;
use super::tokens::Kind;
use super::tree::{Expr, Operator, Shape};
use crate::diagnostic::{Read, refuse};

impl Parser<'_> {
    /// An expression in which `|` is a union: a whole line, or what stands in parentheses.
    pub(super) fn alternatives(&mut self) -> Read<Expr> {
        self.chain(Operator::Union, &Kind::Bar, Self::expression)
    }

    /// `X ∪ Y` and `X ∖ Y`, from left to right.
    pub(super) fn expression(&mut self) -> Read<Expr> {
        self.nested(|parser| {
            parser.descend()?;
            let (start, mut items) = (parser.at, vec![parser.intersection()?]);
            loop {
                if parser.eat(&Kind::Cup) {
                    items.push(parser.intersection()?);
                    continue;
                }
                let left = parser.joined(Operator::Union, start, items);
                if !parser.eat(&Kind::Without) {
                    return Ok(left);
                }
                parser.descend()?;
                let sides = vec![left, parser.intersection()?];
                items = vec![parser.joined(Operator::Difference, start, sides)];
            }
        })
    }

    fn intersection(&mut self) -> Read<Expr> {
        self.chain(Operator::Intersection, &Kind::Cap, |parser| {
            parser.chain(Operator::Shuffle, &Kind::Shuffle, Self::concatenation)
        })
    }

    fn chain(
        &mut self,
        operator: Operator,
        sign: &Kind,
        operand: fn(&mut Self) -> Read<Expr>,
    ) -> Read<Expr> {
        let (start, mut items) = (self.at, vec![operand(self)?]);
        while self.eat(sign) {
            items.push(operand(self)?);
        }
        Ok(self.joined(operator, start, items))
    }

    fn joined(&self, operator: Operator, start: usize, items: Vec<Expr>) -> Expr {
        match <[Expr; 1]>::try_from(items) {
            Ok([only]) => only,
            Err(items) => self.expr(start, Shape::Chain(operator, items)),
        }
    }

    pub(super) fn concatenation(&mut self) -> Read<Expr> {
        let (start, mut items) = (self.at, vec![self.repetition()?]);
        while self.eat(&Kind::Dot) || self.starts_operand(self.at) {
            items.push(self.repetition()?);
        }
        Ok(self.joined(Operator::Concatenation, start, items))
    }

    pub(super) fn starts_operand(&self, at: usize) -> bool {
        match self.kind_at(at) {
            Kind::Char(';') if self.in_condition => false,
            Kind::Char(_) => !self.in_condition || self.keyword(at).is_none(),
            Kind::Quoted(_) | Kind::OpenParen | Kind::OpenBrace | Kind::Overline | Kind::Prod => {
                true
            }
            Kind::Lambda | Kind::Empty | Kind::Sigma => true,
            _ => false,
        }
    }

    /// An operand with its stars and exponents.
    fn repetition(&mut self) -> Read<Expr> {
        self.nested(|parser| {
            let (start, mut expr, mut has_exponent) = (parser.at, parser.operand()?, false);
            loop {
                let sign = parser.at;
                let shape = if parser.eat(&Kind::Star) {
                    Shape::Star(expr.into())
                } else if parser.eat(&Kind::Plus) {
                    if parser.starts_operand(parser.at) {
                        return parser.refuse_plus(&expr, has_exponent);
                    }
                    Shape::Plus(expr.into())
                } else if parser.eat(&Kind::Caret) {
                    parser.raised(expr)?
                } else {
                    return Ok(expr);
                };
                let is_power = matches!(shape, Shape::Power(..));
                if std::mem::replace(&mut has_exponent, is_power) && is_power {
                    let help =
                        "write `(X^m)^n` for a power of a power, and `X^{m^n}` for one exponent";
                    return refuse(
                        parser.span_from(sign),
                        "two exponents can be read two ways",
                        help,
                    );
                }
                parser.descend()?;
                expr = parser.expr(start, shape);
            }
        })
    }

    fn refuse_plus<T>(&mut self, left: &Expr, has_exponent: bool) -> Read<T> {
        let (span, start) = (self.token_at(self.at - 1).span.clone(), self.at);
        let right =
            self.operand().map_or_else(|_| "Y".into(), |_| self.shown(&self.span_from(start)));
        let left = self.shown(&left.span);
        let other = if has_exponent {
            "a sum in an exponent needs braces, as in `a^{n+1}`"
        } else {
            "the letter is `\"+\"`"
        };
        let help = format!(
            "write `{left} ∪ {right}` for the union, or `{left}^+ {right}` for the repetition; {other}"
        );
        refuse(span, "this `+` can be a union or a repetition", help)
    }

    /// What follows a `^`.
    fn raised(&mut self, base: Expr) -> Read<Shape> {
        let is_wrapped = matches!(self.kind(), Kind::OpenBrace | Kind::OpenParen)
            && self.closers[self.at] == self.at + 2;
        let make = match self.kind_at(self.at + usize::from(is_wrapped)) {
            Kind::Star => Shape::Star,
            Kind::Plus => Shape::Plus,
            Kind::Char('R') => Shape::Reversal,
            _ => return Ok(Shape::Power(base.into(), self.exponent()?.into())),
        };
        self.at += if is_wrapped { 3 } else { 1 };
        Ok(make(base.into()))
    }
}
