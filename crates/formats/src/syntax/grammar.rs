//! Tells declarations from rules.

use itertools::Itertools;

use super::names::{closest, quote};
use super::remarks;
use super::tokens::{Token, lines, tokens};
use crate::limits;
use crate::source::{Fault, Span};

const ARROWS: [&str; 2] = ["->", "→"];

/// A line that is not blank.
pub(crate) enum Statement<'a> {
    Declaration(Declaration<'a>),
    Rule(RuleLine<'a>),
}

/// `KEYWORD: VALUES` or `KEYWORD SUBJECT: VALUES`.
pub(crate) struct Declaration<'a> {
    /// One of the format's keywords, as the format spells it.
    pub(crate) keyword: &'static str,
    pub(crate) subject: Vec<Token<'a>>,
    pub(crate) values: Vec<Token<'a>>,
    pub(crate) span: Span,
}

/// `LEFT -> RIGHT`.
pub(crate) struct RuleLine<'a> {
    pub(crate) left: Vec<Token<'a>>,
    pub(crate) right: Vec<Token<'a>>,
    pub(crate) span: Span,
}

/// The words of one format.
pub(crate) struct Grammar {
    pub(crate) keywords: &'static [&'static str],
    /// The keywords that give way to an arrow inside a name: `model: a A->q` is a rule.
    pub(crate) yielding: &'static [&'static str],
    /// The keyword that has a subject before its colon.
    pub(crate) with_subject: Option<&'static str>,
    pub(crate) rule_form: &'static str,
    pub(crate) names_before_arrow: usize,
    /// The most names that a target has in its plain form.
    pub(crate) target_names: usize,
    /// What to write for a declaration that people guess, given in lower case with its names.
    pub(crate) instead_of: fn(&str, &[String]) -> Option<String>,
}

