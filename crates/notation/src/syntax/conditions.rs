//! The conditions of a builder.

use super::parser::Parser;
use super::tokens::{EQUALS, Kind};
use super::tree::{Arithmetic, Condition, Expr, Number, Relation};
use crate::diagnostic::{Read, refuse};

/// Words with which conditions are told in prose. As products of variables they would be misread.
const PROSE: [&str; 24] = [
    "for", "all", "some", "every", "each", "any", "exists", "there", "where", "with", "such",
    "that", "if", "iff", "then", "implies", "has", "have", "contains", "starts", "ends", "divides",
    "but", "either",
];

const FUNCTIONS: [&str; 8] = ["max", "min", "gcd", "lcm", "log", "sqrt", "abs", "floor"];

impl Parser<'_> {
    /// Conditions between commas.
    pub(super) fn conditions(&mut self) -> Read<Vec<Condition>> {
        let mut conditions = Vec::new();
        loop {
            let start = self.at;
            let next = self.connected(&Kind::Or, Condition::Any, |parser| {
                parser.connected(&Kind::And, Condition::All, Self::negation)
            })?;
            self.warn_of_split_range(conditions.last(), &next, start);
            match next {
                Condition::All(parts) => conditions.extend(parts),
                other => conditions.push(other),
            }
            if !self.eat(&Kind::Comma) {
                return Ok(conditions);
            }
            self.eat_keyword(&Kind::And);
        }
    }

    /// Some books write `1 <= i, j <= n` to put both `i` and `j` between the bounds.
    fn warn_of_split_range(&mut self, before: Option<&Condition>, next: &Condition, start: usize) {
        let rising = |condition: &'_ Condition| match condition {
            Condition::Numbers(firsts, chain) => match (&firsts[..], &chain[..]) {
                ([low], [(Relation::Less | Relation::AtMost, high)]) => {
                    Some((low.clone(), high.clone()))
                }
                _ => None,
            },
            _ => None,
        };
        if let Some((Number::Numeral(_), Number::Variable(first))) = before.and_then(rising)
            && let Some((Number::Variable(second), _)) = rising(next)
            && first.name != second.name
        {
            let (first, second) = (first.name, second.name);
            let message =
                format!("this bounds `{second}` only, and the condition before it `{first}` only");
            let help = format!(
                "for both, write two chains such as `1 <= {first} <= n, 1 <= {second} <= n`"
            );
            self.warn(self.span_from(start), message, help);
        }
    }

    fn connected(
        &mut self,
        sign: &Kind,
        join: fn(Vec<Condition>) -> Condition,
        part: fn(&mut Self) -> Read<Condition>,
    ) -> Read<Condition> {
        let mut parts = vec![part(self)?];
        while self.eat_keyword(sign) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn negation(&mut self) -> Read<Condition> {
        self.nested(|parser| {
            if parser.eat_keyword(&Kind::Not) {
                parser.descend()?;
                return Ok(Condition::Not(parser.negation()?.into()));
            }
            if *parser.kind() != Kind::OpenParen || !parser.holds_condition(parser.at) {
                return parser.comparison();
            }
            parser.descend()?;
            parser.at += 1;
            let mut parts = parser.conditions()?;
            parser.expect(&Kind::CloseParen, "`)`")?;
            Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) })
        })
    }

    /// Whether the parenthesis at `open` goes round conditions, and not a number or a word.
    fn holds_condition(&self, open: usize) -> bool {
        self.level(open + 1, self.closers[open]).any(|at| match self.kind_at(at) {
            Kind::Relation(_) | Kind::Congruent => true,
            Kind::OpenParen if at == open + 1 => self.holds_condition(at),
            _ => {
                self.starts_property(at)
                    || self.keyword(at).is_some_and(|(kind, _)| kind != Kind::Mod)
            }
        })
    }

    pub(super) fn starts_property(&self, at: usize) -> bool {
        ["is", "are", "even", "odd", "prime"].iter().any(|word| self.is_word(at, word))
    }

    /// Looks ahead to tell whether the comparison here is of words.
    fn is_about_words(&self) -> Read<bool> {
        let (mut at, mut depth, mut in_bars, mut has_relation, mut has_word) =
            (self.at, 0, false, false, false);
        loop {
            if let Some(word) = PROSE.iter().chain(&FUNCTIONS).find(|word| self.is_word(at, word))
                && self.known_at(at, false).is_none_or(|(_, length)| length < word.len())
            {
                let span =
                    self.token_at(at).span.start..self.token_at(at + word.len() - 1).span.end;
                let help = "a condition is a formula such as `n = 2k`, `|w|_a < 3` or `w ∈ Σ* ab Σ*`, \
                            in which each variable needs only some value that fits";
                return refuse(span, format!("`{word}` is not part of the notation"), help);
            }
            match (self.keyword(at), self.kind_at(at)) {
                (Some((Kind::In | Kind::NotIn, length)), _) => {
                    return Ok(!self.is_naturals(at + length));
                }
                (Some((Kind::Mod, length)), _) => at += length - 1,
                (Some(_), _) | (_, Kind::End | Kind::CloseBrace) => return Ok(has_word),
                (_, Kind::CloseParen) if depth == 0 => return Ok(has_word),
                (_, Kind::Comma) if has_relation && depth == 0 => return Ok(has_word),
                _ if self.starts_property(at) && !in_bars => return Ok(has_word),
                (_, Kind::Relation(_) | Kind::Congruent) => has_relation = true,
                (_, Kind::OpenParen) if !in_bars => depth += 1,
                (_, Kind::CloseParen) => depth -= 1,
                (_, Kind::OpenBrace | Kind::OpenParen) => at = self.closers[at],
                (_, Kind::Bar) => in_bars = !in_bars,
                _ if self.is_count_call(at) => {
                    let open = self
                        .level(at, self.tokens.len())
                        .find(|&at| *self.kind_at(at) == Kind::OpenParen);
                    at = open.map_or(at, |open| self.closers[open]);
                }
                (_, Kind::Char('_')) => at = self.closers[at + 1].min(self.tokens.len() - 2),
                (_, kind) if !in_bars => {
                    has_word |=
                        matches!(kind, Kind::Lambda | Kind::Quoted(_)) || self.is_word_variable(at);
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn listed<T>(&mut self, item: fn(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(&Kind::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn comparison(&mut self) -> Read<Condition> {
        if self.is_about_words()? {
            self.comparison_of_words()
        } else {
            self.comparison_of_numbers()
        }
    }

    fn word(&mut self) -> Read<Expr> {
        let word = self.concatenation()?;
        self.require_word(&word)?;
        Ok(word)
    }

    fn comparison_of_words(&mut self) -> Read<Condition> {
        let start = self.at;
        let words = self.listed(Self::word)?;
        if let Some((sign @ (Kind::In | Kind::NotIn), length)) = self.keyword(self.at) {
            words.iter().try_for_each(|word| self.require_variable(word))?;
            self.at += length;
            return Ok(Condition::In {
                words,
                negated: sign == Kind::NotIn,
                language: self.expression()?,
            });
        }
        let mut chain = Vec::new();
        while let Kind::Relation(relation) = *self.kind() {
            if !matches!(relation, Relation::Equal | Relation::Unequal) {
                let help = "compare their lengths, as in `|u| < |v|`";
                return refuse(self.span(), "words compare only with `=` and `≠`", help);
            }
            self.at += 1;
            chain.push((relation, self.word()?));
        }
        if chain.is_empty() {
            return self.refuse_without_relation(start);
        }
        words.iter().try_for_each(|word| self.require_variable(word))?;
        Ok(Condition::Words(words, chain))
    }

    fn refuse_without_relation<T>(&self, start: usize) -> Read<T> {
        if !matches!(self.kind(), Kind::CloseBrace | Kind::CloseParen) {
            return Err(self.unexpected("a comparison"));
        }
        let help =
            "a condition is like `n >= 1` or `w ∈ {a,b}*`; a union is `{ X, Y }` or `(X | Y)`";
        refuse(self.span_from(start), "this condition compares nothing", help)
    }

    fn comparison_of_numbers(&mut self) -> Read<Condition> {
        let start = self.at;
        let firsts = self.listed(Self::number)?;
        if self.eat_keyword(&Kind::In) {
            return Ok(Condition::Numbers(firsts, vec![(Relation::AtLeast, self.least_natural())]));
        }
        if self.starts_property(self.at) {
            return self.property(firsts);
        }
        let (mut chain, is_congruence) = (Vec::new(), *self.kind() == Kind::Congruent);
        let is_equation = *self.kind() == EQUALS;
        while let Kind::Relation(_) | Kind::Congruent = self.kind() {
            let relation = match *self.kind() {
                Kind::Relation(relation) if !is_congruence => relation,
                Kind::Congruent if chain.is_empty() => Relation::Equal,
                _ => {
                    return refuse(
                        self.span(),
                        "a congruence does not chain",
                        "write two conditions",
                    );
                }
            };
            self.at += 1;
            chain.push((relation, self.number()?));
        }
        let has_modulus = *self.kind() == Kind::OpenParen;
        match &chain[..] {
            [] => self.refuse_without_relation(start),
            [(relation @ (Relation::Equal | Relation::Unequal), right)] if has_modulus => {
                self.at += 1;
                self.eat_keyword(&Kind::Mod);
                let modulus = self.number()?;
                self.expect(&Kind::CloseParen, "`)`")?;
                Ok(congruence(firsts, *relation, right, &modulus))
            }
            [(_, Number::Binary(Arithmetic::Mod, right, modulus))] if is_congruence => {
                Ok(congruence(firsts, Relation::Equal, right, modulus))
            }
            _ if is_congruence => refuse(
                self.span_from(start),
                "this congruence has no modulus",
                "write `n ≡ 1 (mod 3)`",
            ),
            [(_, Number::Binary(Arithmetic::Mod, left, _))]
                if is_equation
                    && matches!(**left, Number::Numeral(_))
                    && *self.kind_at(self.at - 1) != Kind::CloseParen =>
            {
                let help =
                    "write `n ≡ 1 (mod 3)` for a congruence, and `n = (1 mod 3)` for an equation";
                refuse(self.span_from(start), "this can be a congruence or an equation", help)
            }
            _ => Ok(Condition::Numbers(firsts, chain)),
        }
    }

    /// Reads `ℕ`, `ℕ_0` or `ℕ^+`, and gives the least number in it.
    fn least_natural(&mut self) -> Number {
        let (mut end, mut least) = (self.at + 1, 0);
        if matches!(self.kind_at(end), Kind::Caret | Kind::Char('_')) {
            end += 1;
        }
        let is_wrapped = *self.kind_at(end) == Kind::OpenBrace && self.closers[end] == end + 2;
        let mark = self.kind_at(end + usize::from(is_wrapped));
        if matches!(mark, Kind::Plus | Kind::Char('0' | '1')) {
            least = i64::from(*mark != Kind::Char('0'));
            self.at = end + 2 * usize::from(is_wrapped);
        }
        self.at += 1;
        Number::Numeral(least)
    }

    /// `is even`, `is odd` or `is prime`, perhaps with a `not`.
    fn property(&mut self, numbers: Vec<Number>) -> Read<Condition> {
        let _ = self.eat_word("is") || self.eat_word("are");
        let negated = self.eat_keyword(&Kind::Not);
        self.eat_word("a");
        let relation = if negated { Relation::Unequal } else { Relation::Equal };
        let remainder = if self.eat_word("even") {
            0
        } else if self.eat_word("odd") {
            1
        } else if self.eat_word("prime") {
            self.eat_word("number");
            let negate =
                |prime: Condition| if negated { Condition::Not(prime.into()) } else { prime };
            return Ok(Condition::All(
                numbers.into_iter().map(Condition::Prime).map(negate).collect(),
            ));
        } else {
            let help = "say it with a formula: a square is `n = k^2`, a multiple of 3 is `n = 3k`";
            return Err(self.unexpected("`even`, `odd` or `prime`").with_help(help));
        };
        let halved =
            |n: Number| Number::Binary(Arithmetic::Mod, n.into(), Number::Numeral(2).into());
        let remainders = numbers.into_iter().map(halved).collect();
        Ok(Condition::Numbers(remainders, vec![(relation, Number::Numeral(remainder))]))
    }
}

fn congruence(
    lefts: Vec<Number>,
    relation: Relation,
    right: &Number,
    modulus: &Number,
) -> Condition {
    let remainder =
        |number: Number| Number::Binary(Arithmetic::Mod, number.into(), modulus.clone().into());
    let right = match (right, modulus) {
        (Number::Numeral(value), Number::Numeral(modulus)) if value < modulus => right.clone(),
        _ => remainder(right.clone()),
    };
    Condition::Numbers(lefts.into_iter().map(remainder).collect(), vec![(relation, right)])
}
