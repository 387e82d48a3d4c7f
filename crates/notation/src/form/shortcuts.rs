//! Finds the word variables that a builder can do without.
//!
//! In `{ w | w ∈ Σ*, w = x a y, x, y ∈ b* }` the equation gives `w`, and then `x` and `y` stand once
//! each, so the builder is `b* a b*`. That spares every later step a search.

use crate::syntax::tree::{Builder, Condition, Expr, Operator, Piece, Relation, Shape, Tree};

/// The languages whose intersection replaces a variable.
pub(super) type StandIn<'t> = Vec<&'t Expr>;

/// One of the things that must all hold.
#[derive(Clone, Copy)]
pub(super) enum Demand<'t> {
    In(&'t Expr, &'t Expr),
    Equal(&'t Expr, &'t Expr),
    Other(&'t Condition),
}

#[derive(Default)]
pub(super) struct Shortcuts<'t> {
    /// What is left of the conditions.
    pub(super) demands: Vec<Demand<'t>>,
    pub(super) replaced: Vec<(&'t str, StandIn<'t>)>,
    /// The variables with `w = w^R`, each with the letters that it is over, if a domain says so.
    pub(super) palindromes: Vec<(&'t str, Option<&'t Expr>)>,
}

impl<'t> Shortcuts<'t> {
    pub(super) fn of(tree: &Tree, builder: &'t Builder) -> Self {
        let mut shortcuts = Self::default();
        builder.conditions.iter().for_each(|condition| shortcuts.demand(tree, condition));
        builder.words.iter().for_each(|word| shortcuts.use_equation(word));
        shortcuts.drop_empty_tests(tree);
        let equations = shortcuts.replaced.clone();
        builder
            .words
            .iter()
            .for_each(|word| shortcuts.use_domains(word, &builder.pattern, &equations));
        shortcuts
    }

    fn demand(&mut self, tree: &Tree, condition: &'t Condition) {
        match condition {
            Condition::All(parts) => parts.iter().for_each(|part| self.demand(tree, part)),
            Condition::In { words, negated: false, language } => {
                // That a word is in Σ* need not be tested, but a variable keeps it as its domain.
                let says_something = |word: &&Expr| {
                    !is_everything(tree, language)
                        || !word.is_plain_word()
                        || name_of(word).is_some()
                };
                self.demands.extend(
                    words.iter().filter(says_something).map(|word| Demand::In(word, language)),
                );
            }
            Condition::Words(firsts, chain)
                if firsts.len() == 1 && matches!(chain[..], [(Relation::Equal, _)]) =>
            {
                self.demands.push(Demand::Equal(&firsts[0], &chain[0].1));
            }
            _ => self.demands.push(Demand::Other(condition)),
        }
    }

    fn is_replaced(&self, word: &str) -> bool {
        self.replaced
            .iter()
            .map(|(name, _)| name)
            .chain(self.palindromes.iter().map(|(name, _)| name))
            .any(|name| *name == word)
    }

    fn use_equation(&mut self, word: &'t str) {
        if self.replaced.iter().any(|(_, by)| mentions(Piece::Expr(by[0]), word)) {
            return;
        }
        let is_mirror = |other: &Expr| matches!(&other.shape, Shape::Reversal(inner) if name_of(inner) == Some(word));
        let is_free = |other: &Expr| {
            let mut variables = Piece::Expr(other).descendants().filter_map(Piece::variable);
            other.is_plain_word()
                && variables.all(|(name, _)| name != word && !self.is_replaced(name))
        };
        let equation = self.demands.iter().enumerate().find_map(|(at, demand)| {
            let &Demand::Equal(left, right) = demand else { return None };
            let (_, other) = [(left, right), (right, left)]
                .into_iter()
                .find(|(side, _)| name_of(side) == Some(word))?;
            (is_mirror(other) || is_free(other)).then_some((at, other))
        });
        let Some((at, other)) = equation else { return };
        self.demands.remove(at);
        if is_mirror(other) {
            let letters =
                self.demands.iter().find_map(|demand| match &demand.domain_of(word)?.shape {
                    Shape::Star(letters) | Shape::Plus(letters) | Shape::Power(letters, _) => {
                        Some(&**letters)
                    }
                    _ => None,
                });
            self.palindromes.push((word, letters));
        } else {
            self.replaced.push((word, vec![other]));
        }
    }

