//! Reads names from between punctuation, as in `{(p, A), (q, B)}`.
//!
//! A name may itself hold punctuation: a state can be called `(p,1)`. So the text cannot be cut up
//! beforehand. The caller says which names it expects next, and the longest of them that fits wins.

use super::names::unquote;
use super::tokens::Token;

pub(crate) const PUNCTUATION: [char; 6] = ['{', '}', '(', ')', ',', '|'];

/// A name with punctuation is looked for only this far ahead, in bytes.
const REACH: usize = 200;

/// A place in a row of tokens.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'r, 'a> {
    tokens: &'r [Token<'a>],
    /// Bytes of the first token that have been read.
    offset: usize,
}

impl<'r, 'a> Cursor<'r, 'a> {
    pub(crate) fn new(tokens: &'r [Token<'a>]) -> Self {
        Self { tokens, offset: 0 }
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Whether one of `marks` is next.
    pub(crate) fn sees(&self, marks: &[char]) -> bool {
        self.rest().is_some_and(|rest| rest.starts_with(marks))
    }

    /// Passes one of `marks`, if it is next.
    pub(crate) fn skip(&mut self, marks: &[char]) -> bool {
        let found = self.sees(marks);
        if found {
            self.advance(1);
        }
        found
    }

    /// The next name, if `is_known` holds for it.
    pub(crate) fn known_name(&mut self, is_known: impl Fn(&str) -> bool) -> Option<Token<'a>> {
        let mut ahead = *self;
        let name = ahead.name(&is_known).filter(|name| is_known(&name.text))?;
        *self = ahead;
        Some(name)
    }

    /// The longest known name that is next, or else the text up to the next punctuation.
    pub(crate) fn name(&mut self, is_known: impl Fn(&str) -> bool) -> Option<Token<'a>> {
        let token = self.tokens.first()?;
        let Some(rest) = self.rest() else {
            self.tokens = &self.tokens[1..];
            return Some(token.clone());
        };
        let near = &rest[..rest.floor_char_boundary(REACH)];
        let marks = near.rmatch_indices(PUNCTUATION).flat_map(|(at, _)| [at + 1, at]);
        let whole = (rest.len() <= REACH).then_some(rest.len());
        let known = whole.into_iter().chain(marks).find(|&end| end > 0 && is_known(&rest[..end]));
        let in_quotes = unquote(near, |after| after.is_empty() || after.starts_with(PUNCTUATION))
            .filter(|(text, _)| known.is_none() && !text.is_empty());
        let length = (known.or(in_quotes.as_ref().map(|(_, length)| *length)))
            .unwrap_or_else(|| rest.find(PUNCTUATION).unwrap_or(rest.len()));
        let name = token.part(self.offset..self.offset + length)?;
        self.advance(length);
        Some(match in_quotes {
            Some((text, _)) => Token { text, quoted: true, ..name },
            None => name,
        })
    }

    /// One name, or several as in `a,b`, `a|b` or `{a b}`.
    pub(crate) fn set(&mut self, is_known: impl Fn(&str) -> bool) -> Option<Vec<Token<'a>>> {
        let braced = { *self }.known_name(&is_known).is_none() && self.skip(&['{']);
        let mut names = vec![self.name(&is_known)?];
        loop {
            if braced && self.skip(&['}']) || !self.skip(&[',', '|']) && !braced {
                return Some(names);
            }
            names.push(self.name(&is_known)?);
        }
    }

    /// What is left of the current token, unless it is in quotes.
    fn rest(&self) -> Option<&'a str> {
        Some(&self.tokens.first()?.bare()?[self.offset..])
    }

    fn advance(&mut self, bytes: usize) {
        self.offset += bytes;
        if self.rest() == Some("") {
            (self.tokens, self.offset) = (&self.tokens[1..], 0);
        }
    }
}
