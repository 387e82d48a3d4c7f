//! Gives each variable to its builder: the outermost that uses it outside every inner builder.

use indexmap::{IndexMap, IndexSet};

use super::tree::{Condition, Expr, Piece, PieceMut, Shape};
use crate::diagnostic::{Diagnostic, Read, Span, refuse};
use crate::limits;

/// The variables that a piece uses outside every builder in it, and whether each is a word.
type Uses<'a> = IndexMap<&'a str, (bool, &'a Span)>;

/// `is_new` tells the letters that are neither declared nor the automaton's.
pub(super) fn resolve(text: &str, expr: &mut Expr, is_new: &dyn Fn(&str) -> bool) -> Read<()> {
    if let Some((name, (_, span))) = uses_of(vec![Piece::Expr(expr)])?.first() {
        let help = match *name {
            "c" | "C" => "a complement is `complement(X)`".into(),
            "r" | "T" => "a reversal is `X^R`".into(),
            _ => format!("say what it ranges over, as in `{{ a^{name} | {name} >= 0 }}`"),
        };
        return refuse(
            (*span).clone(),
            format!("the variable `{name}` is outside every builder"),
            help,
        );
    }
    Scopes { text, is_new, outer: Vec::new() }.visit(PieceMut::Expr(expr))
}

fn uses_of(pieces: Vec<Piece<'_>>) -> Read<Uses<'_>> {
    let mut uses = Uses::new();
    pieces.into_iter().try_for_each(|piece| collect(piece, &mut Vec::new(), &mut uses))?;
    Ok(uses)
}

fn collect<'a>(piece: Piece<'a>, indices: &mut Vec<&'a str>, uses: &mut Uses<'a>) -> Read<()> {
    if let Some((name, span)) = piece.variable() {
        if let Some((_, index)) = name.split_once('_').filter(|(_, index)| indices.contains(index))
        {
            let help =
                "for a new value in each factor, make the factor a builder: `{ a^n | n >= 1 }`";
            return refuse(
                span.clone(),
                format!("`{name}` is one variable, whatever `{index}` is"),
                help,
            );
        }
        if !indices.contains(&name) {
            uses.entry(name).or_insert((piece.shape().is_some(), span));
        }
    }
    match piece.shape() {
        Some(Shape::Builder(_)) => Ok(()),
        Some(Shape::Product(product)) => {
            collect(Piece::Number(&product.from), indices, uses)?;
            collect(Piece::Number(&product.to), indices, uses)?;
            indices.push(&product.index.name);
            let result = collect(Piece::Expr(&product.body), indices, uses);
            indices.pop();
            result
        }
        _ => piece.children().into_iter().try_for_each(|child| collect(child, indices, uses)),
    }
}

struct Scopes<'a> {
    text: &'a str,
    is_new: &'a dyn Fn(&str) -> bool,
    /// The variables of the builders and products round the piece in hand.
    outer: Vec<String>,
}

impl Scopes<'_> {
    fn visit(&mut self, mut piece: PieceMut<'_>) -> Read<()> {
        let outside = self.outer.len();
        if let PieceMut::Expr(expr) = &mut piece {
            if matches!(expr.shape, Shape::Builder(_)) {
                self.enter_builder(expr)?;
            } else if let Shape::Product(product) = &mut expr.shape {
                self.visit(PieceMut::Number(&mut product.from))?;
                self.visit(PieceMut::Number(&mut product.to))?;
                self.outer.push(product.index.name.clone());
                self.visit(PieceMut::Expr(&mut product.body))?;
                self.outer.pop();
                return Ok(());
            }
        }
        crate::stack::deeper(|| {
            piece.children().into_iter().try_for_each(|child| self.visit(child))
        })?;
        self.outer.truncate(outside);
        Ok(())
    }

    fn enter_builder(&mut self, expr: &mut Expr) -> Read<()> {
        let (mut numbers, mut words) = (IndexSet::new(), Vec::new());
        for (name, (is_word, _)) in uses_of(Piece::Expr(expr).children())? {
            match is_word {
                _ if self.outer.iter().any(|outer| outer == name) => {}
                true => words.push(name.to_owned()),
                false => drop(numbers.insert(name.to_owned())),
            }
        }
        if numbers.len() + words.len() > limits::PER_BUILDER {
            return Err(Diagnostic::past_limit(
                expr.span.clone(),
                "too many variables",
                limits::PER_BUILDER,
            ));
        }
        self.refuse_stray_exponents(Piece::Expr(expr), &numbers)?;
        refuse_own_domains(Piece::Expr(expr))?;
        self.outer.extend(numbers.iter().chain(&words).cloned());
        if let Shape::Builder(builder) = &mut expr.shape {
            (builder.numbers, builder.words) = (numbers.into_iter().collect(), words);
        }
        Ok(())
    }

    /// In `a^2n` the `n` is a letter by the rules, and hardly ever by intent.
    fn refuse_stray_exponents(&self, builder: Piece<'_>, numbers: &IndexSet<String>) -> Read<()> {
        for piece in builder.descendants() {
            let Some(Shape::Chain(_, items)) = piece.shape() else { continue };
            for (left, right) in items.iter().zip(&items[1..]) {
                if let (Shape::Power(..), Shape::Letter(letter)) = (&left.shape, &right.shape)
                    && numbers.contains(letter)
                    && (self.is_new)(letter)
                    && left.span.end == right.span.start
                    && self.text[right.span.clone()] == *letter
                    && let Some((base, exponent)) = self.text[left.span.clone()].rsplit_once('^')
                    && exponent.chars().all(char::is_alphanumeric)
                {
                    let help = format!(
                        "write `{base}^{{{exponent}{letter}}}` for one exponent, or `{base}^{exponent} \"{letter}\"` for the letter"
                    );
                    let message =
                        format!("this `{letter}` can be part of the exponent or a letter");
                    return refuse(right.span.clone(), message, help);
                }
            }
        }
        Ok(())
    }
}

/// In `a ∈ {a,b}` the second `a` is the variable by the rules, and the letter by intent.
fn refuse_own_domains(builder: Piece<'_>) -> Read<()> {
    for piece in builder.children() {
        let Piece::Condition(Condition::In { words, negated: false, language }) = piece else {
            continue;
        };
        let variables: IndexSet<_> =
            words.iter().filter_map(|word| Some(Piece::Expr(word).variable()?.0)).collect();
        let sets = Piece::Expr(language)
            .descendants()
            .filter(|piece| matches!(piece.shape(), Some(Shape::Set(_))));
        let mut items = sets.flat_map(Piece::children).filter_map(Piece::variable);
        if let Some((name, span)) = items.find(|(name, _)| variables.contains(name)) {
            let help =
                format!("write `\"{name}\"` for the letter, or give the variable another name");
            return refuse(
                span.clone(),
                format!("this `{name}` can be the variable or a letter"),
                help,
            );
        }
    }
    Ok(())
}
