//! What `.wtl` and `.lba` files share: each line is a declaration `KEYWORD: …` or a rule `… -> …`.

mod names;
mod sets;
mod tokens;

pub(crate) use names::{MAX_SUGGESTIONS, closest, quote, quoted, typo_help, unquote};
pub(crate) use sets::{members, without_braces};
pub(crate) use tokens::Token;

use self::tokens::tokens;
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
    /// The keyword that has a subject before its colon.
    pub(crate) with_subject: Option<&'static str>,
    pub(crate) rule_form: &'static str,
}

impl Grammar {
    /// The lines of `text`. They are not kept, so that a large file can be read twice cheaply.
    pub(crate) fn statements<'a>(
        &'a self,
        text: &'a str,
    ) -> impl Iterator<Item = Result<Statement<'a>, Fault>> {
        let mut offset = 0;
        text.split('\n').filter_map(move |line| {
            let start = offset;
            offset += line.len() + 1;
            if line.len() > limits::LINE_BYTES {
                let message =
                    format!("the line is too long: the limit is {} MiB", limits::LINE_BYTES >> 20);
                return Some(Err(Fault::at(&(start..start), message)));
            }
            tokens(line, start).and_then(|tokens| self.statement(tokens)).transpose()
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
        let declares = keyword.is_some()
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
        if let Some(word) = first.bare().and_then(|text| text.strip_suffix(':')) {
            let help = match closest(word, self.keywords.iter().copied()) {
                Some(keyword) => format!("did you mean `{keyword}`?"),
                None => format!("the declarations are `{}`", self.keywords.join("`, `")),
            };
            return Fault::at(&first.span, format!("there is no declaration `{word}`")).help(help);
        }
        let help = match keyword {
            Some(keyword) if Some(keyword) == self.with_subject => {
                format!("write `{keyword} STATE: LETTERS`")
            }
            Some(keyword) => format!("put a colon after `{keyword}`"),
            None if first.text.starts_with(['#', '%', ';']) => {
                "a comment starts with `//`".to_owned()
            }
            None => format!("a rule is `{}`", self.rule_form),
        };
        Fault::at(span, "this line is neither a declaration nor a rule").help(help)
    }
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

/// Stores the value of a declaration that may stand only once, or be repeated to the letter.
pub(crate) fn set_once<'a>(
    slot: &mut Option<Token<'a>>,
    declaration: Declaration<'a>,
    what: &str,
) -> Result<(), Fault> {
    let Declaration { keyword, values, span, .. } = declaration;
    let count = values.len();
    let Ok([value]) = <[Token<'a>; 1]>::try_from(values) else {
        let message = format!("`{keyword}:` takes one {what}, but has {count}");
        return Err(Fault::at(&span, message).help(format!("name exactly one {what}")));
    };
    match slot {
        Some(earlier) if earlier.text != value.text => {
            let message = format!("`{keyword}:` was already declared as `{earlier}`");
            Err(Fault::at(&value.span, message).help("keep only one of the two lines"))
        }
        _ => {
            *slot = Some(value);
            Ok(())
        }
    }
}

/// The fault of a file that does not say where to start.
pub(crate) fn no_start() -> Fault {
    Fault::in_file("the file has no `start:` line")
        .help("add `start: STATE` with the initial state")
}

/// The line `keyword: names`, or nothing if there are no names.
pub(crate) fn declaration<'a>(keyword: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.into_iter().map(quote).collect();
    if names.is_empty() { String::new() } else { format!("{keyword}: {}\n", names.join(" ")) }
}
