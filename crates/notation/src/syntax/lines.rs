//! Splits the tokens into lines, and tells from its start what each line is.

use indexmap::IndexSet;

use super::tidy::nesting;
use super::tokens::{EQUALS, Kind, Token};
use crate::diagnostic::{Diagnostic, Read, Span, refuse};
use crate::limits;

/// What a line starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Head {
    Alphabet,
    /// `h:`
    Morphism,
    /// `L =`
    Equation,
    /// `S ->`
    Rule,
    Expression,
}

pub(super) struct Line {
    pub(super) head: Head,
    pub(super) name: String,
    /// Of the name, or of the first token.
    pub(super) span: Span,
    /// What follows the head.
    pub(super) tokens: Vec<Token>,
}

pub(super) fn lines(text: &str, tokens: &[Token]) -> Read<Vec<Line>> {
    let (mut lines, mut rest) = (Vec::new(), tokens);
    while let Some(first) = rest.first() {
        if first.kind == Kind::Newline {
            rest = &rest[1..];
            continue;
        }
        let (head, name, length) = head_of(rest);
        let span = first.span.start..rest[length.saturating_sub(2)].span.end;
        if name.len() > limits::NAME_CHARACTERS {
            return Err(Diagnostic::past_limit(
                span,
                "this name is too long",
                limits::NAME_CHARACTERS,
            ));
        }
        let body = &rest[length..];
        let is_plain_list = head == Head::Alphabet
            && body.first().is_none_or(|first| first.kind != Kind::OpenBrace);
        let end = if is_plain_list {
            body.iter().position(|token| token.kind == Kind::Newline).unwrap_or(body.len())
        } else {
            end_of_line(text, head, body)?
        };
        let tokens = body[..end].iter().filter(|token| token.kind != Kind::Newline);
        lines.push(Line { head, name, span, tokens: tokens.cloned().collect() });
        rest = body.get(end + 1..).unwrap_or_default();
    }
    Ok(lines)
}

/// The head that `tokens` start with, its name and its number of tokens.
fn head_of(tokens: &[Token]) -> (Head, String, usize) {
    let mut name = String::new();
    match tokens {
        [first, second, ..] if first.kind == Kind::Sigma && second.kind == EQUALS => {
            return (Head::Alphabet, name, 2);
        }
        [Token { kind: Kind::Char(first), .. }, rest @ ..] if first.is_ascii_alphabetic() => {
            let more = rest.iter().map_while(Token::glued_char);
            name.push(*first);
            name.extend(more.take_while(|&c| c.is_ascii_alphanumeric() || matches!(c, '_' | '\'')));
        }
        _ => {}
    }
    let head = match tokens.get(name.len()).map(|token| &token.kind) {
        _ if name.is_empty() => Head::Expression,
        Some(Kind::Colon) if name.eq_ignore_ascii_case("alphabet") => Head::Alphabet,
        Some(Kind::Colon) => Head::Morphism,
        Some(&EQUALS) => Head::Equation,
        Some(Kind::Arrow) => Head::Rule,
        _ => Head::Expression,
    };
    if head == Head::Expression {
        (head, String::new(), 0)
    } else {
        (head, name.clone(), name.len() + 1)
    }
}

/// The token that ends the line. On the way, it is confirmed that the brackets pair up.
fn end_of_line(text: &str, head: Head, tokens: &[Token]) -> Read<usize> {
    let shown = |token: &Token| &text[token.span.clone()];
    let as_letter = |token| format!("as a letter it needs quotes: `\"{}\"`", shown(token));
    let (mut open, mut end) = (Vec::<&Token>::new(), tokens.len());
    for (at, token) in tokens.iter().enumerate() {
        match nesting(&token.kind) {
            1 if open.len() == limits::NESTING => {
                let what = "too many brackets are open";
                return Err(Diagnostic::past_limit(token.span.clone(), what, limits::NESTING));
            }
            1 => open.push(token),
            -1 => match open.pop() {
                Some(opener)
                    if (opener.kind == Kind::OpenBrace) == (token.kind == Kind::CloseBrace) => {}
                Some(opener) if opener.kind == Kind::OpenParen => {
                    open.push(opener);
                    break;
                }
                _ => {
                    let message = format!("this `{}` closes no bracket", shown(token));
                    return refuse(
                        token.span.clone(),
                        message,
                        format!("remove it; {}", as_letter(token)),
                    );
                }
            },
            _ if open.is_empty() && ends_line(head, tokens, at) => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    let Some(opener) = open.pop() else { return Ok(end) };
    let closer = if opener.kind == Kind::OpenParen { ")" } else { "}" };
    let help = format!("add a `{closer}`; {}", as_letter(opener));
    refuse(opener.span.clone(), format!("this `{}` is not closed", shown(opener)), help)
}

fn ends_line(head: Head, tokens: &[Token], at: usize) -> bool {
    let is_operator = |kind: &Kind| {
        matches!(kind, Kind::Cup | Kind::Cap | Kind::Without | Kind::Shuffle | Kind::Bar)
    };
    let (before, after) = (&tokens[..at], &tokens[at + 1..]);
    let starts_line = |tokens| head_of(tokens).0 != Head::Expression;
    match tokens[at].kind {
        // Only the first of several line breaks decides.
        Kind::Newline if before.last().is_some_and(|last| last.kind == Kind::Newline) => false,
        Kind::Newline => {
            let next =
                &after[after.iter().take_while(|token| token.kind == Kind::Newline).count()..];
            let Some(first) = next.first() else { return true };
            let is_unfinished = before.last().is_none_or(|last| is_operator(&last.kind));
            !is_operator(&first.kind) && (starts_line(next) || !is_unfinished)
        }
        Kind::Comma | Kind::Char(';') => head != Head::Morphism && starts_line(after),
        _ => false,
    }
}

/// The letters of an `alphabet:` line: what stands between spaces and commas.
pub(super) fn alphabet(text: &str, line: &Line) -> Read<IndexSet<String>> {
    let tokens = match &line.tokens[..] {
        [open, inside @ .., close]
            if open.kind == Kind::OpenBrace && close.kind == Kind::CloseBrace =>
        {
            inside
        }
        tokens => tokens,
    };
    let mut letters = IndexSet::new();
    let is_text =
        |token: &Token| !matches!(token.kind, Kind::Quoted(_) | Kind::Typed(_) | Kind::Comma);
    for run in tokens.chunk_by(|left, right| right.glued && is_text(left) && is_text(right)) {
        let span = run[0].span.start..run[run.len() - 1].span.end;
        let mut letter = String::new();
        for token in run {
            match &token.kind {
                Kind::Comma => {}
                Kind::Char(character) => letter.push(*character),
                Kind::Quoted(quoted) | Kind::Typed(quoted) => letter += quoted,
                Kind::Dots => return refuse(span, "dots cannot be filled in", "list every letter"),
                Kind::Lambda if run.len() == 1 => {
                    return refuse(span, "the empty word is no letter", "leave it out");
                }
                _ => letter += &text[token.span.clone()],
            }
        }
        if !letter.is_empty() && !letters.insert(letter.clone()) {
            return refuse(span, format!("the letter `{letter}` is listed twice"), "remove one");
        }
        if letters.len() > limits::LETTERS {
            return Err(Diagnostic::past_limit(span, "too many letters", limits::LETTERS));
        }
    }
    Ok(letters)
}
