//! From the tree to the checked form.
//!
//! A reversal and a morphism are carried down as a [`View`]: `h(a b*)^R` becomes `h(b)* h(a)`, and a
//! name is lowered once for each view of it. So no preimages are needed, except under operators that
//! a morphism does not pass through, such as `∩`.

use rustc_hash::FxHashMap;
use wtl_language::{Letter, Word};

use super::nodes::{Form, Id, Name, Node};
use super::shortcuts::StandIn;
use crate::arithmetic::{Interval, Slot};
use crate::diagnostic::{Diagnostic, Read};
use crate::limits;
use crate::stack::deeper;
use crate::syntax::tree::{Expr, Operator, Product, Shape, Tree};

/// Morphisms are not composed into one with more letters than this.
const MAX_COMPOSED: usize = 10_000;

/// First reverse, then apply the morphism.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct View {
    reversed: bool,
    morphism: Option<usize>,
}

/// What a variable's name stands for.
#[derive(Clone)]
pub(super) enum Meaning<'t> {
    Number(Slot),
    Word(usize),
    /// `u c u^R`
    Palindrome {
        half: usize,
        middle: usize,
    },
    /// The intersection of these, which see the first `scope` variables.
    Replaced {
        by: StandIn<'t>,
        scope: usize,
    },
}

pub(super) struct Lowering<'t> {
    pub(super) tree: &'t Tree,
    pub(super) form: Form,
    pub(super) scope: Vec<(&'t str, Meaning<'t>)>,
    pub(super) letters: FxHashMap<&'t str, Letter>,
    /// The node of each name in each view.
    instances: FxHashMap<(usize, View), Id>,
    morphisms: FxHashMap<Vec<Word>, usize>,
    parts: usize,
}

pub(super) fn lower(tree: &Tree) -> Read<Form> {
    let mut lowering = Lowering {
        tree,
        form: Form { alphabet_size: tree.alphabet.len(), ..Form::default() },
        scope: Vec::new(),
        letters: tree.alphabet.iter().map(String::as_str).zip(0..).collect(),
        instances: FxHashMap::default(),
        morphisms: FxHashMap::default(),
        parts: 0,
    };
    let sigma = lowering.sigma(View::default(), &tree.language)?;
    lowering.form.everything = lowering.form.add(Node::Star { body: sigma, least: 0 });
    lowering.form.root = lowering.expr(&tree.language, View::default())?;
    Ok(lowering.form)
}

