//! Warnings about text that is valid, but was likely meant otherwise.
//!
//! Nearly any character can be a letter or a variable, so a slip is seldom an error: in
//! `{ w ∈ {a,b}* | w = uu }` the `u` is a letter, and the language is empty. The slips here show
//! only once the whole text is read.

use std::collections::HashSet;

use super::parser::Parser;
use super::ties::{self, Looseness};
use super::tree::{Builder, Condition, Expr, Operator, Piece, Shape, Tree};
use crate::diagnostic::Span;

pub(super) fn warn(tree: &Tree, parser: &mut Parser<'_>) {
    parser.warn_of_empty_alphabet(tree);
    parser.warn_of_e_for_lambda(tree);
    let mut in_languages = HashSet::new();
    for expr in tree.expressions() {
        letters_of_languages(Piece::Expr(expr), &mut in_languages);
    }
    for (letter, image) in tree.morphisms.iter().flat_map(|morphism| &morphism.images) {
        in_languages.extend(image.iter().chain([letter]).map(String::as_str));
    }
    for piece in pieces(tree) {
        let Some(Shape::Builder(builder)) = piece.shape() else { continue };
        let before = parser.warnings.len();
        parser.warn_of_lost_exponent(builder);
        parser.warn_of_marks_as_exponents(piece, builder);
        parser.warn_of_forgotten_domains(builder, &in_languages);
        // Each slip above can leave a variable loose, and is the better explanation.
        if parser.warnings.len() == before {
            parser.warn_of_loose_variables(piece, builder);
        }
    }
}

fn pieces(tree: &Tree) -> impl Iterator<Item = Piece<'_>> {
    tree.expressions().flat_map(|expr| Piece::Expr(expr).descendants())
}

fn letter_of(piece: Piece<'_>) -> Option<(&str, &Span)> {
    match piece {
        Piece::Expr(Expr { shape: Shape::Letter(letter), span }) => Some((letter, span)),
        _ => None,
    }
}

/// Collects the letters that stand where no word variable could have been meant: right of an `∈`,
/// or outside every builder that has word variables.
fn letters_of_languages<'a>(piece: Piece<'a>, letters: &mut HashSet<&'a str>) {
    letters.extend(letter_of(piece).map(|(letter, _)| letter));
    let children = match piece.shape() {
        Some(Shape::Builder(builder)) if !builder.words.is_empty() => {
            for inner in piece.descendants() {
                if let Piece::Condition(Condition::In { language, .. }) = inner {
                    let found = Piece::Expr(language).descendants().filter_map(letter_of);
                    letters.extend(found.map(|(letter, _)| letter));
                }
            }
            return;
        }
        _ => piece.children(),
    };
    crate::stack::deeper(|| {
        children.into_iter().for_each(|child| letters_of_languages(child, letters));
    });
}

