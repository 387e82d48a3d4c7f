//! Drops from the tokens what only LaTeX needs.

use super::tokens::{Kind, Token, kind_of};
use super::tree::Relation;

pub(super) fn tidy(tokens: Vec<Token>, is_latex: bool) -> Vec<Token> {
    let tokens = join(tokens);
    if is_latex { without_dollars(tokens) } else { tokens }
}

/// Makes `L_{rep}` the name `L_rep`, `a^{\prime}` the letter `a'`, and `\not\in` one token.
fn join(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut after_index = false;
    for mut token in tokens {
        token.glued &= !std::mem::take(&mut after_index) || token.kind == Kind::Char('\'');
        let negated = match token.kind {
            Kind::In => Some(Kind::NotIn),
            Kind::Relation(Relation::Equal) => Some(Kind::Relation(Relation::Unequal)),
            _ => None,
        };
        if let Some(negated) = negated
            && let Some(not) = joined.pop_if(|last| last.kind == Kind::Not)
        {
            token = Token { kind: negated, span: not.span.start..token.span.end, ..not };
        } else if token.kind == Kind::Char('\'') {
            joined.pop_if(|last| last.kind == Kind::Caret);
        } else if token.kind == Kind::CloseBrace && unwrap_index(&mut joined, token.span.end) {
            after_index = true;
            continue;
        }
        joined.push(token);
    }
    joined
}

/// If `tokens` end in an index or in raised primes, short of the `}`, takes away the `{`.
fn unwrap_index(tokens: &mut Vec<Token>, end: usize) -> bool {
    let is_alphanumeric =
        |token: &Token| matches!(token.kind, Kind::Char(c) if c.is_alphanumeric());
    let is_prime = |token: &Token| token.kind == Kind::Char('\'');
    let fits = |token: &&Token| {
        is_alphanumeric(token)
            || is_prime(token)
            || matches!(token.kind, Kind::Comma | Kind::Char('_'))
    };
    let start = tokens.len() - tokens.iter().rev().take_while(fits).count();
    let ([.., base, mark, open], inside @ [_, ..]) = tokens.split_at(start) else { return false };
    let dropped = match mark.kind {
        _ if open.kind != Kind::OpenBrace => return false,
        Kind::Char('_') if is_alphanumeric(base) && !inside.iter().any(is_prime) => 1,
        Kind::Caret if inside.iter().all(is_prime) => 2,
        _ => return false,
    };
    for token in &mut tokens[start..] {
        (token.glued, token.span.end) = (true, end);
        if token.kind == Kind::Comma {
            token.kind = Kind::Char('_');
        }
    }
    tokens.drain(start - dropped..start);
    true
}

/// Drops each `$` that starts a line together with the next that ends one, and the full stop or
/// comma of the sentence round a formula. Any other `$` is a letter.
fn without_dollars(mut tokens: Vec<Token>) -> Vec<Token> {
    let mut is_dropped = vec![false; tokens.len()];
    let (mut start, mut opening, mut depth) = (0, None, 0_isize);
    for line in tokens.split(|token| token.kind == Kind::Newline) {
        let is_dollar = |token: &&Token| token.kind == Kind::Dollar;
        let is_stop = |token: &&Token| matches!(token.kind, Kind::Char('.' | ';') | Kind::Comma);
        let (mut first, mut end) = (0, line.len());
        if opening.is_none() && depth == 0 {
            first = line.iter().take(2).take_while(is_dollar).count();
            opening = (first > 0).then_some(start..start + first);
        }
        depth += line.iter().map(|token| nesting(&token.kind)).sum::<isize>();
        let trailing = |end, most, test: &dyn Fn(&&Token) -> bool| {
            line[first..end].iter().rev().take(most).take_while(test).count()
        };
        if depth == 0 {
            end -= trailing(end, 1, &is_stop);
            if let Some(opened) = opening.take_if(|open| trailing(end, open.len(), &is_dollar) > 0)
            {
                end -= trailing(end, opened.len(), &is_dollar);
                end -= trailing(end, 1, &is_stop);
                is_dropped[opened].fill(true);
            }
            is_dropped[start + end..start + line.len()].fill(true);
        }
        start += line.len() + 1;
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() != Some(true));
    for token in tokens.iter_mut().filter(|token| token.kind == Kind::Dollar) {
        token.kind = Kind::Char('$');
    }
    tokens
}

/// By how much a token changes the number of open brackets.
pub(super) fn nesting(kind: &Kind) -> isize {
    match kind {
        Kind::OpenBrace | Kind::OpenParen => 1,
        Kind::CloseBrace | Kind::CloseParen => -1,
        _ => 0,
    }
}

/// Makes each `\texttt{…}` a letter if it `is_letter`, and otherwise the letters that it is made of.
pub(super) fn resolve_typed(tokens: Vec<Token>, is_letter: impl Fn(&str) -> bool) -> Vec<Token> {
    let mut resolved = Vec::with_capacity(tokens.len());
    for token in tokens {
        match &token.kind {
            Kind::Typed(text) if is_letter(text) => {
                resolved.push(Token { kind: Kind::Quoted(text.clone()), ..token });
            }
            Kind::Typed(text) => {
                resolved.extend(text.chars().filter(|c| !c.is_whitespace()).map(|character| {
                    let kind = match kind_of(character) {
                        Kind::Char('\'') => Kind::Char('\''),
                        _ => Kind::Quoted(character.into()),
                    };
                    Token { kind, span: token.span.clone(), glued: true }
                }));
            }
            _ => resolved.push(token),
        }
    }
    resolved
}