impl<'t> Lowering<'t> {
    pub(super) fn meaning(&self, name: &str) -> Meaning<'t> {
        let found = self.scope.iter().rev().find(|(known, _)| *known == name);
        found.expect("each variable was given to a builder or a product").1.clone()
    }

    pub(super) fn spend(&mut self, parts: usize, expr: &Expr) -> Read<()> {
        self.parts += parts;
        if self.parts > limits::PARTS {
            return Err(Diagnostic::past_limit(
                expr.span.clone(),
                "the definition has too many parts",
                limits::PARTS,
            ));
        }
        Ok(())
    }

    pub(super) fn expr(&mut self, expr: &'t Expr, view: View) -> Read<Id> {
        self.spend(1, expr)?;
        if let Some(morphism) = view.morphism
            && !self.passes_through(morphism, &expr.shape)
        {
            let body = self.expr(expr, View { morphism: None, ..view })?;
            return Ok(self.form.add(Node::Image(morphism, body)));
        }
        deeper(|| {
            let node = match &expr.shape {
                Shape::Letter(letter) => {
                    Node::Word(self.image(self.letters[letter.as_str()], view, expr)?)
                }
                Shape::Lambda => Node::Word(Vec::new()),
                Shape::Sigma => return self.sigma(view, expr),
                Shape::Name(name) => return self.name(*name, view),
                Shape::Variable(name) => return self.variable(name, view),
                Shape::Set(items) => return self.chain(Operator::Union, items, view),
                Shape::Chain(operator, items) => return self.chain(*operator, items, view),
                Shape::Complement(body) => Node::Complement(self.expr(body, view)?),
                Shape::Star(body) => Node::Star { body: self.expr(body, view)?, least: 0 },
                Shape::Plus(body) => Node::Star { body: self.expr(body, view)?, least: 1 },
                Shape::Reversal(body) => {
                    return self.expr(body, View { reversed: !view.reversed, ..view });
                }
                Shape::Power(body, exponent) => {
                    let (body, exponent) = (self.expr(body, view)?, self.number(exponent)?);
                    return Ok(self.form.power(body, exponent));
                }
                Shape::Image(morphism, body) => {
                    let morphism = self.composed(*morphism, view, expr)?;
                    return self.expr(body, View { morphism, ..view });
                }
                Shape::Product(product) => self.product(product, view)?,
                Shape::Builder(builder) => return self.builder(builder, view),
            };
            Ok(self.form.add(node))
        })
    }

    fn passes_through(&self, morphism: usize, shape: &Shape) -> bool {
        let images = &self.form.morphisms[morphism];
        let longest = |lengths: &mut dyn Iterator<Item = usize>| lengths.max().unwrap_or(0);
        match shape {
            Shape::Complement(_)
            | Shape::Chain(Operator::Intersection | Operator::Difference, _) => false,
            Shape::Chain(Operator::Shuffle, _) => images.iter().all(|image| image.len() <= 1),
            Shape::Name(name) => !self.tree.names[*name].iterates_morphism,
            Shape::Image(inner, _) => {
                let inner = longest(
                    &mut self.tree.morphisms[*inner].images.iter().map(|(_, image)| image.len()),
                );
                inner * longest(&mut images.iter().map(Vec::len)) <= MAX_COMPOSED
            }
            _ => true,
        }
    }

    fn image(&mut self, letter: Letter, view: View, expr: &Expr) -> Read<Word> {
        let image = view.morphism.map_or_else(
            || vec![letter],
            |morphism| self.form.morphisms[morphism][usize::from(letter)].clone(),
        );
        self.spend(image.len() / 16, expr).map(|()| image)
    }

    /// The one morphism that does the work of `view`'s after `inner`. `None` is the identity.
    fn composed(&mut self, inner: usize, view: View, expr: &Expr) -> Read<Option<usize>> {
        self.spend(self.form.alphabet_size / 16, expr)?;
        let mut images: Vec<Word> =
            (0..self.form.alphabet_size as Letter).map(|letter| vec![letter]).collect();
        for (letter, image) in &self.tree.morphisms[inner].images {
            images[usize::from(self.letters[letter.as_str()])] =
                image.iter().map(|letter| self.letters[letter.as_str()]).collect();
        }
        for image in &mut images {
            self.spend(image.len() / 16, expr)?;
            if view.reversed {
                image.reverse();
            }
            *image = image
                .iter()
                .map(|&letter| self.image(letter, view, expr))
                .collect::<Read<Vec<_>>>()?
                .concat();
        }
        if images.iter().zip(0..).all(|(image, letter)| *image == [letter]) {
            return Ok(None);
        }
        Ok(Some(*self.morphisms.entry(images).or_insert_with_key(|images| {
            self.form.morphisms.push(images.clone());
            self.form.morphisms.len() - 1
        })))
    }

    fn sigma(&mut self, view: View, expr: &Expr) -> Read<Id> {
        let letters = 0..self.form.alphabet_size as Letter;
        self.spend(letters.len() / if view.morphism.is_some() { 1 } else { 16 }, expr)?;
        if view.morphism.is_none() {
            return Ok(self.form.class(letters.collect()));
        }
        let images = letters.map(|letter| {
            self.image(letter, view, expr).map(|image| self.form.add(Node::Word(image)))
        });
        let images = images.collect::<Read<_>>()?;
        Ok(self.form.union(images))
    }

    fn name(&mut self, name: usize, view: View) -> Read<Id> {
        if let Some(&node) = self.instances.get(&(name, view)) {
            return Ok(node);
        }
        let named = &self.tree.names[name];
        let node = if named.is_recursive {
            let instance = self.form.names.len();
            self.form.names.push(Name { body: 0, group: named.group, is_context_free: true });
            self.instances.insert((name, view), self.form.add(Node::Name(instance)));
            let body = self.expr(&named.body, view)?;
            self.form.names[instance].body = self.form.without_squaring(instance, body);
            // This second node comes after the body, and so gets better facts than the first.
            self.form.add(Node::Name(instance))
        } else {
            self.expr(&named.body, view)?
        };
        self.instances.insert((name, view), node);
        Ok(node)
    }

    fn variable(&mut self, name: &str, view: View) -> Read<Id> {
        match self.meaning(name) {
            Meaning::Word(word) => Ok(self.word(word, view)),
            Meaning::Palindrome { half, middle } => {
                let parts = [(half, false), (middle, false), (half, true)];
                let parts =
                    parts.map(|(word, reversed)| self.word(word, View { reversed, ..view }));
                Ok(self.form.concatenation(&parts))
            }
            Meaning::Replaced { by, scope } => {
                let hidden = self.scope.split_off(scope);
                let inner = if by.len() == 1 { view } else { View { morphism: None, ..view } };
                let sides =
                    by.into_iter().map(|side| self.expr(side, inner)).collect::<Read<Vec<_>>>()?;
                self.scope.extend(hidden);
                let body = self.form.pairwise(&sides, Node::Intersection);
                Ok(view
                    .morphism
                    .filter(|_| inner != view)
                    .map_or(body, |h| self.form.add(Node::Image(h, body))))
            }
            Meaning::Number(_) => unreachable!("the parser tells words from numbers"),
        }
    }

    fn word(&mut self, word: usize, View { reversed, morphism }: View) -> Id {
        /// With more counts than this, solving for them costs more than it gives.
        const MAX_COUNTS: usize = 4;
        let variable = self.form.add(Node::Variable { word, reversed });
        let Some(morphism) = morphism else { return variable };
        let node = self.form.add(Node::Image(morphism, variable));
        // The counts of the letters that change its length make that length a term.
        if self.form.morphisms[morphism].iter().filter(|image| image.len() != 1).count()
            <= MAX_COUNTS
        {
            self.form.count(node, None);
        }
        node
    }

    fn chain(&mut self, operator: Operator, items: &'t [Expr], view: View) -> Read<Id> {
        let mut items = items.iter().map(|item| self.expr(item, view)).collect::<Read<Vec<_>>>()?;
        Ok(match operator {
            Operator::Union => self.form.union(items),
            Operator::Intersection => self.form.pairwise(&items, Node::Intersection),
            Operator::Shuffle => self.form.pairwise(&items, Node::Shuffle),
            Operator::Difference => {
                let others = self.form.add(Node::Complement(items[1]));
                self.form.add(Node::Intersection([items[0], others]))
            }
            Operator::Concatenation => {
                if view.reversed {
                    items.reverse();
                }
                self.form.concatenation(&items)
            }
        })
    }

    fn product(&mut self, product: &'t Product, view: View) -> Read<Node> {
        let (from, to) = (self.number(&product.from)?, self.number(&product.to)?);
        let (low, high) = (from.range(&self.form.ranges).low, to.range(&self.form.ranges).high);
        let index = self.form.slot(&product.index.name, Interval::new(low, high.max(low)));
        self.scope.push((&product.index.name, Meaning::Number(index)));
        let body = self.expr(&product.body, view)?;
        self.scope.pop();
        Ok(Node::Product { index, from, to, downwards: view.reversed, body })
    }
}
