//! What other books write, and how this notation says it.

use super::parser::Parser;
use super::tokens::{EQUALS, Kind};
use super::tree::Relation;
use crate::diagnostic::{Diagnostic, Read, refuse};

/// What must follow a word for it to have its meaning.
#[derive(Clone, Copy)]
enum Before {
    Anything,
    Operand,
    Parenthesis,
}

const WORDS: [(&[&str], Before, &str); 9] = [
    (&["eps", "epsilon", "lambda"], Before::Anything, "the empty word is `λ`, `ε` or `\\lambda`"),
    (&["Sigma"], Before::Anything, "the alphabet is `Σ` or `\\Sigma`"),
    (&["or", "union", "cup"], Before::Operand, "a union is `∪` or `\\cup`"),
    (&["and", "intersect", "cap"], Before::Operand, "an intersection is `∩` or `\\cap`"),
    (&["not", "complement"], Before::Operand, "a complement is `complement(X)`"),
    (&["minus", "without", "except"], Before::Operand, "a difference is `∖` or `\\setminus`"),
    (&["shuffle"], Before::Operand, "a shuffle is `⧢` or `\\shuffle`"),
    (&["rev", "reverse", "reversed", "mirror"], Before::Parenthesis, "a reversal is `w^R`"),
    (&["Rev", "Reverse"], Before::Parenthesis, "a reversal is `w^R`"),
];

/// How to do without the quantifier `sign`.
pub(super) fn for_quantifier(sign: char) -> Option<&'static str> {
    match sign {
        '∃' => Some("drop the quantifier: a variable needs only some value that fits"),
        '∀' => Some("say \"for all\" with a complement: no factor, prefix or block is wrong"),
        _ => None,
    }
}

