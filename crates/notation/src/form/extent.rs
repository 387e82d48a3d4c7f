//! How a node's length depends on its variables.
//!
//! The words of `b^n (# b^n)^k` have `n + k(n + 1)` letters. Set equal to the length of a word, such
//! a term bounds the variables, and often gives one outright.

use super::facts::as_lengths;
use super::nodes::{Builder, Form, Id, Node};
use crate::arithmetic::{INFINITY, Interval, Operation, Slot, Term, Test};
use crate::stack::deeper;
use crate::syntax::tree::Relation;

/// The sum of a product's factors has its body's term twice, which must not double for ever.
const MAX_SUMMED: usize = 64;

/// Unions with more alternatives than this get constant bounds.
const MAX_ALTERNATIVES: usize = 16;

/// Gives each builder the tests that follow from its tests on words.
pub(super) fn imply(form: &mut Form) {
    for index in 0..form.builders.len() {
        let Builder { tests, words, .. } = &form.builders[index];
        let mut implied = Vec::new();
        for test in tests {
            if let &Test::In(word, language) = test {
                let ([shortest, longest], extent) = (form.extent(word), form.extent(language));
                if shortest == longest && shortest.is_definite() {
                    implied.extend(Form::fitting(&extent, &shortest));
                }
            }
        }
        for word in
            words.iter().map(|&word| &form.words[word]).filter(|word| !word.counts.is_empty())
        {
            let (own, foreign): (Vec<_>, Vec<_>) =
                word.counts.iter().partition(|(letter, _)| word.letters.contains((*letter).into()));
            let sum = |counts: &[&(_, Slot)]| {
                Term::sum(counts.iter().map(|(_, slot)| (1, Term::Slot(*slot))))
            };
            let relation = if own.len() == word.letters.count_ones(..) {
                Relation::Equal
            } else {
                Relation::AtMost
            };
            implied.push(sum(&own).compared(relation, Term::Slot(word.length)));
            implied.extend(
                (!foreign.is_empty()).then(|| Test::Compare(sum(&foreign), Relation::Equal)),
            );
        }
        form.builders[index].implied = implied;
    }
}

impl Form {
    /// The tests that say that `length` is within `extent`.
    pub(crate) fn fitting([least, most]: &[Term; 2], length: &Term) -> Vec<Test> {
        let test = |bound: &Term, relation| bound.clone().compared(relation, length.clone());
        if least == most && least.is_definite() {
            vec![test(least, Relation::Equal)]
        } else {
            vec![test(least, Relation::AtMost), test(most, Relation::AtLeast)]
        }
    }

    /// The length of all words of these factors, if it is one and their variables tell it.
    pub(crate) fn rigid_length(&self, factors: &[Id]) -> Option<Term> {
        let [least, most] = self.extent_of_all(factors);
        (least == most && least.is_definite()).then_some(least)
    }

    pub(crate) fn extent_of_all(&self, factors: &[Id]) -> [Term; 2] {
        let (least, most): (Vec<_>, Vec<_>) = factors
            .iter()
            .map(|&factor| self.extent(factor).map(|bound| (1, bound)).into())
            .unzip();
        [Term::sum(least), Term::sum(most)]
    }

    /// The same as [`Self::extent`], worked out only once.
    pub(crate) fn kept_extent(&self, node: Id) -> &[Term; 2] {
        self.facts[node].extent.get_or_init(|| self.extent(node).into())
    }

    /// A lower and an upper bound on the length of each word of `node`.
    pub(crate) fn extent(&self, node: Id) -> [Term; 2] {
        let facts = &self.facts[node];
        let bound =
            |length: usize| i64::try_from(length).ok().filter(|&length| length < INFINITY / 2);
        let constant = || {
            let most =
                bound(facts.longest).map_or(Term::Within(Interval::NATURALS), Term::constant);
            [Term::constant(bound(facts.shortest).unwrap_or(INFINITY / 2)), most]
        };
        if facts.free.is_empty() {
            return constant();
        }
        let pairwise = |items: &[Id], [lower, upper]: [Operation; 2]| {
            let join = |[a, b]: [Term; 2], [c, d]: [Term; 2]| {
                [Term::binary(lower, a, c), Term::binary(upper, b, d)]
            };
            items.iter().map(|&item| self.extent(item)).reduce(join).unwrap_or_else(constant)
        };
        deeper(|| match &self.nodes[node] {
            Node::Variable { word, .. } => [(); 2].map(|()| Term::Slot(self.words[*word].length)),
            Node::Concatenation(items) => self.extent_of_all(items),
            Node::Shuffle(sides) => self.extent_of_all(sides),
            Node::Union(items) if items.len() <= MAX_ALTERNATIVES => {
                pairwise(items, [Operation::Min, Operation::Max])
            }
            Node::Intersection(sides) => pairwise(sides, [Operation::Max, Operation::Min]),
            Node::Star { body, least: 1 } => {
                let [least, _] = self.extent(*body);
                [least, Term::Within(Interval::NATURALS)]
            }
            Node::Power(body, exponent) => {
                self.extent(*body).map(|bound| self.copies(exponent.clone()) * bound)
            }
            Node::Image(morphism, body) => self.extent_of_image(*morphism, *body),
            Node::Product { index, from, to, body, .. } => {
                self.extent(*body).map(|bound| self.summed(&bound, *index, from, to))
            }
            Node::Builder(builder) => {
                let Builder { pattern, unknowns, .. } = &self.builders[*builder];
                self.extent(*pattern).map(|bound| self.forgetting(&bound, unknowns))
            }
            _ => constant(),
        })
    }

