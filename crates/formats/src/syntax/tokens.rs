//! Cuts a line into names.

use std::borrow::Cow;
use std::fmt;

use super::names::unquote;
use crate::lines::is_blank;
use crate::source::{Fault, Span};

/// What may follow a closing quote, or precede an opening one, without a blank between.
const PUNCTUATION: [&str; 8] = ["->", "→", "|", ",", ":", "{", "}", "//"];

/// A run of non-blank characters, or a name in quotes.
#[derive(Clone, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) quoted: bool,
    pub(crate) span: Span,
}

impl<'a> Token<'a> {
    /// The text, unless it was quoted and so can only be a name.
    pub(crate) fn bare(&self) -> Option<&'a str> {
        match self.text {
            Cow::Borrowed(text) if !self.quoted => Some(text),
            _ => None,
        }
    }

    /// Whether it is this keyword, in any letter case.
    pub(crate) fn is(&self, keyword: &str) -> bool {
        self.bare().is_some_and(|text| text.eq_ignore_ascii_case(keyword))
    }

    /// These bytes of a bare token, if there are any.
    pub(crate) fn part(&self, bytes: Span) -> Option<Self> {
        let span = self.span.start + bytes.start..self.span.start + bytes.end;
        let text = self.bare()?.get(bytes).filter(|text| !text.is_empty())?;
        Some(Self { text: text.into(), quoted: false, span })
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Each line of `text`, with the place where it starts.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |offset, line| {
        let start = *offset;
        *offset += line.len() + 1;
        Some((start, line))
    })
}

/// The tokens of `line`, which starts at `offset` in its file, up to its comment.
pub(super) fn tokens(line: &str, offset: usize) -> Result<Vec<Token<'_>>, Fault> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start_matches(is_blank);
    // Once a quote has found no partner, no later one will.
    let mut quotes_close = true;
    while !rest.is_empty() && !rest.starts_with("//") {
        let start = offset + line.len() - rest.len();
        let name = quotes_close.then(|| unquote(rest, ends_name)).flatten();
        quotes_close &= name.is_some() || !rest.starts_with('"');
        let quoted = name.is_some();
        let (text, length) = name.unwrap_or_else(|| {
            let length = bare_length(rest, quotes_close);
            (rest[..length].into(), length)
        });
        let span = start..start + length;
        if text.is_empty() {
            return Err(
                Fault::at(&span, "a name cannot be empty").help("put a name between the quotes")
            );
        }
        if let Some(control) = text.chars().find(|character| character.is_control()) {
            let message =
                format!("a name cannot hold the control character U+{:04X}", u32::from(control));
            return Err(Fault::at(&span, message).help("remove it"));
        }
        tokens.push(Token { text, quoted, span });
        rest = rest[length..].trim_start_matches(is_blank);
    }
    Ok(tokens)
}

fn ends_name(rest: &str) -> bool {
    rest.chars().next().is_none_or(is_blank)
        || PUNCTUATION.iter().any(|mark| rest.starts_with(mark))
}

fn bare_length(text: &str, quotes_close: bool) -> usize {
    let ends = |&(at, character): &(usize, char)| {
        let opens_quote = || PUNCTUATION.iter().any(|mark| text[..at].ends_with(mark));
        is_blank(character)
            || text[at..].starts_with("//")
            || character == '"' && quotes_close && opens_quote()
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}
