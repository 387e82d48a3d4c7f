//! Finds the `language:` lines, whose text is another crate's to read.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::grammar::GRAMMAR;
use crate::lines::is_blank;
use crate::source::Span;
use crate::syntax::{Statement, lines};

const KEYWORD: &str = "language";

/// The places of the definition's lines, and `text` with blanks in place of them.
pub(super) fn extract(text: &str) -> (Vec<Span>, Cow<'_, str>) {
    let (mut found, mut rest, mut depth) = (Vec::new(), String::new(), 0);
    let mut states = None;
    for (start, line) in lines(text) {
        let statement = || GRAMMAR.statements(line).next().map(|(_, statement)| statement);
        let value = match after_keyword(line) {
            // `language: a A -> q` is a rule if there is a way into a state `language:`.
            Some(value) => match statement() {
                Some(Ok(Statement::Rule(rule)))
                    if rule.left.len() == 3
                        && (states.get_or_insert_with(|| entered_states(text)))
                            .contains(&*rule.left[0].text) =>
                {
                    continue;
                }
                _ => value,
            },
            None if depth == 0 => continue,
            // While a bracket is open, a line that is nothing else needs no keyword.
            None => match statement() {
                None => continue,
                Some(Err(_)) => line,
                Some(Ok(_)) => {
                    depth = 0;
                    continue;
                }
            },
        };
        depth = depth_after(value, depth);
        let end = start + line.len();
        found.push(end - value.len()..end - value.len() + value.trim_end_matches(is_blank).len());
        rest.push_str(&text[rest.len()..start]);
        rest.extend(std::iter::repeat_n(' ', line.len()));
    }
    let rest =
        if found.is_empty() { text.into() } else { [&rest, &text[rest.len()..]].concat().into() };
    (found, rest)
}

fn starts_with_keyword(text: &str) -> bool {
    text.get(..KEYWORD.len()).is_some_and(|start| start.eq_ignore_ascii_case(KEYWORD))
}

fn after_keyword(line: &str) -> Option<&str> {
    let line = Some(line.trim_start_matches(is_blank)).filter(|it| starts_with_keyword(it))?;
    let value = line[KEYWORD.len()..].trim_start_matches(is_blank).strip_prefix(':')?;
    Some(value.strip_prefix(is_blank).unwrap_or(value))
}

/// The start and the targets, as far as their names begin with the keyword.
fn entered_states(text: &str) -> FxHashSet<String> {
    let names = GRAMMAR.statements(text).flat_map(|(_, statement)| match statement {
        Ok(Statement::Rule(rule)) => rule.right,
        Ok(Statement::Declaration(line)) if line.keyword == "start" => line.values,
        _ => Vec::new(),
    });
    let mut states = FxHashSet::default();
    for name in names {
        let spellings = name.text.split(['|', '{', '}', ',']).chain([&*name.text]);
        states.extend(spellings.filter(|it| starts_with_keyword(it)).map(str::to_owned));
    }
    states
}

/// How many brackets are open after `line`. Those in quotes and comments do not count.
fn depth_after(line: &str, mut depth: usize) -> usize {
    for outside_quotes in line.split('"').step_by(2) {
        let code = outside_quotes.split("//").next().unwrap_or_default();
        depth = (depth + code.matches(['{', '(']).count())
            .saturating_sub(code.matches(['}', ')']).count());
        if code.len() < outside_quotes.len() {
            break;
        }
    }
    depth
}