impl Parser<'_> {
    /// Looks for a word such as `or` or `reverse`, which is about to be split into letters.
    pub(super) fn check_spelled_out_operator(&mut self) -> Read<()> {
        let start = self.at;
        let found = WORDS.iter().find_map(|&(words, before, hint)| {
            let word = words.iter().find(|word| self.is_word(start, word))?;
            let fits = match before {
                Before::Anything => true,
                Before::Operand => self.starts_operand(start + word.len()),
                Before::Parenthesis => *self.kind_at(start + word.len()) == Kind::OpenParen,
            };
            fits.then_some((word, hint))
        });
        let Some((word, hint)) = found else { return Ok(()) };
        let (end, mut at) = (start + word.len(), start);
        while at < end
            && let Some((_, length)) = self.known_at(at, false)
        {
            at += length;
        }
        if at >= end {
            return Ok(());
        }
        let span = self.span().start..self.token_at(end - 1).span.end;
        if self.vocabulary.is_declared {
            return refuse(span, format!("`{word}` is not in the alphabet"), hint);
        }
        let help = format!("{hint}; as one letter it needs quotes: `\"{word}\"`");
        self.warn(span, format!("`{word}` is read as {} letters", word.len()), help);
        Ok(())
    }

    /// Text that is copied from a PDF has `|w|a` for `|w|_a`. The length from `start` on is read.
    pub(super) fn warn_of_lost_index(&mut self, start: usize) {
        let Kind::Char(next) = *self.kind() else { return };
        let letter = next.to_string();
        let is_letter = self.vocabulary.letters.contains(&letter)
            || self.new_letters.contains_key(&letter)
            || self.token_at(self.at).glued && matches!(next, 'a'..='d' | '0' | '1');
        if is_letter
            && next.is_ascii_alphanumeric()
            && self.keyword(self.at).is_none()
            && !self.starts_property(self.at)
        {
            let span = self.span_from(start);
            let length = self.shown(&span);
            let help = format!(
                "write `{length}_{next}` to count the letter, or `{length} * {next}` for the product"
            );
            let message = format!("this is read as `{length}` times the number `{next}`");
            self.warn(span.start..self.span().end, message, help);
        }
    }

    /// Explains the `error` in the length that opens at `open`, if that is an absolute value.
    pub(super) fn explain_absolute_value(&self, open: usize, error: Diagnostic) -> Diagnostic {
        let mut places = self.level(open + 1, self.tokens.len());
        let Some(close) = places.find(|&at| *self.kind_at(at) == Kind::Bar) else { return error };
        if self.is_word_variable(open + 1)
            || !self.level(open + 1, close).any(|at| *self.kind_at(at) == Kind::Char('-'))
        {
            return error;
        }
        let span = self.token_at(open).span.start..self.token_at(close).span.end;
        Diagnostic::new(span, "bars give the length of a word, not an absolute value").with_help(
            "write two inequalities: `n - m <= 2, m - n <= 2` for `|n - m| <= 2`, \
             and `n - m > 2 or m - n > 2` for `|n - m| > 2`",
        )
    }

    /// Refuses a line such as `h(a) = bb`.
    pub(super) fn refuse_morphism_as_equation(&self) -> Read<()> {
        let open = self.characters(0).count();
        let sign = self.closers[open] + 1;
        if open == 0 || *self.kind_at(open) != Kind::OpenParen || *self.kind_at(sign) != EQUALS {
            return Ok(());
        }
        let between = |before: usize, after: usize| {
            let start = self.token_at(before).span.end;
            self.shown(&(start..self.token_at(after).span.start.max(start)))
        };
        let end = (sign..self.tokens.len()).find(|&at| *self.kind_at(at) == Kind::Comma);
        let name: String = self.characters(0).take(40).collect();
        let (letter, image) = (between(open, sign - 1), between(sign, end.unwrap_or(usize::MAX)));
        let help = format!(
            "write a morphism as `{name}: {} -> {}`, with commas before its other letters",
            letter.trim(),
            image.trim()
        );
        refuse(self.token_at(sign).span.clone(), "only a name can stand before `=`", help)
    }

    /// The mend, if the token in hand is unexpected because of such a habit.
    pub(super) fn habit(&self) -> Option<&'static str> {
        let mut so_far = self.tokens.iter().take(self.at + 1);
        let quantifier = so_far.find_map(|token| match token.kind {
            Kind::Char(sign) if self.in_condition => for_quantifier(sign),
            _ => None,
        });
        let follows_equals = self.text[..self.span().start].ends_with('=');
        let name = self.characters(self.at + 1).count();
        Some(match self.kind() {
            Kind::Relation(Relation::Greater) if follows_equals && self.in_condition => {
                "\"at least\" is `>=`, and \"if A then B\" is `not A or B`"
            }
            Kind::Relation(Relation::Greater) if follows_equals => "a rule's arrow is `->`",
            Kind::Relation(Relation::Less) if follows_equals && self.in_condition => {
                "\"at most\" is `<=`"
            }
            Kind::Relation(Relation::Less)
                if !self.in_condition
                    && name > 0
                    && *self.kind_at(self.at + 1 + name) == Kind::Relation(Relation::Greater) =>
            {
                "drop the angle brackets round a name, as in `S -> aSb`; as letters they need quotes"
            }
            Kind::Dots if self.in_condition && self.follows_number() => {
                "write `n >= 1` for `n = 1, 2, …`, and `1 <= n <= k` for `n = 1, …, k`"
            }
            Kind::CloseParen if self.at > 0 && *self.kind_at(self.at - 1) == Kind::OpenParen => {
                "the empty word is `λ`; as letters, parentheses need quotes: `\"(\"` and `\")\"`"
            }
            _ => return quantifier,
        })
    }

    fn follows_number(&self) -> bool {
        let last = self.tokens[..self.at].iter().rfind(|token| token.kind != Kind::Comma);
        last.is_some_and(|token| matches!(token.kind, Kind::Char('0'..='9')))
    }
}
