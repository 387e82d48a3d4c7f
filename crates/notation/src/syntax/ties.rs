//! How a builder's conditions tie its variables to its word.
//!
//! In `{ a^n | n = 2k }` an equation ties `k` to `n`, which is in the word. In `{ a^n | n ≠ 2k }`
//! some `k` always fits, and in `{ a^n | k >= 1 }` nothing ties it at all.

use super::tree::{Builder, Condition, Piece, Relation};
use crate::limits;

/// A bit for each of the builder's own variables, and [`FOREIGN`].
type Variables = u128;

/// Stands for all variables of other builders.
const FOREIGN: Variables = 1 << limits::PER_BUILDER;

pub(super) enum Looseness {
    /// No chain of comparisons leads from it to the word.
    Idle,
    /// It must differ from something, and no equation says what it is.
    OnlyDiffers,
}

struct Ties<'a> {
    names: Vec<&'a str>,
    /// The comparisons of several variables. An `∈` counts as an equation.
    comparisons: Vec<(Relation, Variables)>,
}

pub(super) fn loose_variables(builder: &Builder) -> Vec<(&str, Looseness)> {
    let names = builder.numbers.iter().chain(&builder.words).map(String::as_str).collect();
    let mut ties = Ties { names, comparisons: Vec::new() };
    builder.conditions.iter().for_each(|condition| ties.add(condition, false));
    let in_word = ties.variables(Piece::Expr(&builder.pattern)) | FOREIGN;
    let (mut tied, mut before) = (in_word, 0);
    while tied != before {
        before = tied;
        tied |= ties.compared(|_, variables| variables & before != 0);
    }
    let differing = ties.compared(|relation, _| relation == Relation::Unequal);
    let fixed = in_word | ties.compared(|relation, _| relation == Relation::Equal);
    let loose = ties.names.iter().enumerate().filter_map(|(place, &name)| match 1 << place {
        bit if tied & bit == 0 => Some((name, Looseness::Idle)),
        bit if differing & !fixed & bit != 0 => Some((name, Looseness::OnlyDiffers)),
        _ => None,
    });
    loose.collect()
}

impl Ties<'_> {
    fn variables(&self, piece: Piece<'_>) -> Variables {
        piece.descendants().filter_map(Piece::variable).fold(0, |all, (name, _)| {
            all | self.names.iter().position(|own| *own == name).map_or(FOREIGN, |place| 1 << place)
        })
    }

    /// The variables of the comparisons that pass `test`.
    fn compared(&self, test: impl Fn(Relation, Variables) -> bool) -> Variables {
        let passing = self.comparisons.iter().filter(|(relation, used)| test(*relation, *used));
        passing.fold(0, |all, (_, used)| all | used)
    }

    fn add(&mut self, condition: &Condition, is_negated: bool) {
        let relations: Vec<_> = match condition {
            Condition::All(parts) | Condition::Any(parts) => {
                return parts.iter().for_each(|part| self.add(part, is_negated));
            }
            Condition::Not(inner) => return self.add(inner, !is_negated),
            Condition::Numbers(_, chain) => chain.iter().map(|(relation, _)| *relation).collect(),
            Condition::Words(_, chain) => chain.iter().map(|(relation, _)| *relation).collect(),
            Condition::In { negated: true, .. } => vec![Relation::Unequal],
            Condition::In { .. } => vec![Relation::Equal],
            Condition::Prime(number) => {
                let used = self.variables(Piece::Number(number));
                return self.push(Relation::Equal, used);
            }
        };
        let sides = Piece::Condition(condition).children();
        let mut lefts: Vec<_> = sides.into_iter().map(|side| self.variables(side)).collect();
        let rights = lefts.split_off(lefts.len() - relations.len());
        for (relation, right) in relations.into_iter().zip(rights) {
            let relation = if is_negated { relation.negated() } else { relation };
            for left in std::mem::replace(&mut lefts, vec![right]) {
                self.push(relation, left | right);
            }
        }
    }

    fn push(&mut self, relation: Relation, used: Variables) {
        if used.count_ones() > 1 {
            self.comparisons.push((relation, used));
        }
    }
}
