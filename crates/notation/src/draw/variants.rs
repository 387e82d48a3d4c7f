//! Definitions that differ from the user's in one small thing. Their members make near misses.

use std::sync::OnceLock;

use super::drawer::Source;
use crate::form;
use crate::matcher::Program;
use crate::syntax::tree::{
    Condition, Expr, Number, Operator, Piece, PieceMut, Relation, Shape, Tree,
};

/// With more possible changes than this, they are thinned out evenly.
const MAX_VARIANTS: usize = 32;

/// Each is built when it is first used.
pub(crate) struct Variants(Vec<Variant>);

struct Variant {
    /// The piece that is changed, counted through the tree, and which of its changes is made.
    piece: usize,
    change: usize,
    source: OnceLock<Option<Source>>,
}

impl Variants {
    pub(crate) fn of(tree: &Tree) -> Self {
        let pieces = tree.expressions().flat_map(|expr| Piece::Expr(expr).descendants());
        let all: Vec<_> = pieces
            .enumerate()
            .flat_map(|(at, piece)| (0..changes(piece)).map(move |change| (at, change)))
            .collect();
        let kept = all.iter().step_by(all.len().div_ceil(MAX_VARIANTS).max(1));
        Self(
            kept.map(|&(piece, change)| Variant { piece, change, source: OnceLock::new() })
                .collect(),
        )
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, tree: &Tree, index: usize) -> Option<&Source> {
        let Variant { piece, change, source } = self.0.get(index)?;
        let build = || {
            let mut tree = tree.clone();
            let mut waiting: Vec<_> = tree.expressions_mut().map(PieceMut::Expr).collect();
            waiting.reverse();
            for _ in 0..*piece {
                let children = waiting.pop()?.children();
                waiting.extend(children.into_iter().rev());
            }
            apply(waiting.pop()?, *change);
            Some(Source::new(Program::new(form::checked(&tree).ok()?).ok()?))
        };
        source.get_or_init(build).as_ref()
    }
}

/// In how many ways `piece` can be changed.
fn changes(piece: Piece<'_>) -> usize {
    match piece {
        Piece::Expr(expr) => match expr.shape {
            Shape::Power(..) | Shape::Product(_) => 2,
            Shape::Plus(_) | Shape::Complement(_) | Shape::Chain(Operator::Difference, _) => 1,
            _ => 0,
        },
        Piece::Condition(Condition::Numbers(firsts, chain)) => 2 * (firsts.len() + chain.len() - 1),
        Piece::Condition(Condition::Words(_, chain)) => {
            usize::from(chain[0].0 == Relation::Unequal)
        }
        Piece::Condition(Condition::In { negated: true, .. } | Condition::Prime(_)) => 1,
        _ => 0,
    }
}

fn step(number: &mut Number, is_down: bool) {
    *number = Number::Sum(vec![(false, number.clone()), (is_down, Number::Numeral(1))]);
}

fn apply(piece: PieceMut<'_>, change: usize) {
    let is_down = change % 2 == 1;
    match piece {
        PieceMut::Expr(Expr { shape, .. }) => match shape {
            Shape::Power(_, exponent) => step(exponent, is_down),
            Shape::Product(product) => step(&mut product.to, is_down),
            Shape::Plus(_) => *shape = Shape::Lambda,
            Shape::Complement(body) => *shape = body.shape.clone(),
            Shape::Chain(operator, _) => *operator = Operator::Intersection,
            _ => {}
        },
        PieceMut::Condition(condition) => match condition {
            Condition::Numbers(firsts, chain) => {
                *condition = broken(firsts, chain, change / 2, is_down);
            }
            Condition::Words(_, chain) => chain[0].0 = Relation::Equal,
            Condition::In { negated, .. } => *negated = false,
            _ => *condition = Condition::Not(condition.clone().into()),
        },
        PieceMut::Number(_) => {}
    }
}

/// The comparisons of a chain, of which number `wrong` just fails.
fn broken(
    firsts: &[Number],
    chain: &[(Relation, Number)],
    wrong: usize,
    is_down: bool,
) -> Condition {
    let later = chain.iter().map(|(_, left)| left).zip(&chain[1..]);
    let links = firsts.iter().map(|first| (first, &chain[0])).chain(later).enumerate().map(
        |(at, (left, link))| {
            let (mut relation, mut right) = link.clone();
            if at == wrong {
                match std::mem::replace(&mut relation, Relation::Equal) {
                    Relation::Equal => step(&mut right, is_down),
                    Relation::AtMost => step(&mut right, false),
                    Relation::AtLeast => step(&mut right, true),
                    Relation::Unequal | Relation::Less | Relation::Greater => {}
                }
            }
            Condition::Numbers(vec![left.clone()], vec![(relation, right)])
        },
    );
    Condition::All(links.collect())
}
