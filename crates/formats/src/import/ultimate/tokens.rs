//! Cuts a script into names and punctuation.

use std::borrow::Cow;

use crate::lines::is_blank;
use crate::source::{Fault, Span};

const PUNCTUATION: &str = "(){}[],;=<>!/";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Quoted,
    Mark,
    End,
}

#[derive(Clone)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: Cow<'a, str>,
    pub(super) span: Span,
}

impl Token<'_> {
    /// Whether it is this mark, or this keyword in any letter case.
    pub(super) fn is(&self, text: &str) -> bool {
        self.kind != Kind::Quoted && self.text.eq_ignore_ascii_case(text)
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Fault {
        match self.kind {
            Kind::End => Fault::in_file(format!("the file ends where {wanted} should follow"))
                .help("it may be cut off"),
            _ => Fault::at(&self.span, format!("expected {wanted}, but found `{}`", self.text)),
        }
    }
}

/// A place in a script. It is cheap to copy, so that parts can be read again and need not be kept.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, Fault> {
        self.skip_blanks_and_comments()?;
        let rest = &self.text[self.at..];
        let ends_word = |c| is_blank(c) || c == '"' || PUNCTUATION.contains(c);
        let (kind, length) = match rest.find(ends_word).unwrap_or(rest.len()) {
            0 if rest.is_empty() => (Kind::End, 0),
            0 if rest.starts_with('"') => (Kind::Quoted, self.quoted_length()?),
            0 => (Kind::Mark, 1),
            length => (Kind::Word, length),
        };
        let span = self.at..self.at + length;
        self.at = span.end;
        let text = match kind {
            Kind::Quoted => unescape(&rest[1..length - 1]),
            _ => rest[..length].into(),
        };
        Ok(Token { kind, text, span })
    }

    /// Steps over `mark` if it comes next.
    pub(super) fn eat(&mut self, mark: &str) -> Result<bool, Fault> {
        let mut ahead = *self;
        let found = ahead.next()?.is(mark);
        if found {
            *self = ahead;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<(), Fault> {
        let token = self.next()?;
        if token.is(mark) { Ok(()) } else { Err(token.unexpected(&format!("`{mark}`"))) }
    }

    fn skip_blanks_and_comments(&mut self) -> Result<(), Fault> {
        loop {
            let rest = self.text[self.at..].trim_start_matches(is_blank);
            self.at = self.text.len() - rest.len();
            self.at += if rest.starts_with("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(comment) = rest.strip_prefix("/*") {
                comment.find("*/").ok_or_else(|| self.unclosed("comment", "*/"))? + 4
            } else {
                return Ok(());
            };
        }
    }

    fn quoted_length(&self) -> Result<usize, Fault> {
        let mut bytes = self.text[self.at..].bytes().enumerate().skip(1);
        while let Some((at, byte)) = bytes.next().filter(|&(_, byte)| byte != b'\n') {
            match byte {
                b'"' => return Ok(at + 1),
                b'\\' => drop(bytes.next()),
                _ => {}
            }
        }
        Err(self.unclosed("name", "\""))
    }

    fn unclosed(&self, what: &str, end: &str) -> Fault {
        Fault::at(&(self.at..self.at + 1), format!("this {what} is never closed"))
            .help(format!("end it with `{end}`"))
    }
}

/// Resolves Ultimate's escapes. A backslash before anything else stays.
fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut name, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && "btnfr\\\"'".contains(*next));
        name.push(match escaped {
            Some('b') => '\u{8}',
            Some('t') => '\t',
            Some('n') => '\n',
            Some('f') => '\u{c}',
            Some('r') => '\r',
            other => other.unwrap_or(character),
        });
    }
    name.into()
}
