//! Works out each node's letters, lengths and kind.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::nodes::{Form, Id, Node};
use super::remainders;
use crate::arithmetic::{INFINITY, Interval, Term};

/// If the letters of recursive names still grow after this many rounds, they get all letters.
const MAX_ROUNDS: usize = 30;

pub(super) fn gather(form: &mut Form) {
    for node in 0..form.nodes.len() {
        let (shortest, longest) = lengths(form, node);
        let children = form.children(&form.nodes[node]);
        let all = |test: fn(&super::Facts) -> bool| {
            children.iter().all(|&child| test(&form.facts[child]))
        };
        let (is_word, is_straight) = match form.nodes[node] {
            Node::Word(_) | Node::Variable { .. } => (true, true),
            Node::Class(_) => (false, true),
            Node::Concatenation(_) | Node::Power(..) | Node::Product { .. } => {
                (all(|facts| facts.is_word), all(|facts| facts.is_straight))
            }
            Node::Image(..) => (all(|facts| facts.is_word), all(|facts| facts.is_word)),
            _ => (false, false),
        };
        let size =
            children.iter().map(|&child| form.facts[child].size).fold(1, usize::saturating_add);
        let facts = &mut form.facts[node];
        (facts.shortest, facts.longest, facts.size) = (shortest, longest, size);
        (facts.is_word, facts.is_straight) = (is_word, is_straight);
        facts.letters = FixedBitSet::with_capacity(form.alphabet_size);
    }
    gather_letters(form);
    mark_tangled_groups(form);
}

/// The bounds of an interval as lengths.
pub(crate) fn as_lengths(range: Interval) -> (usize, usize) {
    let length = |bound: i64| usize::try_from(bound.max(0)).unwrap_or(usize::MAX);
    (length(range.low), if range.high == INFINITY { usize::MAX } else { length(range.high) })
}

/// The shortest and the longest of a node, from those of the nodes before it.
fn lengths(form: &Form, node: Id) -> (usize, usize) {
    const ANY: (usize, usize) = (0, usize::MAX);
    let of = |child: &Id| {
        if *child < node { (form.facts[*child].shortest, form.facts[*child].longest) } else { ANY }
    };
    let add =
        |(a, b): (usize, usize), (c, d): (usize, usize)| (a.saturating_add(c), b.saturating_add(d));
    let times =
        |(a, b): (usize, usize), (c, d): (usize, usize)| (a.saturating_mul(c), b.saturating_mul(d));
    let meet = |(a, b): (usize, usize), (c, d): (usize, usize)| (a.max(c), b.min(d));
    let hull = |(a, b): (usize, usize), (c, d): (usize, usize)| (a.min(c), b.max(d));
    match &form.nodes[node] {
        Node::Word(word) => (word.len(), word.len()),
        Node::Class(_) => (1, 1),
        Node::Name(name) => of(&form.names[*name].body),
        Node::Variable { word, .. } => {
            let word = &form.words[*word];
            word.domains.iter().map(of).fold(as_lengths(form.ranges[word.length]), meet)
        }
        Node::Concatenation(items) => items.iter().map(of).fold((0, 0), add),
        Node::Shuffle(sides) => sides.iter().map(of).fold((0, 0), add),
        Node::Union(items) => items.iter().map(of).fold((usize::MAX, 0), hull),
        Node::Intersection(sides) => sides.iter().map(of).fold(ANY, meet),
        Node::Complement(_) => ANY,
        Node::Star { body, least } => times(of(body), (*least, usize::MAX)),
        Node::Power(body, exponent) => times(of(body), as_lengths(exponent.range(&form.ranges))),
        Node::Image(morphism, body) => times(
            of(body),
            form.morphisms[*morphism]
                .iter()
                .map(|image| (image.len(), image.len()))
                .reduce(hull)
                .unwrap_or((0, 0)),
        ),
        Node::Product { from, to, body, .. } => times(
            of(body),
            as_lengths((to.clone() - from.clone() + Term::constant(1)).range(&form.ranges)),
        ),
        Node::Builder(builder) => of(&form.builders[*builder].pattern),
    }
}

/// Letters and remainders start from none and grow, as recursive names do.
fn gather_letters(form: &mut Form) {
    for round in 0.. {
        let mut has_grown = false;
        for node in 0..form.nodes.len() {
            let (mut letters, mut remainders) =
                (letters_of(form, node), remainders::of(form, node));
            if round >= MAX_ROUNDS
                && matches!(form.nodes[node], Node::Name(_) | Node::Variable { .. })
            {
                letters.insert_range(..);
                remainders = remainders::ALL;
            }
            let facts = &mut form.facts[node];
            has_grown |= letters != facts.letters || remainders != facts.remainders;
            (facts.letters, facts.remainders) = (letters, remainders);
        }
        if !has_grown {
            break;
        }
    }
    for word in 0..form.words.len() {
        form.words[word].letters = common_letters(form, &form.words[word].domains);
    }
}

fn common_letters(form: &Form, nodes: &[Id]) -> FixedBitSet {
    let mut letters = FixedBitSet::with_capacity(form.alphabet_size);
    letters.insert_range(..);
    nodes.iter().for_each(|&node| letters.intersect_with(&form.facts[node].letters));
    letters
}

fn letters_of(form: &Form, node: Id) -> FixedBitSet {
    let mut letters = FixedBitSet::with_capacity(form.alphabet_size);
    let parts = match &form.nodes[node] {
        Node::Word(own) | Node::Class(own) => {
            own.iter().for_each(|&letter| letters.insert(letter.into()));
            Vec::new()
        }
        Node::Image(morphism, body) => {
            let images = form.facts[*body]
                .letters
                .ones()
                .flat_map(|letter| &form.morphisms[*morphism][letter]);
            images.for_each(|&letter| letters.insert(letter.into()));
            Vec::new()
        }
        Node::Variable { word, .. } => return common_letters(form, &form.words[*word].domains),
        Node::Intersection(sides) => return common_letters(form, sides),
        Node::Complement(_) => return common_letters(form, &[]),
        Node::Name(name) => vec![form.names[*name].body],
        Node::Builder(builder) => vec![form.builders[*builder].pattern],
        other => form.children(other),
    };
    parts.into_iter().for_each(|part| letters.union_with(&form.facts[part].letters));
    letters
}

/// A group is tangled if it uses itself under anything but concatenation, union and star.
fn mark_tangled_groups(form: &mut Form) {
    let (mut tangled, mut seen) = (FxHashSet::default(), FxHashSet::default());
    for name in &form.names {
        let mut waiting = vec![name.body];
        while let Some(node) = waiting.pop() {
            match &form.nodes[node] {
                _ if form.facts[node].group != Some(name.group) || !seen.insert(node) => {}
                Node::Name(_) => {}
                plain @ (Node::Concatenation(_) | Node::Union(_) | Node::Star { .. }) => {
                    waiting.extend(form.children(plain));
                }
                _ => drop(tangled.insert(name.group)),
            }
        }
    }
    form.names.iter_mut().for_each(|name| name.is_context_free = !tangled.contains(&name.group));
}
