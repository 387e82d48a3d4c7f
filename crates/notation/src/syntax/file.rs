//! Reads a whole text.

use itertools::Itertools;

use super::lines::{self, Head, Line};
use super::parser::{Declared, Parser, Vocabulary};
use super::tokens::Kind;
use super::tree::{Expr, Morphism, Named, Operator, Shape, Tree};
use super::{lexer, names, scopes, slips, tidy};
use crate::diagnostic::{Diagnostic, Read, refuse};
use crate::limits;

/// The tree of `text` and the warnings about it. `letters` are known unless it declares its own.
pub(crate) fn read(text: &str, letters: &[String]) -> Read<(Tree, Vec<Diagnostic>)> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Diagnostic::past_limit(0..0, "the definition is too long", "1 MiB"));
    }
    let (tokens, is_latex) = lexer::tokens(text)?;
    let lines = lines::lines(text, &tidy::tidy(tokens, is_latex))?;
    let vocabulary = vocabulary(text, &lines, letters)?;
    let mut parser = Parser::new(text, &vocabulary);
    let (mut morphisms, mut names, mut language) = (Vec::new(), Vec::new(), None::<Expr>);
    let last_line = lines.len().saturating_sub(1);
    for (number, Line { head, name, span, tokens }) in lines.into_iter().enumerate() {
        if head == Head::Alphabet {
            continue;
        }
        parser.start(tidy::resolve_typed(tokens, |text| vocabulary.letters.contains(text)), &span);
        if head == Head::Morphism {
            morphisms.push(Morphism { images: parser.images()?, name });
            continue;
        }
        if head == Head::Expression {
            parser.refuse_morphism_as_equation()?;
        }
        let body = parser.alternatives()?;
        parser.expect(&Kind::End, "an operator or the end of the line")?;
        if let Some(&Declared::Language(index)) = vocabulary.names.get(&name) {
            define(&mut names, index, name, head, body);
        } else if number == last_line {
            language = Some(body);
        } else {
            let help = "only the last line can be the language; name this one, as in `L1 = …`";
            parser.warn(body.span.clone(), "this line is not used".into(), help.into());
            language = Some(body).filter(|_| !vocabulary.has_language());
        }
    }
    let first_unused = names::group(&mut names)?;
    let language = match (language, names.get(first_unused)) {
        (Some(language), _) => language,
        (None, Some(named)) => {
            Expr { shape: Shape::Name(first_unused), span: named.body.span.clone() }
        }
        (None, None) => {
            let help = "write one, such as `{ a^n b^n | n >= 0 }`";
            return refuse(text.len()..text.len(), "the text defines no language", help);
        }
    };
    let new_letters = parser.new_letters.keys();
    let new_letters =
        new_letters.sorted_by_key(|letter| (!letter.starts_with(char::is_alphanumeric), *letter));
    let alphabet = vocabulary.letters.iter().chain(new_letters).cloned().collect();
    let mut tree =
        Tree { alphabet, declares_alphabet: vocabulary.is_declared, morphisms, names, language };
    for expr in tree.expressions_mut() {
        scopes::resolve(text, expr, &|letter| parser.new_letters.contains_key(letter))?;
    }
    slips::warn(&tree, &mut parser);
    Ok((tree, parser.warnings))
}

impl Vocabulary {
    fn has_language(&self) -> bool {
        self.names.values().any(|name| matches!(name, Declared::Language(_)))
    }
}

fn vocabulary(text: &str, lines: &[Line], letters: &[String]) -> Read<Vocabulary> {
    let mut vocabulary = Vocabulary::default();
    let (mut heads, mut languages) = (Vec::new(), 0);
    for line in lines {
        let Line { head, name, span, .. } = line;
        match (head, vocabulary.names.get_index_of(name)) {
            (Head::Expression, _) => {}
            (Head::Alphabet, _) if vocabulary.is_declared => {
                return refuse(
                    span.clone(),
                    "the alphabet is declared twice",
                    "list all letters in one line",
                );
            }
            (Head::Alphabet, _) => {
                (vocabulary.letters, vocabulary.is_declared) = (lines::alphabet(text, line)?, true);
            }
            (Head::Rule, Some(earlier)) if heads[earlier] == Head::Rule => {}
            (_, Some(_)) => {
                let help = "rename one; only rules with `->` add to one another";
                return refuse(span.clone(), format!("`{name}` is defined twice"), help);
            }
            _ if heads.len() == limits::NAMES => {
                return Err(Diagnostic::past_limit(span.clone(), "too many names", limits::NAMES));
            }
            _ => {
                let declared = match head {
                    Head::Morphism => Declared::Morphism(heads.len() - languages),
                    _ => Declared::Language(languages),
                };
                languages += usize::from(*head != Head::Morphism);
                vocabulary.names.insert(name.clone(), declared);
                heads.push(*head);
            }
        }
    }
    if !vocabulary.is_declared {
        if letters.len() > limits::LETTERS {
            return Err(Diagnostic::past_limit(
                0..0,
                "the automaton has too many letters",
                limits::LETTERS,
            ));
        }
        vocabulary.letters = letters.iter().cloned().collect();
    }
    let lengths =
        vocabulary.names.keys().chain(&vocabulary.letters).map(|text| text.chars().count());
    vocabulary.longest = lengths.max().unwrap_or(0).min(limits::NAME_CHARACTERS);
    Ok(vocabulary)
}

/// Defines a name, or gives it further alternatives.
fn define(names: &mut Vec<Named>, index: usize, name: String, head: Head, body: Expr) {
    let Some(Named { body: earlier, .. }) = names.get_mut(index) else {
        let is_rule = head == Head::Rule;
        return names.push(Named {
            name,
            body,
            is_rule,
            group: usize::MAX,
            is_recursive: false,
            iterates_morphism: false,
        });
    };
    let alternatives = |shape, span| match shape {
        Shape::Chain(Operator::Union, items) => items,
        shape => vec![Expr { shape, span }],
    };
    let mut items =
        alternatives(std::mem::replace(&mut earlier.shape, Shape::Lambda), earlier.span.clone());
    items.extend(alternatives(body.shape, body.span));
    earlier.shape = Shape::Chain(Operator::Union, items);
}

impl Parser<'_> {
    /// `a -> a', b -> λ`
    fn images(&mut self) -> Read<Vec<(String, Vec<String>)>> {
        let explain = |error: Diagnostic| {
            error.with_help("a morphism is like `h: a -> bb, b -> λ`, and a language `L = …`")
        };
        let mut images: Vec<(String, Vec<String>)> = Vec::new();
        loop {
            let start = self.at;
            if !matches!(self.kind(), Kind::Char(_) | Kind::Quoted(_)) {
                return Err(explain(self.unexpected("a letter")));
            }
            let letter = self.letter()?;
            if images.iter().any(|(earlier, _)| *earlier == letter) {
                return refuse(
                    self.span_from(start),
                    format!("`{letter}` has two images"),
                    "remove one",
                );
            }
            self.expect(&Kind::Arrow, "`->`").map_err(explain)?;
            let (start, mut image) = (self.at, Vec::new());
            while matches!(self.kind(), Kind::Char(_) | Kind::Quoted(_) | Kind::Lambda) {
                if !self.eat(&Kind::Lambda) {
                    image.push(self.letter()?);
                }
            }
            if self.at == start {
                return Err(explain(self.unexpected("a word")));
            }
            images.push((letter, image));
            if !self.eat(&Kind::Comma) {
                return self.expect(&Kind::End, "`,`").map(|()| images).map_err(explain);
            }
        }
    }
}