impl Parser<'_> {
    /// The letter that `piece` is, if it is one only because it is nothing else.
    fn letter_by_default<'a>(&self, piece: Piece<'a>) -> Option<(&'a str, &'a Span)> {
        letter_of(piece).filter(|(letter, span)| {
            self.new_letters.contains_key(*letter) && !self.text[(*span).clone()].contains('"')
        })
    }

    fn warn_of_empty_alphabet(&mut self, tree: &Tree) {
        if !tree.alphabet.is_empty() || tree.declares_alphabet {
            return;
        }
        let sigma = pieces(tree).find(|piece| matches!(piece.shape(), Some(Shape::Sigma)));
        let mut rules = tree.names.iter().filter(|named| named.is_rule);
        if let Some(Piece::Expr(sigma)) = sigma {
            let help = "write `{a,b}` in its place, or add a line such as `alphabet: a b`";
            let message = "`Σ` is empty, because no letter is used";
            self.warn(sigma.span.clone(), message.into(), help.into());
        } else if self.warnings.is_empty()
            && let Some(rule) = rules.find(|rule| self.text[rule.body.span.clone()].contains('('))
        {
            let help = "as letters, parentheses need quotes: `\"(\"` and `\")\"`";
            self.warn(rule.body.span.clone(), "this grammar has no letters".into(), help.into());
        }
    }

    /// Some books write `e` for the empty word. After `d` it is just the next letter.
    fn warn_of_e_for_lambda(&mut self, tree: &Tree) {
        let rules = tree.names.iter().filter(|named| named.is_rule);
        let alternatives = rules.flat_map(|rule| match &rule.body.shape {
            Shape::Chain(Operator::Union, items) => &items[..],
            _ => std::slice::from_ref(&rule.body),
        });
        let is_e = |(letter, _): &(&str, &Span)| *letter == "e";
        let letters = alternatives.filter_map(|item| self.letter_by_default(Piece::Expr(item)));
        let alone: Vec<_> = letters.filter(is_e).collect();
        if let Some((_, span)) = alone.first()
            && alone.len() == pieces(tree).filter_map(letter_of).filter(is_e).count()
            && !tree.alphabet.iter().any(|letter| letter == "d")
        {
            self.warn_of_letter((*span).clone(), "e", "the empty word is `λ`, `ε` or `\\lambda`");
        }
    }

    /// Text that is copied from a PDF often has `an` for `aⁿ`.
    fn warn_of_lost_exponent(&mut self, builder: &Builder) {
        let stray = Piece::Expr(&builder.pattern)
            .descendants()
            .filter_map(|piece| self.letter_by_default(piece))
            .find(|(letter, _)| builder.numbers.iter().any(|number| number == letter));
        if let Some((letter, span)) = stray {
            let help =
                format!("write `^{letter}` for an exponent, or `\"{letter}\"` for the letter");
            let message = format!("`{letter}` is a letter here, and a number elsewhere");
            self.warn(span.clone(), message, help);
        }
    }

    /// In `w^r` and `L^c` the exponent is a number, of which nothing else is said.
    fn warn_of_marks_as_exponents(&mut self, whole: Piece<'_>, builder: &Builder) {
        let variables = || whole.descendants().filter_map(Piece::variable).map(|(name, _)| name);
        let is_free = |name: &&str| {
            builder.numbers.iter().any(|number| number == name)
                && variables().filter(|used| used == name).count() == 1
        };
        let free: Vec<_> = ["r", "t", "T", "c", "C"].into_iter().filter(is_free).collect();
        for piece in whole.descendants() {
            let Piece::Expr(Expr { shape: Shape::Power(base, exponent), span }) = piece else {
                continue;
            };
            let used = Piece::Number(exponent).descendants().filter_map(Piece::variable);
            let mark: String = used.map(|(name, _)| name).collect();
            let name = if mark.starts_with("rev") { "r" } else { &mark };
            let is_unknown =
                |part: Piece<'_>| matches!(part.shape(), Some(Shape::Variable(_) | Shape::Name(_)));
            if free.contains(&name) && Piece::Expr(base).descendants().any(is_unknown) {
                let base = self.shown(&base.span);
                let meant = match name {
                    "c" | "C" => format!("the complement is `complement({base})`"),
                    _ => format!("the reversal is `{base}^R`"),
                };
                let help = format!("{meant}; for any number of copies add `{name} >= 0`");
                self.warn(span.clone(), format!("`{mark}` is read as a number of copies"), help);
            }
        }
    }

    /// A letter from the end of the Latin alphabet, beside word variables and in no language.
    fn warn_of_forgotten_domains(&mut self, builder: &Builder, in_languages: &HashSet<&str>) {
        if builder.words.is_empty() {
            return;
        }
        let conditions = builder.conditions.iter().map(Piece::Condition);
        let parts = [Piece::Expr(&builder.pattern)].into_iter().chain(conditions);
        let mut seen = HashSet::new();
        for piece in parts.flat_map(Piece::descendants) {
            if let Some((letter, span)) = self.letter_by_default(piece)
                && letter.starts_with(|first| matches!(first, 'p'..='z' | 'α'..='ω'))
                && !in_languages.contains(letter)
                && seen.insert(letter)
            {
                let hint = if letter.is_ascii() {
                    format!("a word variable needs a condition such as `{letter} ∈ Σ*`")
                } else {
                    "a word variable is a Latin letter with a condition such as `u ∈ Σ*`".into()
                };
                self.warn_of_letter(span.clone(), letter, &hint);
            }
        }
    }

    fn warn_of_loose_variables(&mut self, whole: Piece<'_>, builder: &Builder) {
        for (name, looseness) in ties::loose_variables(builder) {
            let mut uses = whole.descendants().filter_map(Piece::variable);
            let Some((_, span)) = uses.find(|(used, _)| *used == name) else { continue };
            let (message, help) = match looseness {
                Looseness::Idle => (
                    format!("`{name}` has no bearing on the word"),
                    "use it before the `|`, compare it with a variable there, or leave it out",
                ),
                Looseness::OnlyDiffers => (
                    format!("this means \"for some `{name}`\", not \"for all `{name}`\""),
                    "for all, take away the words that fit, as in `a* ∖ { a^n | n = 2k }` or \
                     `complement({ uu | u ∈ Σ* })`",
                ),
            };
            self.warn(span.clone(), message, help.into());
        }
    }
}