impl Grammar {
    /// The lines of `text` that say something. They are not kept, so that a large file can be read
    /// twice cheaply.
    pub(crate) fn statements<'a>(
        &'a self,
        text: &'a str,
    ) -> impl Iterator<Item = (&'a str, Result<Statement<'a>, Fault>)> {
        lines(text).filter_map(move |(start, line)| {
            if line.len() > limits::LINE_BYTES {
                let message =
                    format!("the line is too long: the limit is {} MiB", limits::LINE_BYTES >> 20);
                return Some((line, Err(Fault::at(&(start..start), message))));
            }
            Some((line, tokens(line, start).and_then(|tokens| self.statement(tokens)).transpose()?))
        })
    }

    fn statement<'a>(&self, tokens: Vec<Token<'a>>) -> Result<Option<Statement<'a>>, Fault> {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return Ok(None) };
        let span = first.span.start..last.span.end;
        let colon = find(&tokens, &[":"], |rest| rest.is_empty())
            .or_else(|| find(&tokens, &[":"], |_| true));
        // An arrow on its own makes a rule. One inside a name gives way to a plain `KEYWORD:`.
        let free_arrow =
            tokens.iter().position(|token| ARROWS.iter().any(|&arrow| token.is(arrow)));
        let keyword = self.keywords.iter().copied().find(|keyword| {
            first
                .bare()
                .and_then(|text| text.split(':').next())
                .is_some_and(|word| word.eq_ignore_ascii_case(keyword))
        });
        let declares = keyword.is_some_and(|keyword| !self.yielding.contains(&keyword))
            && colon.is_some()
            && (first.text.ends_with(':') || keyword == self.with_subject);
        let arrow = match free_arrow {
            Some(index) => Some((index, 0..tokens[index].text.len())),
            None => find(&tokens, &ARROWS, |_| true).filter(|_| !declares),
        };
        if let Some(arrow) = arrow {
            let (left, right) = split(tokens, arrow);
            return Ok(Some(Statement::Rule(RuleLine { left, right, span })));
        }
        let (Some(keyword), Some(colon)) = (keyword, colon) else {
            return Err(self.neither(&tokens, keyword, &span));
        };
        let (mut subject, mut values) = if Some(keyword) == self.with_subject {
            split(tokens, colon)
        } else {
            let colon = find(&tokens, &[":"], |_| true).unwrap_or(colon);
            split(tokens, colon)
        };
        subject.remove(0);
        // Declarations are kept, and there may be millions.
        subject.shrink_to_fit();
        values.shrink_to_fit();
        if Some(keyword) != self.with_subject && !subject.is_empty() {
            let help = format!("write `{keyword}:` and then the names");
            return Err(
                Fault::at(&span, format!("`{keyword}` takes nothing before its colon")).help(help)
            );
        }
        Ok(Some(Statement::Declaration(Declaration { keyword, subject, values, span })))
    }

    fn neither(&self, tokens: &[Token<'_>], keyword: Option<&str>, span: &Span) -> Fault {
        let first = &tokens[0];
        let word = first.text.split([':', '=']).next().unwrap_or_default();
        // In `final states: p, q` the names are `p` and `q`.
        let mark = find(&tokens[..tokens.len().min(3)], &[":", "="], |_| true);
        let names = mark.map_or_else(|| tokens[1..].to_vec(), |it| split(tokens.to_vec(), it).1);
        let names = names.iter().flat_map(|name| match name.bare() {
            Some(text) => text.split([',', '{', '}', ';']).filter(|it| !it.is_empty()).collect(),
            None => vec![&*name.text],
        });
        let names = Vec::from_iter(names.map(|name| quote(name).into_owned()));
        let instead = (self.instead_of)(&word.to_lowercase(), &names);
        if first.bare().is_some_and(|text| text.ends_with(':'))
            || instead.is_some() && word.len() > 1
        {
            let all = format!("the declarations are `{}`", self.keywords.join("`, `"));
            let help = match (instead, closest(word, self.keywords.iter().copied())) {
                (Some(instead), _) => format!("{all}; {instead}"),
                (None, Some(keyword)) => format!("did you mean `{keyword}`?"),
                (None, None) => all,
            };
            return Fault::at(&first.span, format!("there is no declaration `{word}`")).help(help);
        }
        let help = match keyword {
            Some(keyword) if Some(keyword) == self.with_subject => {
                format!("write `{keyword} STATE: LETTERS`")
            }
            Some(keyword) => format!("put a colon after `{keyword}`"),
            None if first.text.starts_with(remarks::MARKS) => {
                "a comment starts with `//`".to_owned()
            }
            None => (instead.filter(|_| tokens.iter().any(|token| token.is("="))))
                .or_else(|| as_rule(tokens))
                .unwrap_or_else(|| format!("a rule is `{}`", self.rule_form)),
        };
        Fault::at(span, "this line is neither a declaration nor a rule").help(help)
    }
}

/// The advice for a rule that is written as a value of the transition function.
fn as_rule(tokens: &[Token<'_>]) -> Option<String> {
    let line = tokens.iter().join(" ");
    let (left, right) =
        line.split_once('=').filter(|_| line.starts_with('δ') || line.starts_with("delta"))?;
    let left = left.split_once('(')?.1.trim_end().strip_suffix(')')?;
    Some(format!("write `{} -> {}`", left.split(',').map(str::trim).join(" "), right.trim()))
}

/// The first of `marks` outside quotes such that `fits` what follows it in its token.
fn find(
    tokens: &[Token<'_>],
    marks: &[&str],
    fits: impl Fn(&str) -> bool,
) -> Option<(usize, Span)> {
    tokens.iter().enumerate().find_map(|(index, token)| {
        let text = token.bare()?;
        let places = marks.iter().flat_map(|&mark| text.match_indices(mark));
        let fitting =
            places.map(|(at, mark)| at..at + mark.len()).filter(|mark| fits(&text[mark.end..]));
        Some((index, fitting.min_by_key(|mark| mark.start)?))
    })
}

/// The tokens before and after a mark that [`find`] found.
fn split(
    mut before: Vec<Token<'_>>,
    (index, mark): (usize, Span),
) -> (Vec<Token<'_>>, Vec<Token<'_>>) {
    let rest = before.split_off(index + 1);
    let token = before.remove(index);
    before.extend(token.part(0..mark.start));
    (before, token.part(mark.end..token.text.len()).into_iter().chain(rest).collect())
}