    /// A term that has a value and is not negative, and is `number` if that is so too.
    fn copies(&self, number: Term) -> Term {
        match number.range(&self.ranges).low {
            _ if !number.is_total(&self.ranges) => Term::Within(Interval::NATURALS),
            0.. => number,
            _ => Term::binary(Operation::Max, number, Term::constant(0)),
        }
    }

    fn forgetting(&self, term: &Term, slots: &[Slot]) -> Term {
        term.replaced(&|slot| slots.contains(&slot).then(|| Term::Within(self.ranges[slot])))
    }

    /// The sum of `term` over `index = from..to`.
    fn summed(&self, term: &Term, index: Slot, from: &Term, to: &Term) -> Term {
        let factors = self.copies(to.clone() - from.clone() + Term::constant(1));
        let is_linear = term.factor_of(index).is_some() && term.size() <= MAX_SUMMED;
        if !term.mentions(index) || !is_linear || !factors.is_definite() || !term.is_definite() {
            return factors * self.forgetting(term, &[index]);
        }
        let at = |end: &Term| term.replaced(&|slot| (slot == index).then(|| end.clone()));
        Term::Half((factors * (at(from) + at(to))).into())
    }

    fn extent_of_image(&self, morphism: usize, body: Id) -> [Term; 2] {
        let length = |letter: usize| self.morphisms[morphism][letter].len() as i64;
        let letters = &self.facts[body].letters;
        let factors = [letters.ones().map(length).min(), letters.ones().map(length).max()]
            .map(|factor| factor.unwrap_or(0));
        if let Node::Variable { word, .. } = self.nodes[body]
            && factors[0] != factors[1]
        {
            let word = &self.words[word];
            let count = |letter: usize| {
                word.counts.iter().find(|(counted, _)| usize::from(*counted) == letter)
            };
            let gains = letters.ones().filter(|&letter| length(letter) != 1);
            let gains =
                gains.map(|letter| Some((length(letter) - 1, Term::Slot(count(letter)?.1))));
            if let Some(gains) = gains.collect::<Option<Vec<_>>>() {
                // The difference is never negative, which its bounds alone would not show.
                let exact = self.copies(Term::sum(gains) + Term::Slot(word.length));
                return [exact.clone(), exact];
            }
        }
        let [least, most] = self.extent(body);
        [least * Term::constant(factors[0]), most * Term::constant(factors[1])]
    }

    /// Appends the slots on which the words of `node` up to `length` still depend, within `bounds`.
    ///
    /// In `(b^m #)^k`, once `k` is 0 any `m` will do, and all `m` beyond `length` are alike.
    pub(crate) fn add_needed(
        &self,
        node: Id,
        length: usize,
        bounds: &[Interval],
        needed: &mut Vec<Slot>,
    ) {
        if self.facts[node].free.is_empty() {
            return;
        }
        let is_beyond = |range| as_lengths(range).0 > length;
        let mut descend = true;
        match &self.nodes[node] {
            Node::Variable { word, .. } if is_beyond(bounds[self.words[*word].length]) => {}
            Node::Power(_, exponent) if exponent.is_total(bounds) => {
                let range = exponent.range(bounds);
                descend = range.high > 0;
                if !is_beyond(range) && range.high >= 0 && !range.is_point() {
                    exponent.add_slots(needed);
                }
            }
            Node::Product { from, to, .. } if from.is_total(bounds) && to.is_total(bounds) => {
                descend = to.range(bounds).high >= from.range(bounds).low;
                [from, to].into_iter().filter(|_| descend).for_each(|end| end.add_slots(needed));
            }
            Node::Concatenation(_) | Node::Union(_) | Node::Shuffle(_) | Node::Intersection(_) => {}
            Node::Complement(_) | Node::Star { .. } => {}
            _ => {
                for &slot in &self.facts[node].free {
                    match self.word_starting_at(slot) {
                        Some(word) => needed.extend(self.words[word].slots()),
                        None => needed.push(slot),
                    }
                }
                descend = false;
            }
        }
        for child in self.children(&self.nodes[node]).into_iter().filter(|_| descend) {
            deeper(|| self.add_needed(child, length, bounds, needed));
        }
    }
}
