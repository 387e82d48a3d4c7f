//! Gives each node a finite automaton that accepts all its words.
//!
//! The outline of `{ a^n b^n | n >= 1 }` is `a^+ b^+`. It turns most words away after a letter or
//! two, and tells where a part can end. For a regular part it is the whole answer.

use std::sync::Arc;

use super::facts::as_lengths;
use super::nodes::{Form, Id, Node};
use crate::dfa::{Dfa, Workshop};

/// A longer fixed power is matched by counting.
const MAX_COPIES: i64 = 40;

pub(super) fn draw(form: &mut Form) {
    let mut workshop = Workshop::new(form.alphabet_size);
    let everything = Arc::new(Dfa::everything(form.alphabet_size));
    for node in 0..form.nodes.len() {
        let (outline, is_regular) =
            outline(form, node, &mut workshop, &everything).unwrap_or_else(|| {
                let facts = &form.facts[node];
                let of_letters = workshop.letters(
                    |letter| facts.letters.contains(letter.into()),
                    facts.shortest.min(1),
                    true,
                );
                (of_letters.map_or_else(|| everything.clone(), Arc::new), false)
            });
        form.outlines.push(outline);
        form.facts[node].is_regular = is_regular && form.facts[node].free.is_empty();
    }
}

/// The outline, and whether it is exact.
fn outline(
    form: &Form,
    node: Id,
    workshop: &mut Workshop,
    everything: &Dfa,
) -> Option<(Arc<Dfa>, bool)> {
    let of = |child: Id| &form.outlines[child];
    let earlier = |other: Id| form.outlines.get(other).map(|outline| (outline.clone(), false));
    let mut is_exact =
        form.children(&form.nodes[node]).iter().all(|&child| form.facts[child].is_regular);
    let mut fold = |items: &[Id], join: &dyn Fn(&mut Workshop, &Dfa, &Dfa) -> Option<Dfa>| {
        let first = of(items[0]).clone();
        let joined = items[1..]
            .iter()
            .try_fold(first, |left, &item| join(workshop, &left, of(item)).map(Arc::new));
        Some((joined?, is_exact))
    };
    let dfa = match &form.nodes[node] {
        Node::Concatenation(items) => return fold(items, &Workshop::concatenation),
        Node::Shuffle(sides) => return fold(sides, &Workshop::shuffle),
        Node::Union(items) => {
            return fold(items, &|workshop, left, right| {
                workshop.product(left, right, |l, r| l || r)
            });
        }
        Node::Intersection(sides) => {
            return fold(sides, &|workshop, left, right| {
                workshop.product(left, right, |l, r| l && r)
            });
        }
        Node::Name(name) => return earlier(form.names[*name].body),
        Node::Builder(builder) => return earlier(form.builders[*builder].pattern),
        Node::Variable { word, reversed: false } => {
            return earlier(*form.words[*word].domains.first()?);
        }
        Node::Variable { .. } => return None,
        Node::Word(word) => workshop.word(word),
        Node::Class(letters) => {
            workshop.letters(|letter| letters.binary_search(&letter).is_ok(), 1, false)
        }
        Node::Complement(_) if !is_exact => return None,
        Node::Complement(body) => workshop.product(everything, of(*body), |_, inside| !inside),
        Node::Star { body, least } => workshop.power(of(*body), *least, true),
        Node::Image(morphism, body) => workshop.image(of(*body), &form.morphisms[*morphism]),
        Node::Power(body, exponent) => {
            let fixed = exponent.as_constant().filter(|copies| (0..=MAX_COPIES).contains(copies));
            fixed.and_then(|copies| workshop.power(of(*body), copies as usize, false)).or_else(
                || {
                    is_exact = false;
                    workshop.power(
                        of(*body),
                        as_lengths(exponent.range(&form.ranges)).0.min(2),
                        true,
                    )
                },
            )
        }
        Node::Product { body, .. } => {
            is_exact = false;
            workshop.star(of(*body))
        }
    };
    Some((Arc::new(dfa?), is_exact))
}