    /// Drops the tests `w ∈ Σ*` of the variables that are gone.
    fn drop_empty_tests(&mut self, tree: &Tree) {
        let mut demands = std::mem::take(&mut self.demands);
        demands.retain(|demand| {
            !matches!(demand, Demand::In(word, language)
                if name_of(word).is_some_and(|word| self.is_replaced(word)) && is_everything(tree, language))
        });
        self.demands = demands;
    }

    fn use_domains(&mut self, word: &'t str, pattern: &Expr, equations: &[(&str, StandIn<'_>)]) {
        let carriers = equations
            .iter()
            .filter(|(_, by)| mentions(Piece::Expr(by[0]), word))
            .map(|(name, _)| *name);
        let carriers: Vec<_> = carriers.chain([word]).collect();
        let is_used_in = |piece| carriers.iter().any(|carrier| mentions(piece, carrier));
        let is_used_otherwise = self.demands.iter().any(|demand| match *demand {
            Demand::In(_, language) if demand.domain_of(word).is_some() => {
                is_used_in(Piece::Expr(language))
            }
            Demand::In(left, right) | Demand::Equal(left, right) => {
                is_used_in(Piece::Expr(left)) || is_used_in(Piece::Expr(right))
            }
            Demand::Other(condition) => is_used_in(Piece::Condition(condition)),
        });
        let is_in_stand_in = self.replaced[equations.len()..]
            .iter()
            .flat_map(|(_, by)| by)
            .any(|by| is_used_in(Piece::Expr(by)));
        let domains: Vec<_> =
            self.demands.iter().filter_map(|demand| demand.domain_of(word)).collect();
        if !self.is_replaced(word)
            && !is_used_otherwise
            && !is_in_stand_in
            && !domains.is_empty()
            && uses(pattern, word, equations) == 1
        {
            self.demands.retain(|demand| demand.domain_of(word).is_none());
            self.replaced.push((word, domains));
        }
    }
}

impl<'t> Demand<'t> {
    fn domain_of(self, word: &str) -> Option<&'t Expr> {
        match self {
            Self::In(left, language) if name_of(left) == Some(word) => Some(language),
            _ => None,
        }
    }
}

fn name_of(expr: &Expr) -> Option<&str> {
    if let Shape::Variable(name) = &expr.shape { Some(name) } else { None }
}

fn mentions(piece: Piece<'_>, word: &str) -> bool {
    piece.descendants().filter_map(Piece::variable).any(|(name, _)| name == word)
}

fn is_everything(tree: &Tree, language: &Expr) -> bool {
    let Shape::Star(body) = &language.shape else { return false };
    match &body.shape {
        Shape::Sigma => true,
        Shape::Set(items) | Shape::Chain(Operator::Union, items) => {
            let has = |letter| {
                items.iter().any(|item| matches!(&item.shape, Shape::Letter(own) if own == letter))
            };
            tree.alphabet.iter().all(has)
        }
        _ => false,
    }
}

/// 1 if every word of `expr` has the value of `word` just once, 0 if it is not there, and else more.
fn uses(expr: &Expr, word: &str, equations: &[(&str, StandIn<'_>)]) -> usize {
    let inside = |inner| uses(inner, word, equations);
    match &expr.shape {
        Shape::Variable(name) => match equations.iter().find(|(replaced, _)| replaced == name) {
            Some((_, by)) => uses(by[0], word, &[]),
            None => usize::from(name == word),
        },
        Shape::Chain(Operator::Concatenation | Operator::Shuffle, items) => {
            items.iter().map(inside).sum()
        }
        Shape::Set(items) if items.len() == 1 => inside(&items[0]),
        Shape::Reversal(body) | Shape::Image(_, body) => inside(body),
        _ => {
            let mut variables = Piece::Expr(expr).descendants().filter_map(|piece| match piece {
                Piece::Expr(variable) if name_of(variable).is_some() => Some(variable),
                _ => None,
            });
            2 * usize::from(variables.any(|variable| inside(variable) > 0))
        }
    }
}
